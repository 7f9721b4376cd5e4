//! Asks the guessers in turn, and takes the first proposal that passes the proof.

use super::{
    by_boxes, by_chart, by_ink, by_islands, by_letters,
    colors::is_like_a_photograph,
    complete::complete,
    outcome::{Guess, Refusal},
    search::{Proposal, Proposals, Search},
    stated,
};
use crate::{
    font::Kind,
    read::{
        Finding, Request,
        sheet::{Candidate, Cells, Doubt, Fault, Job, Spacing},
        values::Rectangle,
    },
    xy::{Axis, Xy},
};

/// What a guesser goes by, the strongest first. Once something has been proposed, weaker evidence is not
/// asked. For example, if letters are found but fail the proof, any other grid would cut those letters.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    AllNumbers,
    Marks,
    Letters,
    SomeNumbers,
    Ink,
}

type Guesser = (Evidence, fn(&Search<'_>) -> Proposals);

const GUESSERS: [Guesser; 8] = [
    (Evidence::AllNumbers, stated::propose),
    (Evidence::Marks, by_boxes::propose),
    (Evidence::Letters, by_chart::propose),
    (Evidence::Letters, by_letters::propose),
    (Evidence::SomeNumbers, stated::propose_the_rest),
    (Evidence::Ink, by_ink::propose),
    (Evidence::Ink, by_letters::propose_digits),
    (Evidence::Ink, by_islands::propose),
];
/// A photograph with more pixels than this is refused without a search, which would take many seconds.
const LARGE_PICTURE: usize = 1_000_000;
/// At most this many candidates that failed the proof are kept.
const MOST_REJECTED: usize = 4;

pub(super) fn choose(job: Job<'_>) -> Guess {
    let (request, size) = (job.request, job.picture.size());
    match request.region.map(|region| region.within(size)) {
        Some(None) => Refusal::RegionOutside.into(),
        Some(Some(region)) if !stated::settles_the_cells(job) => {
            let Rectangle { corner, size } = Rectangle::of_region(region.clone());
            let request = Request {
                region: Some(Rectangle { corner: Xy::default(), size }),
                origin: request
                    .origin
                    .map(|origin| Xy::from_fn(|axis| origin[axis] - corner[axis])),
                ..request.clone()
            };
            let part = Job { picture: &job.picture.cropped(&region), request: &request, ..job };
            Trial::new(job, corner).ask(&GUESSERS, &Search::new(part))
        }
        _ => Trial::new(job, Xy::default()).ask(&GUESSERS, &Search::new(job)),
    }
}

struct Trial<'a> {
    job: Job<'a>,
    /// Where the part that the guessers see lies in the picture.
    corner: Xy<f64>,
    /// The candidates of the first proposal that was ambiguous.
    rivals: Vec<Candidate>,
    /// The likeliest candidates that failed the proof.
    rejected: Vec<Candidate>,
    /// Why the first proposal that gave no candidates gave none.
    failure: Option<Refusal>,
}

impl<'a> Trial<'a> {
    fn new(job: Job<'a>, corner: Xy<f64>) -> Self {
        Self { job, corner, rivals: Vec::new(), rejected: Vec::new(), failure: None }
    }

    fn ask(mut self, guessers: &[Guesser], search: &Search<'_>) -> Guess {
        let Job { picture, request, .. } = search.job;
        let is_outside = |origin: Xy<f64>| {
            Axis::BOTH.iter().any(|&axis| origin[axis] >= picture.size()[axis] as f64)
        };
        if request.origin.is_some_and(is_outside) {
            return Refusal::OriginOutside.into();
        }
        let is_a_photograph = !request.has_geometry() && is_like_a_photograph(picture);
        if is_a_photograph && picture.pixels().len() > LARGE_PICTURE {
            return Refusal::Photograph.into();
        }
        'guessers: for equals in guessers.chunk_by(|a, b| a.0 == b.0) {
            for (_, propose) in equals {
                let proposals = propose(search).unwrap_or_else(|refusal| {
                    self.failure.get_or_insert(refusal);
                    Vec::new()
                });
                if let Some(chosen) =
                    proposals.into_iter().find_map(|proposal| self.judge(proposal))
                {
                    self.rivals.insert(0, chosen);
                    return self.end(None);
                }
                if self.job.kind == Kind::Cgrom
                    && self.rejected.iter().any(is_a_chart_of_other_dots)
                {
                    break 'guessers;
                }
            }
            if !self.rivals.is_empty() || !self.rejected.is_empty() || self.failure.is_some() {
                break;
            }
        }
        let is_the_users = request.cell.is_some() || request.grid.is_some();
        let refusal = match (self.rivals.len(), self.rejected.first(), self.failure.take()) {
            (count @ 1.., ..) => Some(Refusal::Ambiguous(count)),
            (_, Some(best), _) if is_the_users && best.final_doubt().is_none() => None,
            _ if is_a_photograph && !self.rejected.iter().any(|own| own.has_letters) => {
                Some(Refusal::Photograph)
            }
            (_, Some(_), _) => Some(Refusal::Disproved),
            (.., Some(failure)) => Some(failure),
            _ if request.cell.is_some() => Some(Refusal::Misfit),
            _ => Some(Refusal::NoGrid),
        };
        self.end(refusal)
    }

    fn end(mut self, refusal: Option<Refusal>) -> Guess {
        self.rivals.append(&mut self.rejected);
        Guess { candidates: self.rivals, refusal, corrections: Vec::new() }
    }

    /// Returns the candidate that the proposal decides for, if any.
    fn judge(&mut self, Proposal { layouts, chart_start }: Proposal) -> Option<Candidate> {
        let is_alone = layouts.len() == 1;
        let mut passed = Vec::new();
        for mut layout in layouts {
            if let Cells::Grid(grid) = &mut layout.cells
                && self.corner != Xy::default()
            {
                grid.spacing = Xy::from_fn(|axis| {
                    let spacing = grid.spacing[axis];
                    Spacing { origin: spacing.origin + self.corner[axis], ..spacing }.rounded()
                });
            }
            match complete(self.job, layout, chart_start) {
                Ok(candidate) if candidate.passes() => passed.push(candidate),
                Ok(candidate) => self.rejected.push(candidate),
                Err(error) => {
                    self.failure.get_or_insert(error.into());
                    return None;
                }
            }
        }
        // A rejected reading with letters tells the user more than one without.
        self.rejected.sort_by_key(|candidate| !candidate.has_letters);
        self.rejected.truncate(MOST_REJECTED);
        // An earlier ambiguity is settled by the fixed cell size of a table, or by clear strokes.
        let outranks_rivals = matches!(self.job.kind, Kind::Cgrom | Kind::Cgram | Kind::Pla);
        let is_unrivalled = is_alone && (self.rivals.is_empty() || outranks_rivals);
        let is_confirmed_by_letters = passed.iter().any(|candidate| candidate.has_letters);
        if passed.len() == 1 && (is_unrivalled || is_confirmed_by_letters) {
            return passed.pop();
        }
        if self.rivals.is_empty() {
            self.rivals = passed;
        }
        None
    }
}

