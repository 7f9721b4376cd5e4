//! A proposed layout, after it has been sampled, labelled and checked by the proof.

use std::collections::BTreeSet;

use super::{
    guess::labels::Recognised,
    picture::{Picture, Rgba},
    proof::{Doubt, Fault, prove},
    reading::{Grid, Layout, Reading, Sampling},
    sample::{Sample, Samples, sample},
};
use crate::{
    error::Result,
    flags,
    font::{
        Kind, Mask, Meaning,
        strokes::{NAMES, Strokes},
    },
    read::{
        Ink, Letters, Request,
        characters::Labels,
        letters::Shape,
        limits::check_grid,
        segments::{self, Coverage},
        subset::Subset,
        values::Marking,
    },
    remark::{Remark, note, warning},
    text::quoted,
    xy::Xy,
};

/// A message names at most this many cells or colours.
const MOST_NAMED: usize = 8;
/// Fewer dots of one colour than this are noise.
const FEWEST_DROPPED: usize = 4;
/// The outline of an unlit stroke differs from the paper by at least this much in a channel.
const OUTLINE_CONTRAST: u8 = 24;
/// On a transparent sheet, a pixel needs this opacity to be an outline. That excludes faint shadows.
const OUTLINE_OPACITY: u8 = 128;
/// If this many glyphs have half of the top or bottom stroke, the digits have 16 segments.
const MANY_HALVES: usize = 3;

/// The special kinds of picture, for which some checks do not apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Purpose {
    Glyphs,
    /// The cells are the parts of one drawing, so their borders may cut strokes.
    Sprite,
    /// It has labels between its cells, and its segments are in known places.
    Template,
}

/// A picture, together with the user's flags for it.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub picture: &'a Picture,
    pub request: &'a Request,
    pub subset: Option<&'a Subset>,
    pub kind: Kind,
    pub purpose: Purpose,
}

pub(crate) struct Candidate {
    pub reading: Reading,
    pub cells: Vec<Sample>,
    pub meanings: Vec<Meaning>,
    /// This is empty unless the sheet is read as one of 14 segments.
    pub strokes: Vec<Strokes>,
    pub(super) has_letters: bool,
    pub(super) doubts: Vec<Doubt>,
    pub remarks: Vec<Remark>,
}

impl Candidate {
    /// `by_position` is the first code, if the position in a chart's table gives one.
    pub(super) fn new(job: Job<'_>, layout: Layout, by_position: Option<u32>) -> Result<Self> {
        let Job { picture, request, .. } = job;
        layout.grid().map_or(Ok(()), |grid| check_grid(grid.cells(), grid.cell()))?;
        let mut samples = sample(picture, &layout);
        if layout.cells == super::Cells::Boxes(Marking::Above) && !request.has_list() {
            // An SFont has no cell for the space.
            let dots = Mask::from_fn(samples.cells[0].dots.size, |_, _| false);
            samples.cells.insert(0, Sample { dots, region: [0..0, 0..0], shift: Xy::default() });
        }
        let shapes = Vec::from_iter(samples.cells.iter().map(|cell| Shape::of(&cell.dots)));
        let segment_grid = layout.grid().filter(|_| job.kind == Kind::Pla);
        let coverage = segment_grid.and_then(|grid| cover_strokes(job, &grid, &samples));
        let strokes = Vec::from_iter(coverage.iter().flatten().map(Coverage::strokes));
        let recognised = match request.letters() {
            Letters::Ignore => None,
            _ if job.kind == Kind::Pla => Recognised::in_strokes(&shapes, &strokes),
            _ => Recognised::in_dots(&shapes),
        };

        let (labels, mut remarks) = label(job, &shapes, recognised.as_ref(), by_position)?;
        let are_blank = Vec::from_iter(shapes.iter().map(Option::is_none));
        let mut meanings = labels.meanings(&are_blank)?;
        if layout.grid().is_none() && !request.has_list() {
            // An empty box is a placeholder for a character that the font lacks.
            let empty = meanings.iter_mut().zip(are_blank).filter(|(_, is_blank)| *is_blank);
            empty.for_each(|(meaning, _)| {
                meaning.characters.retain(|character| character.is_whitespace())
            });
        }

        let letters =
            recognised.as_ref().map_or_else(|| vec![None; shapes.len()], Recognised::letters);
        let mut doubts =
            layout.grid().map_or(Vec::new(), |grid| prove(picture, &grid, &samples, &letters));
        doubts.retain(|doubt| match doubt.fault {
            Fault::Inverted => request.ink.is_none() && layout.ink != Ink::Alpha,
            Fault::StrayInk | Fault::BlankLines => job.purpose == Purpose::Glyphs,
            Fault::CutStrokes => job.purpose != Purpose::Sprite,
            Fault::SlicedLetters => job.kind != Kind::Pla,
            _ => true,
        });
        match segment_grid {
            Some(_) => doubts.extend(doubt_about_strokes(job, coverage.as_deref(), &meanings)),
            None => remarks.extend(remark_on_colors(&layout, &samples, request)),
        }
        let (reading, has_letters) = (Reading { layout, labels }, recognised.is_some());
        Ok(Self { reading, cells: samples.cells, meanings, strokes, has_letters, doubts, remarks })
    }

