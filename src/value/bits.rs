//! The bits of a register.

/// Packs flags into the low bits of a byte, the first flag highest, as datasheets print them.
pub(crate) const fn flags(d3: bool, d2: bool, d1: bool, d0: bool) -> u8 {
    (d3 as u8) << 3 | (d2 as u8) << 2 | (d1 as u8) << 1 | d0 as u8
}

/// Returns `byte` with the bit at `index`, from 0 to 7, set or cleared.
pub(crate) const fn with_bit(byte: u8, index: u8, set: bool) -> u8 {
    let bit = 1 << (index % 8);
    if set { byte | bit } else { byte & !bit }
}
