use super::{
    Glyph,
    ink_index::{InkIndex, LOWEST_CODE, MOST_INK},
    lookup::{Order, Packed, order_of, search},
};

/// A character ROM: the dots of each code, and the code of each character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rom {
    glyphs: &'static [Glyph],
    runs: &'static [RomRun],
    order: Order,
    /// The characters that have their ASCII codes, which spares most text a search.
    ascii: AsciiSet,
    by_ink: InkIndex,
    first_code: u8,
    /// Its capitals stand on the last row, as those of A02 do, and not on the one above.
    stands_low: bool,
    pub(crate) shapes_are_known: bool,
}

/// Neighbouring characters that have neighbouring codes in a [`Rom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RomRun {
    first: Packed,
    further: u8,
    code: u8,
}

impl RomRun {
    /// The characters `first..=last`, from `code` on.
    pub const fn new(first: char, last: char, code: u8) -> Self {
        let further = (last as u32).saturating_sub(first as u32);
        Self {
            first: Packed::new(first),
            further: if further > 0xFF { 0xFF } else { further as u8 },
            code,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct AsciiSet([u8; 16]);

impl AsciiSet {
    /// The printable characters whose codes are their own numbers.
    const fn kept_by(mut runs: &[RomRun]) -> Self {
        let mut bits = [0; 16];
        while let [run, rest @ ..] = runs {
            let mut code = run.code as usize;
            while run.first.get() == run.code as u32
                && code <= run.code as usize + run.further as usize
                && code < 0x80
            {
                bits[code / 8] |= ((code >= 0x20) as u8) << (code % 8);
                code += 1;
            }
            runs = rest;
        }
        Self(bits)
    }

    fn contains(&self, character: char) -> bool {
        let number = character as usize;
        self.0.get(number / 8).is_some_and(|bits| bits >> (number % 8) & 1 == 1)
    }
}

/// A code, and in how many dots it differs from a wanted glyph. The lesser match is the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    distance: u8,
    code: u8,
}

impl Rom {
    pub(crate) const LOWEST_CODE: u8 = LOWEST_CODE;

    /// Takes the glyphs from `first_code` on. `runs` may be in any order, but must not overlap.
    pub const fn new(first_code: u8, glyphs: &'static [Glyph], runs: &'static [RomRun]) -> Self {
        Self {
            glyphs,
            runs,
            order: order_of!(runs, first),
            ascii: AsciiSet::kept_by(runs),
            by_ink: InkIndex::new(first_code, glyphs),
            first_code,
            stands_low: match (b'H' as usize).checked_sub(first_code as usize) {
                Some(place) if place < glyphs.len() => glyphs[place].stands_on_last_row(),
                _ => false,
            },
            shapes_are_known: true,
        }
    }

    /// Says that the shapes are a guess. Text uses the codes, but a drawing never does.
    #[must_use]
    pub const fn assumed(mut self) -> Self {
        self.shapes_are_known = false;
        self
    }

    /// The code that shows `character`.
    pub fn code(&self, character: char) -> Option<u8> {
        if self.ascii.contains(character) {
            return Some(character as u8);
        }
        let run = search(self.runs, self.order, character, |run| run.first)?;
        let offset = u8::try_from(u32::from(character).wrapping_sub(run.first.get())).ok()?;
        run.code
            .checked_add(offset)
            .filter(|&code| offset <= run.further && code >= Self::LOWEST_CODE)
    }

    /// The dots of `code`.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        self.shape(code).copied()
    }

    /// Each character with its code.
    #[cfg(feature = "sim")]
    pub(crate) fn characters(&self) -> impl Iterator<Item = (char, u8)> {
        let numbers = self
            .runs
            .iter()
            .flat_map(|run| run.first.get()..=run.first.get() + u32::from(run.further));
        numbers
            .filter_map(char::from_u32)
            .filter_map(|character| Some((character, self.code(character)?)))
    }

    pub(crate) fn shape(&self, code: u8) -> Option<&'static Glyph> {
        self.glyphs.get(usize::from(code).wrapping_sub(self.first_code.into()))
    }

    /// A letter from a glyph set, moved down to stand in line, if this ROM's letters stand lower.
    pub(crate) fn lowered(&self, character: char, glyph: &Glyph) -> Option<Glyph> {
        (self.stands_low && matches!(character, 'À'..='ӿ' | '€')).then(|| glyph.lowered())
    }

    /// The lowest code that has just these dots.
    pub(crate) fn find(&self, glyph: &Glyph) -> Option<u8> {
        self.by_ink
            .codes_with(glyph.ink())
            .iter()
            .copied()
            .find(|&code| self.shape(code) == Some(glyph))
    }

    /// The lowest of the codes whose dots differ least from `glyph`, if in fewer than `limit` dots.
    pub(crate) fn nearest(&self, glyph: &Glyph, limit: u8) -> Option<u8> {
        let ink = glyph.ink();
        // No code is below zero, so none that is just `limit` away replaces this.
        let mut best = Match { distance: limit, code: 0 };
        for surplus in 0..limit.min(MOST_INK) {
            if surplus > best.distance {
                break;
            }
            self.improve(&mut best, glyph, ink + surplus);
            if surplus > 0 {
                self.improve(&mut best, glyph, ink.wrapping_sub(surplus));
            }
        }
        Some(best.code).filter(|&code| code != 0)
    }

    /// Tries each code that has so much `ink`.
    fn improve(&self, best: &mut Match, glyph: &Glyph, ink: u8) {
        let mut limit = best.distance.into();
        for &code in self.by_ink.codes_with(ink) {
            if let Some(shape) = self.shape(code)
                && let Some(distance) = glyph.distance_within(shape, limit)
            {
                *best = Match { distance: distance as u8, code }.min(*best);
                limit = distance;
            }
        }
    }
}
