//! The instructions that only the ST7032 has, with its EXT pin low.

use std::format;

use super::{CharacterModel, Kind, Ram};
use crate::sim::models::{Context, Rule, bit};

/// The follower's gains, in hundredths.
const GAINS: [u32; 8] = [100, 125, 150, 180, 200, 250, 300, 375];

impl CharacterModel {
    /// Carries out an instruction of the ST7032. For an instruction that the HD44780 has too, it
    /// handles only the ST7032's extra bits and returns `false`.
    pub(super) fn st7032_command(&mut self, context: &mut Context<'_>, byte: u8) -> bool {
        match (byte, self.extension.is_selected) {
            (0x20..=0x3F, _) => {
                self.extended_function_set(context, byte);
                return false;
            }
            (0x0C..=0x0F, _) => {
                self.check_supply(context);
                return false;
            }
            // The bias and the frame rate change nothing that the model shows.
            (0x10..=0x1F, true) => {}
            (0x40..=0x4F, true) => self.point_at(Ram::Icons, byte & 0x0F),
            (0x50..=0x5F, true) => self.set_power(context, byte),
            (0x60..=0x6F, true) => {
                let since = self.extension.follower_since.unwrap_or(context.now);
                self.extension.follower_since = bit(byte, 3).then_some(since);
                self.extension.gain = byte & 7;
            }
            (0x70..=0x7F, true) => {
                self.extension.contrast = self.extension.contrast & 0x30 | byte & 0x0F
            }
            _ => return false,
        }
        true
    }

    fn extended_function_set(&mut self, context: &mut Context<'_>, byte: u8) {
        if bit(byte, 1) {
            context.report(
                Rule::ProhibitedValue,
                format!("function set {byte:02X} sets bit 1, which is for tests"),
            );
        }
        if bit(byte, 2) && bit(byte, 3) {
            context.report(
                Rule::ProhibitedCombination,
                format!("function set {byte:02X} asks for double height (DH) with two lines (N)"),
            );
        }
        self.extension.is_selected = bit(byte, 0);
        self.extension.is_double_height = bit(byte, 2) && !bit(byte, 3);
    }

    fn set_power(&mut self, context: &mut Context<'_>, byte: u8) {
        self.extension.shows_icons = bit(byte, 3);
        self.extension.has_booster = bit(byte, 2);
        self.extension.contrast = byte << 4 & 0x30 | self.extension.contrast & 0x0F;
        if self.extension.has_booster && self.supply() > 3_500 {
            context.report(
                Rule::VoltageTooHigh,
                "the booster is on, but it allows a supply of at most 3.5 V",
            );
        }
    }

    fn check_supply(&self, context: &mut Context<'_>) {
        let waited =
            self.extension.follower_since.map(|since| context.most_since(since) / 1_000_000);
        if let Some(millis @ ..200) = waited {
            let message = format!(
                "the display was turned on {millis} ms after the voltage follower; wait 200 ms"
            );
            context.report(Rule::SupplyNotSettled, message);
        }
    }

    fn supply(&self) -> u32 {
        self.supply_millivolts.unwrap_or(if self.extension.has_booster { 3_300 } else { 5_000 })
    }

    /// The drive voltage V0, which cannot exceed the supply.
    pub(super) fn drive_millivolts(&self) -> u32 {
        let reference = self.supply() * (u32::from(self.extension.contrast) + 36) / 100;
        let wanted = reference * GAINS[usize::from(self.extension.gain)] / 100;
        let most = self.supply() * if self.extension.has_booster { 2 } else { 1 };
        if self.extension.follower_since.is_some() { wanted.min(most) } else { 0 }
    }

    /// The glass in the datasheet needs 2.7 V, and a real one needs more.
    pub(super) fn has_drive(&self) -> bool {
        self.external_supply
            || match self.kind {
                Kind::St7032 => self.drive_millivolts() >= 2_700,
                _ => bit(self.banked.power, 1),
            }
    }
}
