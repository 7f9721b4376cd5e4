//! The commands of the datasheet's §4, and their bytes.

use super::{Alternation, Bias, Boost, Duty, IconClock};
use crate::{
    Contrast,
    bus::Packet,
    value::{bounded, flags},
};

bounded! {
    /// A column of eight dots, 0 to 15 (the X address).
    Column, 0..=15
}

bounded! {
    /// A row of RAM (the Y address): 0 to 0x3F hold dots, and 0x40 to 0x42 the segment display.
    Row, 0..=0x42
}

bounded! {
    /// A line of dots, 0 to 63.
    Line, 0..=63
}

/// Which address is incremented after an access to the graphic RAM (AYI, AXI).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Increment {
    /// Neither.
    None,
    /// X is incremented, and wraps around within the row.
    X,
    /// Y is incremented, and wraps around within the column.
    Y,
    /// X is incremented, and Y is incremented each time that X wraps around.
    XThenY,
}

/// An internal register that can be read back. Each holds the low four bits of its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Register {
    /// AX3 to AX0.
    X = 0x0,
    /// AY3 to AY0.
    YLow = 0x2,
    /// AY6 to AY4.
    YHigh = 0x3,
    /// LA3 to LA0.
    StartLineLow = 0x4,
    /// LA5 and LA4.
    StartLineHigh = 0x5,
    /// N3 to N0.
    AlternationLow = 0x6,
    /// N5 and N4.
    AlternationHigh = 0x7,
    /// SHIFT, SEGON, ALLON and ON/OFF.
    DisplayControl = 0x8,
    /// REV, NLIN, SWAP and REF.
    DisplayMode = 0x9,
    /// AIM, AYI and AXI.
    Increment = 0xA,
    /// BIAS, HALT, PON and ACL.
    Power = 0xB,
    /// DVOL.
    Contrast = 0xD,
    /// SEGPON, EXA and ICON.
    Icon = 0xE,
}

/// A command of the LH155BA (datasheet §4), for [`Lh155ba::send`](super::Lh155ba::send).
///
/// If a command needs the RE flag, the driver sets the flag before it and clears the flag after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Writes a byte of RAM.
    WriteData(u8),
    /// Sets the X address.
    SetX(Column),
    /// Sets both halves of the Y address.
    SetY(Row),
    /// Sets the line of RAM that COM0 shows.
    SetStartLine(Line),
    /// Sets the n of n-line alternation.
    SetAlternation(Alternation),
    /// Display control (1).
    DisplayControl {
        /// Scans from COM63 to COM0 (SHIFT).
        reverse_scan: bool,
        /// Shows the segment display (SEGON).
        segments_on: bool,
        /// Lights every dot (ALLON).
        all_on: bool,
        /// Shows the dots (ON/OFF).
        display_on: bool,
    },
    /// Display control (1) with RE set.
    SegmentSupply {
        /// The board supplies VA to VD, which the segment display needs (ER).
        external: bool,
    },
    /// Display control (2).
    DisplayMode {
        /// Lights the dots whose bit is 0 (REV).
        inverted: bool,
        /// Uses n-line alternation (NLIN).
        alternate: bool,
        /// Reverses the bits of each byte written (SWAP).
        swap_bits: bool,
        /// Mirrors the X address and the bits (REF).
        reflect: bool,
    },
    /// Increment control. X and Y are undefined afterwards.
    SetIncrement {
        /// Which address moves.
        increment: Increment,
        /// Increments the address only after a write, for read-modify-write (AIM).
        writes_only: bool,
    },
    /// Power control (1).
    Power {
        /// The bias (BIAS).
        bias: Bias,
        /// Stops the oscillator and the drivers (HALT).
        asleep: bool,
        /// Runs the chip's own supply (PON).
        supply_on: bool,
    },
    /// The software reset (ACL), which works only on a master.
    Reset,
    /// Power control (2): the electronic volume.
    SetContrast(Contrast),
    /// Power control (3).
    Icon {
        /// Its clock (EXA).
        clock: IconClock,
        /// Shows it (ICON).
        on: bool,
    },
    /// Power control (3) with RE set.
    Drive {
        /// The duty (DU).
        duty: Duty,
        /// The booster's factor (BS).
        boost: Boost,
    },
    /// Chooses the register that the next register read returns.
    SelectRegister(Register),
}

/// Clears RE. Between two commands, the driver always leaves RE clear.
pub(super) const BASIC_BANK: u8 = 0xF0;
const EXTENDED_BANK: u8 = 0xF1;

/// A command, split into the code that names a register and the value that it gets.
#[derive(Clone, Copy)]
pub(super) struct Encoded {
    shape: Shape,
    code: u8,
    pub value: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Data,
    Single,
    /// Two bytes: the code with the low nibble of the value, and then the next code with the high
    /// nibble.
    Pair,
    /// One byte, after a byte that sets RE and before a byte that clears it.
    Extended,
}

impl Command {
    // Each caller passes a constant command, so inlining removes the match. That saves a fifth of the
    // flash.
    #[inline(always)]
    pub(super) const fn encode(self) -> Encoded {
        use Shape::{Data, Extended, Pair, Single};
        let (shape, code, value) = match self {
            Self::WriteData(byte) => (Data, 0, byte),
            Self::SetX(column) => (Single, 0x00, column.get()),
            Self::SetY(row) => (Pair, 0x20, row.get()),
            Self::SetStartLine(line) => (Pair, 0x40, line.get()),
            Self::SetAlternation(lines) => (Pair, 0x60, lines.get() - 1),
            Self::DisplayControl { reverse_scan, segments_on, all_on, display_on } => {
                (Single, 0x80, flags(reverse_scan, segments_on, all_on, display_on))
            }
            Self::SegmentSupply { external } => {
                (Extended, 0x80, flags(false, false, external, false))
            }
            Self::DisplayMode { inverted, alternate, swap_bits, reflect } => {
                (Single, 0x90, flags(inverted, alternate, swap_bits, reflect))
            }
            Self::SetIncrement { increment, writes_only } => {
                (Single, 0xA0, (writes_only as u8) << 2 | increment as u8)
            }
            Self::Power { bias, asleep, supply_on } => {
                (Single, 0xB0, flags(matches!(bias, Bias::OneSeventh), asleep, supply_on, false))
            }
            Self::Reset => (Single, 0xB0, 1),
            Self::SelectRegister(register) => (Single, 0xC0, register as u8),
            Self::SetContrast(contrast) => (Single, 0xD0, contrast.get()),
            Self::Icon { clock, on } => {
                (Single, 0xE0, flags(false, false, matches!(clock, IconClock::External), on))
            }
            Self::Drive { duty, boost } => (Extended, 0xE0, (duty as u8) << 2 | boost as u8),
        };
        Encoded { shape, code, value }
    }

    // Inlining this passes the constant command on to `encode`, which saves 8% of the stack.
    #[inline(always)]
    pub(super) fn append_to(self, packet: &mut Packet) {
        self.encode().append_to(packet);
    }
}

impl Encoded {
    pub fn append_to(self, packet: &mut Packet) {
        match self.shape {
            Shape::Data => packet.data(self.value),
            Shape::Single => packet.command(self.code | self.value),
            Shape::Pair => {
                packet.command(self.code | self.value & 0x0F);
                packet.command((self.code + 0x10) | self.value >> 4);
            }
            Shape::Extended => {
                packet.command(EXTENDED_BANK);
                packet.command(self.code | self.value);
                packet.command(BASIC_BANK);
            }
        }
    }
}
