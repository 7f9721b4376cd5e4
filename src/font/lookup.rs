//! Finding a character in a table.

/// A character in three bytes and with no alignment, which keeps the tables small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Packed([u8; 3]);

impl Packed {
    pub const fn new(character: char) -> Self {
        let [low, middle, high, _] = (character as u32).to_le_bytes();
        Self([low, middle, high])
    }

    pub const fn get(self) -> u32 {
        u32::from_le_bytes([self.0[0], self.0[1], self.0[2], 0])
    }
}

/// The last of the sorted `entries` that does not begin after `character`.
pub(super) fn search<T>(entries: &[T], character: char, key: impl Fn(&T) -> Packed) -> Option<&T> {
    let first_later = entries.partition_point(|entry| key(entry).get() <= character.into());
    entries.get(first_later.checked_sub(1)?)
}
