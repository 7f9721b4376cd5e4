//! Character drivers, ours and others', behind one trait.

use core::fmt::Write;

use embedded_graphics::prelude::*;
use i2c_character_display::{CharacterDisplayAIP31068, CharacterDisplayPCF8574T, LcdDisplayType};
use lcd_graphics::{
    bus::Bus,
    character::{CharacterLcd, Chip, Connection, TextLcd},
};

use crate::Hal;

/// Each method says whether it succeeded.
pub trait TextDisplay {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool;

    fn show(&mut self) -> bool {
        true
    }
}

macro_rules! impl_text_display {
    ($lcd:ident) => {
        /// A whole row goes through `row`, and a part of one through `field`.
        impl<B: Connection<C> + Bus, C: Chip> TextDisplay for $lcd<B, Hal, C> {
            fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
                let mut field = match column {
                    0 => self.row(row.into()),
                    _ => self.field(Point::new(column.into(), row.into()), text.len() as u32),
                };
                field.write_str(text).is_ok()
            }

            fn show(&mut self) -> bool {
                self.flush().is_ok()
            }
        }
    };
}

impl_text_display!(CharacterLcd);
impl_text_display!(TextLcd);

impl TextDisplay for CharacterDisplayAIP31068<Hal, Hal> {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
        self.set_cursor(column, row).and_then(|lcd| lcd.print(text)).is_ok()
    }
}

impl TextDisplay for CharacterDisplayPCF8574T<Hal, Hal> {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
        self.set_cursor(column, row).and_then(|lcd| lcd.print(text)).is_ok()
    }
}

impl TextDisplay for lcd_lcm1602_i2c::sync_lcd::Lcd<'_, Hal, Hal> {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
        self.set_cursor(row, column).and_then(|()| self.write_str(text)).is_ok()
    }
}

pub fn i2c_character_display() -> Option<impl TextDisplay> {
    let mut lcd = CharacterDisplayAIP31068::new(Hal, LcdDisplayType::Lcd20x4, Hal);
    lcd.init().ok().map(|()| lcd)
}

pub fn i2c_character_display_on_a_backpack() -> Option<impl TextDisplay> {
    let mut lcd = CharacterDisplayPCF8574T::new(Hal, LcdDisplayType::Lcd20x4, Hal);
    lcd.init().ok().map(|()| lcd)
}

pub fn lcd_lcm1602_i2c<'a>(i2c: &'a mut Hal, delay: &'a mut Hal) -> Option<impl TextDisplay> {
    lcd_lcm1602_i2c::sync_lcd::Lcd::new(i2c, delay).with_address(0x27).with_rows(4).init().ok()
}

/// The small program whose flash is measured.
pub fn show_text_for_ever(mut lcd: Option<impl TextDisplay>) -> ! {
    use core::hint::black_box;
    loop {
        if let Some(lcd) = &mut lcd {
            black_box(lcd.put(black_box(0), black_box(0), black_box("")) && lcd.show());
        }
    }
}
