//! The little that our character drivers and those of other crates have in common.

use core::fmt::Write;

use embedded_graphics::prelude::*;
use i2c_character_display::{CharacterDisplayAIP31068, CharacterDisplayPCF8574T, LcdDisplayType};
use lcd_graphics::prelude::*;

use crate::Hal;

/// Each method says whether it succeeded.
pub trait Contender {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool;

    fn show(&mut self) -> bool {
        true
    }
}

pub struct Ours<L>(pub L);

/// A whole row goes through `row`, and a part of one through `field`.
impl<L: TextDisplay + Flush> Contender for Ours<L> {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
        let mut field = match column {
            0 => self.0.row(row.into()),
            _ => self.0.field(Point::new(column.into(), row.into()), text.len() as u32),
        };
        field.write_str(text).is_ok()
    }

    fn show(&mut self) -> bool {
        self.0.flush().is_ok()
    }
}

impl Contender for CharacterDisplayAIP31068<Hal, Hal> {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
        self.set_cursor(column, row).and_then(|lcd| lcd.print(text)).is_ok()
    }
}

impl Contender for CharacterDisplayPCF8574T<Hal, Hal> {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
        self.set_cursor(column, row).and_then(|lcd| lcd.print(text)).is_ok()
    }
}

impl Contender for lcd_lcm1602_i2c::sync_lcd::Lcd<'_, Hal, Hal> {
    fn put(&mut self, column: u8, row: u8, text: &str) -> bool {
        self.set_cursor(row, column).and_then(|()| self.write_str(text)).is_ok()
    }
}

pub fn i2c_character_display() -> Option<impl Contender> {
    let mut lcd = CharacterDisplayAIP31068::new(Hal, LcdDisplayType::Lcd20x4, Hal);
    lcd.init().ok().map(|()| lcd)
}

pub fn i2c_character_display_on_a_backpack() -> Option<impl Contender> {
    let mut lcd = CharacterDisplayPCF8574T::new(Hal, LcdDisplayType::Lcd20x4, Hal);
    lcd.init().ok().map(|()| lcd)
}

pub fn lcd_lcm1602_i2c<'a>(i2c: &'a mut Hal, delay: &'a mut Hal) -> Option<impl Contender> {
    lcd_lcm1602_i2c::sync_lcd::Lcd::new(i2c, delay).with_address(0x27).with_rows(4).init().ok()
}

/// The small program whose flash is measured.
pub fn show_text_for_ever(mut lcd: Option<impl Contender>) -> ! {
    use core::hint::black_box;
    loop {
        if let Some(lcd) = &mut lcd {
            black_box(lcd.put(black_box(0), black_box(0), black_box("")) && lcd.show());
        }
    }
}
