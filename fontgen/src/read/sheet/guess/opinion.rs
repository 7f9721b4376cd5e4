//! What the user says always overrides a guess. But the picture is also read without it, to notice if its
//! letters contradict the user. That second reading is called the *opinion*.

use std::collections::HashMap;

use super::{
    choose::choose,
    outcome::{Guess, Refusal},
    stated,
};
use crate::{
    read::{
        Encoding, Letters, Request, Setting,
        sheet::{Candidate, Job, Purpose, Sampling, apply},
    },
    xy::{Axis, Xy},
};

/// Works out what the request leaves open. A request that states a whole reading is only applied.
pub(crate) fn guess(job: Job<'_>) -> Guess {
    let request = job.request;
    if request.picture_size.is_some_and(|size| size != job.picture.size()) {
        return Refusal::OtherSize.into();
    }
    if let Some(reading) = stated::whole_reading(job) {
        return match reading.and_then(|reading| Ok(apply(job, reading)?)) {
            Ok(candidate) => {
                let refusal = candidate.final_doubt().map(|_| Refusal::Disproved);
                Guess { candidates: vec![candidate], refusal, corrections: Vec::new() }
            }
            Err(refusal) => refusal.into(),
        };
    }
    let mut own = choose(job);
    let Some(opinion) = opinion(job) else { return own };
    own.corrections = match own.chosen() {
        Some(chosen) if contradicts(chosen, &opinion) => corrections(chosen, &opinion),
        Some(_) => return own,
        None => opinion.reading.settings(),
    };
    own.candidates.push(opinion);
    own
}

fn opinion(job: Job<'_>) -> Option<Candidate> {
    let request = job.request;
    let has_said_something = request.has_geometry()
        || request.has_labels()
        || request.order.is_some()
        || request.omit.is_some()
        || request.ink.is_some();
    let is_wanted = match request.letters {
        Letters::Follow => has_said_something,
        Letters::Warn => true,
        Letters::Ignore => false,
    };
    let request = &Request { region: request.region, ..Request::default() };
    let guess = is_wanted.then(|| choose(Job { request, purpose: Purpose::Glyphs, ..job }))?;
    guess.chosen().filter(|chosen| chosen.has_letters)?;
    guess.candidates.into_iter().next()
}

/// Whether a letter or digit of the `opinion` has another glyph in `own`, or only a part of its glyph.
fn contradicts(own: &Candidate, opinion: &Candidate) -> bool {
    let cells = own.meanings.iter().zip(&own.cells);
    let regions = HashMap::<char, _>::from_iter(cells.flat_map(|(meaning, cell)| {
        meaning.characters.iter().map(move |&character| (character, &cell.region))
    }));
    let is_snapped =
        opinion.reading.layout.grid().is_some_and(|grid| grid.sampling == Sampling::Snapped);
    opinion.meanings.iter().zip(&opinion.cells).any(|(meaning, cell)| {
        let character = meaning.characters.first().filter(|character| character.is_alphanumeric());
        let Some((&region, ink)) =
            character.and_then(|character| regions.get(character)).zip(cell.dots.bounds())
        else {
            return false;
        };
        let (own, theirs) = (Xy::from(region.clone()), Xy::from(cell.region.clone()));
        let (ink, size) = (Xy::from(ink), Xy::from(cell.dots.size));
        Axis::BOTH.into_iter().any(|axis| {
            let pixel = |dot: usize| {
                theirs[axis].start + (2 * dot + 1) * theirs[axis].len() / (2 * size[axis])
            };
            // The dots of a snapped glyph have no exact position, so only the middle of its cell is
            // compared.
            let dots =
                if is_snapped { [size[axis] / 2; 2] } else { [ink[axis].start, ink[axis].end - 1] };
            let holds_two_glyphs = own[axis].len() > 2 * theirs[axis].len() + 1;
            holds_two_glyphs || dots.iter().any(|&dot| !own[axis].contains(&pixel(dot)))
        })
    })
}

/// The settings of the `opinion` that differ from those of `own`.
fn corrections(own: &Candidate, opinion: &Candidate) -> Vec<Setting> {
    let mut same = own.reading.settings();
    same.push(("encoding", own.reading.labels.encoding.unwrap_or(Encoding::Unicode).to_string()));
    opinion.reading.settings().into_iter().filter(|setting| !same.contains(setting)).collect()
}
