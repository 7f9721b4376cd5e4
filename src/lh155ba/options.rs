//! The choices that a [`Config`](super::Config) is made of.

use crate::value::bounded;

/// How far the picture is rotated clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is at the right of the glass. Width and height swap.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is at the left of the glass. Width and height swap.
    Deg270,
}

/// How many lines are scanned, from COM0 (DUTY).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Duty {
    /// 1/64.
    Lines64,
    /// 1/48.
    Lines48,
    /// 1/32.
    Lines32,
    /// 1/16.
    Lines16,
}

impl Duty {
    pub(super) const fn lines(self) -> usize {
        64 - 16 * self as usize
    }
}

/// The bias of the drive voltages (BIAS).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/9, which suits 64 lines.
    OneNinth,
    /// 1/7, which suits fewer lines.
    OneSeventh,
}

/// The factor by which the chip's own supply multiplies VEE (BS).
///
/// **VOUT must stay within 14 V**, and each factor needs its own set of capacitors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Boost {
    /// Only for **VEE of at most 3.5 V**. This is the chip's factor after a reset.
    Times4,
    /// Only for VEE of at most 4.6 V.
    Times3,
    /// For any VEE that the chip allows.
    Times2,
}

/// Where the drive voltages V0 to V4 come from (PON).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// The chip's own circuit. With PMODE high the booster is bypassed, and the factor is unused.
    Internal(Boost),
    /// The board supplies them. A glass that is driven by two chips needs this.
    External,
}

/// How the M/S pin is strapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Role {
    /// The chip generates its own timing signals.
    Master,
    /// The chip gets its timing signals from a master. A slave has no working supply circuit and no
    /// oscillator, so it always uses an external supply and the EXA clock.
    Slave,
}

/// What clocks the icon and the segment display (EXA).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum IconClock {
    /// The chip's oscillator, which stops in sleep.
    Internal,
    /// The EXA pin: 120 Hz for the icon alone, 500 Hz with the segment display.
    External,
}

bounded! {
    /// The number of lines after which the drive polarity reverses, from 2 to 64 (n-line alternation).
    Alternation, 2..=64
}
