//! Bringing both banks of registers and the icons up to date.

use super::{Banked, ExtendedCommand, ModelCommands, Settings, model::RE};
use crate::{
    ConfigError, Index,
    bus::Packet,
    character::{
        Command,
        chip::{
            OwnRegisters,
            changes::{changed, send_icons, send_if_new},
        },
    },
};

/// The last command that was sent to each register, and what SEGRAM holds.
#[derive(Clone, Copy, Debug)]
pub struct Registers {
    function: u8,
    lower_annunciators: u8,
    /// By [`Register`].
    second_bank: [u8; 5],
    icons: [u8; 16],
    /// Whether the last entry mode shifts the picture with each write.
    shifts_on_write: bool,
}

/// The registers of the second bank.
#[derive(Clone, Copy)]
pub enum Register {
    DisplayMode,
    DisplayControl,
    Volume,
    Power,
    UpperAnnunciators,
}

/// The display mode's bit for fewer rows.
const NL: u8 = 0x01;
/// The display control's bit for the icon row.
const PLUS: u8 = 0x04;
/// The power control's bit for sleep.
const HALT: u8 = 0x04;

impl<C: Banked> OwnRegisters<C> for Registers {
    /// This value differs from every real one: no command is zero, and no byte of icons has all its
    /// bits set.
    const UNKNOWN: Self = Self {
        function: 0,
        lower_annunciators: 0,
        second_bank: [0; 5],
        icons: [0xFF; 16],
        shifts_on_write: false,
    };

    fn update_second_table(&mut self, chip: &C, packet: &mut Packet) {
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
        send_icons(new_icons, icons, &mut self.icons, packet);
    }

    fn update_first_table(&mut self, chip: &C, packet: &mut Packet) {
        let lower = Index::saturating(chip.settings().annunciators as u8 & 0x3F);
        send_if_new(chip.function(), &mut self.function, packet);
        send_if_new(
            ExtendedCommand::SetLowerAnnunciators(lower).byte(),
            &mut self.lower_annunciators,
            packet,
        );
    }

    fn admit(&mut self, chip: &C, command: Command) -> Result<(), ConfigError> {
        self.assume(chip);
        match command {
            Command::Clear => self.check_awake(),
            Command::ShiftDisplay(_) if self.has(Register::DisplayControl, PLUS) => {
                Err(ConfigError::ShiftWithIconRow)
            }
            Command::EntryMode { shift_display, .. } => {
                self.shifts_on_write = shift_display;
                self.check::<C>()
            }
            _ => Ok(()),
        }
    }
}

/// The commands that the user sends one at a time. Each takes account of the commands before it, until
/// the next flush.
impl Registers {
    /// Before the first flush, the registers are assumed to hold the values of the config.
    pub fn assume(&mut self, chip: &impl Banked) {
        if self.function == 0 {
            self.function = chip.function();
            self.second_bank = second_bank(chip);
        }
    }

    pub fn set_function<C: Banked>(
        &mut self,
        chip: &C,
        function: u8,
        packet: &mut Packet,
    ) -> Result<(), ConfigError> {
        self.assume(chip);
        self.function = function;
        packet.command(function);
        self.check::<C>()
    }

    pub fn set<C: Banked>(
        &mut self,
        chip: &C,
        register: Register,
        command: u8,
        packet: &mut Packet,
    ) -> Result<(), ConfigError> {
        self.append_banked(chip, command, packet);
        self.second_bank[register as usize] = command;
        self.check::<C>()
    }

    /// Appends a command of the second bank. A command that sets RE goes before it, and one that clears
    /// RE after it.
    pub fn append_banked(&mut self, chip: &impl Banked, command: u8, packet: &mut Packet) {
        self.assume(chip);
        packet.command(self.function | RE);
        packet.command(command);
        packet.command(self.function);
    }

    /// No command to clear RE follows the reset. The reset clears RE itself, and the chip would lose
    /// such a command.
    pub fn reset(&mut self, chip: &impl Banked, packet: &mut Packet) -> Result<(), ConfigError> {
        const PLAIN_FUNCTION: u8 = 0x20;
        self.assume(chip);
        self.check_awake()?;
        packet.command(self.function | RE);
        packet.command(ExtendedCommand::Reset.byte());
        *self =
            Self { function: PLAIN_FUNCTION, second_bank: [0; 5], shifts_on_write: false, ..*self };
        Ok(())
    }

    fn has(&self, register: Register, bit: u8) -> bool {
        self.second_bank[register as usize] & bit != 0
    }

    fn check_awake(&self) -> Result<(), ConfigError> {
        if self.has(Register::Power, HALT) { Err(ConfigError::Asleep) } else { Ok(()) }
    }

    fn check<C: Banked>(&self) -> Result<(), ConfigError> {
        let upper_annunciators = self.second_bank[Register::UpperAnnunciators as usize];
        if self.has(Register::DisplayMode, NL)
            && C::needs_every_row(self.function, upper_annunciators)
        {
            Err(ConfigError::TooFewRows)
        } else if self.shifts_on_write && self.has(Register::DisplayControl, PLUS) {
            Err(ConfigError::ShiftWithIconRow)
        } else {
            Ok(())
        }
    }
}

/// Returns an error if the glass has too few rows for the config's double-height or blinking row.
pub fn check_rows<C: Banked>(chip: &C) -> Result<(), ConfigError> {
    let ModelCommands { display_mode, upper_annunciators, .. } = chip.model_commands();
    let lacks_a_row =
        display_mode & NL != 0 && C::needs_every_row(chip.function(), upper_annunciators);
    if lacks_a_row { Err(ConfigError::TooFewRows) } else { Ok(()) }
}

fn second_bank(chip: &impl Banked) -> [u8; 5] {
    let Settings { contrast, icon_row, inverted, all_on, .. } = *chip.settings();
    let ModelCommands { display_mode, power, upper_annunciators } = chip.model_commands();
    let display_control = ExtendedCommand::DisplayControl { icon_row, inverted, all_on }.byte();
    let volume = ExtendedCommand::SetContrast(contrast).byte();
    [display_mode, display_control, volume, power, upper_annunciators]
}
