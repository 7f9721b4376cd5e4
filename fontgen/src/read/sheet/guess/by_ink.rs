//! Proposes a grid from the blank lines between the glyphs, for a sheet that has no letters.
//!
//! A border between cells is *clean* if it cuts little ink. First each axis is solved alone. Every
//! multiple of the true pitch fits as well as the true pitch does, so the smallest pitch with clean
//! borders is taken. Then the margins of the two axes are compared.

use std::cmp::Reverse;

use super::{
    colors::Colors,
    place::{Margins, Placement, Placer, scales, with_equal_origins},
    search::{Proposal, Proposals, Search},
    slices::Slices,
    view::View,
};
use crate::{
    font::Kind,
    read::{
        Ink, Order, Request,
        sheet::{
            Job,
            reading::{Grid, Layout},
        },
    },
    xy::{Axis, Xy},
};

/// The narrowest and the widest pitch that are tried, in dots. If the cell size is given, it is added
/// to the widest.
const PITCHES: [usize; 2] = [3, 192];
/// Box-drawing glyphs touch their neighbours, but the borders between them still cut at most this share
/// of what an average line cuts.
const CLEAN_CUT: f64 = 0.36;
/// Fewer borders than this can be clean by chance.
const ENOUGH_BORDERS: usize = 3;
/// A finer pitch is a rival if its borders cut at most this much more than those of the best.
const RIVAL_CUT: f64 = 0.25;
/// Like `RIVAL_CUT`, but as an absolute value. It applies if the best pitch has too few borders to be
/// trusted.
const RIVAL_CUT_OF_FEW: f64 = 0.7;
/// At most this many blank cells are tried as a margin.
const WIDEST_MARGIN: usize = 3;
/// A picture that allows this many placements is so sparse that its margins prove nothing.
const MOST_PLACEMENTS: usize = 2_000;
/// A single glyph with more dots than this is more likely a picture of something else.
const LARGEST_LONE_GLYPH: usize = 8 * 16;
/// A few large cells are clean by chance, so they are not offered as a choice.
const FEWEST_OPEN_CELLS: usize = 8;
/// At most this many rivals are proposed.
const MOST_RIVALS: usize = 4;
/// The cell of the tables that have only one size.
const CHARACTER_CELL: Xy<usize> = Xy::new(5, 8);

/// How much evidence there is against a fit, the least first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Weakness {
    /// The borders cut nothing, and the margins are even or the cells have gaps.
    Exact,
    /// There are no margins and no gaps, so a few glyphs may touch.
    Packed,
    Uneven,
    Cuts,
}

/// Slices, with how well they fit the ink and one way to place their cells.
#[derive(Clone, Copy)]
struct Fit {
    slices: Slices,
    /// The ink that the borders cut. 1 is the amount that an average line between two dots cuts.
    cut: f64,
    /// The width of the ink when all cells are overlaid. It is smallest at the right pitch, where the
    /// glyphs line up.
    spread: usize,
    placement: Placement,
}

impl Fit {
    fn borders(&self) -> usize {
        self.slices.count - 1
    }

    fn pitch(&self) -> usize {
        self.slices.pitch
    }

    fn margins(&self) -> Margins {
        self.placement.margins()
    }

    fn is_clean(&self) -> bool {
        self.cut <= CLEAN_CUT
    }

    fn weakness(&self) -> Weakness {
        let has_a_gap = self.placement.gap > 0 && self.borders() > 1;
        match self.cut == 0.0 {
            true if self.placement.is_even() || has_a_gap => Weakness::Exact,
            _ if self.margins() == Margins::Packed && self.is_clean() => Weakness::Packed,
            true => Weakness::Uneven,
            false => Weakness::Cuts,
        }
    }
}

