//! What differs between the three chips.

mod apu0594;
mod extended;
mod lh1592;
mod rw1063;

use core::fmt::Debug;

pub use apu0594::{Apu0594, Apu0594Command, Bias, BlinkType};
pub(super) use extended::RESET_PULSE;
pub use extended::{ExtendedChip, ExtendedCommand, IconBlink, Supply};
pub use lh1592::{DoubleHeight, Lh1592, Lh1592Command};
pub use rw1063::{Rw1063, Rw1063Command};

use super::cell::{Fonts, Stored};
use crate::{
    ConfigError,
    bus::{Interface, Nanos, Packet, Protocol, Wiring},
};

/// The config of a character chip: [`Rw1063`], [`Lh1592`] or [`Apu0594`]. Sealed.
pub trait Chip: Controller {}

impl<C: Controller> Chip for C {}

/// A bus that the chip `C` has. Sealed.
#[diagnostic::on_unimplemented(message = "`{C}` has no bus like `{Self}`")]
pub trait Connection<C>: Interface {}

impl<B: Interface, C: Takes<B::Kind>> Connection<C> for B {}

/// A bus over which the chip `C` can be read. Sealed.
#[diagnostic::on_unimplemented(message = "`{C}` cannot be read over `{Self}`")]
pub trait ReadConnection<C>: Connection<C> {}

impl<B: Interface, C: Takes<B::Kind> + Answers<B::Kind>> ReadConnection<C> for B {}

#[diagnostic::on_unimplemented(message = "`{Self}` does not have this kind of bus")]
pub trait Takes<Kind> {}

#[diagnostic::on_unimplemented(message = "`{Self}` cannot be read over this kind of bus")]
pub trait Answers<Kind> {}

/// Why a chip's start-up sequence runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// The glass should be off until RAM is written.
    PowerOn,
    /// The glass should not flicker.
    Repair,
}

pub trait Controller: Copy + Debug {
    /// One `T` for each cell.
    type Grid<T: Copy + Debug>: Copy + Debug;
    /// What the registers and RAM that only this chip has are known to hold.
    type Extras: Copy + Debug;

    const BLANK_CELLS: Self::Grid<Stored>;
    const SPACES: Self::Grid<u8>;
    const NO_EXTRAS: Self::Extras;
    const PROTOCOL: &'static Protocol;
    const CLEAR_TIME: Nanos;
    /// Whether [`Start::PowerOn`] leaves DDRAM full of spaces.
    const CLEARS_AT_POWER_ON: bool;

    fn flat<T: Copy + Debug>(grid: &Self::Grid<T>) -> &[T];
    fn flat_mut<T: Copy + Debug>(grid: &mut Self::Grid<T>) -> &mut [T];

    fn geometry(&self) -> Geometry;
    fn fonts(&self) -> Fonts;
    fn check(&self, shift: u8) -> Result<(), ConfigError>;

    /// Step `step` of what brings a chip in any state to listen, with no shift and RE clear.
    fn start(&self, step: u8, start: Start, wiring: Wiring, packet: &mut Packet) -> Option<()>;

    /// Step `step` of bringing the extras up to date. With `all`, `sent` is not to be trusted.
    fn extras(
        &self,
        step: u8,
        sent: &mut Self::Extras,
        all: bool,
        packet: &mut Packet,
    ) -> Option<()>;
}

/// Where the cells are in DDRAM.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub columns: u8,
    pub rows: u8,
    /// The cells, taken row by row, lie in runs of this length at the addresses in `starts`.
    pub run: u8,
    pub starts: [u8; 4],
    /// The length of a line of DDRAM, around which a display shift rotates.
    pub ring: u8,
    pub has_second_line: bool,
    pub cgram_slots: u8,
}

impl Geometry {
    pub const SECOND_LINE: u8 = 0x40;

    pub fn has(&self, address: u8) -> bool {
        address < self.ring
            || self.has_second_line && address.wrapping_sub(Self::SECOND_LINE) < self.ring
    }

    /// Each address at which a run begins, with the index of its first cell.
    fn runs(&self) -> impl Iterator<Item = (u8, u8)> {
        let runs =
            self.starts.iter().enumerate().map(|(run, &start)| (start, run as u8 * self.run));
        runs.take_while(|&(_, first)| first < self.columns * self.rows)
    }

    #[inline(always)]
    pub fn cell_at(&self, address: u8) -> Option<usize> {
        let (start, first) =
            self.runs().find(|&(start, _)| address.wrapping_sub(start) < self.run)?;
        Some(usize::from(first + (address - start)))
    }

    pub fn address_of(&self, cell: u8) -> u8 {
        self.runs()
            .find(|&(_, first)| cell.wrapping_sub(first) < self.run)
            .map_or(0, |(start, first)| start + (cell - first))
    }
}

/// The items of [`Controller`] that follow from the size and the `fonts` field.
macro_rules! storage {
    ($columns:expr, $rows:expr) => {
        type Grid<T: Copy + core::fmt::Debug> = [[T; $columns]; $rows];

        const BLANK_CELLS: Self::Grid<Stored> = [[Stored::Rom(SPACE); $columns]; $rows];
        const SPACES: Self::Grid<u8> = [[SPACE; $columns]; $rows];

        fn flat<T: Copy + core::fmt::Debug>(grid: &Self::Grid<T>) -> &[T] {
            grid.as_flattened()
        }

        fn flat_mut<T: Copy + core::fmt::Debug>(grid: &mut Self::Grid<T>) -> &mut [T] {
            grid.as_flattened_mut()
        }

        fn fonts(&self) -> Fonts {
            self.fonts
        }
    };
}
use storage;

/// The builders that every config has.
macro_rules! font_builders {
    () => {
        /// Describes a chip with another character ROM. `fontgen cgrom` makes one from its chart.
        pub const fn rom(mut self, rom: &'static $crate::font::Rom) -> Self {
            self.fonts.rom = rom;
            self
        }

        /// Adds characters, such as [`font::CYRILLIC`](crate::font::CYRILLIC) or a set from
        /// `fontgen cgram`. The ROM is searched first, then these in order, then Latin-1.
        pub const fn glyph_sets(mut self, sets: &'static [$crate::font::GlyphSet]) -> Self {
            self.fonts.sets = sets;
            self
        }
    };
}
use font_builders;
