//! From a picture to glyphs: find the ink, find the grid, sample the dots.

use std::path::Path;

use super::{
    Extent, Grid, Ink, SheetOptions, characters, footer, grid, ink, picture::Picture, strokes,
};
use crate::{
    error::{Result, fail},
    font::{Font, Glyph, Kind, Mask, strokes::Strokes},
};

const MAX_GLYPHS: usize = 65_536;

/// The glyphs of a sheet, and how they were found.
#[derive(Debug)]
pub struct Sheet {
    pub(crate) picture: Picture,
    pub(crate) grid: Grid,
    pub(crate) options: SheetOptions,
    pub(crate) font: Font,
    flags: String,
    remarks: Vec<String>,
}

impl Sheet {
    pub(crate) fn read_for(kind: Kind, path: &Path, mut sheet: SheetOptions) -> Result<Self> {
        if kind == Kind::Pla {
            sheet.scale.get_or_insert(1);
        }
        let picture = Picture::open(path, |size| check_estimate(&sheet, size));
        picture
            .and_then(|picture| Self::from_picture(kind, picture, sheet))
            .map_err(|error| error.in_file(path))
    }

    fn from_picture(kind: Kind, picture: Picture, mut options: SheetOptions) -> Result<Self> {
        if let Some(template) = footer::read(&picture)? {
            options = footer::merge(&options, template);
        }
        let region = grid::region(&options, picture.size())?;
        let survey = ink::Survey::new(&picture, region.clone());
        let threshold =
            options.ink.map_or_else(|| survey.find_ink(), |ink| Ok(survey.threshold(ink)))?;
        let mut mask = threshold.mask(&picture);
        let finder = grid::Finder::new(&mut mask, &region, &survey, threshold);
        let grid = finder.find(&options).or_else(|error| match kind {
            // These tables have only one cell size, which settles a picture that it tiles exactly.
            Kind::Cgrom | Kind::Cgram if options.cell.is_none() => {
                let grid = finder
                    .find(&SheetOptions { cell: Some(Extent([5, 8])), ..options.clone() })
                    .ok();
                grid.filter(|grid| grid.count[1] == 1 || grid.origin == grid.gap).ok_or(error)
            }
            _ => Err(error),
        })?;
        check_count(grid.cells())?;

        let mut doubtful = 0;
        let meanings = characters::assign(&options, grid.cells())?;
        let mut glyphs =
            Vec::from_iter(meanings.into_iter().enumerate().map(|(index, meaning)| {
                let corner = grid.corner(index);
                let dots = Mask::from_fn(grid.cell, |x, y| {
                    let [x, y] = grid.centre(corner, [x, y]);
                    let pixel = picture.0.get_pixel_checked(x as u32, y as u32);
                    doubtful +=
                        usize::from(pixel.is_some_and(|pixel| threshold.is_doubtful(pixel.0)));
                    mask.get(x, y)
                });
                Glyph { dots, meaning, strokes: Strokes::default(), place: grid.place(index) }
            }));
        if options.ink.is_none()
            && threshold.ink != Ink::Alpha
            && looks_inverted(&glyphs, grid.cell)
        {
            fail!(
                "cannot tell ink from paper, as one line is lit in nearly every glyph; give --ink dark or --ink light"
            );
        }
        if kind == Kind::Pla {
            let lit = strokes::read(&picture, survey.paper(threshold), &grid, &glyphs)?;
            glyphs.iter_mut().zip(lit).for_each(|(glyph, strokes)| glyph.strokes = strokes);
        }
        for (index, glyph) in glyphs.iter().enumerate() {
            // In a 14-segment sheet, a blank cell may still show outlines.
            let is_inked = if kind == Kind::Pla {
                glyph.strokes.0 != 0
            } else {
                glyph.dots.lit.contains(&true)
            };
            if is_inked {
                glyph.meaning.check_inked(index)?;
            }
        }

        let mut flags = format!("{grid} --ink {}", threshold.ink);
        let mut remarks = Vec::new();
        if options.chars.is_none() && options.chars_file.is_none() {
            let first = characters::first_code(&options, glyphs.len());
            flags += &format!(" --first 0x{first:02X}");
            if options.first.is_none() {
                remarks.push(format!(
                    "note: with no --first, the {} cells start at code 0x{first:02X}",
                    glyphs.len()
                ));
            }
        }
        if doubtful > 0 && kind != Kind::Pla {
            remarks.push(format!("warning: the sheet is antialiased; {doubtful} dots of a middle tone were thresholded"));
        }
        if !glyphs.iter().any(|glyph| glyph.dots.lit.contains(&true)) {
            remarks.push("warning: every cell is blank; if that is wrong, check --ink".into());
        }
        let font = Font { glyphs, cell: grid.cell, columns: grid.count[0] };
        Ok(Self { picture, grid, options, font, flags, remarks })
    }

    /// Every cell, in sheet order.
    pub fn glyphs(&self) -> &[Glyph] {
        &self.font.glyphs
    }

    /// The geometry, as flags that can be pasted into a shell.
    pub fn flags(&self) -> &str {
        &self.flags
    }

    /// Notes and warnings for the user, a line each.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }
}

/// A font's spacing is a line that is blank in nearly every cell. A dense font can pass for paper.
fn looks_inverted(glyphs: &[Glyph], [width, height]: [usize; 2]) -> bool {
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

pub(crate) fn check_count(glyphs: usize) -> Result<()> {
    if glyphs > MAX_GLYPHS {
        fail!(
            "{glyphs} cells are over the limit of 65,536 glyphs; split the sheet, or give --scale and --grid if it has fewer"
        );
    }
    Ok(())
}

fn check_estimate(options: &SheetOptions, size: [u32; 2]) -> Result<()> {
    let along = |axis: usize| match (options.grid, options.cell) {
        (Some(grid), _) => grid.0[axis] as usize,
        (_, Some(cell)) => {
            let gap = options.gap.map_or(0, |gap| gap.0[axis]);
            ((size[axis] + gap) / (cell.0[axis] * options.scale.unwrap_or(1) + gap)) as usize
        }
        _ => 0,
    };
    check_count(along(0) * along(1))
}
