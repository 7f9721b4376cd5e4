use super::{
    Glyph,
    ink_index::{InkIndex, LOWEST_CODE, MOST_INK},
    lookup::{Order, order_of, search},
    rom_run::{AsciiCodes, Blocks, RomRun},
};

/// A character ROM: the dots of each code, and the code of each character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rom {
    glyphs: &'static [Glyph],
    runs: &'static [RomRun],
    order: Order,
    /// With this, most text needs no search of the runs.
    pub(crate) ascii: AsciiCodes,
    /// With this, small Cyrillic letters need no search of the runs. That saves a tenth of the time for
    /// a Russian screen.
    blocks: Blocks,
    by_ink: InkIndex,
    first_code: u8,
    /// Whether the capitals stand on the last row, as in the ROM A02. In most ROMs they stand on the
    /// row above.
    pub(crate) stands_low: bool,
    pub(crate) shapes_are_known: bool,
}

/// A code, and the number of dots in which it differs from a wanted glyph. The better of two matches
/// compares as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    distance: u8,
    code: u8,
}

impl Rom {
    pub(crate) const LOWEST_CODE: u8 = LOWEST_CODE;

    /// Creates a ROM whose first glyph has the code `first_code`. `runs` maps characters to codes. The
    /// runs may be in any order, but must not overlap.
    pub const fn new(first_code: u8, glyphs: &'static [Glyph], runs: &'static [RomRun]) -> Self {
        Self {
            glyphs,
            runs,
            order: order_of!(runs, first),
            ascii: AsciiCodes::among(runs),
            blocks: Blocks::among(runs),
            by_ink: InkIndex::new(first_code, glyphs),
            first_code,
            stands_low: match (b'H' as usize).checked_sub(first_code as usize) {
                Some(place) if place < glyphs.len() => glyphs[place].stands_on_last_row(),
                _ => false,
            },
            shapes_are_known: true,
        }
    }

    /// Marks the shapes as a guess. Text still uses the codes, but a drawing is never matched with
    /// them.
    #[must_use]
    pub const fn assumed(mut self) -> Self {
        self.shapes_are_known = false;
        self
    }

    /// Returns the code that shows `character`, if the ROM has one.
    pub fn code(&self, character: char) -> Option<u8> {
        if !self.blocks.may_have(character) {
            return None;
        }
        self.ascii
            .code(character)
            .or_else(|| search(self.runs, self.order, character, |run| run.first)?.code(character))
    }

    /// Returns the glyph of `code`, if the ROM has one.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        self.shape(code).copied()
    }

    /// Returns each character of the ROM with its code.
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

    /// Moves a letter from a glyph set down to the baseline of this ROM, if that baseline is lower.
    pub(crate) fn lowered(&self, character: char, glyph: &Glyph) -> Option<Glyph> {
        (self.stands_low && matches!(character, 'À'..='ӿ' | '€')).then(|| glyph.lowered())
    }

    /// The lowest code that has exactly these dots.
    pub(crate) fn find(&self, glyph: &Glyph) -> Option<u8> {
        self.by_ink
            .codes_with(glyph.ink())
            .iter()
            .copied()
            .find(|&code| self.shape(code) == Some(glyph))
    }

    /// The code whose dots differ least from `glyph`, if they differ in fewer than `limit` dots. In a
    /// tie, the lowest code wins.
    pub(crate) fn nearest(&self, glyph: &Glyph, limit: u8) -> Option<u8> {
        let ink = glyph.ink();
        // This first match has code 0, so it wins a tie. A real glyph must therefore differ in fewer
        // than `limit` dots.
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

    /// Compares `glyph` with each code that has this `ink`, and keeps the best match.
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