    pub(super) fn passes(&self) -> bool {
        self.doubts.iter().all(|doubt| !doubt.is_fatal)
    }

    pub fn flag_line(&self, request: &Request) -> String {
        flags::as_line(&self.reading.flags(request))
    }

    pub fn cells_in_doubt(&self) -> BTreeSet<usize> {
        self.doubts.iter().flat_map(|doubt| &doubt.cells).copied().collect()
    }

    /// Says what the doubt is, and names its cells.
    pub(super) fn describe(&self, doubt: &Doubt) -> String {
        let named =
            doubt.cells.iter().take(MOST_NAMED).map(|&cell| self.meanings[cell].describe(cell));
        let mut cells = Vec::from_iter(named).join(", ");
        if doubt.cells.len() > MOST_NAMED {
            cells += &format!(" and {} more", doubt.cells.len() - MOST_NAMED);
        }
        match doubt.fault {
            Fault::UnclearDots => format!("some dots are neither ink nor paper in {cells}"),
            Fault::CutStrokes => format!("the borders of the cells cut through the strokes of {cells}"),
            Fault::SlicedLetters => format!("a part of a letter lies in the next cell, as in a packed atlas, at {cells}"),
            Fault::BlankLines => "every second line of cells is blank".into(),
            Fault::StrayInk => "too much ink lies in the gaps between the cells".into(),
            Fault::Inverted => "cannot tell ink from paper, because one line is lit in nearly every glyph; give --ink dark or --ink light".into(),
            Fault::NoDigitOutline => "cannot find the outline of a 14-segment digit; check --cell and --ink, and include a full-size glyph such as 0 or 8".into(),
            Fault::HalfStroke(stroke) if matches!(NAMES[stroke], "a" | "d") && doubt.cells.len() >= MANY_HALVES => format!(
                "this seems to be a sheet of 16 segments, because {} glyphs have half of stroke {}; fontgen reads 14",
                doubt.cells.len(),
                NAMES[stroke]
            ),
            Fault::HalfStroke(stroke) => format!("stroke {} of {cells} is only half drawn; fill it, erase it, or leave the glyph out with --subset", NAMES[stroke]),
        }
    }
}

fn label(
    job: Job<'_>,
    shapes: &[Option<Shape>],
    recognised: Option<&Recognised<'_>>,
    by_position: Option<u32>,
) -> Result<(Labels, Vec<Remark>)> {
    let (request, count) = (job.request, shapes.len());
    let mut labels = Labels::given(request, count)?;
    labels.first = request.first.or(by_position).unwrap_or(labels.first);
    let may_decide = request.letters() == Letters::Follow && !request.has_list();
    let mut remarks = recognised
        .filter(|_| may_decide)
        .map_or(Vec::new(), |recognised| recognised.label(&mut labels, request, by_position));
    if remarks.is_empty() && labels.list.is_none() && request.first.is_none() {
        remarks
            .push(note!("with no --first, the {count} cells start at code 0x{:02X}", labels.first));
    }
    if job.kind == Kind::Cgrom && request.first.is_none() {
        let beyond = Vec::from_iter(labels.codes().zip(shapes).filter(|(code, _)| *code > 0xFF));
        let glyphs = beyond.iter().filter(|(_, shape)| shape.is_some()).count();
        remarks.extend((glyphs > 0).then(|| {
            warning!("a ROM ends at code 0xFF, so the {glyphs} glyphs after that are left out")
        }));
        labels.unused.0.extend(beyond.iter().map(|(code, _)| code));
    }
    Ok((labels, remarks))
}

