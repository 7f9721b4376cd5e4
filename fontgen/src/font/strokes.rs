//! The strokes of a 14-segment digit.

/// In the order of the bits.
pub(crate) const NAMES: [&str; 15] =
    ["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n", "dp"];

/// The index of the decimal point.
pub(crate) const POINT: usize = NAMES.len() - 1;

/// Bit `n` is stroke `NAMES[n]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Strokes(pub u16);

impl Strokes {
    pub fn has(self, stroke: usize) -> bool {
        self.0 >> stroke & 1 == 1
    }

    pub fn names(self) -> Vec<&'static str> {
        (0..NAMES.len()).filter(|&stroke| self.has(stroke)).map(|stroke| NAMES[stroke]).collect()
    }
}

/// The LC7584N's code for a character, where the datasheet's text gives one.
pub(crate) fn pla_code(character: char) -> Option<u8> {
    match character {
        ' ' => Some(0x00),
        'A'..='Z' => Some(0x01 + (character as u8 - b'A')),
        '0'..='9' => Some(0x1B + (character as u8 - b'0')),
        'd' => Some(0x35),
        'h' => Some(0x36),
        'r' => Some(0x37),
        _ => None,
    }
}
