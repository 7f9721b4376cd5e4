//! The result of a guess, as data.

use crate::{
    Error,
    read::{Ink, Setting, sheet::Candidate},
};

#[derive(Default)]
pub(crate) struct Guess {
    /// The best comes first. It is the chosen one, unless there is a refusal.
    pub candidates: Vec<Candidate>,
    pub refusal: Option<Refusal>,
    /// The settings that the picture's letters call for, if they disagree with the user's.
    pub corrections: Vec<Setting>,
}

/// Why no candidate was chosen.
#[derive(Debug)]
pub(crate) enum Refusal {
    /// This many candidates passed the proof, and nothing decides between them.
    Ambiguous(usize),
    /// The likeliest candidate failed the proof.
    Disproved,
    NoGrid,
    Photograph,
    OneColor,
    LowContrast,
    /// Any of these could be the ink.
    UnclearInk(Vec<Ink>),
    /// The picture does not have the size that the reading was saved for.
    OtherSize,
    OriginOutside,
    RegionOutside,
    /// Some of the user's numbers can only be used together with all the others.
    NeedsGeometry,
    /// A cell would begin before the one that it follows.
    Overlap,
    /// The user's cells do not fit into the picture.
    Misfit,
    Invalid(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Invalid(error)
    }
}

impl From<Refusal> for Guess {
    fn from(refusal: Refusal) -> Self {
        Self { refusal: Some(refusal), ..Self::default() }
    }
}

impl Guess {
    pub fn chosen(&self) -> Option<&Candidate> {
        self.candidates.first().filter(|_| self.refusal.is_none())
    }
}
