//! A chip's SPI shift register.

/// The bits of a byte that have arrived so far. The highest bit arrives first.
#[derive(Clone, Copy, Default)]
pub struct Shifter {
    bits: u16,
    count: u8,
}

impl Shifter {
    /// Takes the highest `count` bits of `byte`, and returns a byte if they complete one.
    pub fn shift_in(&mut self, byte: u8, count: u8) -> Option<u8> {
        self.bits = self.bits << count | u16::from(byte) >> (8 - count);
        self.count += count;
        self.count = self.count.checked_sub(8)?;
        Some((self.bits >> self.count) as u8)
    }
}
