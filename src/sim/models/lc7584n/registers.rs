//! What the commands set.

/// The default is the state after a reset.
#[derive(Clone, Debug, Default)]
pub(super) struct Registers {
    pub running: bool,
    pub high_divider: bool,
    pub holds_peaks: bool,
    /// C1 and C2, and C3 and C4, the first of each lowest.
    pub meter_mode: u16,
    pub meter_period: u16,
    pub meter_on: bool,
    /// When the converter last left its halt.
    pub converting_since: u64,
    /// M1 to M14, A1 and A2 of each digit, and which of them are turned on.
    pub lines: [u16; 6],
    pub enabled: [u16; 6],
    pub inhibited: [bool; 6],
}
