//! Numbers that can only hold the values that a chip allows.

/// Defines a `u8` newtype that holds `$min..=$max`.
macro_rules! bounded {
    ($(#[$doc:meta])* $name:ident, $min:literal..=$max:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(u8);

        impl $name {
            /// The smallest value.
            pub const MIN: Self = Self($min);
            /// The largest value.
            pub const MAX: Self = Self($max);

            /// Returns `None` if `value` is out of range.
            pub const fn new(value: u8) -> Option<Self> {
                match value {
                    $min..=$max => Some(Self(value)),
                    _ => None,
                }
            }

            /// Returns `value`, or the nearest limit if `value` is out of range.
            pub const fn saturating(value: u8) -> Self {
                match Self::new(value) {
                    Some(value) => value,
                    None if value > $max => Self::MAX,
                    None => Self::MIN,
                }
            }

            /// The value as a number.
            pub const fn get(self) -> u8 {
                self.0
            }
        }
    };
}
pub(crate) use bounded;

bounded! {
    /// The contrast, from 0 (faintest) to 15 (darkest). The datasheets call it the electronic volume.
    Contrast, 0..=15
}

/// An index from 0 to `COUNT - 1`, such as the number of a digit, an icon or a CGRAM slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Index<const COUNT: u8>(u8);

impl<const COUNT: u8> Index<COUNT> {
    /// Returns `None` if `index` is out of range.
    pub const fn new(index: u8) -> Option<Self> {
        if index < COUNT { Some(Self(index)) } else { None }
    }

    /// Returns `index`, or the highest index if `index` is out of range.
    pub const fn saturating(index: u8) -> Self {
        Self(if index < COUNT { index } else { COUNT.saturating_sub(1) })
    }

    /// The index as a number.
    pub const fn get(self) -> u8 {
        self.0
    }
}
