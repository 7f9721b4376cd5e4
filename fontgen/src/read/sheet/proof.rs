//! The proof, which checks every reading in the same way, whichever guesser proposed it.

use std::{collections::BTreeSet, iter::successors, ops::Range};

use super::{
    alignment::{SMALLEST_PLAIN_DOT, is_magnified, misaligned_cells},
    reading::{Grid, Sampling},
    sample::{Sampler, Samples, dots_of, moved},
};
use crate::{
    font::runs,
    read::picture::Picture,
    xy::{Axis, Xy},
};

/// The shades of a snapped dot that is neither ink nor paper.
const UNCLEAR_SHADES: Range<f64> = 0.35..0.65;
/// An exactly sampled dot must have a single colour up to this distance from its centre, as a share of
/// the dot.
const PLAIN_MIDDLE: f64 = 0.15;
/// This share of the cells may be unclear without disproving the grid, because a page may have a blot.
const MOST_UNCLEAR_CELLS: f64 = 0.02;
/// A chart may draw a few columns with smaller dots. If more than this share of the glyphs is misaligned, the
/// grid is wrong.
const MOST_MISALIGNED: f64 = 0.3;
/// The most strokes that the borders may cut, where 1.0 is what any line through the glyphs cuts.
/// Correct borders cut almost none, or about 0.3 in a font whose box-drawing glyphs touch their
/// neighbours.
const MOST_CUT: f64 = 0.5;
/// The gaps may hold this share of the ink, which allows for the smoothed edges of an enlarged sheet.
const MOST_STRAY_INK: f64 = 0.1;
/// A line of pixels with this share of ink is a ruled line.
const RULED: f64 = 0.8;
/// Fewer lines of glyphs than this can alternate with blank ones by chance.
const FEWEST_ALTERNATING: usize = 4;
/// In a font of this many glyphs, one line that is always lit shows that ink and paper are swapped.
const MANY_GLYPHS: usize = 16;
/// One glyph in this many may break a rule. For example, a full block also lights the spacing of a
/// font.
const EXCEPTIONS: usize = 8;

/// A sign that a reading is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// Some dots are neither ink nor paper.
    UnclearDots,
    /// The ink has dots of another size, or lies partly beside the cell.
    Misaligned,
    /// Each dot of the font has been read as several dots.
    Magnified,
    /// The borders of the cells run through strokes.
    CutStrokes,
    /// A part of a letter lies in its neighbour's cell.
    SlicedLetters,
    /// Ink lies in the gaps between the cells.
    StrayInk,
    /// Every second column or row of cells is blank, so the true cells are twice as large.
    BlankLines,
    /// The spacing of the font is lit.
    Inverted,
    /// The glyphs do not have the outline of a 14-segment digit.
    NoDigitOutline,
    /// This stroke of a 14-segment digit is neither lit nor dark.
    HalfStroke(usize),
}

