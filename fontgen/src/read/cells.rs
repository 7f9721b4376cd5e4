//! Cutting a sheet that has a grid.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Extent, Grid, Ink, SheetOptions,
    cutting::{Cutting, Layout, Piece},
    grid::{self, Finder},
    ink::{Survey, Threshold},
    lattice::{self, Scan},
    limits::check_count,
    picture::{Picture, Rgba},
};
use crate::{
    error::{Result, fail},
    font::{Kind, Mask, Region},
    text::quoted,
};

/// Letters of this quality end the search for a better ink.
const GOOD_LETTERS: f32 = 0.6;

pub(super) struct Cutter<'a> {
    picture: &'a Picture,
    options: &'a SheetOptions,
    region: Region,
    pub survey: Survey<'a>,
}

impl<'a> Cutter<'a> {
    pub fn new(picture: &'a Picture, options: &'a SheetOptions) -> Result<Self> {
        let region = grid::region(options, picture.size())?;
        Ok(Self { picture, options, survey: Survey::new(picture, region.clone()), region })
    }

    fn finder(&self, threshold: Threshold) -> (Mask, Finder) {
        let mut mask = threshold.mask(self.picture);
        let finder = Finder::new(&mut mask, &self.region, &self.survey, threshold);
        (mask, finder)
    }

    /// Returns `None` if there are no letters, or none in cells that the flags allow.
    pub fn by_letters(&self) -> Result<Option<Cutting>> {
        let inks = self
            .options
            .ink
            .map_or_else(|| self.survey.candidates(), |ink| vec![self.survey.threshold(ink)]);
        let mut best = None;
        let mut best_score = 0.0;
        for threshold in inks {
            let (mask, finder) = self.finder(threshold);
            let Some(scan) = Scan::new(&finder.glyphs) else { continue };
            let Some(found) =
                lattice::best(&scan).filter(|found| found.alphabet.score > best_score)
            else {
                continue;
            };
            let grid = lattice::grid(&scan, &found, self.options, &finder.ruled(), finder.slack());
            best_score = found.alphabet.score;
            best = Some((grid, found.order(), threshold, mask, finder));
            if found.alphabet.quality >= GOOD_LETTERS {
                break;
            }
        }
        let Some((grid, order, threshold, mask, finder)) = best else { return Ok(None) };
        let order = self.options.order.or(Some(order));
        let plain = finder.find(&SheetOptions { order, ..self.options.clone() }).ok();
        let grid = match (grid?, plain) {
            // Where the geometry alone is right too, its cells are kept, so that tables stay as they were.
            (Some(grid), plain) => {
                plain.filter(|plain| plain.reads_like(&grid, &mask)).unwrap_or(grid)
            }
            (None, Some(plain)) => plain,
            (None, None) => return Ok(None),
        };
        check_count(grid.cells())?;
        Ok(Some(self.cut(grid, &mask, threshold)))
    }

    pub fn by_geometry(&self, kind: Kind) -> Result<Cutting> {
        let options = self.options;
        let threshold = options
            .ink
            .map_or_else(|| self.survey.find_ink(), |ink| Ok(self.survey.threshold(ink)))?;
        let (mask, finder) = self.finder(threshold);
        let grid = finder.find(options).or_else(|error| match kind {
            // These tables have only one cell size, which settles a picture that it tiles exactly.
            Kind::Cgrom | Kind::Cgram if options.cell.is_none() => {
                let grid = finder.find(&SheetOptions { cell: Some(Extent([5, 8])), ..options.clone() }).ok();
                grid.filter(|grid| grid.count[1] == 1 || grid.origin == grid.gap).ok_or(error)
            }
            Kind::Pla if options.cell.is_none() => self.by_outlines(threshold).ok_or(error),
            _ if self.survey.is_like_a_photograph() && options.cell.is_none() => {
                fail!("the picture seems to be a photograph, and has no row of letters; if it is a sheet, give --cell WxH and --ink")
            }
            _ => Err(error),
        })?;
        check_count(grid.cells())?;
        let cutting = self.cut(grid, &mask, threshold);
        if options.ink.is_none()
            && threshold.ink != Ink::Alpha
            && looks_inverted(&cutting.pieces, grid.cell)
        {
            fail!(
                "cannot tell ink from paper, as one line is lit in nearly every glyph; give --ink dark or --ink light"
            );
        }
        Ok(cutting)
    }

