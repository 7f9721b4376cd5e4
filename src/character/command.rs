//! The commands that all the chips share.

use crate::{Index, value::flags};

/// How the cursor shows (C and B).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Cursor {
    /// Not at all.
    #[default]
    Hidden = 0,
    /// The cell blinks.
    Blinking = 1,
    /// The cell's last row is lit.
    Underline = 2,
    /// Both.
    BlinkingUnderline = 3,
}

/// Which way the cursor, the address or the picture moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// Towards lower addresses.
    Left = 0,
    /// Towards higher addresses.
    Right = 1,
}

/// A place in the RAM that all the chips have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Address {
    /// The code of a cell. The chip's datasheet says where its rows begin.
    Ddram(Index<128>),
    /// A row of a custom glyph: eight times the slot, plus the row.
    Cgram(Index<64>),
}

/// A command that all the chips have, for [`CharacterLcd::send`](super::CharacterLcd::send).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Writes a byte of RAM.
    WriteData(u8),
    /// Fills DDRAM with spaces, and does what `Home` does.
    Clear,
    /// Undoes any shift, and sets DDRAM address 0.
    Home,
    /// Entry mode set.
    EntryMode {
        /// Where the address goes after each byte (I/D).
        direction: Direction,
        /// Shifts the picture with each write, so that the cursor stands still (S).
        shift_display: bool,
    },
    /// Display control.
    DisplayControl {
        /// Shows the picture (D).
        display_on: bool,
        /// The cursor (C and B).
        cursor: Cursor,
    },
    /// Moves the cursor by one cell.
    MoveCursor(Direction),
    /// Moves the picture by one cell.
    ShiftDisplay(Direction),
    /// Chooses the RAM and the address of the next access.
    SetAddress(Address),
}

impl Command {
    pub(super) const LEFT_TO_RIGHT: Self =
        Self::EntryMode { direction: Direction::Right, shift_display: false };
    pub(super) const DISPLAY_OFF: Self =
        Self::DisplayControl { display_on: false, cursor: Cursor::Hidden };

    pub(super) const fn display_control(display_on: bool, cursor: Cursor) -> u8 {
        flags(true, display_on, false, false) | cursor as u8
    }

    pub(super) const fn shift(direction: Direction) -> u8 {
        0x18 | (direction as u8) << 2
    }

    /// The byte that sets a DDRAM address.
    pub(super) const fn ddram(address: u8) -> u8 {
        0x80 | address
    }

    /// The byte that sets a CGRAM address.
    pub(super) const fn cgram(address: u8) -> u8 {
        0x40 | address
    }

    pub(super) const fn byte(self) -> u8 {
        match self {
            Self::WriteData(byte) => byte,
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode { direction, shift_display } => {
                0x04 | (direction as u8) << 1 | shift_display as u8
            }
            Self::DisplayControl { display_on, cursor } => {
                Self::display_control(display_on, cursor)
            }
            Self::MoveCursor(direction) => 0x10 | (direction as u8) << 2,
            Self::ShiftDisplay(direction) => Self::shift(direction),
            Self::SetAddress(Address::Cgram(address)) => Self::cgram(address.get()),
            Self::SetAddress(Address::Ddram(address)) => Self::ddram(address.get()),
        }
    }
}
