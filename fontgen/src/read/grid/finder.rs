//! Finding the cells of a sheet.

use super::{
    Grid,
    axis::{Given, Profile, Search},
    layout::{Layout, Margins},
    margins, scale,
};
use crate::{
    error::{Result, fail},
    font::{Mask, Region},
    read::{
        Order, SheetOptions,
        ink::{Survey, Threshold},
    },
};

fn given(options: &SheetOptions, axis: usize, scale: usize, slack: usize) -> Given {
    Given {
        cell: options.cell.map(|cell| cell.0[axis] as usize * scale),
        origin: options.origin.map(|origin| origin.0[axis] as usize),
        gap: options.gap.map(|gap| gap.0[axis] as usize),
        count: options.grid.map(|grid| grid.0[axis] as usize),
        scale,
        slack,
    }
}

/// The part of the picture that the flags leave for cells. Labels may lie outside it.
pub(crate) fn region(options: &SheetOptions, size: [usize; 2]) -> Result<Region> {
    let region = [0, 1].map(|axis| {
        match (given(options, axis, options.scale.unwrap_or(1) as usize, 0), options.scale) {
            (
                Given {
                    origin: Some(origin),
                    cell: Some(cell),
                    gap: Some(gap),
                    count: Some(count),
                    ..
                },
                Some(_),
            ) => origin..(origin + count * (cell + gap) - gap).min(size[axis]),
            (given, _) => given.origin.unwrap_or(0)..size[axis],
        }
    });
    if region.iter().any(|range| range.is_empty()) {
        fail!("--origin lies outside the picture's {}x{} pixels", size[0], size[1]);
    }
    Ok(region)
}

/// The layout along one axis, or else the candidates that the picture leaves open.
type Outcome = std::result::Result<Layout, Vec<Layout>>;

/// Which lines of one colour are taken as lying between the cells.
#[derive(Clone, Copy, PartialEq)]
enum Ruled {
    AllButPaper,
    InkOnly,
    None,
}

/// A column or a row, as far as it is all of one colour.
#[derive(Clone, Copy, Default)]
struct Line {
    is_ink: bool,
    is_not_paper: bool,
}

pub(crate) struct Finder {
    /// The ink without its grid lines.
    pub glyphs: Mask,
    /// The columns and the rows.
    lines: [Vec<Line>; 2],
    apart: Option<scale::Apart>,
}

impl Finder {
    /// Also closes the spaces between dots that `mask` has drawn apart.
    pub fn new(
        mask: &mut Mask,
        region: &Region,
        survey: &Survey<'_>,
        threshold: Threshold,
    ) -> Self {
        let paper = survey.paper(threshold);
        let lines = survey.plain.each_ref().map(|lines| {
            let kind =
                |color| Line { is_ink: threshold.is_ink(color), is_not_paper: color != paper };
            Vec::from_iter(lines.iter().map(|line| line.map(kind).unwrap_or_default()))
        });
        let keeps = [0, 1].map(|axis| {
            Vec::from_iter(
                (0..mask.size[axis])
                    .map(|at| region[axis].contains(&at) && !lines[axis][at].is_ink),
            )
        });
        let mut glyphs =
            Mask::from_fn(mask.size, |x, y| keeps[0][x] && keeps[1][y] && mask.get(x, y));
        let apart = scale::dots_apart(&glyphs);
        if let Some(apart) = &apart {
            glyphs = apart.closed(&glyphs);
            // The mask keeps its own ink, since what looks like a grid line may be a stroke of every glyph.
            mask.lit.iter_mut().zip(&glyphs.lit).for_each(|(lit, closed)| *lit |= closed);
        }
        Self { glyphs, lines, apart }
    }

    /// Which columns and rows are all of one colour that is not the paper's.
    pub fn ruled(&self) -> [Vec<bool>; 2] {
        self.lines.each_ref().map(|lines| lines.iter().map(|line| line.is_not_paper).collect())
    }

