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

/// Whether a table's entries are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    /// By character, as fontgen writes them, which allows a binary search.
    Sorted,
    Mixed,
}

/// The [`Order`] of `$entries` by their field `$key`. This is a macro because a `const fn` cannot be
/// generic over a field.
macro_rules! order_of {
    ($entries:expr, $key:ident) => {{
        let mut rest: &[_] = $entries;
        loop {
            match rest {
                [first, second, ..] if first.$key.get() >= second.$key.get() => break Order::Mixed,
                [_, others @ ..] => rest = others,
                [] => break Order::Sorted,
            }
        }
    }};
}
pub(super) use order_of;

/// The entry that begins at `character`, or else the nearest entry before it.
pub(super) fn search<T>(
    entries: &[T],
    order: Order,
    character: char,
    key: impl Fn(&T) -> Packed,
) -> Option<&T> {
    let is_not_later = |entry: &T| key(entry).get() <= character.into();
    if order == Order::Sorted {
        return entries.get(entries.partition_point(is_not_later).checked_sub(1)?);
    }
    let mut nearest = None;
    for entry in entries {
        if is_not_later(entry)
            && nearest.is_none_or(|nearest| key(nearest).get() < key(entry).get())
        {
            nearest = Some(entry);
        }
    }
    nearest
}
