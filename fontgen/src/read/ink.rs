//! Telling ink from paper.
//!
//! Lines of one colour (margins, gutters, grid lines) say nothing about that, so they are peeled off
//! first. In what remains, the core, ink is the rarer of dark and light.

use std::collections::BTreeMap;

use super::{
    Ink,
    picture::{Picture, Rgba},
};
use crate::{
    error::{Result, fail},
    font::{Mask, Region},
    text::quoted,
};

/// Tones closer than this are one.
const LEAST_CONTRAST: u8 = 32;
/// Fonts cover less than this share of their cells, even bold ones.
const MOST_INK: f64 = 0.43;

pub(crate) struct Survey<'a> {
    picture: &'a Picture,
    region: Region,
    /// The colour of each column and each row that has only one.
    pub plain: [Vec<Option<Rgba>>; 2],
    core: Histogram,
    whole: Histogram,
}

type Histogram = BTreeMap<Rgba, u64>;

/// An ink with the range of its tones in the picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Threshold {
    pub ink: Ink,
    paper: u8,
    solid: u8,
}

impl<'a> Survey<'a> {
    pub fn new(picture: &'a Picture, region: Region) -> Self {
        let plain = picture.size().map(|length| vec![None; length]);
        let mut survey =
            Self { picture, region, plain, core: Histogram::new(), whole: Histogram::new() };
        // A margin hides the grid lines inside it, and these hide the blank lines between them.
        for _ in 0..3 {
            survey.peel();
        }
        survey.whole = survey.count(|_, _| true);
        survey.core =
            survey.count(|x, y| survey.plain[0][x].is_none() && survey.plain[1][y].is_none());
        if survey.core.len() < 2 {
            survey.core = survey.whole.clone();
        }
        survey
    }

    fn peel(&mut self) {
        let [columns, rows] = [0, 1].map(|axis| {
            Vec::from_iter(
                self.region[axis].clone().filter(|&line| self.plain[axis][line].is_none()),
            )
        });
        let (Some(&left), Some(&top)) = (columns.first(), rows.first()) else { return };
        let top = self.picture.row(top);
        let mut plain_columns = columns.clone();
        for y in rows {
            let row = self.picture.row(y);
            plain_columns.retain(|&x| row[x] == top[x]);
            if columns.iter().all(|&x| row[x] == row[left]) {
                self.plain[1][y] = Some(row[left]);
            }
        }
        for x in plain_columns {
            self.plain[0][x] = Some(top[x]);
        }
    }

    fn count(&self, counts: impl Fn(usize, usize) -> bool) -> Histogram {
        let mut histogram = Histogram::new();
        for y in self.region[1].clone() {
            let mut x = self.region[0].start;
            for run in self.picture.row(y)[self.region[0].clone()].chunk_by(|a, b| a == b) {
                let count = (x..x + run.len()).filter(|&x| counts(x, y)).count() as u64;
                if count > 0 {
                    // A photograph would fill the memory with its colours.
                    let color = if histogram.len() < 4_096 {
                        run[0]
                    } else {
                        run[0].map(|part| part & 0xF0 | part >> 4)
                    };
                    *histogram.entry(color).or_default() += count;
                }
                x += run.len();
            }
        }
        histogram
    }

    pub fn threshold(&self, ink: Ink) -> Threshold {
        let tones = || self.core.keys().map(|&color| tone(ink, color));
        let (paper, solid) = (tones().min().unwrap_or(0), tones().max().unwrap_or(0));
        match ink {
            Ink::Not(_) => Threshold::halfway(ink),
            // Halfway to the paper, but never so far that another hue would count.
            Ink::Color(_) => Threshold { ink, paper: paper.clamp(128, 254), solid: u8::MAX },
            _ if solid - paper < LEAST_CONTRAST && self.core.len() != 2 || solid == paper => {
                Threshold { ink, paper: 0, solid: u8::MAX }
            }
            _ => Threshold { ink, paper, solid },
        }
    }

    /// The commonest colour that is not ink.
    pub fn paper(&self, threshold: Threshold) -> Rgba {
        let papers = self.core.iter().filter(|(color, _)| !threshold.is_ink(**color));
        papers.max_by_key(|(_, count)| **count).map_or([0; 4], |(color, _)| *color)
    }

    /// Every way to tell ink from paper that is worth a try, the likeliest first.
    pub fn candidates(&self) -> Vec<Threshold> {
        let mut colors = Vec::from_iter(self.core.iter().filter(|(color, _)| color[3] > 0));
        colors.sort_by_key(|(_, count)| std::cmp::Reverse(**count));
        let commonest = colors.iter().take(4).map(|([r, g, b, _], _)| Ink::Color([*r, *g, *b]));
        let inks = [Ink::Dark, Ink::Light, Ink::Alpha].into_iter().chain(commonest);
        let mut thresholds: Vec<Threshold> = Vec::new();
        for threshold in self.find_ink().ok().into_iter().chain(inks.map(|ink| self.threshold(ink)))
        {
            let verdicts =
                |threshold: Threshold| self.whole.keys().map(move |&color| threshold.is_ink(color));
            let splits = verdicts(threshold).any(|is_ink| is_ink)
                && !verdicts(threshold).all(|is_ink| is_ink);
            if splits && !thresholds.iter().any(|&other| verdicts(other).eq(verdicts(threshold))) {
                thresholds.push(threshold);
            }
        }
        thresholds
    }

    /// The colour of a chart whose strokes are outlined in black or grey, and filled where they are lit.
    fn fill(&self) -> Option<Ink> {
        let opaque = self.core.iter().filter(|(color, _)| color[3] == u8::MAX);
        let ([r, g, b, _], _) = opaque.max_by_key(|(_, count)| **count)?;
        let is_vivid = r.max(g).max(b) - r.min(g).min(b) > 128;
        is_vivid.then_some(Ink::Color([*r, *g, *b]))
    }

