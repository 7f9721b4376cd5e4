//! A flag always overrides a guess. But the picture is also read without the flags, to warn if its
//! letters contradict them. That second reading is called the *opinion*.

use std::collections::HashMap;

use super::{
    candidate::{Candidate, Job, Purpose},
    choose::choose,
    reading::{Flag, Sampling},
};
use crate::{
    error::Result,
    flags,
    read::{Letters, Request, encoding::Encoding},
    remark::warning,
    xy::{Axis, Xy},
};

pub(crate) fn read(job: Job<'_>) -> Result<Candidate> {
    let request = job.request;
    let has_flags = request.has_geometry()
        || request.has_labels()
        || request.order.is_some()
        || request.omit.is_some()
        || request.ink.is_some();
    let wants_an_opinion = match request.letters() {
        Letters::Follow => has_flags,
        Letters::Warn => true,
        Letters::Ignore => false,
    };
    let no_flags = Request::default();
    let opinion = wants_an_opinion
        .then(|| choose(Job { request: &no_flags, purpose: Purpose::Glyphs, ..job }).ok());
    let Some(opinion) = opinion.flatten().filter(|opinion| opinion.has_letters) else {
        return choose(job);
    };
    let advice = |error: crate::Error| {
        error.with_advice(format!(
            "the letters of this sheet are found with {}",
            opinion.flag_line(&no_flags)
        ))
    };
    let mut own = choose(job).map_err(advice)?;
    if contradicts(&own, &opinion) {
        let corrections = corrections(&own, &opinion, request);
        own.remarks.extend((!corrections.is_empty()).then(|| match request.letters() {
            Letters::Warn => warning!("the letters disagree with this reading; to follow them, add {}, or begin the manifest with version = 2", as_keys(&corrections)),
            _ => warning!("the letters contradict the given flags; they fit {}", flags::as_line(&corrections)),
        }));
    }
    Ok(own)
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

/// The flags of the `opinion` that differ from those of `own`.
fn corrections(own: &Candidate, opinion: &Candidate, request: &Request) -> Vec<Flag> {
    let mut same = own.reading.flags(request);
    same.push(("encoding", own.reading.labels.encoding.unwrap_or(Encoding::Unicode).to_string()));
    Vec::from_iter(
        opinion.reading.flags(&Request::default()).into_iter().filter(|flag| !same.contains(flag)),
    )
}

/// Flags as the keys of a manifest.
fn as_keys(flags: &[Flag]) -> String {
    let key = |(key, value): &Flag| match value.as_str() {
        "" => format!("{key} = true"),
        text => format!("{key} = {}", toml::Value::from(text)),
    };
    Vec::from_iter(flags.iter().map(key)).join(", ")
}
