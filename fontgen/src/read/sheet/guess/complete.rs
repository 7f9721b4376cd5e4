//! Works out the rest of a reading for a proposed layout: padding, threshold, strokes and labels.

use std::collections::BTreeSet;

use crate::{
    error::Result,
    font::{Kind, Mask},
    read::{
        Finding, Letters,
        characters::Labels,
        letters::Shape,
        recognised::Recognised,
        segments::{self, Coverage, Digit, cover},
        sheet::{
            Candidate, Cells, Grid, Job, Reading,
            reading::Layout,
            sample::{Samples, width_before},
        },
    },
    xy::Xy,
};

/// The outline of an unlit stroke differs from the paper by at least this much in a channel.
const OUTLINE_CONTRAST: u8 = 24;
/// On a transparent sheet, a pixel needs this opacity to be an outline. That excludes faint shadows.
const OUTLINE_OPACITY: u8 = 128;
/// A picture with more colours than this at its dots has no padding of one exact colour.
const MOST_COLORS: usize = 8;
/// A padding colour leaves the glyphs at least this many different widths.
const FEWEST_WIDTHS: usize = 3;

/// `chart_start` is the first code, if the position in a chart's table gives one.
pub(super) fn complete(
    job: Job<'_>,
    mut layout: Layout,
    chart_start: Option<u32>,
) -> Result<Candidate> {
    let (request, mut findings) = (job.request, Vec::new());
    if let Cells::Grid(grid) = &mut layout.cells {
        grid.padding = request.padding.and_then(|padding| padding.0);
        if request.has_moves() {
            grid.moves = request.moves.clone();
        }
    }
    let mut samples = job.sample(&layout, request.threshold)?;
    if let Cells::Grid(grid) = &mut layout.cells
        && let Some(color) = find_padding(job, grid, &samples)
    {
        grid.padding = Some(color);
        findings.push(Finding::Padding(color));
        samples = job.sample(&layout, request.threshold)?;
    }
    let shapes = Vec::from_iter(samples.shapes());
    let glyphs = Vec::from_iter(samples.cells.iter().map(|cell| &cell.dots));
    let segment_grid = layout.grid().filter(|_| job.kind == Kind::Pla);
    let digit = segment_grid.and_then(|grid| fit_digit(job, grid, &samples, &glyphs));
    let recognised = match (request.letters, job.kind) {
        (Letters::Ignore, _) => None,
        (_, Kind::Pla) => digit.and_then(|digit| {
            let strokes = Vec::from_iter(cover(&digit, &glyphs).iter().map(Coverage::strokes));
            Recognised::in_strokes(&shapes, &strokes)
        }),
        _ => Recognised::in_dots(&shapes),
    };
    let (labels, about_labels) = label(job, &shapes, recognised.as_ref(), chart_start)?;
    let letters = recognised.map_or_else(|| vec![None; shapes.len()], |found| found.letters());
    let reading = Reading { layout, threshold: samples.tones.threshold(), labels, digit };
    let mut candidate = Candidate::new(job, reading, samples, Some(letters))?;
    candidate.findings.splice(..0, about_labels.into_iter().chain(findings));
    if chart_start.is_some() {
        candidate.findings.push(Finding::Chart);
    }
    Ok(candidate)
}

/// A third colour that occurs only in whole columns at the right of the cells.
fn find_padding(job: Job<'_>, grid: &Grid, samples: &Samples) -> Option<[u8; 3]> {
    let is_open =
        job.request.padding.is_none() && matches!(job.kind, Kind::Mono | Kind::Proportional);
    if !is_open || !(3..=MOST_COLORS).contains(&samples.colors.len()) {
        return None;
    }
    let [width, height] = grid.cell();
    samples.colors.iter().find_map(|(&[r, g, b, _], &count)| {
        let widths = (0..grid.cells()).map(|cell| width_before([r, g, b], job.picture, grid, cell));
        let padded: usize = widths.clone().map(|own| (width - own) * height).sum();
        (padded == count && BTreeSet::from_iter(widths).len() >= FEWEST_WIDTHS).then_some([r, g, b])
    })
}

fn fit_digit(job: Job<'_>, grid: &Grid, samples: &Samples, glyphs: &[&Mask]) -> Option<Digit> {
    // The outlines of unlit strokes show the digit even where no glyph lights them.
    let paper = samples.ink_and_paper()[1].unwrap_or_default();
    let least = if paper[3] == 0 { OUTLINE_OPACITY } else { OUTLINE_CONTRAST };
    let outlines = Mask::from_fn(grid.cell(), |x, y| {
        let color = job.picture.at(grid.centre(0, Xy::new(x, y))).unwrap_or(paper);
        color.iter().zip(paper).any(|(channel, paper)| channel.abs_diff(paper) >= least)
    });
    segments::fit(glyphs, Some(&outlines), &job.request.digit)
}

fn label(
    job: Job<'_>,
    shapes: &[Option<Shape>],
    recognised: Option<&Recognised<'_>>,
    chart_start: Option<u32>,
) -> Result<(Labels, Vec<Finding>)> {
    let (request, cells) = (job.request, shapes.len());
    let mut labels = Labels::given(request, cells)?;
    labels.first = request.first.or(chart_start).unwrap_or(labels.first);
    let may_decide = request.letters == Letters::Follow && !request.has_list();
    let mut findings = match recognised {
        Some(recognised) if may_decide => recognised.label(&mut labels, request, chart_start),
        _ => Vec::new(),
    };
    if findings.is_empty() && labels.list.is_none() && request.first.is_none() {
        findings.push(Finding::DefaultFirstCode { cells, first: labels.first });
    }
    if job.kind == Kind::Cgrom && request.first.is_none() {
        let beyond = Vec::from_iter(labels.codes().zip(shapes).filter(|(code, _)| *code > 0xFF));
        let glyphs = beyond.iter().filter(|(_, shape)| shape.is_some()).count();
        if glyphs > 0 {
            findings.push(Finding::PastTheRom(glyphs));
        }
        labels.unused.0.extend(beyond.iter().map(|(code, _)| code));
    }
    Ok((labels, findings))
}
