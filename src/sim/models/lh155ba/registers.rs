//! What the commands set.

#[derive(Clone, Debug)]
pub(super) struct Registers {
    /// The low nibble of the last command with each high nibble.
    pub basic: [u8; 16],
    /// Those of 8x and Ex with RE set.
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