    pub fn is_like_a_photograph(&self) -> bool {
        self.whole.len() > 1_000
    }

    pub fn find_ink(&self) -> Result<Threshold> {
        if self.core.len() < 2 {
            fail!("the picture is all one colour, so it has no glyphs");
        }
        let share = |histogram: &Histogram, threshold: &Threshold| {
            let ink = histogram.iter().filter(|(color, _)| threshold.is_ink(**color));
            ink.map(|(_, count)| count).sum::<u64>() as f64 / histogram.values().sum::<u64>() as f64
        };
        let mut candidates = Vec::from([Ink::Dark, Ink::Light].map(|ink| self.threshold(ink)));
        if let [one, other] = *Vec::from_iter(self.core.keys().copied())
            && one[3] == other[3]
            && tone(Ink::Light, one).abs_diff(tone(Ink::Light, other)) < LEAST_CONTRAST
        {
            candidates =
                Vec::from([one, other].map(|[r, g, b, _]| self.threshold(Ink::Color([r, g, b]))));
        }
        candidates
            .retain(|candidate| (f64::MIN_POSITIVE..1.0).contains(&share(&self.core, candidate)));
        let names = Vec::from_iter(
            candidates
                .iter()
                .map(|candidate| format!("--ink {}", quoted(&candidate.ink.to_string()))),
        );

        let alpha = self.threshold(Ink::Alpha);
        let transparent = self.core.keys().any(|color| color[3] == 0);
        let like_alpha = |other: &Threshold| {
            self.core.keys().all(|&color| other.is_ink(color) == alpha.is_ink(color))
        };
        if transparent && candidates.iter().all(like_alpha) {
            return Ok(alpha);
        }
        if candidates.len() > 1 {
            let rare_in_core =
                candidates.iter().any(|candidate| share(&self.core, candidate) < MOST_INK);
            candidates.retain(|candidate| {
                let (core, whole) = (share(&self.core, candidate), share(&self.whole, candidate));
                // Without its blank lines a dense font is mostly ink, but hardly two thirds.
                core < MOST_INK || whole < MOST_INK && core < if rare_in_core { 0.62 } else { 0.57 }
            });
        }
        match (&*candidates, self.fill().filter(|_| transparent)) {
            (&[only], _) => Ok(only),
            (_, Some(fill)) => Ok(self.threshold(fill)),
            _ if names.is_empty() => {
                fail!("the picture has too little contrast to find ink; give --ink '#rrggbb'")
            }
            _ => fail!(
                "cannot tell ink from paper; give {}{}",
                names.join(" or "),
                if transparent { " or --ink alpha" } else { "" }
            ),
        }
    }
}

impl Threshold {
    /// For where the range of the tones is not known.
    pub fn halfway(ink: Ink) -> Self {
        match ink {
            Ink::Color(_) => Self { ink, paper: 128, solid: u8::MAX },
            Ink::Not(_) => Self { ink, paper: 0, solid: 200 },
            _ => Self { ink, paper: 0, solid: u8::MAX },
        }
    }

    pub fn is_ink(&self, color: Rgba) -> bool {
        2 * u16::from(tone(self.ink, color)) > u16::from(self.paper) + u16::from(self.solid)
    }

    /// Whether a pixel lies so near the threshold that it looks antialiased.
    pub fn is_doubtful(&self, color: Rgba) -> bool {
        let level = f64::from(tone(self.ink, color).saturating_sub(self.paper))
            / f64::from(self.solid - self.paper);
        (0.38..0.8).contains(&level)
    }

    /// Whether a colour is neither ink nor paper nor a blend of the two, and yet counts as paper.
    pub fn drops(&self, color: Rgba, [paper, ink]: [Rgba; 2]) -> bool {
        let part = |color: Rgba, index: usize| f64::from(color[index]) - f64::from(paper[index]);
        let product =
            |a: Rgba, b: Rgba| (0..3).map(|index| part(a, index) * part(b, index)).sum::<f64>();
        let along = (product(color, ink) / product(ink, ink).max(1.0)).clamp(0.0, 1.0);
        let is_far =
            (0..3).any(|index| (part(color, index) - along * part(ink, index)).abs() > 90.0);
        !self.is_ink(color) && color[3] >= 192 && (is_far || paper[3] == 0)
    }

    pub fn mask(&self, picture: &Picture) -> Mask {
        let mut lit = Vec::with_capacity(picture.size()[0] * picture.size()[1]);
        for run in picture.0.as_raw().as_chunks().0.chunk_by(|a, b| a == b) {
            lit.resize(lit.len() + run.len(), self.is_ink(run[0]));
        }
        Mask { size: picture.size(), lit }
    }
}

/// How much like `ink` a pixel is. Transparent is paper.
fn tone(ink: Ink, [r, g, b, alpha]: Rgba) -> u8 {
    let luma = (299 * u32::from(r) + 587 * u32::from(g) + 114 * u32::from(b) + 500) / 1_000;
    let distance =
        |to: [u8; 3]| u32::from(r.abs_diff(to[0]).max(g.abs_diff(to[1])).max(b.abs_diff(to[2])));
    let opaque = match ink {
        Ink::Dark => 255 - luma,
        Ink::Light => luma,
        Ink::Alpha => 255,
        Ink::Color(ink) => 255 - distance(ink),
        Ink::Not(paper) => distance(paper),
    };
    (opaque * u32::from(alpha) / 255) as u8
}
