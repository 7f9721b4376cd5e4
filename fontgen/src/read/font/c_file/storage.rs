//! Where the dots of each glyph are in the table of a fixed-width font.
//!
//! A *word* is one number of the table. A *line* is one row or one column of a glyph, which takes one
//! or more words. The *stride* is the number of words for each glyph.

use crate::{font::Mask, read::values::Packing, xy::Xy};

/// The order of the words of one line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum WordOrder {
    /// The first word has the first dot.
    Plain,
    /// The last word has the first dot.
    Swapped,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Storage {
    pub packing: Packing,
    pub order: WordOrder,
    /// The words before the first glyph.
    pub header: usize,
    /// The words before the dots of each glyph, such as its width.
    pub prefix: usize,
    pub lines: usize,
    pub words_a_line: usize,
    pub word_bits: usize,
}

impl Storage {
    pub fn stride(&self) -> usize {
        self.prefix + self.lines * self.words_a_line
    }

    /// The size of a glyph, including the padding bits of its words.
    pub fn size(&self) -> Xy<usize> {
        Xy::oriented(self.packing.line_axis(), self.words_a_line * self.word_bits, self.lines)
    }

    /// The distance from a word to the same word of the next line.
    pub fn line_step(&self) -> usize {
        if self.packing.is_paged() { 1 } else { self.words_a_line }
    }

    pub fn glyphs<'a>(&self, words: &'a [u32]) -> impl Iterator<Item = Mask> + use<'a> {
        let storage = *self;
        words
            .get(self.header..)
            .unwrap_or_default()
            .chunks_exact(self.stride())
            .map(move |own| storage.glyph(own))
    }

    /// The glyph of one stride of words.
    pub fn glyph(&self, words: &[u32]) -> Mask {
        let Self { packing, order, prefix, lines, words_a_line, word_bits, .. } = *self;
        let size = self.size();
        let mut lit = vec![false; size.x * size.y];
        for (index, &word) in words[prefix..].iter().enumerate().filter(|(_, word)| **word != 0) {
            let (line, part) = match packing.is_paged() {
                true => (index % lines, index / lines),
                false => (index / words_a_line, index % words_a_line),
            };
            let part = if order == WordOrder::Swapped { words_a_line - 1 - part } else { part };
            for bit in (0..word_bits).filter(|bit| word >> bit & 1 == 1) {
                let within = if packing.begins_with_low_bit() { bit } else { word_bits - 1 - bit };
                let dot = Xy::oriented(packing.line_axis(), part * word_bits + within, line);
                lit[dot.y * size.x + dot.x] = true;
            }
        }
        Mask { size: size.into_array(), lit }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_packing_and_order_puts_a_bit_in_its_own_place() {
        let all = [
            Packing::RowsMsb,
            Packing::RowsLsb,
            Packing::ColumnsLsb,
            Packing::ColumnsMsb,
            Packing::PagesLsb,
        ];
        let lit = |order| {
            all.map(|packing| {
                let storage = Storage {
                    packing,
                    order,
                    header: 1,
                    prefix: 0,
                    lines: 2,
                    words_a_line: 2,
                    word_bits: 8,
                };
                Vec::from_iter(storage.glyphs(&[9, 0, 0x02, 0, 0]).next().unwrap().points())
            })
        };
        assert_eq!(lit(WordOrder::Plain), [[[14, 0]], [[9, 0]], [[0, 9]], [[0, 14]], [[1, 1]]]);
        assert_eq!(lit(WordOrder::Swapped), [[[6, 0]], [[1, 0]], [[0, 1]], [[0, 6]], [[1, 9]]]);
    }
}