pub(super) fn propose(search: &Search<'_>) -> Proposals {
    let (Job { request, kind, .. }, ink) = (search.job, search.ink()?);
    let mut groups = Vec::from_iter(groups_of_rivals(search.colors(), ink, request));
    if request.cell.is_none() && matches!(kind, Kind::Cgrom | Kind::Cgram) {
        // These kinds of table have only one cell size. It is used if it divides the picture exactly.
        let request = Request { cell: Some(CHARACTER_CELL), ..request.clone() };
        let tiles = |&Grid { spacing: Xy { x, y }, .. }: &Grid| {
            y.count == 1 || (x.origin, y.origin) == (x.gap, y.gap)
        };
        groups.extend(
            groups_of_rivals(search.colors(), ink, &request)
                .filter(|group| group.iter().all(tiles)),
        );
    }
    // The search for letters tries only a few pitches, so these grids may still have letters, which may
    // run down their columns.
    let in_order = |grid: Grid| {
        let with_letters = (kind != Kind::Pla).then(|| search.with_best_letters(&grid, &[ink]));
        with_letters.flatten().unwrap_or(Layout::of_grid(grid, ink))
    };
    Ok(groups.into_iter().map(|group| Proposal::of(group.into_iter().map(in_order))).collect())
}

/// The likeliest group comes first.
fn groups_of_rivals<'a>(
    colors: &'a Colors<'_>,
    ink: Ink,
    request: &'a Request,
) -> impl Iterator<Item = Vec<Grid>> + 'a {
    let order = request.order.unwrap_or_default();
    let groups = View::all(colors, ink).flat_map(move |view| {
        let at_scale = |scale: usize| {
            let placers = Placer::both(&view, request, scale);
            let grid = |placements: Xy<Placement>| {
                Grid::exact(Xy::from_fn(|axis| placers[axis].spacing(&placements[axis])), order)
            };
            Vec::from_iter(rivals(&placers, order).into_iter().take(MOST_RIVALS).map(grid))
        };
        Vec::from_iter(scales(&view, request).into_iter().map(at_scale))
    });
    groups.filter(|group| !group.is_empty())
}

/// The placements that are consistent with the ink, the likeliest first.
pub(super) fn rivals(placers: &Xy<Placer<'_>>, order: Order) -> Vec<Xy<Placement>> {
    let fits = placers.map(|placer| best_of_each_pitch(&placer));
    let given = placers.x.given;
    if given.cell.is_some() || given.count.is_some() {
        let best = |fits: &[Fit]| {
            fits.iter()
                .copied()
                .min_by_key(|fit| (fit.weakness(), fit.margins(), fit.spread, fit.pitch()))
        };
        let Some((x, y)) = best(&fits.x).zip(best(&fits.y)) else { return Vec::new() };
        return settle_margins(placers, Xy::new(x, y), order);
    }
    let finest = fits.map(finest_pitches);
    let pairs = finest.x.iter().flat_map(|&x| finest.y.iter().map(move |&y| Xy::new(x, y)));
    let pairs = Vec::from_iter(pairs);
    match *pairs {
        [only] if could_hold_glyphs(only, placers.x.scale) => settle_margins(placers, only, order),
        _ => {
            let possible = pairs.iter().filter(|&&pair| {
                could_hold_glyphs(pair, placers.x.scale)
                    && pair.x.slices.count * pair.y.slices.count >= FEWEST_OPEN_CELLS
            });
            let possible = Vec::from_iter(possible.map(|pair| pair.map(|fit| fit.placement)));
            // If the choice was ambiguous and only one placement is left, that placement is still only
            // a guess.
            if possible.len() > 1 { possible } else { Vec::new() }
        }
    }
}

/// Glyphs are at most one and a half times as wide as high, and less than three times as high as wide.
fn could_hold_glyphs(fits: Xy<Fit>, scale: usize) -> bool {
    let Xy { x: width, y: height } = fits.map(|fit| fit.placement.cell / scale);
    let is_one_picture =
        fits.x.borders() + fits.y.borders() == 0 && width * height > LARGEST_LONE_GLYPH;
    let is_cut_in_halves = fits.y.borders() == 1 && width > height;
    !is_one_picture && !is_cut_in_halves && 2 * width <= 3 * height && height < 3 * width
}

fn pitches(placer: &Placer<'_>) -> std::ops::RangeInclusive<usize> {
    let [narrowest, widest] = PITCHES.map(|dots| dots * placer.scale);
    let (cell, gap) = (placer.given.cell, placer.given.gap.unwrap_or(0));
    let least = cell.unwrap_or(narrowest) + gap;
    least..=(cell.unwrap_or(0) + gap + widest).min(least.max(placer.length()))
}

