//! Finding the ROM among the cells of a lattice that covers the page.
//!
//! A *line* is a column or a row of 16 codes. The letters show which cells make a line, because `A`
//! is the second code of its line in every ROM.

use std::ops::Range;

use super::{
    dots::{self, LINE},
    page::{FEWEST_LINES, NARROWEST_PITCH, Page},
};
use crate::{
    font::{Kind, Mask},
    read::{
        Ink, Order,
        letters::{Alphabet, Scores, Shape},
        picture::Picture,
        sheet::{
            Job,
            guess::{
                search::{Proposal, Proposals, Search},
                view::enlargement,
            },
            ink::Tones,
            reading::{Grid, Layout, Sampling, Spacing},
            sample::{Sampler, dots_of, moved, sample},
        },
    },
    xy::{Axis, Xy},
};

/// The possible ratios of a cell's height to its width.
const CELL_SHAPES: Range<f64> = 0.8..2.4;
/// At most this many pairs of pitches are tried.
const MOST_TRIES: usize = 4;
/// The table is looked for up to this many cells beyond those that the lattice was fitted to.
const REACH: usize = 4;
/// The number of the line that has `A` in a ROM that follows ASCII, where `A` has the code 0x41.
const LINE_OF_A: usize = 4;
/// Printed words leave shades in this range, because their strokes are thinner than a dot.
const GREY: Range<f64> = 0.2..0.7;
/// A line holds printed words if at least this many of its cells have grey dots, and a third of its
/// dots are grey.
const FEWEST_WORDS: usize = 4;
/// The tallest glyphs of a ROM have this many rows, with the one for the cursor.
const MOST_ROWS: usize = 11;
/// The rows of a cell on a display.
const USUAL_ROWS: usize = 8;
/// A dot that is darker than this is surely lit.
const SOLID: f64 = 0.8;

struct Chart {
    grid: Grid,
    ink: Ink,
    /// The code of the first cell, according to its position in the table.
    first: u32,
    /// Whether anything is printed before the first cells. A plain sheet has nothing there.
    has_headings: bool,
}

pub(in crate::read::sheet::guess) fn propose(search: &Search<'_>) -> Proposals {
    let Job { picture, request, kind, .. } = search.job;
    let chart = search.may_be_special().then(|| find(picture, request.ink)).flatten();
    // A large sheet can look like a chart, but it has no headings.
    let chart = chart.filter(|chart| chart.has_headings || kind == Kind::Cgrom);
    Ok(Vec::from_iter(chart.map(|Chart { grid, ink, first, .. }| {
        let grid = Grid { order: request.order.unwrap_or(grid.order), ..grid };
        Proposal { layouts: vec![Layout::of_grid(grid, ink)], chart_start: Some(first) }
    })))
}

fn find(picture: &Picture, given_ink: Option<Ink>) -> Option<Chart> {
    let Xy { x: width, y: height } =
        picture.size().map(|length| (length as f64 / NARROWEST_PITCH) as usize);
    // An enlarged sheet has dots of whole pixels, and no printed words.
    let is_a_page = width.min(height) >= FEWEST_LINES
        && width.max(height) >= LINE
        && [Ink::Dark, Ink::Light]
            .iter()
            .all(|&ink| enlargement(&Tones::halfway(ink).mask(picture)) == 1);
    let page = is_a_page.then(|| Page::new(picture))?;
    let pitches = page.pitches();
    let pairs = pitches.x.iter().flat_map(|&x| pitches.y.iter().map(move |&y| Xy::new(x, y)));
    let pairs = pairs.filter(|pitch| CELL_SHAPES.contains(&(pitch.y / pitch.x))).take(MOST_TRIES);
    let inks = given_ink.map_or(vec![Ink::Dark, Ink::Light], |ink| vec![ink]);
    let mut lattices =
        pairs.filter_map(|pitch| dots::fit(&page, pitch)).map(|lattice| widened(&page, lattice));
    lattices.find_map(|lattice| {
        inks.iter().find_map(|&ink| Lattice::new(picture, lattice, ink).chart())
    })
}

fn widened(page: &Page, lattice: Xy<Spacing>) -> Xy<Spacing> {
    Xy::from_fn(|axis| {
        let spacing = lattice[axis];
        let before = REACH.min((spacing.centre(0, 0) / spacing.pitch()) as usize);
        let wider = Spacing { origin: spacing.origin - before as f64 * spacing.pitch(), ..spacing };
        Spacing {
            count: wider.room_in(page.size[axis]).min(before + spacing.count + REACH),
            ..wider
        }
    })
}

/// What one cell of the lattice holds.
struct Cell {
    dots: Mask,
    shift: Xy<f64>,
    grey_dots: usize,
    solid_dots: usize,
    scores: Option<Scores>,
}

