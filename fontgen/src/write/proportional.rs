//! A font whose glyphs each have their own width.

use std::ops::Range;

use super::{TableOptions, line};
use crate::{
    error::{Result, fail},
    font::{Font, Glyph, Mask, Meaning, Metrics},
};

pub(crate) struct Proportional {
    pub glyphs: Vec<SetGlyph>,
    pub height: usize,
    pub baseline: usize,
    /// The dots that are added to the source's advance of each glyph.
    pub spacing: usize,
    /// If there is no replacement, a missing character is blank.
    pub replacement: Option<usize>,
}

/// A glyph with its place in a line.
pub(crate) struct SetGlyph {
    pub meaning: Meaning,
    /// Only the columns that have ink.
    pub dots: Mask,
    /// How far to the right of the pen the first of those columns is.
    pub left: isize,
    pub advance: usize,
}

impl SetGlyph {
    /// With no `pen`, the glyph is trimmed to its ink.
    fn new(glyph: &Glyph, pen: Option<usize>) -> Self {
        let inked = inked_columns(glyph);
        let (left, advance) = match pen.zip(glyph.advance) {
            Some((pen, advance)) if !inked.is_empty() => {
                (inked.start as isize - pen as isize, advance)
            }
            Some((_, advance)) => (0, advance),
            None => (0, inked.len()),
        };
        let dots = Mask::from_fn([inked.len(), glyph.dots.size[1]], |x, y| {
            glyph.dots.get(inked.start + x, y)
        });
        Self { meaning: glyph.meaning.clone(), dots, left, advance }
    }

    pub fn width(&self) -> usize {
        self.dots.size[0]
    }

    /// The dots of the glyph's own width and of any ink beyond it, and how far right of the pen they begin.
    pub fn in_its_box(&self, spacing: usize) -> (isize, Mask) {
        let left = self.left.min(0);
        let right =
            (self.left + self.width() as isize).max(self.advance.saturating_sub(spacing) as isize);
        let size = [(right - left) as usize, self.dots.size[1]];
        (
            left,
            Mask::from_fn(size, |x, y| self.dots.get(x.wrapping_add_signed(left - self.left), y)),
        )
    }
}

fn inked_columns(glyph: &Glyph) -> Range<usize> {
    glyph.dots.bounds().map_or(0..0, |[columns, _]| columns)
}

impl Proportional {
    pub fn new(mut glyphs: Vec<Glyph>, font: &Font, options: &TableOptions) -> Result<Self> {
        let pen = match font.metrics {
            Metrics::Typeset { pen } | Metrics::Boxes { pen } if !options.trim => Some(pen),
            _ => None,
        };
        if pen.is_none() && !font.is_a_subset {
            // A blank cell of a grid is a character that was not drawn, so it is left out.
            glyphs.retain(|glyph| glyph.dots.bounds().is_some() || is_a_space(&glyph.meaning));
        }
        let mut set = Vec::from_iter(glyphs.iter().map(|glyph| SetGlyph::new(glyph, pen)));
        let needs_spacing =
            pen.is_none() || matches!(font.metrics, Metrics::Boxes { .. }) && mostly_touch(&set);
        let spacing = line::spacing(font, options).unwrap_or(usize::from(needs_spacing));
        let space = options.space.map(usize::from).or(font.hints.space);

        let half_a_letter = (usual_width(&set) + spacing).div_ceil(2).max(1);
        for (glyph, source) in set.iter_mut().zip(&glyphs) {
            glyph.advance = match (space, pen) {
                (Some(space), _) if is_a_space(&glyph.meaning) => space,
                (_, None) if glyph.width() == 0 => half_a_letter,
                // This glyph was added from a source with no gaps.
                (_, Some(_)) if source.advance.is_none() => glyph.advance + spacing.max(1),
                // A combining mark stays with its letter.
                _ if glyph.advance == 0 => 0,
                _ => glyph.advance + spacing,
            };
        }
        if options.tabular {
            give_the_digits_one_advance(&mut set)?;
        }
        let table = Self {
            glyphs: set,
            height: font.cell[1],
            baseline: line::baseline(&glyphs, font, options)?,
            spacing,
            replacement: line::replacement(&glyphs, font, options)?,
        };
        table.check_limits()?;
        Ok(table)
    }

    /// The library keeps each length in a byte.
    fn check_limits(&self) -> Result<()> {
        if self.height > 255 {
            fail!(
                "the font is {} dots high, but a proportional font can be at most 255 dots high",
                self.height
            );
        }
        let is_too_wide = |glyph: &SetGlyph| {
            glyph.width().max(glyph.advance) > 255 || i8::try_from(glyph.left).is_err()
        };
        if let Some(index) = self.glyphs.iter().position(is_too_wide) {
            let glyph = self.glyphs[index].meaning.describe(index);
            fail!(
                "{glyph} is too wide: a proportional glyph can be at most 255 dots wide, and must begin within 127 dots of the pen"
            );
        }
        if self.glyphs.iter().all(|glyph| glyph.width() == 0) {
            fail!("every glyph is blank; draw some, or check --ink");
        }
        Ok(())
    }
}

/// Each digit gets the advance of the widest, and stays in the middle of it.
fn give_the_digits_one_advance(glyphs: &mut [SetGlyph]) -> Result<()> {
    let digits = Vec::from_iter(
        glyphs.iter_mut().filter(|glyph| glyph.meaning.characters.iter().any(char::is_ascii_digit)),
    );
    let Some(advance) = digits.iter().map(|digit| digit.advance).max() else {
        fail!("--tabular is for the digits 0 to 9, and the table has none");
    };
    for digit in digits {
        digit.left += (advance - digit.advance) as isize / 2;
        digit.advance = advance;
    }
    Ok(())
}

pub(super) fn is_a_space(meaning: &Meaning) -> bool {
    meaning.characters.iter().any(|character| matches!(character, ' ' | '\u{A0}'))
}

fn usual_width(glyphs: &[SetGlyph]) -> usize {
    let mut widths = Vec::from_iter(glyphs.iter().map(SetGlyph::width).filter(|&width| width > 0));
    widths.sort_unstable();
    widths.get(widths.len() / 2).copied().unwrap_or(0)
}

fn mostly_touch(glyphs: &[SetGlyph]) -> bool {
    2 * glyphs.iter().filter(|glyph| glyph.width() >= glyph.advance).count() > glyphs.len()
}
