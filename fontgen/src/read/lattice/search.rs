//! Letting the letters choose among the cuts.

use super::{
    borders,
    cut::{Cut, Profile},
    pitches,
    place::Placer,
    scan::{Found, Scan, better},
    straighten::straighten,
};
use crate::{
    error::{Result, fail},
    read::{Grid, SheetOptions},
};

pub(crate) fn best(scan: &Scan<'_>) -> Option<Found> {
    let [columns, rows] = scan.profiles.each_ref().map(pitches::propose);
    let mut pairs =
        Vec::from_iter((0..columns.len()).flat_map(|x| (0..rows.len()).map(move |y| (x, y))));
    pairs.sort_by_key(|(x, y)| x + y);
    let mut best: Option<Found> = None;
    for cuts in pairs.into_iter().map(|(x, y)| [columns[x], rows[y]]) {
        // Once there are letters, at least one of the pitches is right.
        let is_worth_a_try = best
            .as_ref()
            .is_none_or(|best| (0..2).any(|axis| best.cuts[axis].pitch == cuts[axis].pitch));
        if is_worth_a_try
            && could_hold_letters(cuts)
            && let Some(found) = scan.read(cuts)
            && !could_be_luck(scan, &found)
        {
            best = Some(better(best, found));
        }
    }
    best.map(|found| straighten(scan, found))
}

/// A wrong pitch can fit a line or two of small glyphs, but hardly two runs that stand as in ASCII.
fn could_be_luck(scan: &Scan<'_>, found: &Found) -> bool {
    let parts_much = |(cut, profile): (&Cut, &Profile)| {
        cut.joins(profile) as f32 > 0.25 * (cut.count - 1) as f32 * profile.mean_joins()
    };
    let is_borne_out = found.alphabet.runs().count() > 1 && found.alphabet.first_code().is_some();
    !is_borne_out && found.cuts.iter().zip(&scan.profiles).any(parts_much)
}

/// The cells, or `None` if the flags do not allow those of this reading.
///
/// `ruled` says which columns and rows are of a colour that lies between cells, and `slack` by how
/// much a dot is drawn smaller than its pitch.
pub(crate) fn grid(
    scan: &Scan<'_>,
    found: &Found,
    options: &SheetOptions,
    ruled: &[Vec<bool>; 2],
    slack: usize,
) -> Result<Option<Grid>> {
    let place = |found: &Found| Placer { scan, found, options, ruled, slack }.grid();
    let rivals = borders::settle(scan, found, ruled);
    match *Vec::from_iter(rivals.iter().filter_map(place)) {
        [] => Ok(None),
        [only] => Ok(Some(only)),
        ref grids => {
            let flags = Vec::from_iter(grids.iter().take(4).map(Grid::to_string)).join("\n  or ");
            fail!(
                "the sheet has letters, but some glyphs touch, and its margins leave the place of the cells ambiguous; give\n     {flags}"
            )
        }
    }
}

fn could_hold_letters([columns, rows]: [Cut; 2]) -> bool {
    let is_a_strip = columns.count == 1 || rows.count == 1;
    columns.count * rows.count >= 26
        && rows.pitch >= 5
        && (is_a_strip || columns.pitch <= 3 * rows.pitch && rows.pitch <= 5 * columns.pitch)
}
