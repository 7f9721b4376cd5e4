//! Asks the guessers in turn, and takes the first proposal that passes the proof.

use super::{
    candidate::{Candidate, Job},
    guess::{
        by_boxes, by_chart, by_digits, by_ink, by_islands, by_letters, colors::Colors, stated,
    },
    proof::Fault,
    reading::Layout,
};
use crate::{
    Error,
    error::{Overlay, Result, fail},
    font::Kind,
    read::{Letters, Request},
    remark::{note, warning},
    xy::{Axis, Xy},
};

/// The cell of the tables that have only one size.
const CHARACTER_CELL: Xy<usize> = Xy::new(5, 8);
/// A refusal suggests at most this many readings.
const MOST_SUGGESTIONS: usize = 4;

pub(super) fn choose(job: Job<'_>) -> Result<Candidate> {
    let Job { picture, request, kind, .. } = job;
    let mut trial = Trial { job, rejected: None, rivals: Vec::new() };
    if stated::settles_the_cells(request) {
        let layouts = stated::propose(picture, request)?;
        return trial.decide(layouts.into_iter().map(|layout| vec![layout]));
    }
    let may_be_special =
        request.letters() == Letters::Follow && kind != Kind::Pla && !request.has_places();
    if may_be_special || request.boxes.is_some() {
        match by_boxes::propose(picture, request) {
            Some(layout) => return trial.decide([vec![layout]]),
            None if request.boxes.is_some() => {
                fail!("the picture does not mark its glyphs in the way that --boxes says")
            }
            None => {}
        }
        // A large sheet can look like a chart, but it has no headings.
        if let Some(chart) = by_chart::propose(picture, request)
            .filter(|chart| chart.has_headings || kind == Kind::Cgrom)
        {
            let mut candidate = Candidate::new(job, chart.layout, Some(chart.first))?;
            candidate.remarks.push(note!("this is a chart, and its headings are left out"));
            if let Some(chosen) = trial.judge(vec![candidate]) {
                return Ok(chosen);
            }
        }
    }
    if Axis::BOTH.iter().any(|&axis| {
        request.origin.is_some_and(|origin| origin[axis] >= picture.size()[axis] as f64)
    }) {
        fail!(
            "--origin lies outside the picture's {}x{} pixels",
            picture.size().x,
            picture.size().y
        );
    }
    let colors = Colors::new(picture, request);
    if request.letters() != Letters::Ignore && kind != Kind::Pla {
        let layouts = by_letters::propose(&colors, request);
        // If letters were found but failed the proof, the sheet is refused. Any other grid would cut
        // those letters.
        if !layouts.is_empty() && (request.letters() == Letters::Follow || layouts.len() == 1) {
            return trial.decide([layouts]);
        }
    }
    if trial.rejected.is_some() {
        return trial.give_up();
    }
    let groups = without_letters(job, &colors)?.into_iter();
    trial
        .decide(groups.map(|group| group.into_iter().map(|layout| in_order(job, layout)).collect()))
}

/// The search for letters tries only a few pitches, so a grid that the ink has found may still have
/// letters. They may run down its columns.
fn in_order(job: Job<'_>, layout: Layout) -> Layout {
    let grid = layout.grid().filter(|_| job.kind != Kind::Pla);
    grid.and_then(|grid| stated::with_best_letters(job.picture, grid, &[layout.ink], job.request))
        .unwrap_or(layout)
}

/// The proposals for a sheet in which no letters were found, the likeliest first.
fn without_letters(job: Job<'_>, colors: &Colors<'_>) -> Result<Vec<Vec<Layout>>> {
    let request = job.request;
    if request.cell.is_some() && request.origin.is_some() && request.gap.is_some() {
        return Ok(stated::propose(job.picture, request)?
            .into_iter()
            .map(|layout| vec![layout])
            .collect());
    }
    let ink = request.ink.map_or_else(|| colors.likeliest_ink(), Ok)?;
    let mut groups = Vec::from_iter(by_ink::propose(colors, ink, request));
    if request.cell.is_none() && !request.has_places() && request.letters() == Letters::Follow {
        groups.extend(by_digits::propose(colors, ink).map(|layout| vec![layout]));
    }
    match job.kind {
        _ if request.cell.is_some() => {}
        Kind::Cgrom | Kind::Cgram => {
            // These kinds of table have only one cell size. If that size divides the picture exactly,
            // it is used.
            let request = Request { cell: Some(CHARACTER_CELL), ..request.clone() };
            let tiles = |layout: &Layout| {
                layout.grid().is_some_and(|grid| {
                    let Xy { x, y } = grid.spacing;
                    y.count == 1 || (x.origin, y.origin) == (x.gap, y.gap)
                })
            };
            groups.extend(
                by_ink::propose(colors, ink, &request).filter(|group| group.iter().all(tiles)),
            );
        }
        Kind::Pla if request.origin.is_none() && request.gap.is_none() => {
            groups.extend(
                by_islands::propose(colors, ink, request).into_iter().map(|layout| vec![layout]),
            );
        }
        _ if colors.is_like_a_photograph() && groups.is_empty() => {
            fail!(
                "the picture seems to be a photograph, and has no row of letters; if it is a sheet, give --cell WxH and --ink"
            )
        }
        _ => {}
    }
    Ok(groups)
}

