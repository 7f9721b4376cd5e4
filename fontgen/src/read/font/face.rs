//! Glyphs as font files store them, where each has its own size and position.

use crate::{
    error::Result,
    font::{Font, Glyph, Hints, Mask, Meaning, Metrics, strokes::Strokes},
    read::{
        Finding, Setting,
        characters::Labels,
        limits::{check_chosen, check_font},
    },
    remark::Remark,
};

pub(super) struct FaceGlyph {
    pub meaning: Meaning,
    pub dots: Mask,
    /// Where its top left corner is: right of the pen, and below the baseline.
    pub corner: [i32; 2],
    pub advance: usize,
    /// The lit strokes. Only a table of 14-segment masks has any.
    pub strokes: Strokes,
}

impl FaceGlyph {
    pub fn new(meaning: Meaning, dots: Mask, corner: [i32; 2], advance: usize) -> Self {
        Self { meaning, dots, corner, advance, strokes: Strokes::default() }
    }
}

/// The vertical metrics of a font.
#[derive(Clone, Copy)]
pub(super) enum Line {
    /// The rows above and below the baseline, which runs under the letters.
    Typeset { ascent: i32, descent: i32 },
    /// Each glyph is a whole cell, with its corner at the pen.
    Cells,
    /// Each glyph is a box of its own size, and their tops are level.
    Boxes,
}

pub(super) struct Face {
    pub glyphs: Vec<FaceGlyph>,
    pub line: Line,
    pub hints: Hints,
    /// How many glyphs stand side by side, if together they are one picture.
    pub columns: Option<usize>,
    pub report: Report,
}

/// How a font file was read.
#[derive(Default)]
pub(crate) struct Report {
    /// The settings that the file states itself.
    pub stated: Vec<Setting>,
    /// The settings that the file leaves open.
    pub settings: Vec<Setting>,
    pub findings: Vec<Finding>,
    pub remarks: Vec<Remark>,
}

impl Face {
    pub fn new(glyphs: Vec<FaceGlyph>, line: Line) -> Self {
        Self { glyphs, line, hints: Hints::default(), columns: None, report: Report::default() }
    }

    /// From glyphs that are each a whole cell.
    pub fn of_cells(cells: Vec<Mask>, labels: &Labels) -> Result<Self> {
        check_font(cells.len(), 0)?;
        let meanings = labels.meanings(&Vec::from_iter(cells.iter().map(Mask::is_blank)))?;
        let glyph = |(meaning, dots): (Meaning, Mask)| {
            let [width, _] = dots.size;
            FaceGlyph::new(meaning, dots, [0, 0], width)
        };
        Ok(Self::new(meanings.into_iter().zip(cells).map(glyph).collect(), Line::Cells))
    }

    /// Puts the glyphs into the smallest cell that holds the line, every advance and all the ink.
    pub fn font(&self) -> Result<Font> {
        let (mut start, mut end) = match self.line {
            Line::Typeset { ascent, descent } => ([0, -ascent.max(1)], [1, descent.max(0)]),
            Line::Cells | Line::Boxes => {
                let reach = |axis: usize| {
                    let ends = self
                        .glyphs
                        .iter()
                        .map(|glyph| glyph.corner[axis] + glyph.dots.size[axis] as i32);
                    ends.fold(1, i32::max)
                };
                ([0, 0], [reach(0), reach(1)])
            }
        };
        let line = start[1]..end[1];
        for glyph in &self.glyphs {
            end[0] = end[0].max(glyph.advance as i32);
            for (axis, inked) in glyph.dots.bounds().into_iter().flatten().enumerate() {
                start[axis] = start[axis].min(glyph.corner[axis] + inked.start as i32);
                end[axis] = end[axis].max(glyph.corner[axis] + inked.end as i32);
            }
        }
        let cell = [0, 1].map(|axis| (end[axis] - start[axis]) as usize);
        check_chosen(self.glyphs.len(), self.glyphs.len().saturating_mul(cell[0] * cell[1]))?;

        let pen = -start[0] as usize;
        let (metrics, baseline) = match self.line {
            Line::Typeset { .. } => (Metrics::Typeset { pen }, Some((-start[1] - 1) as usize)),
            Line::Boxes => (Metrics::Boxes { pen }, self.hints.baseline),
            Line::Cells => (Metrics::Cells, self.hints.baseline),
        };
        let in_cell = |(place, glyph): (usize, &FaceGlyph)| {
            let own = |at: usize, axis: usize| {
                at.wrapping_add_signed((start[axis] - glyph.corner[axis]) as isize)
            };
            Glyph {
                dots: Mask::from_fn(cell, |x, y| glyph.dots.get(own(x, 0), own(y, 1))),
                meaning: glyph.meaning.clone(),
                strokes: glyph.strokes,
                place,
                advance: (metrics != Metrics::Cells).then_some(glyph.advance),
            }
        };
        let glyphs = Vec::from_iter(self.glyphs.iter().enumerate().map(in_cell));
        let columns = self.columns.unwrap_or(glyphs.len());
        Ok(Font {
            columns,
            metrics,
            line: (line.start - start[1]) as usize..(line.end - start[1]) as usize,
            hints: Hints { baseline, ..self.hints },
            ..Font::new(glyphs, cell)
        })
    }
}