/// The cells of a lattice, row by row.
struct Lattice<'a> {
    picture: &'a Picture,
    grid: Grid,
    tones: Tones,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Glyphs,
    Blank,
    /// All its cells have the same lit dots. Before the first glyphs, this is a heading that was
    /// printed too boldly to look like words. After them, it is the filler of unused codes.
    Repeated,
    /// It is a heading, a part of the page outside the table, or the labels of the CGRAM codes.
    Words,
}

impl<'a> Lattice<'a> {
    fn new(picture: &'a Picture, spacing: Xy<Spacing>, ink: Ink) -> Self {
        let grid = Grid { sampling: Sampling::Snapped, ..Grid::exact(spacing, Order::Rows) };
        let samples = sample(picture, &Layout::of_grid(grid.clone(), ink), None);
        let sampler = Sampler { picture, grid: &grid, tones: samples.tones };
        let cells = samples.cells.into_iter().enumerate().map(|(index, cell)| {
            let shades = Vec::from_iter(
                dots_of(&grid).map(|dot| sampler.shade(moved(grid.centre(index, dot), cell.shift))),
            );
            Cell {
                grey_dots: shades.iter().filter(|shade| GREY.contains(shade)).count(),
                solid_dots: shades.iter().filter(|&&shade| shade >= GREY.end).count(),
                scores: Shape::of(&cell.dots).map(|shape| Scores::of(&shape)),
                shift: cell.shift,
                dots: cell.dots,
            }
        });
        Self { cells: cells.collect(), picture, grid, tones: samples.tones }
    }

    fn index(&self, place: Xy<usize>) -> usize {
        place.y * self.grid.spacing.x.count + place.x
    }

    /// The cells of a line that runs `along` an axis and begins at `start` on that axis.
    fn line(&self, along: Axis, start: usize, line: usize) -> impl Iterator<Item = &Cell> + Clone {
        (start..start + LINE)
            .map(move |place| &self.cells[self.index(Xy::oriented(along, place, line))])
    }

    fn chart(&self) -> Option<Chart> {
        let starts = |order: Order| {
            (0..(self.grid.spacing[order.axis()].count + 1).saturating_sub(LINE))
                .map(move |start| (order, start))
        };
        [Order::Columns, Order::Rows].into_iter().flat_map(starts).find_map(|(order, start)| {
            let along = order.axis();
            let lines = 0..self.grid.spacing[along.other()].count;
            let scores = lines
                .clone()
                .flat_map(|line| self.line(along, start, line))
                .map(|cell| cell.scores.as_ref());
            let cell_of_a = Alphabet::find(&Vec::from_iter(scores))?.capitals?.cells().start;
            (cell_of_a % LINE == 1).then_some(())?;

            let kinds = Vec::from_iter(lines.map(|line| kind_of(self.line(along, start, line))));
            let (lines, first_line) = lines_of_the_rom(&kinds, cell_of_a / LINE);
            (lines.len() >= FEWEST_LINES).then_some(())?;
            let is_printed = |line: usize| {
                let heading = &self.cells[self.index(Xy::oriented(along, start - 1, line))];
                heading.grey_dots + heading.solid_dots > 0
            };
            let has_headings = start > 0 && lines.clone().any(is_printed)
                || kinds[..lines.start].contains(&Line::Words);
            let spacing = self.cropped(Xy::oriented(along, start..start + LINE, lines));
            let grid = Grid { spacing, order, ..self.grid.clone() };
            Some(Chart {
                grid,
                ink: self.tones.ink,
                first: (first_line * LINE) as u32,
                has_headings,
            })
        })
    }

    /// The spacing of some of the cells, with all the rows of dots that their glyphs use.
    fn cropped(&self, cells: Xy<Range<usize>>) -> Xy<Spacing> {
        let Xy { x, y } = Xy::from_fn(|axis| {
            let all = self.grid.spacing[axis];
            Spacing { origin: all.start(cells[axis].start), count: cells[axis].len(), ..all }
        });
        let indices = Vec::from_iter(
            cells.y.flat_map(|y| cells.x.clone().map(move |x| self.index(Xy::new(x, y)))),
        );
        let sampler = Sampler { picture: self.picture, grid: &self.grid, tones: self.tones };
        let shades = |row: isize| {
            let shade = |index: usize, column: usize| {
                let top =
                    moved(self.grid.centre(index, Xy::new(column, 0)), self.cells[index].shift);
                sampler.shade(top.with(Axis::Y, top.y + row as f64 * y.scale))
            };
            Vec::from_iter(
                indices
                    .iter()
                    .flat_map(|&index| (0..x.dots).map(move |column| shade(index, column))),
            )
        };
        // A ruled line or a frame has ink in most cells. A row of the glyphs has ink in only some.
        let is_open = |row: isize| {
            let shades = shades(row);
            2 * shades.iter().filter(|&&shade| shade > GREY.end).count() < shades.len()
        };
        let has_dots = |cell: &[f64]| {
            cell.iter().any(|&shade| shade > SOLID) && cell.iter().any(|&shade| shade < GREY.start)
        };
        let is_used = |row: isize| is_open(row) && shades(row).chunks(x.dots).any(has_dots);
        let room = MOST_ROWS.min((y.pitch() / y.scale) as usize);
        let bottom = (y.dots..room).find(|&row| !is_used(row as isize)).unwrap_or(room.max(y.dots));
        // The glyphs may begin one row above the fitted dots. If they fill their cells, however, that
        // row belongs to the cell above.
        let highest = if bottom < room { -1 } else { 0 };
        // The fit may also begin too high, on blank rows or on a ruled line. Those rows are skipped.
        let top = (highest..y.dots as isize).find(|&row| is_used(row)).unwrap_or(0);
        let used = (bottom as isize - top) as usize;
        let dots = used
            + (used..room.min(USUAL_ROWS)).take_while(|&row| is_open(top + row as isize)).count();
        let y = Spacing {
            origin: y.origin + top as f64 * y.scale,
            dots,
            gap: y.pitch() - dots as f64 * y.scale,
            ..y
        };
        Xy::new(x.rounded(), y.rounded())
    }
}

