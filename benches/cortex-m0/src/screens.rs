//! Screens of 20x4 characters. Each is drawn as a first and as a second frame.

use core::{fmt::Write, hint::black_box};

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Line, PrimitiveStyle, Rectangle},
};
use lcd_graphics::character::{Bar, BigDigits, Cell, CharacterLcd, Chip};

pub const ASCII: [&str; 4] = [
    "Boiler 1      21.5 C",
    "Pressure     1.8 bar",
    "Pump on, valve open.",
    "Next service in 42 d",
];

#[derive(Clone, Copy, Debug)]
pub enum Screen {
    Ascii,
    Cyrillic,
    BigDigits,
    Bars,
    Zigzag,
    Fill,
    /// Each cell has different random dots, which are far from every ROM glyph. This is the worst case.
    Noise,
}

impl Screen {
    pub const ALL: [Self; 7] = [
        Self::Ascii,
        Self::Cyrillic,
        Self::BigDigits,
        Self::Bars,
        Self::Zigzag,
        Self::Fill,
        Self::Noise,
    ];

    pub fn draw<B, D, C: Chip>(self, lcd: &mut CharacterLcd<B, D, C>, frame: u32) {
        let Ok(()) = lcd.clear(black_box(Cell::BLANK));
        let frame = black_box(frame);
        match self {
            Self::Ascii => write_rows(lcd, ASCII),
            Self::Cyrillic => write_rows(lcd, ["Температура воздуха!"; 4]),
            Self::BigDigits => {
                let Ok(_) = BigDigits::new(black_box("20:48"), Point::new(1, 1)).draw(lcd);
            }
            Self::Bars => {
                for x in 0..20 {
                    let area = Rectangle::new(Point::new(x as i32, 0), Size::new(1, 4));
                    let Ok(()) = Bar::vertical(area, (7 * x + 11 * frame) % 33).draw(lcd);
                }
            }
            Self::Zigzag => {
                let corner = |step: u32| {
                    let inset = (step * step + 3 * frame) % 11;
                    Point::new(
                        5 * step as i32,
                        if step.is_multiple_of(2) { inset } else { 31 - inset } as i32,
                    )
                };
                for step in 0..20 {
                    let line = Line::new(corner(step), corner(step + 1));
                    let Ok(()) = line
                        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
                        .draw(&mut lcd.dots());
                }
            }
            Self::Fill => {
                let area = Rectangle::new(Point::new(1 + frame as i32, 1), Size::new(96, 30));
                let Ok(()) = lcd.dots().fill_solid(&area, black_box(BinaryColor::On));
            }
            Self::Noise => {
                let mut dots = lcd.dots();
                let Ok(()) = dots.fill_contiguous(&dots.bounding_box(), noise(frame));
            }
        }
    }
}

fn write_rows(lcd: &mut impl Write, rows: [&str; 4]) {
    for row in rows {
        assert!(write!(lcd, "{}", black_box(row)).is_ok());
    }
}

pub fn noise(mut seed: u32) -> impl Iterator<Item = BinaryColor> {
    core::iter::repeat_with(move || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 31 == 1).into()
    })
}