struct Trial<'a> {
    job: Job<'a>,
    /// The likeliest candidate that failed the proof.
    rejected: Option<Candidate>,
    /// The first group of candidates of which several passed the proof, so that the picture is
    /// ambiguous.
    rivals: Vec<Candidate>,
}

impl Trial<'_> {
    /// Each group holds layouts that are equally likely.
    fn decide(mut self, groups: impl IntoIterator<Item = Vec<Layout>>) -> Result<Candidate> {
        let mut failure = None;
        for group in groups {
            let candidates = group.into_iter().map(|layout| Candidate::new(self.job, layout, None));
            match candidates.collect::<Result<Vec<_>>>().map(|candidates| self.judge(candidates)) {
                Ok(Some(chosen)) => return Ok(chosen),
                Ok(None) => {}
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        failure
            .filter(|_| self.rejected.is_none() && self.rivals.is_empty())
            .map_or_else(|| self.give_up(), Err)
    }

    /// Returns the candidate, if it is the only one of its group and it passes.
    fn judge(&mut self, candidates: Vec<Candidate>) -> Option<Candidate> {
        let is_alone = candidates.len() == 1;
        let (mut passed, failed): (Vec<_>, Vec<_>) =
            candidates.into_iter().partition(Candidate::passes);
        // For the error message, a rejected reading with letters is more useful than one without.
        let all_rejected = self.rejected.take().into_iter().chain(failed);
        self.rejected = all_rejected.min_by_key(|candidate| !candidate.has_letters);
        // An ambiguous group can be decided only by recognised glyphs, by the fixed cell size of the
        // table, or by clear strokes.
        let may_close = self.rivals.is_empty()
            || matches!(self.job.kind, Kind::Cgrom | Kind::Cgram | Kind::Pla);
        if passed.len() == 1 && (is_alone && may_close || passed[0].has_letters) {
            return passed.pop().map(with_warnings);
        }
        if self.rivals.is_empty() {
            self.rivals = passed;
        }
        None
    }

    fn give_up(self) -> Result<Candidate> {
        let Self { job, rejected, rivals } = self;
        let request = job.request;
        if let Some(first) = rivals.first() {
            let lines = rivals.iter().take(MOST_SUGGESTIONS).map(|rival| rival.flag_line(request));
            let cause = match first.has_letters {
                true => "some glyphs touch, so the position of the cells is ambiguous",
                false => "the sheet has no row of letters, and its cells are ambiguous",
            };
            let message = format!(
                "{cause}; give --cell WxH, or one of these readings:\n     {}",
                Vec::from_iter(lines).join("\n  or ")
            );
            return Err(refusal(job, first, message));
        }
        let Some(rejected) = rejected else {
            if request.cell.is_some() {
                return Err(stated::misfit(request, job.picture.size()));
            }
            fail!(
                "the picture has no regular grid, and no row of letters; it may be a packed atlas, a line of text or not a font at all. Use the font's own file, or if the picture does have cells, give --cell WxH"
            );
        };
        // These faults are errors even with flags: either there is no result to give, or they concern a
        // guess that the flags did not fix.
        let is_final = |fault: Fault| {
            matches!(fault, Fault::Inverted | Fault::NoDigitOutline | Fault::HalfStroke(_))
        };
        let is_the_users = request.cell.is_some() || request.grid.is_some();
        let message = match rejected.doubts.iter().find(|doubt| is_final(doubt.fault)) {
            Some(doubt) => rejected.describe(doubt),
            None if is_the_users => return Ok(with_warnings(rejected)),
            None => {
                let faults =
                    Vec::from_iter(rejected.doubts.iter().map(|doubt| rejected.describe(doubt)));
                format!(
                    "the likeliest grid is wrong: {}. Use the font's own file, or give --cell WxH",
                    faults.join("; ")
                )
            }
        };
        Err(refusal(job, &rejected, message))
    }
}

fn with_warnings(mut candidate: Candidate) -> Candidate {
    let warnings = Vec::from_iter(candidate.doubts.iter().map(|doubt| {
        warning!("{}; check the result with `fontgen inspect --png`", candidate.describe(doubt))
    }));
    candidate.remarks.extend(warnings);
    candidate
}

fn refusal(job: Job<'_>, shown: &Candidate, message: String) -> Error {
    let cells = shown.cells.iter().map(|cell| cell.region.clone()).collect();
    let kind = if job.kind == Kind::Mono {
        String::new()
    } else {
        format!(" --kind {}", job.kind.command())
    };
    Error::new(message)
        .with_advice(format!("To see the cells, run `fontgen inspect{kind} --png grid.png` with this picture and the same flags."))
        .with_overlay(Overlay { picture: job.picture.0.clone(), cells, in_doubt: shown.cells_in_doubt() })
}