/// The glyphs of such a chart are not 5x8, so nothing says where they belong in a ROM's cells.
fn is_a_chart_of_other_dots(candidate: &Candidate) -> bool {
    let is_the_only_fault = |doubt: &Doubt| doubt.is_fatal == (doubt.fault == Fault::Misaligned);
    candidate.has_letters
        && candidate.findings.contains(&Finding::Chart)
        && candidate.doubts.iter().all(is_the_only_fault)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::{
        Ink, Order,
        picture::Picture,
        sheet::{Grid, Purpose, reading::Layout},
    };

    /// Cells of 4 or 12 dots pass the proof. Cells of 3 dots cut the bars.
    const BARS: [&str; 2] = ["###.###.###.", "#...#.....#."];

    fn cells_of(dots: usize) -> Layout {
        let x = Spacing { origin: 0.0, dots, scale: 1.0, gap: 0.0, count: 12 / dots };
        let y = Spacing { dots: 2, count: 1, ..x };
        Layout::of_grid(Grid::exact(Xy::new(x, y), Order::Rows), Ink::Dark)
    }

    fn only<const DOTS: usize>(_: &Search<'_>) -> Proposals {
        Ok(vec![Proposal::of([cells_of(DOTS)])])
    }

    fn either(_: &Search<'_>) -> Proposals {
        Ok(vec![Proposal::of([cells_of(4), cells_of(12)])])
    }

    /// The width of each candidate's cells, and the refusal.
    fn outcome(kind: Kind, request: &Request, guessers: &[Guesser]) -> (Vec<usize>, String) {
        let picture = &Picture::from_art(&BARS);
        let job = Job { picture, request, subset: None, kind, purpose: Purpose::Glyphs };
        let guess = Trial::new(job, Xy::default()).ask(guessers, &Search::new(job));
        let widths = guess.candidates.iter().map(|candidate| candidate.cells[0].dots.size[0]);
        (widths.collect(), guess.refusal.map_or("chosen".into(), |refusal| format!("{refusal:?}")))
    }

    #[test]
    fn the_first_proposal_that_passes_wins_and_the_rejected_ones_are_kept() {
        let guessers: [Guesser; 3] =
            [(Evidence::Ink, only::<3>), (Evidence::Ink, only::<4>), (Evidence::Ink, only::<12>)];
        assert_eq!(
            outcome(Kind::Mono, &Request::default(), &guessers),
            (vec![4, 3], "chosen".into())
        );
    }

    #[test]
    fn weaker_evidence_is_asked_only_if_nothing_was_proposed() {
        let mut guessers: [Guesser; 2] =
            [(Evidence::Letters, only::<3>), (Evidence::Ink, only::<4>)];
        assert_eq!(
            outcome(Kind::Mono, &Request::default(), &guessers),
            (vec![3], "Disproved".into())
        );
        guessers[0].1 = |_| Ok(Vec::new());
        assert_eq!(outcome(Kind::Mono, &Request::default(), &guessers), (vec![4], "chosen".into()));
    }

    #[test]
    fn only_a_table_with_a_fixed_cell_settles_an_earlier_ambiguity() {
        let guessers: [Guesser; 2] = [(Evidence::Ink, either), (Evidence::Ink, only::<12>)];
        assert_eq!(
            outcome(Kind::Mono, &Request::default(), &guessers),
            (vec![4, 12], "Ambiguous(2)".into())
        );
        assert_eq!(
            outcome(Kind::Cgram, &Request::default(), &guessers),
            (vec![12, 4, 12], "chosen".into())
        );
    }

    #[test]
    fn the_users_own_cells_are_taken_even_if_they_fail_the_proof() {
        let request = Request { cell: Some(Xy::new(3, 2)), ..Request::default() };
        assert_eq!(
            outcome(Kind::Mono, &request, &[(Evidence::Ink, only::<3>)]),
            (vec![3], "chosen".into())
        );
        assert_eq!(outcome(Kind::Mono, &request, &[]), (vec![], "Misfit".into()));
    }
}
