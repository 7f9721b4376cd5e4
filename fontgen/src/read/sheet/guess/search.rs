//! What every guesser is given, and what it returns.

use std::cell::OnceCell;

use super::{colors::Colors, outcome::Refusal};
use crate::{
    font::Kind,
    read::{
        Ink, Letters, Order,
        letters::Alphabet,
        sheet::{
            Job,
            reading::{Grid, Layout},
            sample::sample,
        },
    },
};

/// Layouts that are equally likely. If several of them pass the proof, the picture is ambiguous.
pub(super) struct Proposal {
    pub layouts: Vec<Layout>,
    /// The code of the first cell, if the layout is a chart whose table gives one.
    pub chart_start: Option<u32>,
}

impl Proposal {
    pub fn of(layouts: impl IntoIterator<Item = Layout>) -> Self {
        Self { layouts: Vec::from_iter(layouts), chart_start: None }
    }

    pub fn one_for_each(layouts: impl IntoIterator<Item = Layout>) -> Vec<Self> {
        layouts.into_iter().map(|layout| Self::of([layout])).collect()
    }
}

/// The likeliest comes first. A guesser that does not apply returns none.
pub(super) type Proposals = Result<Vec<Proposal>, Refusal>;

pub(super) struct Search<'a> {
    pub job: Job<'a>,
    colors: OnceCell<Colors<'a>>,
}

impl<'a> Search<'a> {
    pub fn new(job: Job<'a>) -> Self {
        Self { job, colors: OnceCell::new() }
    }

    pub fn colors(&self) -> &Colors<'a> {
        self.colors.get_or_init(|| Colors::new(self.job.picture, self.job.request))
    }

    /// The ink of a sheet that has no letters.
    pub fn ink(&self) -> Result<Ink, Refusal> {
        self.job.request.ink.map_or_else(|| self.colors().likeliest_ink(), Ok)
    }

    /// The inks with which letters are searched for.
    pub fn inks(&self) -> Vec<Ink> {
        self.job.request.ink.map_or_else(|| self.colors().inks_to_try(), |ink| vec![ink])
    }

    /// Whether the user has left open what kind of picture of dots this is.
    pub fn may_be_special(&self) -> bool {
        let Job { request, kind, .. } = self.job;
        request.letters == Letters::Follow && kind != Kind::Pla && !request.has_places()
    }

    pub fn alphabet(&self, layout: &Layout) -> Option<Alphabet> {
        Alphabet::among(sample(self.job.picture, layout, self.job.request.threshold).shapes())
    }

    /// Chooses the ink and the order that show the best letters, if the user leaves a choice and any
    /// letters are found.
    pub fn with_best_letters(&self, grid: &Grid, inks: &[Ink]) -> Option<Layout> {
        let request = self.job.request;
        let orders = match (request.order, request.letters) {
            (_, Letters::Ignore) => return None,
            (None, Letters::Follow) => vec![Order::Rows, Order::Columns],
            _ if request.ink.is_some() => return None,
            _ => vec![grid.order],
        };
        let layouts = inks.iter().flat_map(|&ink| {
            orders.iter().map(move |&order| Layout::of_grid(Grid { order, ..grid.clone() }, ink))
        });
        let mut best: Option<(Layout, f32)> = None;
        for layout in layouts {
            let Some(alphabet) = self.alphabet(&layout) else { continue };
            if best.as_ref().is_none_or(|(_, score)| alphabet.score > *score) {
                best = Some((layout, alphabet.score));
                if alphabet.is_usual() {
                    break;
                }
            }
        }
        best.map(|(layout, _)| layout)
    }
}

/// Of several that are worth the same, this is the last.
pub(super) fn best_of<T>(options: impl Iterator<Item = T>, worth: impl Fn(&T) -> f64) -> Option<T> {
    let scored = options.map(|option| (worth(&option), option));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, option)| option)
}
