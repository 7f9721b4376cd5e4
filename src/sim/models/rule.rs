//! The rules that the models check.

/// The sort of rule that a [`Violation`](super::Violation) broke.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// A pulse, or a setup, hold or cycle time, was too short.
    Timing,
    /// A serial clock was too fast.
    Clock,
    /// The chip was busy, starting up or in reset.
    Busy,
    /// RAM was accessed at a prohibited or undefined address.
    Address,
    /// A code, or a combination of settings, is prohibited or undefined.
    Code,
    /// The wires were used in a way that the chip does not support.
    Bus,
    /// A voltage would be too high.
    Voltage,
}

/// One thing that a datasheet forbids. Two violations of the same rule have the same cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    TooShort(Interval),
    ControlMovedInStrobe,
    DelayHangs,
    ClockTooFast,
    BeforePowerIsUp,
    EarlyWhileBusy,
    HalfAByteWhileBusy,
    LostWhileBusy,
    LostInReset,
    LostWhileHalted,
    NeverReset,
    SupplyNotSettled,
    NoRamThere,
    AddressUndefined,
    NoSuchCommand,
    NeedsOtherRegisters,
    ProhibitedValue,
    ProhibitedCombination,
    NeedsEightBits,
    OnlyForAMaster,
    NoSuchBus,
    CannotBeRead,
    ReadNotPrepared,
    WrongSpiMode,
    NoAcknowledge,
    TwoStrobes,
    BothDriveTheData,
    VoltageTooHigh,
}

impl Rule {
    pub fn kind(self) -> ViolationKind {
        use Rule::*;
        match self {
            TooShort(_) | ControlMovedInStrobe | DelayHangs => ViolationKind::Timing,
            ClockTooFast => ViolationKind::Clock,
            BeforePowerIsUp | EarlyWhileBusy | HalfAByteWhileBusy | LostWhileBusy | LostInReset
            | LostWhileHalted | NeverReset | SupplyNotSettled => ViolationKind::Busy,
            NoRamThere | AddressUndefined => ViolationKind::Address,
            NoSuchCommand
            | NeedsOtherRegisters
            | ProhibitedValue
            | ProhibitedCombination
            | NeedsEightBits
            | OnlyForAMaster => ViolationKind::Code,
            NoSuchBus | CannotBeRead | ReadNotPrepared | WrongSpiMode | NoAcknowledge
            | TwoStrobes | BothDriveTheData => ViolationKind::Bus,
            VoltageTooHigh => ViolationKind::Voltage,
        }
    }
}

/// A span of time for which a datasheet gives a minimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interval {
    ClockLow,
    SerialSetup,
    EnableToClock,
    ClockHigh,
    ClockToEnable,
    SerialHold,
    ControlHold,
    DataHold,
    ControlSetup,
    Cycle,
    WriteStrobe,
    DataSetup,
    ReadStrobe,
    OutputDelay,
    ResetPulse,
}

impl Interval {
    pub fn name(self) -> &'static str {
        match self {
            Self::ClockLow => "the low time of CL",
            Self::SerialSetup => "the setup time of DI",
            Self::EnableToClock => "the time from CE to CL",
            Self::ClockHigh => "the high time of CL",
            Self::ClockToEnable => "the time from CL to CE",
            Self::SerialHold => "the hold time of DI",
            Self::ControlHold => "the hold time of RS, R/W and CS",
            Self::DataHold => "the data hold time",
            Self::ControlSetup => "the setup time of RS, R/W and CS",
            Self::Cycle => "the time from one strobe to the next",
            Self::WriteStrobe => "the write strobe",
            Self::DataSetup => "the data setup time",
            Self::ReadStrobe => "the read strobe",
            Self::OutputDelay => "the wait for the chip's output",
            Self::ResetPulse => "the reset pulse",
        }
    }
}
