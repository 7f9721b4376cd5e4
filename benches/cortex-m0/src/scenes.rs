//! The benchmark scenes for a 128x64 display. A measurement draws `before` and flushes,
//! then counts the cost of drawing `after` and flushing.

use core::hint::black_box;

use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};

pub const LIST: [&str; 7] = [
    "The quick brown fox j",
    "umps over the lazy do",
    "g. 0123456789 ABCDEFG",
    "HIJKLMNOPQRSTUVWXYZ a",
    "bcdefghijklmnopqrstuv",
    "wxyz !#$%&()*+,-./:;<",
    "Seventh line of list.",
];

pub static CHECKER: [u8; 1024] = {
    let mut bytes = [0; 1024];
    let mut i = 0;
    while i < bytes.len() {
        bytes[i] = if (i / 16) % 2 == 0 { 0xAA } else { 0x55 };
        i += 1;
    }
    bytes
};

#[derive(Clone, Copy, Debug)]
pub enum Scene {
    Image,
    SameFrame,
    OneDigit,
    TwoCorners,
    Fill,
    Text,
    Scroll,
}

impl Scene {
    pub const ALL: [Self; 7] = [
        Self::Image,
        Self::SameFrame,
        Self::OneDigit,
        Self::TwoCorners,
        Self::Fill,
        Self::Text,
        Self::Scroll,
    ];

    pub fn before<D: DrawTarget<Color = BinaryColor>>(
        self,
        target: &mut D,
    ) -> Result<(), D::Error> {
        match self {
            Self::SameFrame | Self::OneDigit => dashboard(target, "Temp 21.5 C"),
            Self::Scroll => scrolled_list(target, 0),
            _ => target.clear(BinaryColor::Off),
        }
    }

    pub fn after<D: DrawTarget<Color = BinaryColor>>(self, target: &mut D) -> Result<(), D::Error> {
        let on = black_box(BinaryColor::On);
        match self {
            Self::Image => {
                let raw = ImageRaw::<BinaryColor>::new(black_box(&CHECKER), black_box(128));
                Image::new(&raw, black_box(Point::zero())).draw(target)
            }
            Self::SameFrame => dashboard(target, "Temp 21.5 C"),
            Self::OneDigit => dashboard(target, "Temp 21.6 C"),
            Self::TwoCorners => target
                .draw_iter(black_box([Pixel(Point::zero(), on), Pixel(Point::new(127, 63), on)])),
            Self::Fill => target.fill_solid(&rectangle(13, 11, 100, 40), on),
            Self::Text => list(target, &LIST[..6], 0),
            Self::Scroll => scrolled_list(target, 1),
        }
    }
}

fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    black_box(Rectangle::new(Point::new(x, y), Size::new(width, height)))
}

fn label<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    text: &str,
    at: Point,
) -> Result<(), D::Error> {
    let style = MonoTextStyle::new(black_box(&FONT_6X10), black_box(BinaryColor::On));
    Text::with_baseline(black_box(text), black_box(at), style, Baseline::Top).draw(target)?;
    Ok(())
}

fn dashboard<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    reading: &str,
) -> Result<(), D::Error> {
    target.clear(black_box(BinaryColor::Off))?;
    rectangle(0, 0, 128, 64)
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
        .draw(target)?;
    label(target, "BOILER 1", Point::new(4, 3))?;
    label(target, reading, Point::new(4, 16))?;
    label(target, "Pres 1.8 bar", Point::new(4, 28))?;
    target.fill_solid(&rectangle(4, 48, 80, 8), black_box(BinaryColor::On))
}

fn scrolled_list<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    rows: i32,
) -> Result<(), D::Error> {
    target.clear(black_box(BinaryColor::Off))?;
    list(target, &LIST, -rows)
}

fn list<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    lines: &[&str],
    top: i32,
) -> Result<(), D::Error> {
    (0..).zip(lines).try_for_each(|(i, line)| label(target, line, Point::new(0, top + 10 * i)))
}
