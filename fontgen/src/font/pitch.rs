//! The room that a font gives each character, which a few of its glyphs may exceed.

use std::cmp::Reverse;

use super::{Font, Glyph, Kind, Metrics, Region};

impl Font {
    /// The advances of the glyphs that make up most text. Those are the glyphs of ASCII, if there are any.
    fn usual_advances(&self) -> Vec<usize> {
        let is_ascii = |glyph: &Glyph| glyph.characters().iter().any(char::is_ascii_graphic);
        let has_ascii = self.glyphs.iter().any(is_ascii);
        let usual = self.glyphs.iter().filter(|glyph| is_ascii(glyph) || !has_ascii);
        usual.filter_map(|glyph| glyph.advance).filter(|&advance| advance > 0).collect()
    }

    pub fn is_monospaced(&self) -> bool {
        self.usual_advances().windows(2).all(|pair| pair[0] == pair[1])
    }

    /// The part of the cell that the font's own advance and line height give to each character.
    pub fn pitch(&self, kind: Kind) -> Region {
        let columns = match self.usual_advances().into_iter().max() {
            Some(advance) if kind == Kind::Mono && self.metrics != Metrics::Cells => {
                self.pen()..self.pen() + advance
            }
            _ => 0..self.cell[0],
        };
        [columns, self.line.clone()]
    }

    /// The characters that have ink outside the `pitch`. Those that reach furthest come first.
    pub fn overhanging(&self, pitch: &Region) -> Vec<char> {
        let overhang = |glyph: &Glyph| {
            let sides = glyph.dots.bounds()?.into_iter().zip(pitch);
            let dots = sides.map(|(ink, room)| {
                room.start.saturating_sub(ink.start) + ink.end.saturating_sub(room.end)
            });
            Some((Reverse(dots.sum::<usize>()), *glyph.characters().first()?))
        };
        let mut found =
            Vec::from_iter(self.glyphs.iter().filter_map(overhang).filter(|(dots, _)| dots.0 > 0));
        found.sort_unstable();
        found.into_iter().map(|(_, character)| character).collect()
    }

    /// Cuts every glyph to the `pitch`.
    pub fn clip(&mut self, [columns, rows]: &Region) {
        self.reframe(
            [columns.len(), rows.len()],
            [columns.start, rows.start].map(|start| -(start as isize)),
        );
    }
}