    /// By how much a dot is drawn smaller than its pitch.
    pub fn slack(&self) -> usize {
        self.apart.as_ref().map_or(0, |apart| apart.pitch - apart.size)
    }

    /// The most columns, and the most rows, that have ink one after the other.
    pub fn largest_island(&self) -> [usize; 2] {
        self.profiles()
            .map(|profile| profile.ink.split(|&ink| ink == 0).map(<[_]>::len).fold(1, usize::max))
    }

    fn profiles(&self) -> [Profile; 2] {
        let [mut columns, mut rows] = self.glyphs.size.map(|length| Profile {
            ink: vec![0; length],
            joins: vec![0; length],
            ruled: Vec::new(),
        });
        for [x, y] in self.glyphs.points() {
            columns.ink[x] += 1;
            rows.ink[y] += 1;
            columns.joins[x] += u32::from(x > 0 && self.glyphs.get(x - 1, y));
            rows.joins[y] += u32::from(y > 0 && self.glyphs.get(x, y - 1));
        }
        [columns, rows]
    }

    /// Gives `conclude` the first search that finds any layout, and what it found.
    fn search<T>(
        &self,
        axis: usize,
        profile: &Profile,
        given: Given,
        conclude: impl FnOnce(&Search<'_>, Outcome) -> T,
    ) -> Option<T> {
        // A line of one colour can also be a part of every glyph that it crosses.
        for ruled in [Ruled::AllButPaper, Ruled::InkOnly, Ruled::None] {
            let lines = self.lines[axis].iter();
            let profile = Profile {
                ink: Vec::from_iter(
                    lines
                        .clone()
                        .zip(&profile.ink)
                        .map(|(line, &ink)| ink + u32::from(line.is_ink && ruled == Ruled::None)),
                ),
                joins: profile.joins.clone(),
                ruled: Vec::from_iter(lines.map(|line| match ruled {
                    Ruled::AllButPaper => line.is_not_paper,
                    Ruled::InkOnly => line.is_ink,
                    Ruled::None => false,
                })),
            };
            let Some(search) = Search::new(&profile, given) else { continue };
            match search.best() {
                Err(rivals) if rivals.is_empty() => {}
                outcome => return Some(conclude(&search, outcome)),
            }
        }
        None
    }

    fn layout(&self, axis: usize, profile: &Profile, given: Given) -> Outcome {
        let length = self.glyphs.size[axis];
        if let Given { origin: Some(origin), cell: Some(cell), gap: Some(gap), .. } = given {
            // The centre of the last dot is all that must be in the picture.
            let room = (length + gap + given.scale / 2).saturating_sub(origin) / (cell + gap);
            let count = given.count.unwrap_or(room);
            return if (1..=room).contains(&count) {
                Ok(Layout::fixed(origin, cell, gap, count))
            } else {
                Err(Vec::new())
            };
        }
        if let Some(outcome) = self.search(axis, profile, given, |_, outcome| outcome) {
            return outcome;
        }
        match given.cell {
            Some(cell)
                if length.is_multiple_of(cell)
                    && !profile.ink.iter().any(|&ink| ink > 0)
                    && given.count.is_none_or(|count| count * cell == length) =>
            {
                Ok(Layout::fixed(0, cell, 0, length / cell))
            }
            _ => Err(Vec::new()),
        }
    }

    pub fn find(&self, options: &SheetOptions) -> Result<Grid> {
        let found = self
            .apart
            .as_ref()
            .map_or_else(|| scale::enlargement(&self.glyphs), |apart| apart.pitch);
        let scales = match options.scale {
            Some(scale) => vec![scale as usize],
            // Strokes that are all two dots thick look enlarged, which a given cell can disprove.
            None if options.cell.is_some() && self.apart.is_none() => {
                (1..=found).rev().filter(|&scale| found.is_multiple_of(scale)).collect()
            }
            None => vec![found],
        };
        let slack = |scale| {
            self.apart
                .as_ref()
                .filter(|apart| apart.pitch == scale)
                .map_or(0, |apart| apart.pitch - apart.size)
        };
        let profiles = self.profiles();
        let attempts = Vec::from_iter(scales.iter().map(|&scale| {
            (
                scale,
                [0, 1].map(|axis| {
                    self.layout(axis, &profiles[axis], given(options, axis, scale, slack(scale)))
                }),
            )
        }));
        let fits = attempts
            .iter()
            .filter_map(|(scale, [x, y])| Some((*scale, [*x.as_ref().ok()?, *y.as_ref().ok()?])));
        let Some((scale, mut layouts)) =
            fits.min_by_key(|(_, layouts)| layouts.iter().any(|layout| !layout.is_clean()))
        else {
            return Err(self.refusal(options, attempts[0].0, &attempts[0].1));
        };
        if options.origin.is_none() {
            // Where one margin is open, it is most likely as wide as the other.
            let wider = usize::from(layouts[1].origin > layouts[0].origin);
            for axis in [wider, 1 - wider] {
                let (old, other) = (layouts[axis], layouts[1 - axis]);
                let given = Given {
                    origin: Some(other.origin),
                    ..given(options, axis, scale, slack(scale))
                };
                if old.origin != other.origin
                    && other.margins < Margins::Uneven
                    && let Ok(new) = self.layout(
                        axis,
                        &profiles[axis],
                        Given { count: Some(old.count), ..given },
                    )
                    && new.margins < Margins::Uneven
                    && new.cut <= old.cut
                    && (new.pitch() == old.pitch() || old.count == 1)
                {
                    layouts[axis] = new;
                }
            }
        }
        let [width, height] = layouts.map(|layout| layout.cell / scale);
        if options.cell.is_none() && options.grid.is_none() {
            let alone = layouts.iter().all(|layout| layout.borders == 0) && width * height > 8 * 16;
            let split_in_two = layouts[1].borders == 1 && width > height;
            if alone || split_in_two || 2 * width > 3 * height || height > 3 * width - 1 {
                return Err(self.refusal(options, scale, &layouts.map(Ok)));
            }
        }
        let order = options.order.unwrap_or_default();
        if options.origin.is_none() && options.grid.is_none() {
            shed_wide_margins(&mut layouts, order);
        }
        if options.origin.is_none() {
            let others = |axis: usize| {
                let given = given(options, axis, scale, slack(scale));
                self.search(axis, &profiles[axis], given, |search, _| {
                    search.layouts_like(&layouts[axis])
                })
                .unwrap_or_default()
            };
            layouts = margins::settle(layouts, order, others)
                .map_err(|readings| open_origin(&readings))?;
        }
        let both = |part: fn(&Layout) -> usize| layouts.each_ref().map(part);
        Ok(Grid {
            cell: layouts.map(|layout| layout.cell / scale),
            origin: both(|l| l.origin),
            gap: both(|l| l.gap),
            count: both(|l| l.count),
            scale,
            order,
        })
    }
}

/// Blank cells at both ends are a margin, unless they can be the unused codes of a full table.
fn shed_wide_margins(layouts: &mut [Layout; 2], order: Order) {
    let blank_pixels =
        layouts.map(|layout| layout.origin + layout.blank[0].min(layout.blank[1]) * layout.pitch());
    let lines = layouts.map(|layout| layout.borders + 1);
    for (axis, layout) in layouts.iter_mut().enumerate() {
        let along_the_order = axis == usize::from(order == Order::Columns);
        while layout.blank[0].min(layout.blank[1]) > 0
            && (layout.origin + layout.pitch() <= blank_pixels[1 - axis]
                || layout.margins > Margins::LikeGap && along_the_order && lines[1 - axis] > 1)
        {
            *layout = layout.without([1, 1]);
        }
    }
}

fn open_origin(readings: &[[Layout; 2]]) -> crate::Error {
    let flags = readings.iter().take(4).map(|[x, y]| {
        format!(
            "--origin {},{} --gap {},{} --grid {}x{}",
            x.origin, y.origin, x.gap, y.gap, x.count, y.count
        )
    });
    crate::Error::new(format!(
        "the place of the cells is ambiguous; give {}",
        Vec::from_iter(flags).join(" or ")
    ))
}

fn misfit(cell: crate::read::Extent, scale: usize, [width, height]: [usize; 2]) -> crate::Error {
    crate::Error::new(format!(
        "cells of {cell} dots at scale {scale} do not fit the ink in these {width}x{height} pixels; \
         check --cell and --grid, or give all of --origin, --gap and --scale"
    ))
}

impl Finder {
    /// Suggests only cells that fit when they are given, and that cut little ink.
    fn refusal(&self, options: &SheetOptions, scale: usize, axes: &[Outcome; 2]) -> crate::Error {
        const FEWEST_CELLS: usize = 16;
        const SIDES: std::ops::RangeInclusive<usize> = 4..=64;
        if let Some(cell) = options.cell {
            return misfit(cell, scale, self.glyphs.size);
        }
        let profiles = self.profiles();
        let [widths, heights] = [0, 1].map(|axis| {
            let dots = self.glyphs.size[axis] / scale;
            let proposed = axes[axis].as_ref().map_or_else(Vec::clone, |layout| vec![*layout]);
            let sides = proposed
                .iter()
                .take(3)
                .map(|layout| layout.cell / scale)
                .chain(SIDES.filter(|&side| dots.is_multiple_of(side)));
            let fit = |side: usize| {
                let given =
                    Given { cell: Some(side * scale), ..given(options, axis, scale, self.slack()) };
                self.layout(axis, &profiles[axis], given)
                    .ok()
                    .filter(|layout| layout.cut < 0.8)
                    .map(|layout| (side, layout))
            };
            Vec::from_iter(
                std::collections::BTreeSet::from_iter(sides)
                    .into_iter()
                    .filter(|side| SIDES.contains(side))
                    .filter_map(fit),
            )
        });
        let mut cells =
            Vec::from_iter(widths.iter().flat_map(|x| heights.iter().map(move |y| (x, y))));
        cells.retain(|((width, x), (height, y))| {
            2 * width <= 3 * height && *height <= 3 * width && x.count * y.count >= FEWEST_CELLS
        });
        // A few large cells are clean by chance, so a cut counts by how many borders bear it out.
        let evidence = |axis: usize, side: usize, cut: f64| {
            (0.8 - cut) * ((self.glyphs.size[axis] / scale / side) as f64 - 1.0).sqrt()
        };
        let total = |(x, y): &(&(usize, Layout), &(usize, Layout))| {
            evidence(0, x.0, x.1.cut) + evidence(1, y.0, y.1.cut)
        };
        cells.sort_by(|a, b| total(b).total_cmp(&total(a)));
        let is_found = |&[width, height]: &[usize; 2]| {
            self.find(&SheetOptions {
                cell: Some(crate::read::Extent([width as u32, height as u32])),
                ..options.clone()
            })
            .is_ok()
        };
        let sizes = cells.iter().take(8).map(|(x, y)| [x.0, y.0]).filter(is_found).take(4);
        let flags = Vec::from_iter(sizes.map(|[width, height]| format!("--cell {width}x{height}")));
        crate::Error::new(if flags.is_empty() {
            "the picture has no regular grid, and no row of letters; it may be a packed atlas, a line of text or no font at all. \
             Use the font's own file, or if it has cells after all, give --cell WxH".into()
        } else {
            format!(
                "the picture seems to be a sheet with no row of letters, and the size of its cells is ambiguous; give {}",
                flags.join(" or ")
            )
        })
    }
}
