//! The signs with which people type dots.

const LIT: &str = "#Xx1█*@+■▓●⬛";
const DARK: &str = ".-_·░□○⬜";
/// These are dark beside a lit mark, as in `x0x`, and lit beside a dark one, as in `.O.`.
const ROUND: &str = "0Oo";

pub(super) fn is_mark(sign: char) -> bool {
    [LIT, DARK, ROUND].iter().any(|marks| marks.contains(sign))
}

/// Removes what surrounds a row that was copied from source code, as in `0b01010,` or `".#.#.",`.
pub(super) fn bare(line: &str) -> &str {
    let line = line.trim().trim_end_matches(',');
    let digits = line.strip_prefix("0b").or(line.strip_prefix('B'));
    let digits = digits
        .filter(|digits| !digits.is_empty() && digits.chars().all(|digit| "01".contains(digit)));
    let enclosed =
        ['"', '|'].into_iter().find_map(|edge| line.strip_prefix(edge)?.strip_suffix(edge));
    digits.or(enclosed).unwrap_or(line)
}

/// The signs of a line, without any spaces between them.
pub(super) fn signs(line: &str) -> impl Iterator<Item = char> {
    bare(line).chars().filter(|sign| !sign.is_whitespace())
}

/// The number of marks, if the line holds nothing else.
pub(super) fn length_of_row(line: &str) -> Option<usize> {
    signs(line).all(is_mark).then(|| signs(line).count())
}

/// What the marks mean in one file.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    has_lit: bool,
    has_dark: bool,
    has_round: bool,
}

impl Marks {
    pub fn of<'a>(rows: impl Iterator<Item = &'a str> + Clone) -> Self {
        let has = |marks: &str| rows.clone().flat_map(signs).any(|sign| marks.contains(sign));
        Self { has_lit: has(LIT), has_dark: has(DARK), has_round: has(ROUND) }
    }

    /// A file with no mark for a dark dot uses spaces for them.
    pub fn spaces_are_dark(self) -> bool {
        !self.has_dark && self.has_lit != self.has_round
    }

    pub fn is_lit(self, sign: char) -> bool {
        match sign {
            '0' => self.has_dark && !self.has_lit,
            'O' | 'o' => self.has_dark || !self.has_lit,
            _ => LIT.contains(sign),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_round_mark_is_the_opposite_of_its_neighbours() {
        for row in [
            ".#.",
            "010",
            "oxo",
            ".O.",
            ".0.",
            "-*-",
            "░█░",
            "0b010,",
            "B010",
            "\".#.\",",
            "|.#.|",
            ". # .",
        ] {
            let marks = Marks::of([row].into_iter());
            assert_eq!(
                Vec::from_iter(signs(row).map(|sign| marks.is_lit(sign))),
                [false, true, false],
                "{row}"
            );
        }
    }
}