fn kind_of<'a>(mut cells: impl Iterator<Item = &'a Cell> + Clone) -> Line {
    let grey_cells = cells.clone().filter(|cell| cell.grey_dots > 0).count();
    let grey_dots: usize = cells.clone().map(|cell| cell.grey_dots).sum();
    let solid_dots: usize = cells.clone().map(|cell| cell.solid_dots).sum();
    // Around a table that is light on dark, the white page reads as cells that are nearly all lit.
    let is_page =
        cells.clone().all(|cell| cell.solid_dots as f64 > GREY.end * cell.dots.lit.len() as f64);
    let first = cells.next().map(|cell| &cell.dots);
    if is_page || grey_cells >= FEWEST_WORDS && 2 * grey_dots > solid_dots {
        Line::Words
    } else if cells.any(|cell| Some(&cell.dots) != first) {
        Line::Glyphs
    } else if first.is_some_and(|dots| dots.bounds().is_some()) {
        Line::Repeated
    } else {
        Line::Blank
    }
}

/// The lines that belong to the ROM, and the number that the first of them has within the ROM.
fn lines_of_the_rom(kinds: &[Line], line_of_a: usize) -> (Range<usize>, usize) {
    let is_words = |&line: &usize| kinds[line] == Line::Words;
    let has_glyphs = |&line: &usize| kinds[line] == Line::Glyphs;
    let after_words = (0..line_of_a).rfind(is_words).map_or(0, |line| line + 1);
    let first_glyphs = (after_words..line_of_a).find(has_glyphs).unwrap_or(line_of_a);
    let last_heading = (after_words..first_glyphs).rfind(|&line| kinds[line] == Line::Repeated);
    let start = last_heading.map_or(after_words, |line| line + 1);
    let end = (line_of_a + 1..kinds.len()).find(is_words).unwrap_or(kinds.len());
    let end = (line_of_a..end).rfind(has_glyphs).unwrap_or(line_of_a) + 1;
    let glyph_lines_before = (start..line_of_a).filter(has_glyphs).count();
    // Some ROMs keep their letters in the upper half. The table then ends with the last line of the ROM.
    let number_of_a = if glyph_lines_before > LINE_OF_A + 1 {
        LINE.saturating_sub(end - line_of_a)
    } else {
        LINE_OF_A
    };
    let start = start.max(line_of_a.saturating_sub(number_of_a));
    (start..end.min(line_of_a + LINE - number_of_a), number_of_a - (line_of_a - start))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `w` is a line of words, `.` a blank one, `r` a repeated one, `g` one of glyphs, and `A` the one
    /// with that letter.
    fn lines(art: &str) -> (Range<usize>, usize) {
        let kind = |sign| match sign {
            'w' => Line::Words,
            '.' => Line::Blank,
            'r' => Line::Repeated,
            _ => Line::Glyphs,
        };
        lines_of_the_rom(&Vec::from_iter(art.chars().map(kind)), art.find('A').unwrap())
    }

    #[test]
    fn headings_and_the_cgram_line_are_left_out() {
        assert_eq!(lines("ww.ggAggg..gggggg.w"), (2..17, 1));
        assert_eq!(lines("wggAggg..w"), (1..7, 2));
    }

    #[test]
    fn a_repeated_line_is_a_heading_only_before_the_first_glyphs() {
        assert_eq!(lines(".rggAggg"), (2..8, 2));
        assert_eq!(lines("wgrggAgrg"), (1..9, 0));
    }

    #[test]
    fn letters_in_the_upper_half_take_their_codes_from_their_position() {
        assert_eq!(lines("wggggggggggggAggg."), (1..17, 0));
    }
}
