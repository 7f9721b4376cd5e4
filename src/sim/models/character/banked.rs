//! The instructions that only the LH1592 and APU0594 have.

use std::format;

use super::{CharacterModel, Kind, Ram};
use crate::sim::{
    Chip,
    models::{Behaviour, Context, Rule, bit},
};

impl CharacterModel {
    pub(super) fn has_icon_row(&self) -> bool {
        bit(self.banked.control, 2)
    }

    pub(super) fn is_halted(&self) -> bool {
        bit(self.banked.power, 2)
    }

    pub(super) fn report_halt(&self, context: &mut Context<'_>, what: &str) {
        context.report(
            Rule::LostWhileHalted,
            format!("{what} was lost: it needs the oscillator, which HALT has stopped"),
        );
    }

    fn check_booster(&self, context: &mut Context<'_>) {
        let boosted = self.supply_millivolts.unwrap_or(3_000) * self.boost_factor;
        if bit(self.banked.power, 1)
            && !self.is_halted()
            && !self.external_supply
            && boosted > 11_000
        {
            context.report(Rule::VoltageTooHigh, format!("the booster makes {boosted} mV, over the limit of 11 V; lower VEE, or wire the booster as a doubler"));
        }
    }

    /// The rows that are twice as high, with one bit for each row.
    pub(super) fn doubled_rows(&self) -> u8 {
        match (bit(self.banked.function, 3), self.kind, self.banked.function & 3) {
            _ if self.extension.is_double_height => 0b1,
            (false, ..) => 0,
            (_, Kind::Apu0594, _) => 0b1,
            (.., 3) => 0b11,
            (.., row) => 1 << row,
        }
    }

    pub(super) fn blinking_row(&self) -> Option<usize> {
        let register = self.banked.upper_annunciators;
        (self.kind == Kind::Lh1592 && bit(register, 5)).then_some(usize::from(register >> 3 & 3))
    }

    /// Carries out an instruction of these two chips. Returns `false` for the instructions that all the
    /// chips have.
    pub(super) fn banked_command(&mut self, context: &mut Context<'_>, byte: u8) -> bool {
        match (byte, bit(self.banked.function, 2)) {
            (0x20..=0x3F, _) => self.banked.function = byte,
            (0xC0.., false) => self.banked.lower_annunciators = byte,
            (_, false) => return false,
            (..=0x07, _) => self.banked.mode = byte,
            (0x08..=0x0F, _) => self.banked.control = byte,
            (0x10..=0x1F, _) if bit(byte, 0) && self.is_halted() => {
                self.report_halt(context, "the software reset")
            }
            (0x10..=0x1F, _) if bit(byte, 0) => {
                self.reset(context.now);
                self.stay_busy(context.now, 20);
            }
            (0x10..=0x1F, _) => {
                self.banked.power = byte;
                self.check_booster(context);
            }
            (0x40..=0x7F, _) => self.point_at(Ram::Icons, byte & 0x0F),
            (0x80..=0xBF, _) => self.banked.volume = byte & 0x0F,
            (0xC0.., _) => self.banked.upper_annunciators = byte,
        }
        // This is checked only when RE is cleared, because a host cannot change two related registers
        // at once.
        let needs_all_rows = self.blinking_row() == Some(3)
            || self.doubled_rows() > 0b10
            || self.doubled_rows() > 0 && self.kind == Kind::Apu0594;
        if byte & 0xE4 == 0x20 && bit(self.banked.mode, 0) && needs_all_rows {
            context.report(Rule::ProhibitedCombination, format!("at command {byte:02X}, the double-height or blinking row is not allowed with fewer rows (NL)"));
        }
        true
    }
}

impl Chip<CharacterModel> {
    /// Returns the contrast (the electronic volume) of an LH1592, APU0594 or ST7032.
    pub fn contrast(&self) -> u8 {
        self.model(|model, _| {
            if model.kind == Kind::St7032 { model.extension.contrast } else { model.banked.volume }
        })
    }
}
