//! A font in memory.

use std::{ops::Range, time::Duration};

use super::{Mask, Meaning, strokes::Strokes};

/// What a sheet is turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A character ROM
    Cgrom,
    /// 5x8 glyphs for CGRAM
    Cgram,
    /// 14-segment glyphs
    Pla,
    /// An embedded-graphics `MonoFont`
    Mono,
    /// A font whose glyphs each have their own width
    Proportional,
    /// A picture or an animation, as an embedded-graphics `ImageRaw`. Its glyphs are its frames
    Image,
}

impl Kind {
    /// The name of the command that makes this kind of table.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Cgrom => "cgrom",
            Self::Cgram => "cgram",
            Self::Pla => "pla",
            Self::Mono => "mono",
            Self::Proportional => "proportional",
            Self::Image => "image",
        }
    }
}

/// What a source says about the widths of its glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Metrics {
    /// The source says nothing, because all its glyphs are in cells of one size.
    Cells,
    /// Each has a width, which need not include any spacing. The pen stands at this column of the cell.
    Boxes { pen: usize },
    /// Each has an advance. The pen stands at this column of the cell.
    Typeset { pen: usize },
}

/// What a source says about its table. A flag of the same name overrides each of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hints {
    /// The row of the cell on which letters stand.
    pub baseline: Option<usize>,
    /// The row on which icons end, where they are added to a font and no baseline is stated.
    pub foot: Option<usize>,
    pub spacing: Option<usize>,
    pub space: Option<usize>,
    pub replacement: Option<Replacement>,
}

/// What shows for a character that a font lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Replacement {
    Blank,
    Character(char),
}

/// What every reader makes and every writer takes.
#[derive(Clone, Debug)]
pub(crate) struct Font {
    pub glyphs: Vec<Glyph>,
    /// The width and the height of each glyph.
    pub cell: [usize; 2],
    /// How many glyphs stand side by side, where together they are one picture.
    pub columns: usize,
    pub metrics: Metrics,
    /// The rows of the cell that the source gives to a line of text. Some ink may lie beyond them.
    pub line: Range<usize>,
    pub hints: Hints,
    /// How long each glyph is shown, if the glyphs are the frames of an animation.
    pub delays: Vec<Duration>,
    /// Whether the user asked for only some of the source's characters.
    pub is_a_subset: bool,
}

impl Font {
    /// The glyphs stand in one row, and the source says nothing else about them.
    pub fn new(glyphs: Vec<Glyph>, cell: [usize; 2]) -> Self {
        Self {
            columns: glyphs.len(),
            glyphs,
            cell,
            metrics: Metrics::Cells,
            line: 0..cell[1],
            hints: Hints::default(),
            delays: Vec::new(),
            is_a_subset: false,
        }
    }

    /// The column of the cell at which the pen stands.
    pub fn pen(&self) -> usize {
        match self.metrics {
            Metrics::Cells => 0,
            Metrics::Boxes { pen } | Metrics::Typeset { pen } => pen,
        }
    }

    /// Gives every glyph a cell of this `size`, in which its dots lie further right and down by `shift`.
    pub fn reframe(&mut self, size: [usize; 2], [right, down]: [isize; 2]) {
        for glyph in &mut self.glyphs {
            glyph.dots = Mask::from_fn(size, |x, y| {
                glyph.dots.get(x.wrapping_add_signed(-right), y.wrapping_add_signed(-down))
            });
        }
        if let Metrics::Boxes { pen } | Metrics::Typeset { pen } = &mut self.metrics {
            *pen = pen.saturating_add_signed(right);
        }
        let moved = |row: usize| row.saturating_add_signed(down).min(size[1]);
        self.line = moved(self.line.start)..moved(self.line.end);
        self.hints.baseline = self.hints.baseline.map(|row| moved(row).min(size[1] - 1));
        self.cell = size;
    }
}

/// The row on which most of those glyphs end whose characters `count`.
pub(crate) fn usual_foot(glyphs: &[Glyph], counts: fn(&char) -> bool) -> Option<usize> {
    let counted = glyphs.iter().filter(|glyph| glyph.characters().iter().any(counts));
    let mut feet =
        Vec::from_iter(counted.filter_map(|glyph| Some(glyph.dots.bounds()?[1].end - 1)));
    feet.sort_unstable();
    feet.get(feet.len() / 2).copied()
}

/// The row on which the capitals and digits stand.
pub(crate) fn foot_of_capitals(glyphs: &[Glyph]) -> Option<usize> {
    usual_foot(glyphs, |character| character.is_ascii_uppercase() || character.is_ascii_digit())
}

/// One cell of a [`Sheet`](crate::Sheet).
#[derive(Clone, Debug)]
pub struct Glyph {
    pub(crate) dots: Mask,
    pub(crate) meaning: Meaning,
    /// The lit strokes. There are none unless this is a 14-segment font.
    pub(crate) strokes: Strokes,
    /// Its position among the font's glyphs, counted row by row.
    pub(crate) place: usize,
    /// The dots from its left edge to the next glyph's, if its source says so.
    pub(crate) advance: Option<usize>,
}

impl Glyph {
    pub(crate) fn new(dots: Mask, meaning: Meaning, place: usize) -> Self {
        Self { dots, meaning, strokes: Strokes::default(), place, advance: None }
    }

    /// Returns the dots, row by row from the top left.
    pub fn rows(&self) -> impl Iterator<Item = &[bool]> {
        self.dots.rows()
    }

    /// Returns the characters that this glyph shows.
    pub fn characters(&self) -> &[char] {
        &self.meaning.characters
    }
}
