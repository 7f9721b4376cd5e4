//! The registers that the instructions set.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ram {
    Display,
    Characters,
    Icons,
}

#[derive(Clone, Debug)]
pub(super) struct Registers {
    pub ram: Ram,
    pub address: u8,
    /// The display shift, in cells to the left.
    pub shift: usize,
    /// I/D and S.
    pub entry: u8,
    /// D, C and B.
    pub display: u8,
    pub eight_bit: bool,
    pub two_lines: bool,
    pub tall_font: bool,
    /// On an HD44780 or a relative: whether the output register holds the byte at the address counter.
    /// After a write it does not.
    pub read_is_valid: bool,
}

impl Registers {
    pub const RESET: Self = Self {
        ram: Ram::Display,
        address: 0,
        shift: 0,
        entry: 0b10,
        display: 0,
        eight_bit: true,
        two_lines: false,
        tall_font: false,
        read_is_valid: false,
    };
}

/// Each register holds the last command that set it.
#[derive(Clone, Debug)]
pub(super) struct BankedRegisters {
    pub function: u8,
    pub mode: u8,
    pub control: u8,
    pub power: u8,
    pub volume: u8,
    pub lower_annunciators: u8,
    pub upper_annunciators: u8,
}

impl BankedRegisters {
    pub const RESET: Self = Self {
        function: 0,
        mode: 0,
        control: 0,
        power: 0,
        volume: 0x0F,
        lower_annunciators: 0,
        upper_annunciators: 0,
    };
}

/// The ST7032's second instruction table.
#[derive(Clone, Debug)]
pub(super) struct Extension {
    /// IS.
    pub is_selected: bool,
    pub is_double_height: bool,
    pub shows_icons: bool,
    pub has_booster: bool,
    pub contrast: u8,
    pub gain: u8,
    /// When the follower was turned on, if it is on.
    pub follower_since: Option<u64>,
}

impl Extension {
    pub const RESET: Self = Self {
        is_selected: false,
        is_double_height: false,
        shows_icons: false,
        has_booster: false,
        contrast: 0x20,
        gain: 2,
        follower_since: None,
    };
}