/// Every fit at one pitch.
fn fits(placer: &Placer<'_>, pitch: usize) -> Vec<Fit> {
    let profile = &placer.view.profiles[placer.axis];
    let total = |lines: &[u32]| lines.iter().copied().map(f64::from).sum::<f64>();
    let within_dots = total(&profile.ink) * (1.0 - 1.0 / placer.scale as f64);
    let dot_borders = profile.inked.len() as f64 / placer.scale as f64;
    let mean_joins = ((total(&profile.strokes) - within_dots) / dot_borders).max(f64::MIN_POSITIVE);

    let [ink, joins] =
        [&profile.ink, &profile.strokes].map(|lines| profile.overlay(lines, pitch as f64));
    let spread = pitch - ink.gap().map_or(0, |gap| gap.len());
    let (ink, joins) = (ink.0, joins.0);
    let is_given = placer.given.cell.is_some() || placer.given.count.is_some();
    let most_joins = RIVAL_CUT_OF_FEW * mean_joins * profile.inked.len().div_ceil(pitch) as f64;
    // With a given cell, the rest of the pitch must be blank.
    let least_blank = placer.given.cell.map_or(0, |cell| pitch.saturating_sub(cell));
    let follows_a_gap =
        |phase: usize| (1..=least_blank).all(|back| ink[(phase + pitch - back) % pitch] == 0);
    // All borders within one run of blank lines give the same glyphs, so only the one just before the
    // ink is tried.
    let is_worth_a_try = |&phase: &usize| {
        let is_between_dots =
            placer.given.origin.is_some() || ((pitch - phase) % pitch).is_multiple_of(placer.scale);
        ink[phase] > 0
            && is_between_dots
            && follows_a_gap(phase)
            && (is_given || f64::from(joins[phase]) <= most_joins)
    };
    let mut fits = Vec::new();
    for phase in (0..pitch).filter(is_worth_a_try) {
        let slices = Slices::new(profile, pitch, (profile.inked.start + phase) as isize);
        let cut = f64::from(joins[phase]) / (slices.count - 1).max(1) as f64 / mean_joins;
        let placements = placer.placements(slices, None).into_iter();
        // With a single cell, every larger pitch would give the same placement again.
        let placements =
            placements.filter(|placement| placement.count > 1 || placement.pitch() == pitch);
        fits.extend(placements.map(|placement| Fit { slices, cut, spread, placement }));
    }
    fits
}

fn best_of_each_pitch(placer: &Placer<'_>) -> Vec<Fit> {
    /// Cuts are compared in steps, so that the margins decide between nearly equal ones.
    const CUT_STEP: f64 = 0.125;
    let key = |fit: &Fit| {
        let is_excused = fit.margins() == Margins::Packed && fit.is_clean();
        let cut = if is_excused { 0 } else { (fit.cut / CUT_STEP).ceil() as u32 };
        (cut, fit.placement.rank(), fit.cut.to_bits())
    };
    pitches(placer).filter_map(|pitch| fits(placer, pitch).into_iter().min_by_key(key)).collect()
}

/// The finest fit whose borders are clean, followed by any that the ink does not rule out.
fn finest_pitches(mut fits: Vec<Fit>) -> Vec<Fit> {
    fits.sort_by_key(|fit| (Reverse(fit.borders()), fit.margins(), fit.spread));
    let apart = fits.iter().copied().find(|fit| fit.cut == 0.0);
    let touching = fits.iter().copied().find(|fit| {
        fit.placement.is_even()
            && fit.cut > 0.0
            && fit.is_clean()
            && fit.borders() >= ENOUGH_BORDERS
    });
    let best = match (apart, touching) {
        (Some(apart), Some(touching))
            if divides(&touching, &apart) && is_borne_out(&touching, &apart) =>
        {
            touching
        }
        (Some(best), _) | (None, Some(best)) => best,
        (None, None) => return Vec::new(),
    };
    let is_as_good = |other: &Fit| {
        let lines_up_better = other.placement.is_even() && other.spread < best.spread;
        let is_as_neat = other.margins() == best.margins() && other.spread <= best.spread;
        other.cut == 0.0
            && best.borders() > 0
            && other.borders() == best.borders()
            && (is_as_neat || lines_up_better)
    };
    let most_cut =
        if best.borders() < ENOUGH_BORDERS { RIVAL_CUT_OF_FEW } else { best.cut + RIVAL_CUT };
    let is_finer = |other: &Fit| {
        let is_plausible = (other.placement.is_even() || other.is_clean()) && other.cut < most_cut;
        other.borders() > best.borders() && is_plausible && divides(other, &best)
    };
    fits.retain(|other| other.pitch() != best.pitch() && (is_as_good(other) || is_finer(other)));
    fits.sort_by(|a, b| a.cut.total_cmp(&b.cut));
    fits.insert(0, best);
    fits
}

