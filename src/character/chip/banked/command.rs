//! The commands that the two chips share.

use crate::{Contrast, Index, value::flags};

/// A command that the LH1592 and APU0594 share. The driver sets and clears RE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ExtendedCommand {
    /// Display control 2.
    DisplayControl {
        /// Scans the icon row too (PLUS).
        icon_row: bool,
        /// Swaps lit and dark dots (REV).
        inverted: bool,
        /// Lights every dot (ALON).
        all_on: bool,
    },
    /// The electronic volume.
    SetContrast(Contrast),
    /// Sets the address for the next reads or writes to the icons above this column.
    SetSegramAddress(Index<16>),
    /// Annunciators 0 to 5, from bit 0 (I0 to I5).
    SetLowerAnnunciators(Index<64>),
    /// The software reset (ACL).
    Reset,
}

impl ExtendedCommand {
    pub(super) const fn byte(self) -> u8 {
        match self {
            Self::DisplayControl { icon_row, inverted, all_on } => {
                flags(true, icon_row, inverted, all_on)
            }
            Self::SetContrast(contrast) => 0x80 | contrast.get(),
            Self::SetSegramAddress(column) => 0x40 | column.get(),
            Self::SetLowerAnnunciators(bits) => 0xC0 | bits.get(),
            Self::Reset => 0x11,
        }
    }
}
