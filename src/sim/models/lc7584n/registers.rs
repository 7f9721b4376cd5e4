//! The registers that the commands set.

/// The default is the state after a reset.
#[derive(Clone, Debug, Default)]
pub(super) struct Registers {
    pub running: bool,
    pub high_divider: bool,
    pub holds_peaks: bool,
    /// This field holds C1 and C2, and the next one holds C3 and C4. C1 and C3 are the low bits.
    pub meter_mode: u16,
    pub meter_period: u16,
    pub meter_on: bool,
    /// When the converter was last started.
    pub converting_since: u64,
    /// M1 to M14, A1 and A2 of each digit, and which of them are turned on.
    pub lines: [u16; 6],
    pub enabled: [u16; 6],
    pub inhibited: [bool; 6],
}