/// Whether each cell of `coarse` could consist of several cells of `fine`.
fn divides(fine: &Fit, coarse: &Fit) -> bool {
    coarse.borders() < ENOUGH_BORDERS || coarse.pitch().is_multiple_of(fine.pitch())
}

/// Whether the borders of `fine` are clean even without those that it shares with `coarse`.
fn is_borne_out(fine: &Fit, coarse: &Fit) -> bool {
    let own_borders = fine.borders().saturating_sub(coarse.borders());
    // If `coarse` has gaps half as wide as a cell of `fine`, then `fine` is wrong, because such gaps
    // would lie between all of its cells.
    let has_wide_gaps =
        coarse.borders() >= ENOUGH_BORDERS && 2 * (coarse.pitch() - coarse.spread) >= fine.pitch();
    fine.cut * fine.borders() as f64 <= CLEAN_CUT * own_borders as f64 && !has_wide_gaps
}

/// If glyphs touch, or there are few rows, the ink alone can favour a position that is wrong by one
/// dot. The margins then decide, because nearly every sheet is *regular*: its top and left margins are
/// equal, and it ends neatly.
fn settle_margins(placers: &Xy<Placer<'_>>, found: Xy<Fit>, order: Order) -> Vec<Xy<Placement>> {
    let mut best = found.map(|fit| fit.placement);
    if placers.x.given.origin.is_some() {
        return vec![best];
    }
    let others = Xy::from_fn(|axis| similar_fits(&placers[axis], &found[axis]));
    best = with_equal_origins(
        best,
        &Xy::from_fn(|axis| others[axis].iter().map(|fit| fit.placement).collect()),
    );
    if placers.x.given.count.is_none() {
        shed_wide_margins(&mut best, order);
    }
    let uneven_axes =
        |pair: Xy<Placement>| usize::from(!pair.x.is_even()) + usize::from(!pair.y.is_even());
    if is_regular(best) && uneven_axes(best) == 0 {
        return vec![best];
    }
    let pairs = others.x.iter().flat_map(|&x| others.y.iter().map(move |&y| Xy::new(x, y)));
    let regular = pairs
        .map(|pair| (pair.map(|fit| fit.placement), pair.x.cut + pair.y.cut))
        .filter(|(pair, _)| is_regular(*pair));
    let neatest = regular.min_by_key(|&(pair @ Xy { x, y }, cut)| {
        (
            x.gap != y.gap && x.count > 1 && y.count > 1,
            uneven_axes(pair),
            x.end != y.end,
            cut.to_bits(),
        )
    });
    match neatest {
        Some((pair, _)) if pair.x.reads_like(&best.x) && pair.y.reads_like(&best.y) => vec![best],
        Some((pair, _)) if uneven_axes(pair) == 0 || uneven_axes(best) > 0 => vec![pair],
        _ => {
            let rival = |axis: Axis| {
                Some(best.with(axis, open_choice(best, axis, order, &found[axis], &others[axis])?))
            };
            [best].into_iter().chain(Axis::BOTH.into_iter().filter_map(rival)).collect()
        }
    }
}

fn is_regular(Xy { x, y }: Xy<Placement>) -> bool {
    x.origin == y.origin && ends_neatly(&x) && ends_neatly(&y)
}

/// Whether the last margin is either equal to the first one or absent, with a tolerance of one gap.
fn ends_neatly(placement: &Placement) -> bool {
    let Placement { origin, gap, end, tolerance, .. } = *placement;
    [0, gap, origin, origin + gap].iter().any(|neat| neat.abs_diff(end) <= tolerance)
}