/// The commonest colour of the dots that are ink, or of those that are not.
fn commonest(samples: &Samples, is_ink: bool) -> Option<Rgba> {
    let colors =
        samples.colors.iter().filter(|(color, _)| samples.threshold.is_ink(**color) == is_ink);
    colors.max_by_key(|(_, count)| **count).map(|(color, _)| *color)
}

fn cover_strokes(job: Job<'_>, grid: &Grid, samples: &Samples) -> Option<Vec<Coverage>> {
    let glyphs = Vec::from_iter(samples.cells.iter().map(|cell| &cell.dots));
    if job.purpose == Purpose::Template && grid.cell() == segments::TEMPLATE_CELL {
        return Some(segments::cover_template(&glyphs));
    }
    // The outlines of unlit strokes show the digit even where no glyph lights them.
    let paper = commonest(samples, false).unwrap_or_default();
    let least = if paper[3] == 0 { OUTLINE_OPACITY } else { OUTLINE_CONTRAST };
    let outlines = Mask::from_fn(grid.cell(), |x, y| {
        let color = job.picture.at(grid.centre(0, Xy::new(x, y))).unwrap_or(paper);
        color.iter().zip(paper).any(|(channel, paper)| channel.abs_diff(paper) >= least)
    });
    segments::cover(&glyphs, Some(&outlines))
}

/// Only the glyphs that go into the table need clear strokes.
fn doubt_about_strokes(
    job: Job<'_>,
    coverage: Option<&[Coverage]>,
    meanings: &[Meaning],
) -> Option<Doubt> {
    let Some(coverage) = coverage else { return Some(Doubt::fatal(Fault::NoDigitOutline, [])) };
    let is_wanted = |&character: &char| {
        job.subset.is_none_or(|subset| subset.contains(character))
            || job.request.alias.iter().any(|alias| alias.target == character)
    };
    let wanted =
        (0..coverage.len()).filter(|&cell| meanings[cell].characters.iter().any(is_wanted));
    let halves = |stroke: usize| {
        Vec::from_iter(wanted.clone().filter(|&cell| coverage[cell].is_half_drawn(stroke)))
    };
    let stroke = (0..NAMES.len()).find(|&stroke| !halves(stroke).is_empty())?;
    Some(Doubt::fatal(Fault::HalfStroke(stroke), halves(stroke)))
}

/// Warns about dots whose colour was neither clearly ink nor clearly paper.
fn remark_on_colors(layout: &Layout, samples: &Samples, request: &Request) -> Option<Remark> {
    layout.grid().filter(|grid| grid.sampling == Sampling::Exact)?;
    let (paper, ink, threshold) =
        (commonest(samples, false)?, commonest(samples, true)?, samples.threshold);
    let dropped = samples
        .colors
        .iter()
        .filter(|(color, count)| **count >= FEWEST_DROPPED && threshold.drops(**color, paper, ink));
    let dropped =
        BTreeSet::from_iter(dropped.map(|(&[r, g, b, _], _)| Ink::Color([r, g, b]).to_string()));
    if !dropped.is_empty() && request.ink.is_none() {
        let colors = Vec::from_iter(dropped.into_iter().take(MOST_NAMED)).join(", ");
        let all = quoted(&Ink::other_than(paper).to_string());
        return Some(warning!(
            "dots of {colors} count as paper; to make them ink, give --ink {all}"
        ));
    }
    let middle = samples.colors.iter().filter(|(color, _)| threshold.is_middle_tone(**color));
    let count: usize = middle.map(|(_, count)| count).sum();
    (count > 0).then(|| {
        warning!("the sheet is antialiased; {count} dots of a middle tone were thresholded")
    })
}
