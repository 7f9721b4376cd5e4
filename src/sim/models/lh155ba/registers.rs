//! The registers that the commands set.

#[derive(Clone, Debug)]
pub(super) struct Registers {
    /// For each high nibble, the low nibble of the last command that had it.
    pub basic: [u8; 16],
    /// This field and the next hold the low nibbles of the commands 8x and Ex with RE set.
    pub segment_supply: u8,
    pub drive: u8,
    /// Whether X, and each half of Y, has been set since the increment control.
    pub defined: [bool; 3],
    /// Whether the dummy read has been made.
    pub primed: bool,
}

impl Registers {
    pub const RESET: Self =
        Self { basic: [0; 16], segment_supply: 0, drive: 0, defined: [true; 3], primed: false };
}
