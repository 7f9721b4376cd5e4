//! The differences between the LH1592 and the APU0594.

use super::Settings;
use crate::{
    bus::Micros,
    character::chip::{Geometry, Grid, PlainData},
};

/// The bit of the function set that selects the second bank.
pub const RE: u8 = 0x04;

/// What differs between the two chips. [`Controller`](crate::character::chip::Controller) is
/// implemented for every type that implements this.
pub trait Banked: PlainData {
    type Cells: Grid;

    const TIME_TO_CLEAR: Micros;

    fn settings(&self) -> &Settings;
    fn settings_mut(&mut self) -> &mut Settings;
    fn layout(&self) -> Geometry;
    /// The function set, with RE clear.
    fn function(&self) -> u8;
    fn model_commands(&self) -> ModelCommands;
    /// Whether this function set and these upper annunciators use the row that the NL bit turns off.
    fn needs_every_row(function: u8, upper_annunciators: u8) -> bool;
}

/// The commands of the second bank whose bits differ between the chips.
pub struct ModelCommands {
    pub display_mode: u8,
    pub power: u8,
    pub upper_annunciators: u8,
}
