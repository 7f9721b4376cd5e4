//! Describes in words what a byte means to an LH155BA in its current state.

use std::{format, string::String};

use super::Lh155baModel;
use crate::sim::models::{Register, bit, on_or_off};

impl Lh155baModel {
    pub(super) fn describe(&self, register: Register, byte: u8) -> String {
        let basic = &self.registers.basic;
        if register == Register::Data {
            return format!(
                "data    {byte:02X}  to X {:X}, Y {:X}{:X}",
                basic[0x0], basic[0x3], basic[0x2]
            );
        }
        let (value, on) = (byte & 0x0F, |index| on_or_off(byte, index));
        let words = match (byte >> 4, bit(basic[0xF], 0)) {
            (0xF, _) => format!("extended commands {}", on(0)),
            (0x8, true) => format!("external segment supply {}", on(1)),
            (0xE, true) => format!("duty 1/{}, boost {}x", 64 - 16 * (value >> 2), 4 - (value & 3)),
            (_, true) | (0x1, _) => "no command".into(),
            (0x0, _) => format!("set X {value:X}"),
            (0x2, _) => format!("set Y, low half {value:X}"),
            (0x3, _) => format!("set Y, high half {value:X}"),
            (0x4, _) => format!("start line, low half {value:X}"),
            (0x5, _) => format!("start line, high half {value:X}"),
            (0x6, _) => format!("alternation, low half {value:X}"),
            (0x7, _) => format!("alternation, high half {value:X}"),
            (0x8, _) => format!(
                "display {}, all dots {}, segments {}, reverse scan {}",
                on(0),
                on(1),
                on(2),
                on(3)
            ),
            (0x9, _) => format!(
                "inverse {}, alternation {}, swap {}, reflect {}",
                on(3),
                on(2),
                on(1),
                on(0)
            ),
            (0xA, _) => format!("increment X {}, Y {}, only on writes {}", on(0), on(1), on(2)),
            (0xB, _) if bit(byte, 0) => "software reset".into(),
            (0xB, _) => format!(
                "power control: supply {}, sleep {}, bias 1/{}",
                on(1),
                on(2),
                if bit(byte, 3) { 7 } else { 9 }
            ),
            (0xC, _) => format!("read register {value:X}"),
            (0xD, _) => format!("contrast {value}"),
            _ => format!("icon {}, external icon clock {}", on(0), on(1)),
        };
        format!("command {byte:02X}  {words}")
    }
}
