use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

/// The colours of a module. Give it to a model's `palette`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Palette {
    pub(in crate::sim) backlight: Rgb888,
    pub(in crate::sim) dark: Rgb888,
    pub(in crate::sim) lit: Rgb888,
}

impl Palette {
    /// Black dots on yellow-green.
    pub const GREEN: Self =
        Self::new(Rgb888::new(172, 196, 96), Rgb888::new(160, 185, 88), Rgb888::new(24, 40, 28));
    /// White dots on blue.
    pub const BLUE: Self =
        Self::new(Rgb888::new(28, 64, 222), Rgb888::new(22, 52, 196), Rgb888::new(236, 242, 255));
    /// Black dots on grey.
    pub const GREY: Self =
        Self::new(Rgb888::new(190, 198, 186), Rgb888::new(178, 186, 175), Rgb888::new(28, 32, 36));
    /// Black dots on amber.
    pub const AMBER: Self =
        Self::new(Rgb888::new(246, 168, 48), Rgb888::new(232, 155, 42), Rgb888::new(44, 24, 10));

    /// Takes the colours of the glass between the dots, of a dot that is off, and of one that is on.
    pub const fn new(backlight: Rgb888, dark: Rgb888, lit: Rgb888) -> Self {
        Self { backlight, dark, lit }
    }

    /// The colours while the backlight is off.
    pub(in crate::sim) fn unlit(self) -> Self {
        let dim = |color: Rgb888| Rgb888::new(color.r() / 2, color.g() / 2, color.b() / 2);
        Self::new(dim(self.backlight), dim(self.dark), dim(self.lit))
    }
}

/// How different two colours look, from 0 to 765.
pub fn distance(a: Rgb888, b: Rgb888) -> u32 {
    [a.r().abs_diff(b.r()), a.g().abs_diff(b.g()), a.b().abs_diff(b.b())]
        .map(u32::from)
        .iter()
        .sum()
}
