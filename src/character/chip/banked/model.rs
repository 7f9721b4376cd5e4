//! What tells the two chips apart.

use core::fmt::Debug;

use super::Settings;
use crate::{
    ConfigError,
    bus::{Nanos, Packet},
    character::chip::{Geometry, Grid},
};

/// The bit of the function set that selects the second bank.
pub const RE: u8 = 0x04;

/// A chip that implements this is a [`Controller`](crate::character::chip::Controller).
pub trait Banked: Copy + Debug {
    type Cells: Grid;

    const TIME_TO_CLEAR: Nanos;

    fn settings(&self) -> &Settings;
    fn settings_mut(&mut self) -> &mut Settings;
    fn layout(&self) -> Geometry;
    /// Refuses a double-height or blinking row that the glass has no room for.
    fn check_own_settings(&self) -> Result<(), ConfigError>;
    /// The function set, with RE clear.
    fn function(&self) -> u8;
    fn model_commands(&self) -> ModelCommands;

    /// Appends a command of the second bank, between the two that set and clear RE.
    fn append_banked(&self, command: u8, packet: &mut Packet) {
        let function = self.function();
        packet.command(function | RE);
        packet.command(command);
        packet.command(function);
    }
}

/// The commands of the second bank whose bits differ between the chips.
pub struct ModelCommands {
    pub display_mode: u8,
    pub power: u8,
    pub upper_annunciators: u8,
}
