//! Recognising letters and digits from their strokes.

use crate::{
    font::strokes::{NAMES, Strokes},
    read::letters::{Alphabet, FIRST_CELLS, Scores},
};

/// The usual strokes of 0 to 9, and then of A to Z. Fonts differ from these by a stroke or two.
const USUAL: [&str; 36] = [
    "a b c d e f",
    "b c",
    "a b d e g1 g2",
    "a b c d g1 g2",
    "b c f g1 g2",
    "a c d f g1 g2",
    "a c d e f g1 g2",
    "a b c",
    "a b c d e f g1 g2",
    "a b c d f g1 g2",
    "a b c e f g1 g2",
    "a b c d g2 j m",
    "a d e f",
    "a b c d j m",
    "a d e f g1 g2",
    "a e f g1",
    "a c d e f g2",
    "b c e f g1 g2",
    "a d j m",
    "b c d e",
    "e f g1 k n",
    "d e f",
    "b c e f h k",
    "b c e f h n",
    "a b c d e f",
    "a b e f g1 g2",
    "a b c d e f n",
    "a b e f g1 g2 n",
    "a c d f g1 g2",
    "a j m",
    "b c d e f",
    "e f k l",
    "b c e f l n",
    "h k l n",
    "h k m",
    "a d k l",
];

/// The usual strokes of a letter or a digit. Any other character has none.
pub(in crate::read) fn usual_strokes(character: char) -> Strokes {
    let names = character.to_digit(36).map_or("", |index| USUAL[index as usize]);
    let is_usual = |stroke: &usize| names.split(' ').any(|name| name == NAMES[*stroke]);
    Strokes((0..NAMES.len()).filter(is_usual).map(|stroke| 1 << stroke).sum())
}

/// The number of strokes that both glyphs have, divided by the number that either has.
fn likeness(strokes: Strokes, character: char) -> f32 {
    let usual = usual_strokes(character).0;
    (strokes.0 & usual).count_ones() as f32 / (strokes.0 | usual).count_ones().max(1) as f32
}

/// The runs of letters and digits among these glyphs. Small letters are found where they repeat the capitals.
pub(in crate::read) fn alphabet(glyphs: &[Strokes]) -> Option<Alphabet> {
    let score = |&strokes: &Strokes| {
        (strokes.0 != 0).then(|| Scores::new(|character| likeness(strokes, character), 0..0))
    };
    let scores = Vec::from_iter(glyphs.iter().take(FIRST_CELLS).map(score));
    Alphabet::find_or_digits(&Vec::from_iter(scores.iter().map(Option::as_ref)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digits_of_a_seven_segment_decoder_are_found_in_either_order() {
        // These are the classic gfedcba codes, with g as both g1 and g2.
        let codes = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
        let mut digits = codes.map(|code| Strokes(code | (code & 0x40) << 1));
        let found = |digits: &[Strokes]| {
            String::from_iter(alphabet(digits).unwrap().runs().flat_map(|run| run.characters()))
        };
        assert_eq!(found(&digits), "0123456789");
        digits.rotate_left(1);
        assert_eq!(found(&digits), "1234567890");
        digits.reverse();
        assert!(alphabet(&digits).is_none());
    }
}
