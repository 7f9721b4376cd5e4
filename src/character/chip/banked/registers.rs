//! Bringing both banks of registers and the icons up to date.

use core::ops::Range;

use super::{Banked, ExtendedCommand, ModelCommands, Settings, model::RE};
use crate::{
    Index,
    bus::{Packet, Progress},
    character::chip::OwnRegisters,
};

/// The last command that was sent to each register, and what SEGRAM holds.
#[derive(Clone, Copy, Debug)]
pub struct Registers {
    function: u8,
    lower_annunciators: u8,
    second_bank: [u8; 5],
    icons: [u8; 16],
}

impl<C: Banked> OwnRegisters<C> for Registers {
    /// No command is zero, and no byte of icons has all its bits set.
    const UNKNOWN: Self =
        Self { function: 0, lower_annunciators: 0, second_bank: [0; 5], icons: [0xFF; 16] };

    /// The second bank goes first, because the first bank's function set clears RE again.
    fn update(&mut self, chip: &C, packet: &mut Packet) -> Progress {
        self.update_second_bank(chip, packet);
        if packet.is_empty() {
            self.update_first_bank(chip, packet);
        }
        packet.progress()
    }
}

impl Registers {
    fn update_second_bank(&mut self, chip: &impl Banked, packet: &mut Packet) {
        let commands = second_bank(chip);
        let icons = chip.settings().icons.get(..chip.layout().columns.into()).unwrap_or_default();
        let new_icons = changed(icons, &self.icons);
        if new_icons.is_empty() && changed(&commands, &self.second_bank).is_empty() {
            return;
        }

        send_if_new(chip.function() | RE, &mut self.function, packet);
        for (&command, sent) in commands.iter().zip(&mut self.second_bank) {
            send_if_new(command, sent, packet);
        }
        if !new_icons.is_empty() {
            let first_column = Index::saturating(new_icons.start as u8);
            packet.command(ExtendedCommand::SetSegramAddress(first_column).byte());
        }
        for column in new_icons {
            if let (Some(&byte), Some(sent)) = (icons.get(column), self.icons.get_mut(column)) {
                packet.data(byte);
                *sent = byte;
            }
        }
    }

    fn update_first_bank(&mut self, chip: &impl Banked, packet: &mut Packet) {
        let lower = Index::saturating(chip.settings().annunciators as u8 & 0x3F);
        send_if_new(chip.function(), &mut self.function, packet);
        send_if_new(
            ExtendedCommand::SetLowerAnnunciators(lower).byte(),
            &mut self.lower_annunciators,
            packet,
        );
    }
}

fn second_bank(chip: &impl Banked) -> [u8; 5] {
    let Settings { contrast, icon_row, inverted, all_on, .. } = *chip.settings();
    let ModelCommands { display_mode, power, upper_annunciators } = chip.model_commands();
    let display_control = ExtendedCommand::DisplayControl { icon_row, inverted, all_on }.byte();
    let volume = ExtendedCommand::SetContrast(contrast).byte();
    [display_mode, display_control, volume, power, upper_annunciators]
}

fn send_if_new(command: u8, sent: &mut u8, packet: &mut Packet) {
    if core::mem::replace(sent, command) != command {
        packet.command(command);
    }
}

/// From the first byte that differs to the last.
fn changed(wanted: &[u8], sent: &[u8]) -> Range<usize> {
    let differences = || wanted.iter().zip(sent).map(|(wanted, sent)| wanted != sent);
    let first = differences().position(|differs| differs).unwrap_or(0);
    first..differences().rposition(|differs| differs).map_or(0, |last| last + 1)
}