/// The clean fits that have the glyphs of `found` and nearly its pitch.
fn similar_fits(placer: &Placer<'_>, found: &Fit) -> Vec<Fit> {
    let near = pitches(placer).filter(|pitch| pitch.abs_diff(found.pitch()) <= found.pitch() / 3);
    // A border that is a dot off can push the last ink into one more cell.
    let has_its_glyphs = |fit: &Fit| {
        fit.borders() == found.borders()
            || fit.borders() + 1 == found.borders() && fit.pitch() == found.pitch()
    };
    let with_wider_margins = |fit: Fit| {
        let most = if placer.given.count.is_some() { 0 } else { WIDEST_MARGIN };
        let [before, after] = fit.placement.blank.map(|cells| 0..=cells.min(most));
        before.flat_map(move |before| {
            after
                .clone()
                .map(move |after| Fit { placement: fit.placement.without([before, after]), ..fit })
        })
    };
    let similar = near
        .flat_map(|pitch| fits(placer, pitch))
        .filter(|fit| has_its_glyphs(fit) && fit.is_clean());
    let similar = Vec::from_iter(similar.flat_map(with_wider_margins).take(MOST_PLACEMENTS));
    if similar.len() < MOST_PLACEMENTS { similar } else { Vec::new() }
}

/// Blank cells at both ends are a margin, unless they can be the unused codes of a full table.
fn shed_wide_margins(placements: &mut Xy<Placement>, order: Order) {
    let spare = |placement: &Placement| placement.blank[0].min(placement.blank[1]);
    let blank_pixels =
        placements.map(|placement| placement.origin + spare(&placement) * placement.pitch());
    let inked_cells =
        placements.map(|placement| placement.count - placement.blank[0] - placement.blank[1]);
    for axis in Axis::BOTH {
        let placement = &mut placements[axis];
        let shifts_codes = axis == order.axis() && inked_cells[axis.other()] > 1;
        while spare(placement) > 0
            && (placement.origin + placement.pitch() <= blank_pixels[axis.other()]
                || shifts_codes && placement.margins() > Margins::LikeTheGap)
        {
            *placement = placement.without([1, 1]);
        }
    }
}

/// Another placement along `axis` that gives other glyphs or other codes, and that is possible if the
/// margins are uneven.
fn open_choice(
    best: Xy<Placement>,
    axis: Axis,
    order: Order,
    found: &Fit,
    others: &[Fit],
) -> Option<Placement> {
    let own = Some(best[axis]).filter(|own| !own.is_even())?;
    let [before, after] = own.blank;
    let blank_cells_shift_codes = before > 0 || axis == order.axis() && after > 0;
    if blank_cells_shift_codes && !ends_neatly(&own) && best[axis.other()].count > 1 {
        return Some(own.without(own.blank));
    }
    let has_a_blank_line = found.spread < found.pitch();
    let is_moved = |other: &Placement| {
        other.pitch() == own.pitch() && other.count == own.count && !other.reads_like(&own)
    };
    others.iter().map(|fit| fit.placement).find(|other| !has_a_blank_line && is_moved(other))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::picture::Picture;

    fn first_group(art: &[&str]) -> Vec<String> {
        let (picture, request) = (Picture::from_art(art), Request::default());
        let colors = Colors::new(&picture, &request);
        let group = groups_of_rivals(&colors, Ink::Dark, &request).next().unwrap_or_default();
        group.iter().map(|grid| format!("{:?}", &grid.settings()[..3])).collect()
    }

    #[test]
    fn the_finest_clean_pitch_wins_and_the_margins_agree() {
        let art = [
            ".....................",
            ".####.####.####.####.",
            ".#..#..##..##.....##.",
            ".####..##..####.####.",
            ".#.....##..#......##.",
            ".....................",
        ];
        assert_eq!(first_group(&art), [r#"[("cell", "4x4"), ("origin", "1,1"), ("gap", "1,0")]"#]);
    }

    #[test]
    fn a_solid_drawing_has_no_grid() {
        let art = [
            "########.###########",
            "####################",
            "###########.########",
            "##.#################",
        ];
        assert!(first_group(&art).is_empty());
    }
}
