//! What the driver must be told about a chip.

use super::{
    Geometry, Grid, PlainData,
    start_up::{self, StartUp, StartUpStep},
};
use crate::{
    ConfigError,
    bus::{Micros, Packet, Progress, Protocol, Sealed, Wiring},
    character::{Address, Command},
    font::Fonts,
};

/// The config of a character chip: [`Rw1063`](super::Rw1063), [`Lh1592`](super::Lh1592),
/// [`Apu0594`](super::Apu0594), [`Hd44780`](super::Hd44780), [`Aip31068`](super::Aip31068) or
/// [`St7032`](super::St7032). This trait is sealed.
pub trait Chip: Controller {}

impl<C: Controller> Chip for C {}

pub trait Controller: PlainData {
    /// The most cells that the config can have.
    type Grid: Grid;
    /// `()` for a chip that has none.
    type OwnRegisters: OwnRegisters<Self>;

    /// The steps that bring the chip from any state to one in which it accepts commands, has no shift,
    /// and moves its address to the right.
    const START_UP: &'static [StartUpStep];
    /// Whether DDRAM is full of spaces after a start at power-on.
    const CLEARS_AT_POWER_ON: bool = start_up::clears(Self::START_UP);

    fn protocol(&self) -> &Protocol;
    /// How long Clear and Home take.
    fn clear_time(&self) -> Micros;
    fn geometry(&self) -> Geometry;
    /// The geometry with the current settings. It is smaller than [`geometry`](Self::geometry) if a
    /// setting makes a part of DDRAM unusable.
    fn geometry_in_use(&self) -> Geometry {
        self.geometry()
    }
    /// Returns `None` only after [`take_fonts`](Self::take_fonts).
    fn fonts(&self) -> Option<Fonts>;
    /// Removes the config's pointers to its tables, so that the linker can leave the tables out.
    fn take_fonts(&mut self) -> Option<Fonts>;
    /// The function set that selects the commands which all the chips share.
    fn function_set(&self, wiring: Wiring) -> u8;
    /// Refuses settings that the datasheet forbids, given a display shift of `shift` cells.
    fn check(&self, _shift: u8) -> Result<(), ConfigError> {
        Ok(())
    }

    /// Fills `packet` with the next transfer of a start-up.
    fn start(&self, start_up: &mut StartUp, wiring: Wiring, packet: &mut Packet) -> Progress {
        start_up.fill(Self::START_UP, wiring, self.function_set(wiring), self.clear_time(), packet)
    }
}

/// Gives a config the methods `rom` and `glyph_sets`, which set its [`Fonts`] at that path.
macro_rules! font_options {
    ($($field:ident).+) => {
        /// Sets the character ROM, for a chip that does not have the default one. `fontgen cgrom` makes
        /// a [`Rom`](crate::font::Rom) from the chart in a datasheet.
        pub const fn rom(mut self, rom: &'static $crate::font::Rom) -> Self {
            if let Some(fonts) = &mut self.$($field).+ {
                fonts.rom = rom;
            }
            self
        }

        /// Adds characters, such as [`font::CYRILLIC`](crate::font::CYRILLIC) or a set from
        /// `fontgen cgram`. The ROM is searched first, then these in order, then Latin-1.
        /// A [`TextLcd`](crate::character::TextLcd) ignores them.
        pub const fn glyph_sets(mut self, sets: &'static [$crate::font::GlyphSet]) -> Self {
            if let Some(fonts) = &mut self.$($field).+ {
                fonts.sets = sets;
            }
            self
        }
    };
}
pub(super) use font_options;

/// One `T` for each cell of the chip `C`.
pub type PerCell<C, T> = <<C as Controller>::Grid as Grid>::Of<T>;

/// The known contents of the registers and RAM that only the chip `C` has.
pub trait OwnRegisters<C>: PlainData {
    /// A value that differs from the value of every config, so that the next flush sends everything.
    const UNKNOWN: Self;

    /// Selects the chip's second table of commands and brings its registers up to date, if any differ.
    fn update_second_table(&mut self, _: &C, _: &mut Packet) {}

    /// Selects the table that all the chips share again, and brings its own registers up to date.
    fn update_first_table(&mut self, _: &C, _: &mut Packet) {}

    /// Returns an error if the chip cannot accept this shared command in the current state of these
    /// registers.
    fn admit(&mut self, _: &C, _: Command) -> Result<(), ConfigError> {
        Ok(())
    }
}

impl<C> OwnRegisters<C> for () {
    const UNKNOWN: Self = ();
}

/// A command that the chip `C` has. This trait is sealed.
#[diagnostic::on_unimplemented(message = "`{C}` has no command of type `{Self}`")]
pub trait CommandFor<C>: Sealed + Copy {
    /// Appends the command, and leaves the chip with the shared commands selected.
    #[doc(hidden)]
    fn encode(self, order: &mut Order<'_, C>) -> Result<(), ConfigError>
    where
        C: Controller;
}

/// The context in which one command is encoded for the chip `C`.
pub struct Order<'a, C: Controller> {
    pub chip: &'a C,
    pub wiring: Wiring,
    /// The command must record its changes here.
    pub registers: C::OwnRegisters,
    pub packet: Packet,
}

impl Sealed for Command {}

impl<C: Chip> CommandFor<C> for Command {
    fn encode(self, order: &mut Order<'_, C>) -> Result<(), ConfigError> {
        let Order { chip, registers, packet, .. } = order;
        registers.admit(chip, self)?;
        match self {
            Self::Clear | Self::Home => packet.wait = chip.clear_time(),
            Self::SetAddress(Address::Ddram(address))
                if !chip.geometry_in_use().has(address.get()) =>
            {
                return Err(ConfigError::AddressOutsideRam);
            }
            _ => {}
        }
        match self {
            Self::WriteData(byte) => packet.data(byte),
            _ => packet.command(self.byte()),
        }
        Ok(())
    }
}
