//! Describes in words what a byte means to a character chip in its current state.

use std::{format, string::String};

use super::{CharacterModel, Kind, Ram};
use crate::sim::models::{Register, bit, on_or_off};

impl CharacterModel {
    pub(super) fn describe(&self, register: Register, byte: u8) -> String {
        if register == Register::Data {
            return format!("data    {byte:02X}  {}", self.describe_data(byte));
        }
        let own = match self.kind {
            Kind::Lh1592 | Kind::Apu0594 => self.describe_banked(byte),
            Kind::St7032 => self.describe_extension(byte),
            _ => None,
        };
        format!("command {byte:02X}  {}", own.unwrap_or_else(|| describe_shared(byte)))
    }

    fn describe_data(&self, byte: u8) -> String {
        let address = self.registers.address;
        match self.registers.ram {
            Ram::Display if byte < 0x10 => format!("glyph {} to DDRAM {address:02X}", byte % 8),
            Ram::Display => {
                format!("'{}' to DDRAM {address:02X}", self.readings(byte).first().unwrap_or(&' '))
            }
            Ram::Characters => format!("row {} of glyph {}", address % 8, address / 8),
            Ram::Icons => format!("icons at {address:X}"),
        }
    }

    fn describe_banked(&self, byte: u8) -> Option<String> {
        let on = |index| on_or_off(byte, index);
        Some(match (byte, bit(self.banked.function, 2)) {
            (0x20..=0x3F, _) => format!(
                "function set: second bank {}, double height {}, blinking icons {}",
                on(2),
                on(3),
                on(4)
            ),
            (0xC0.., false) => format!("annunciators 0 to 5: {:06b}", byte & 0x3F),
            (..=0x03, _) | (_, false) => return None,
            (..=0x07, _) => {
                format!("display mode: {} rows", if bit(byte, 0) { "fewer" } else { "all" })
            }
            (0x08..=0x0F, _) => format!(
                "display control 2: icon row {}, inverse {}, all dots {}",
                on(2),
                on(1),
                on(0)
            ),
            (0x10..=0x1F, _) if bit(byte, 0) => "software reset".into(),
            (0x10..=0x1F, _) => format!("power control: sleep {}, supply {}", on(2), on(1)),
            (0x40..=0x7F, _) => format!("set icon address {:X}", byte & 0x0F),
            (0x80..=0xBF, _) => format!("contrast {}", byte & 0x0F),
            (0xC0.., _) => format!("upper annunciators: {:06b}", byte & 0x3F),
        })
    }

    fn describe_extension(&self, byte: u8) -> Option<String> {
        let on = |index| on_or_off(byte, index);
        Some(match (byte, self.extension.is_selected) {
            (0x20..=0x3F, _) => format!(
                "function set: {}, double height {}, instruction table {}",
                width_and_lines(byte),
                on(2),
                byte & 1
            ),
            (0x10..=0x1F, true) => {
                format!("bias 1/{}, frame rate {}", 5 - (byte >> 3 & 1), byte & 7)
            }
            (0x40..=0x4F, true) => format!("set icon address {:X}", byte & 0x0F),
            (0x50..=0x5F, true) => format!(
                "power control: icons {}, booster {}, contrast's top bits {}",
                on(3),
                on(2),
                byte & 3
            ),
            (0x60..=0x6F, true) => format!("follower {}, gain {}", on(3), byte & 7),
            (0x70..=0x7F, true) => format!("contrast's low bits {}", byte & 0x0F),
            _ => return None,
        })
    }
}

fn width_and_lines(byte: u8) -> String {
    format!(
        "{} bits, {}",
        if bit(byte, 4) { 8 } else { 4 },
        if bit(byte, 3) { "two lines" } else { "one line" }
    )
}

fn describe_shared(byte: u8) -> String {
    let on = |index| on_or_off(byte, index);
    let way = |index| if bit(byte, index) { "right" } else { "left" };
    match byte {
        0x00 => "no command".into(),
        0x01 => "clear display".into(),
        0x02..=0x03 => "return home".into(),
        0x04..=0x07 => format!("entry mode: move {}, display shift {}", way(1), on(0)),
        0x08..=0x0F => format!("display {}, cursor {}, blink {}", on(2), on(1), on(0)),
        0x10..=0x17 => format!("move cursor {}", way(2)),
        0x18..=0x1F => format!("shift display {}", way(2)),
        0x20..=0x3F => format!("function set: {}, tall font {}", width_and_lines(byte), on(2)),
        0x40..=0x7F => format!("set CGRAM address {:02X}", byte & 0x3F),
        0x80.. => format!("set DDRAM address {:02X}", byte & 0x7F),
    }
}