    /// Lit strokes are scattered, but with the outlines of the others each digit is one island.
    fn by_outlines(&self, ink: Threshold) -> Option<Grid> {
        let (_, finder) =
            self.finder(self.survey.threshold(Ink::other_than(self.survey.paper(ink))));
        let island = finder.largest_island();
        // A chart that was drawn at a pitch of no whole number needs a little room.
        (0..4).find_map(|room| {
            let cell = Some(Extent(island.map(|side| side as u32 + room)));
            finder
                .find(&SheetOptions { cell, ..self.options.clone() })
                .ok()
                .filter(|grid| grid.cells() > 1)
        })
    }

    fn cut(&self, grid: Grid, mask: &Mask, threshold: Threshold) -> Cutting {
        let pieces = (0..grid.cells())
            .map(|index| Piece { dots: grid.sample(index, mask), region: grid.region(index) });
        let remarks = Vec::from_iter(self.remark_on_colors(grid, threshold));
        Cutting {
            pieces: pieces.collect(),
            layout: Layout::Grid(grid),
            ink: threshold.ink,
            remarks,
            doubtful: Vec::new(),
        }
    }

    /// Warns of dots that were neither plainly ink nor plainly paper.
    fn remark_on_colors(&self, grid: Grid, threshold: Threshold) -> Option<String> {
        let mut counts: BTreeMap<Rgba, usize> = BTreeMap::new();
        for corner in (0..grid.cells()).map(|index| grid.corner(index)) {
            let dots = (0..grid.cell[1])
                .flat_map(|y| (0..grid.cell[0]).map(move |x| grid.centre(corner, [x, y])));
            let colors = Vec::from_iter(
                dots.filter_map(|[x, y]| self.picture.0.get_pixel_checked(x as u32, y as u32)),
            );
            colors
                .chunk_by(|a, b| a == b)
                .for_each(|run| *counts.entry(run[0].0).or_default() += run.len());
        }
        let commonest = |is_ink| {
            counts
                .iter()
                .filter(|(color, _)| threshold.is_ink(**color) == is_ink)
                .max_by_key(|(_, count)| **count)
                .map(|(color, _)| *color)
        };
        let [paper, ink] = [commonest(false)?, commonest(true)?];
        let dropped = counts
            .iter()
            .filter(|(color, count)| **count >= 4 && threshold.drops(**color, [paper, ink]));
        let dropped = BTreeSet::from_iter(dropped.map(|(&[r, g, b, _], _)| [r, g, b]));
        let dropped =
            Vec::from_iter(dropped.into_iter().take(6).map(|color| Ink::Color(color).to_string()));
        if !dropped.is_empty() && self.options.ink.is_none() {
            let all = Ink::other_than(paper);
            return Some(format!(
                "warning: dots of {} count as paper; to make them ink, give --ink {}",
                dropped.join(", "),
                quoted(&all.to_string())
            ));
        }
        let doubtful: usize = counts
            .iter()
            .filter(|(color, _)| threshold.is_doubtful(**color))
            .map(|(_, count)| count)
            .sum();
        (doubtful > 0).then(|| format!("warning: the sheet is antialiased; {doubtful} dots of a middle tone were thresholded"))
    }
}

/// A font's spacing is a line that is blank in nearly every cell. A dense font can pass for paper.
fn looks_inverted(glyphs: &[Piece], [width, height]: [usize; 2]) -> bool {
    let has_line = |lit: bool| {
        let is = |x, y| {
            let mut exceptions = glyphs.iter().filter(|glyph| glyph.dots.get(x, y) != lit);
            exceptions.nth(glyphs.len() / 8).is_none()
        };
        (0..width).any(|x| (0..height).all(|y| is(x, y)))
            || (0..height).any(|y| (0..width).all(|x| is(x, y)))
    };
    glyphs.len() >= 16 && has_line(true) && !has_line(false)
}
