//! Adds the glyphs of one font to another.

use std::collections::BTreeSet;

use super::{Font, Glyph, Metrics, foot_of_capitals, usual_foot};

impl Font {
    /// Puts the `added` glyphs on this font's baseline, in a cell that is large enough for both. They take
    /// their characters away from this font's glyphs, and those characters are returned.
    pub fn merge(&mut self, mut added: Self) -> Vec<char> {
        let own_baseline = self
            .hints
            .baseline
            .or_else(|| foot_of_capitals(&self.glyphs))
            .or_else(|| usual_foot(&self.glyphs, |_| true));
        let own_baseline = own_baseline.unwrap_or(self.cell[1] - 1);
        let its_baseline = match added.hints.baseline.or_else(|| foot_of_capitals(&added.glyphs)) {
            Some(known) => known,
            // Glyphs that were drawn in a cell of this font's height stay on the rows where they are.
            None if added.cell[1] == self.cell[1]
                && !matches!(self.metrics, Metrics::Typeset { .. }) =>
            {
                own_baseline
            }
            None => added.hints.foot.or_else(|| lowest_ink(&added.glyphs)).unwrap_or(0),
        };
        if !matches!(added.metrics, Metrics::Typeset { .. }) {
            let pen = added.pen();
            added.glyphs.iter_mut().for_each(|glyph| forget_an_advance_with_no_gap(glyph, pen));
        }

        let origins = [[self.pen(), own_baseline], [added.pen(), its_baseline]];
        let origin = [0, 1].map(|axis| origins[0][axis].max(origins[1][axis]));
        let [own_shift, its_shift] = origins.map(|own| [0, 1].map(|axis| origin[axis] - own[axis]));
        // The blank margins of the added cells must not make this font's cell larger.
        let ink = Vec::from_iter(added.glyphs.iter().filter_map(|glyph| glyph.dots.bounds()));
        let start = [0, 1].map(|axis| {
            ink.iter()
                .map(|ink| ink[axis].start + its_shift[axis])
                .fold(own_shift[axis], usize::min)
        });
        let end = [0, 1].map(|axis| {
            ink.iter()
                .map(|ink| ink[axis].end + its_shift[axis])
                .fold(own_shift[axis] + self.cell[axis], usize::max)
        });
        let size = [0, 1].map(|axis| end[axis] - start[axis]);
        let within =
            |shift: [usize; 2]| [0, 1].map(|axis| shift[axis] as isize - start[axis] as isize);
        self.hints.baseline = Some(own_baseline);
        self.reframe(size, within(own_shift));
        added.reframe(size, within(its_shift));

        let taken = BTreeSet::from_iter(added.glyphs.iter().flat_map(Glyph::characters).copied());
        let mut replaced = Vec::new();
        for glyph in &mut self.glyphs {
            replaced.extend(
                glyph.meaning.characters.extract_if(.., |character| taken.contains(character)),
            );
        }
        self.glyphs.extend(added.glyphs);
        replaced
    }
}

fn lowest_ink(glyphs: &[Glyph]) -> Option<usize> {
    glyphs.iter().filter_map(|glyph| Some(glyph.dots.bounds()?[1].end - 1)).max()
}

/// A box that its ink fills says nothing about the gap to the next glyph, so the table must choose that.
fn forget_an_advance_with_no_gap(glyph: &mut Glyph, pen: usize) {
    let right = glyph.dots.bounds().map_or(0, |[columns, _]| columns.end);
    glyph.advance = glyph.advance.filter(|advance| pen + advance > right);
}