impl Fault {
    /// Whether the fault is an error even in a reading that the user stated: either there is no result to
    /// give, or it concerns a guess that the user did not fix.
    pub fn is_final(self) -> bool {
        matches!(self, Self::Inverted | Self::NoDigitOutline | Self::HalfStroke(_))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Doubt {
    pub fault: Fault,
    /// The cells that show the fault. It is empty for a fault of the whole sheet.
    pub cells: BTreeSet<usize>,
    /// Whether the fault disproves the reading. Otherwise it causes only a warning.
    pub is_fatal: bool,
}

impl Doubt {
    pub fn fatal(fault: Fault, cells: impl IntoIterator<Item = usize>) -> Self {
        Self { fault, cells: cells.into_iter().collect(), is_fatal: true }
    }
}

/// `letters` has the letter or digit of each cell, if the sheet was recognised as a font.
pub(super) fn prove(
    picture: &Picture,
    grid: &Grid,
    samples: &Samples,
    letters: &[Option<char>],
) -> Vec<Doubt> {
    let sampler = Sampler { picture, grid, tones: samples.tones };
    // The letters of a font may touch. So their shapes are checked, instead of the strokes that the
    // borders cut.
    let borders = match letters.iter().any(Option::is_some) {
        true => sliced_letters(grid, samples, letters),
        false => Axis::BOTH.into_iter().find_map(|axis| cut_strokes(&sampler, samples, axis)),
    };
    let doubts = [
        unclear_dots(&sampler, samples),
        misaligned(&sampler, samples),
        magnified(grid, samples, letters),
        borders,
        stray_ink(&sampler),
        blank_lines(grid, samples),
        inverted(grid, samples),
    ];
    doubts.into_iter().flatten().collect()
}

/// The cells with a dot that is neither ink nor paper.
fn unclear_cells(sampler: &Sampler<'_>, samples: &Samples) -> BTreeSet<usize> {
    let grid = sampler.grid;
    let is_mixed = |centre: Xy<f64>| {
        let has_a_middle = |&axis: &Axis| grid.spacing[axis].scale >= SMALLEST_PLAIN_DOT;
        Axis::BOTH.into_iter().filter(has_a_middle).any(|axis| {
            let reach = PLAIN_MIDDLE * grid.spacing[axis].scale;
            let is_ink = |step: f64| sampler.is_ink(centre.with(axis, centre[axis] + step));
            is_ink(-reach) != is_ink(reach)
        })
    };
    let is_unclear = |centre: Xy<f64>| match grid.sampling {
        Sampling::Exact => is_mixed(centre),
        Sampling::Snapped => UNCLEAR_SHADES.contains(&sampler.shade(centre)),
    };
    let has_one = |&index: &usize| {
        dots_of(grid)
            .any(|dot| is_unclear(moved(grid.centre(index, dot), samples.cells[index].shift)))
    };
    (0..grid.cells()).filter(has_one).collect()
}

fn unclear_dots(sampler: &Sampler<'_>, samples: &Samples) -> Option<Doubt> {
    let cells = unclear_cells(sampler, samples);
    let is_fatal = cells.len() as f64 > MOST_UNCLEAR_CELLS * samples.cells.len() as f64;
    (!cells.is_empty()).then_some(Doubt { fault: Fault::UnclearDots, cells, is_fatal })
}

fn misaligned(sampler: &Sampler<'_>, samples: &Samples) -> Option<Doubt> {
    let cells = misaligned_cells(sampler, samples);
    let glyphs = samples.cells.iter().filter(|cell| !cell.dots.is_blank()).count();
    let is_fatal = cells.len() as f64 > MOST_MISALIGNED * glyphs as f64;
    (!cells.is_empty()).then_some(Doubt { fault: Fault::Misaligned, cells, is_fatal })
}

/// Digits and icons can have straight edges at any size, so only an alphabet is judged.
fn magnified(grid: &Grid, samples: &Samples, letters: &[Option<char>]) -> Option<Doubt> {
    let has_an_alphabet = letters.iter().flatten().any(char::is_ascii_alphabetic);
    (has_an_alphabet && is_magnified(samples, grid.cell().into()))
        .then(|| Doubt::fatal(Fault::Magnified, []))
}

/// Compares the strokes that cross the borders along `axis` with those that cross any line within a cell.
fn cut_strokes(sampler: &Sampler<'_>, samples: &Samples, axis: Axis) -> Option<Doubt> {
    let grid = sampler.grid;
    let (spacing, side) = (grid.spacing[axis], grid.spacing[axis.other()].dots);
    // This reaches the middle of a narrow gap, or else the next dot.
    let reach = if spacing.gap > 0.0 { spacing.gap.min(spacing.scale) } else { spacing.scale };
    let (mut cut, mut inner, mut borders, mut cells) = (0, 0, 0, BTreeSet::new());
    for (index, cell) in samples.cells.iter().enumerate() {
        let is_lit = |along: usize, across: usize| {
            let dot = Xy::oriented(axis, along, across);
            cell.dots.get(dot.x, dot.y)
        };
        let joins = |along: usize| {
            (0..side).filter(|&at| is_lit(along - 1, at) && is_lit(along, at)).count()
        };
        inner += (1..spacing.dots).map(joins).sum::<usize>();
        if grid.neighbour(index, axis).is_none() {
            continue;
        }
        let is_ink_beyond = |across: usize| {
            let last = grid.centre(index, Xy::oriented(axis, spacing.dots - 1, across));
            sampler.is_lit(last.with(axis, last[axis] + (spacing.scale + reach) / 2.0))
        };
        let is_a_rule = spacing.gap > 0.0 && (0..side).all(is_ink_beyond);
        let crossing =
            (0..side).filter(|&at| is_lit(spacing.dots - 1, at) && is_ink_beyond(at)).count();
        borders += 1;
        if crossing > 0 && !is_a_rule {
            cut += crossing;
            cells.insert(index);
        }
    }
    let inner_lines = samples.cells.len() * (spacing.dots - 1);
    let cuts_too_much = (cut * inner_lines) as f64 > MOST_CUT * (inner * borders) as f64;
    cuts_too_much.then(|| Doubt::fatal(Fault::CutStrokes, cells))
}

/// No letter has a blank column inside it. So if a cell has ink beyond a blank column, and that ink
/// touches the next letter, it belongs to the next letter.
fn sliced_letters(grid: &Grid, samples: &Samples, letters: &[Option<char>]) -> Option<Doubt> {
    let [width, height] = grid.cell();
    let dots = |cell: usize| &samples.cells[cell].dots;
    let is_in_pieces = |cell: usize| {
        let has_ink = |&x: &usize| (0..height).any(|y| dots(cell).get(x, y));
        runs(&Vec::from_iter(0..width), has_ink).len() > 1
    };
    let touched_letter = |&left: &usize| {
        let right = grid.neighbour(left, Axis::X).filter(|_| grid.spacing.x.gap == 0.0)?;
        let touches = |y: usize| {
            dots(left).get(width - 1, y)
                && (y.saturating_sub(1)..=y + 1).any(|y| dots(right).get(0, y))
        };
        (letters[left].is_some() && letters[right].is_some() && (0..height).any(touches))
            .then_some(right)
    };
    let is_sliced = |left: &usize| {
        touched_letter(left).is_some_and(|right| is_in_pieces(*left) || is_in_pieces(right))
    };
    // The letters that follow without a space are displaced too.
    let chains =
        (0..grid.cells()).filter(is_sliced).flat_map(|left| successors(Some(left), touched_letter));
    let cells = BTreeSet::from_iter(chains);
    // This test means nothing in a font whose letters all consist of pieces, such as a stencil font.
    let broken =
        (0..grid.cells()).filter(|&cell| letters[cell].is_some() && is_in_pieces(cell)).count();
    let is_exceptional = broken <= letters.iter().flatten().count() / EXCEPTIONS;
    (!cells.is_empty() && is_exceptional).then(|| Doubt::fatal(Fault::SlicedLetters, cells))
}

/// Only the gaps are searched, because the margins may hold a title. A printed chart has ruled
/// lines and frames of any kind in its gaps, so it is exempt.
fn stray_ink(sampler: &Sampler<'_>) -> Option<Doubt> {
    let grid = sampler.grid;
    if grid.sampling == Sampling::Snapped {
        return None;
    }
    let extent = Xy::from_fn(|axis| {
        grid.pixels(axis, 0).start..grid.pixels(axis, grid.spacing[axis].count - 1).end
    });
    let has_stray_ink = |axis: Axis| {
        let (spacing, across) = (grid.spacing[axis], &extent[axis.other()]);
        let ink_in = |line: usize| {
            let centre = |at: usize| Xy::oriented(axis, line as f64 + 0.5, at as f64 + 0.5);
            across.clone().filter(|&at| sampler.is_ink(centre(at))).count()
        };
        let gaps = (1..spacing.count)
            .flat_map(|cell| grid.pixels(axis, cell - 1).end..grid.pixels(axis, cell).start);
        let stray: usize =
            gaps.map(ink_in).filter(|&ink| (ink as f64) < RULED * across.len() as f64).sum();
        let in_cells = || {
            (0..spacing.count).flat_map(|cell| grid.pixels(axis, cell)).map(ink_in).sum::<usize>()
        };
        stray > 0 && stray as f64 > MOST_STRAY_INK * in_cells() as f64
    };
    Axis::BOTH.into_iter().any(has_stray_ink).then(|| Doubt::fatal(Fault::StrayInk, []))
}

fn blank_lines(grid: &Grid, samples: &Samples) -> Option<Doubt> {
    let alternates = |axis: Axis| {
        let inked = (0..grid.cells()).filter(|&cell| !samples.cells[cell].dots.is_blank());
        let lines = BTreeSet::from_iter(inked.map(|cell| grid.place(cell)[axis]));
        lines.len() >= FEWEST_ALTERNATING
            && BTreeSet::from_iter(lines.iter().map(|line| line % 2)).len() == 1
    };
    Axis::BOTH.into_iter().any(alternates).then(|| Doubt::fatal(Fault::BlankLines, []))
}

/// The spacing of a font is a line that is dark in nearly every cell. If such a line is lit and none is dark,
/// the paper was taken for ink.
fn inverted(grid: &Grid, samples: &Samples) -> Option<Doubt> {
    let (cells, size) = (&samples.cells, Xy::from(grid.cell()));
    let has_line = |axis: Axis, lit: bool| {
        let nearly_all_are = |dot: Xy<usize>| {
            let mut exceptions = cells.iter().filter(|cell| cell.dots.get(dot.x, dot.y) != lit);
            exceptions.nth(cells.len() / EXCEPTIONS).is_none()
        };
        (0..size[axis]).any(|line| {
            (0..size[axis.other()]).all(|at| nearly_all_are(Xy::oriented(axis, line, at)))
        })
    };
    let lines = |lit: bool| Axis::BOTH.into_iter().filter(|&axis| has_line(axis, lit)).count();
    let lit_lines_needed = if cells.len() >= MANY_GLYPHS { 1 } else { 2 };
    let is_inverted = cells.len() > 1 && lines(true) >= lit_lines_needed && lines(false) == 0;
    is_inverted.then(|| Doubt::fatal(Fault::Inverted, []))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{
        Ink, Order,
        sheet::{Spacing, reading::Layout, sample::sample},
    };

    /// The faults of a strip of cells, which are `dots` wide and as high as the picture.
    fn faults(
        art: &[&str],
        dots: usize,
        scale: usize,
        gap: usize,
        letters: &str,
    ) -> Vec<(Fault, Vec<usize>)> {
        let picture = Picture::from_art(art);
        let count = (art[0].len() + gap) / (dots * scale + gap);
        let x = Spacing { origin: 0.0, dots, scale: scale as f64, gap: gap as f64, count };
        let y = Spacing { origin: 0.0, dots: art.len(), scale: 1.0, gap: 0.0, count: 1 };
        let grid = Grid::exact(Xy::new(x, y), Order::Rows);
        let samples = sample(&picture, &Layout::of_grid(grid.clone(), Ink::Dark), None);
        let letters = Vec::from_iter((0..count).map(|cell| letters.chars().nth(cell)));
        let doubts = prove(&picture, &grid, &samples, &letters).into_iter();
        doubts.map(|doubt| (doubt.fault, Vec::from_iter(doubt.cells))).collect()
    }

    #[test]
    fn borders_must_lie_between_the_strokes() {
        let bars = ["###.###.###.", "#...#.....#."];
        assert_eq!(faults(&bars, 4, 1, 0, ""), []);
        assert_eq!(faults(&bars, 3, 1, 0, ""), [(Fault::CutStrokes, vec![1, 2])]);
    }

    #[test]
    fn a_dot_must_have_one_colour() {
        assert_eq!(faults(&["####....####...."], 2, 4, 0, ""), []);
        assert_eq!(faults(&["####....##......"], 2, 4, 0, ""), [(Fault::UnclearDots, vec![1])]);
    }

    #[test]
    fn a_gap_may_hold_a_ruled_line_and_nothing_else() {
        assert_eq!(faults(&["#.##.", "..#..", "..#.."], 2, 1, 1, ""), []);
        assert_eq!(faults(&["#.##.", ".....", "....."], 2, 1, 1, ""), [(Fault::StrayInk, vec![])]);
    }

    #[test]
    fn blank_cells_between_all_glyphs_show_that_the_cells_are_too_small() {
        assert_eq!(faults(&["#...#...#...#..."], 2, 1, 0, ""), [(Fault::BlankLines, vec![])]);
    }

    #[test]
    fn lit_spacing_shows_that_the_paper_was_taken_for_ink() {
        assert!(
            faults(&[".##..#", "..#..#", "######"], 3, 1, 0, "")
                .contains(&(Fault::Inverted, vec![]))
        );
    }

    #[test]
    fn a_letter_that_begins_in_its_neighbours_cell_is_sliced() {
        let whole = ["#....#...#", "#....##.##", "#....#.#.#", "#....#...#", "###..#...#"];
        let sliced = ["#...#...#.", "#...##.##.", "#...#.#.#.", "#...#...#.", "###.#...#."];
        let faults = |art: [&str; 5]| {
            let rows = art.map(|row| row.to_owned() + &".#...".repeat(14));
            faults(&rows.each_ref().map(String::as_str), 5, 1, 0, "LMIIIIIIIIIIIIII")
        };
        assert_eq!(faults(whole), []);
        assert_eq!(faults(sliced), [(Fault::SlicedLetters, vec![0, 1])]);
    }
}
