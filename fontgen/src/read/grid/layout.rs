//! One way to place cells along one direction of a sheet, and how well it fits.

/// Box-drawing glyphs reach their neighbours, but still leave the borders this much cleaner than
/// the average line.
pub(super) const CLEAN_CUT: f64 = 0.36;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Margins {
    /// No margin and no gap.
    Packed,
    /// Equal, and as wide as the gap or absent.
    LikeGap,
    Equal,
    Uneven,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub origin: usize,
    pub cell: usize,
    pub gap: usize,
    pub count: usize,
    pub margins: Margins,
    /// The margin after the last cell.
    pub end: usize,
    /// By how much a dot is drawn smaller than its pitch.
    pub slack: usize,
    /// Ink cut by the borders, where 1 is as much as between any two dots.
    pub cut: f64,
    /// Borders with ink on both sides.
    pub borders: usize,
    /// Blank cells before the first ink and after the last.
    pub blank: [usize; 2],
    /// Blank pixels before the ink within the cells.
    pub inset: usize,
    /// How wide the ink of all cells is, laid over each other. With the right pitch, glyphs line up.
    pub spread: usize,
}

impl Layout {
    pub fn fixed(origin: usize, cell: usize, gap: usize, count: usize) -> Self {
        Self {
            origin,
            cell,
            gap,
            count,
            margins: Margins::Uneven,
            end: 0,
            slack: 0,
            cut: 0.0,
            borders: 0,
            blank: [0; 2],
            inset: 0,
            spread: 0,
        }
    }

    pub fn pitch(&self) -> usize {
        self.cell + self.gap
    }

    /// Whether the picture ends with the first margin again, or with none, give or take a gap.
    pub fn ends_neatly(&self) -> bool {
        let ends = [0, self.gap, self.origin, self.origin + self.gap];
        ends.iter().any(|end| end.abs_diff(self.end) <= 2 * self.slack)
    }

    pub fn is_clean(&self) -> bool {
        self.cut <= CLEAN_CUT
    }

    pub fn has_blank_line(&self) -> bool {
        self.spread < self.pitch()
    }

    /// Whether both give each glyph the same ink, and differ only in blank lines around it.
    pub fn reads_like(&self, other: &Self) -> bool {
        self.count == other.count
            && (self.count == 1 || self.pitch() == other.pitch())
            && self.origin + self.inset == other.origin + other.inset
    }

    /// With that many of the blank cells at each end taken as margin.
    pub fn without(mut self, [before, after]: [usize; 2]) -> Self {
        self.origin += before * self.pitch();
        self.end += after * self.pitch();
        self.count -= before + after;
        self.blank = [self.blank[0] - before, self.blank[1] - after];
        if before != after {
            let is_centred = self.origin.abs_diff(self.end) <= 2 * self.slack;
            self.margins = if is_centred { Margins::Equal } else { Margins::Uneven };
        }
        self
    }
}
