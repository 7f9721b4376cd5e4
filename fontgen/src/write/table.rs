//! A font, checked and shaped for one kind of table.

use super::{TableOptions, image::Image, mono::Mono, proportional::Proportional};
use crate::{
    error::{Result, fail},
    font::{Font, Glyph, Kind, Mask, Meaning, Region},
    text::{compose, describe},
};

/// Nobody would redraw more glyphs than this to make them fit.
const FEW_MISFITS: usize = 16;

pub(crate) enum Table {
    Rom { glyphs: Vec<Glyph>, assumed: bool },
    Cgram { glyphs: Vec<Glyph>, over_rom: String },
    Sprite { glyphs: Vec<Glyph>, columns: usize },
    Pla(Vec<Glyph>),
    Mono(Mono),
    Proportional(Proportional),
    Image(Image),
}

impl Table {
    pub fn new(kind: Kind, font: &Font, options: &TableOptions) -> Result<Self> {
        let cropped = options.crop.then(|| cropped(font)).transpose()?;
        let font = cropped.as_ref().unwrap_or(font);
        Ok(match kind {
            Kind::Cgrom => Self::Rom { glyphs: rom_glyphs(font)?, assumed: options.assumed },
            Kind::Cgram if options.sprite => {
                let mut glyphs = fit_5x8(&font.glyphs)?;
                glyphs.sort_by_key(|glyph| glyph.place);
                Self::Sprite { glyphs, columns: font.columns }
            }
            Kind::Cgram => {
                let glyphs = used(&fit_5x8(&font.glyphs)?)?;
                let over_rom = compose(options.over_rom.as_deref().unwrap_or_default());
                let has =
                    |character| glyphs.iter().any(|glyph| glyph.characters().contains(&character));
                if let Some(missing) = over_rom.chars().find(|&character| !has(character)) {
                    fail!("--over-rom names {}, which no cell has", describe(missing));
                }
                Self::Cgram { glyphs, over_rom }
            }
            Kind::Image => Self::Image(Image::new(font)),
            Kind::Pla => Self::Pla(used(&font.glyphs)?),
            Kind::Mono => Self::Mono(Mono::new(used(&font.glyphs)?, font, options)?),
            Kind::Proportional => {
                Self::Proportional(Proportional::new(used(&font.glyphs)?, font, options)?)
            }
        })
    }
}

/// The font without the rows that are blank in all of its used glyphs. The baseline is always kept.
fn cropped(font: &Font) -> Result<Font> {
    let mut font = Font { glyphs: used(&font.glyphs)?, ..font.clone() };
    let baseline = font.hints.baseline.map(|row| row..row + 1);
    let inked = font.glyphs.iter().filter_map(|glyph| glyph.dots.bounds()).map(|[_, rows]| rows);
    let rows =
        inked.chain(baseline).reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..1);
    font.reframe([font.cell[0], rows.len()], [0, -(rows.start as isize)]);
    Ok(font)
}

/// The glyphs that have a character or a name.
fn used(glyphs: &[Glyph]) -> Result<Vec<Glyph>> {
    let is_used = |meaning: &Meaning| !meaning.characters.is_empty() || meaning.name.is_some();
    let glyphs = Vec::from_iter(glyphs.iter().filter(|glyph| is_used(&glyph.meaning)).cloned());
    if glyphs.is_empty() {
        fail!("no cell has a character; check --first, --chars and --encoding");
    }
    Ok(glyphs)
}

fn rom_glyphs(font: &Font) -> Result<Vec<Glyph>> {
    let mut glyphs = fit_5x8(&font.glyphs)?;
    // A template's last row can have spare cells.
    let is_spare = |glyph: &Glyph| glyph.meaning.code.is_none() && glyph.dots.bounds().is_none();
    while glyphs.last().is_some_and(is_spare) {
        glyphs.pop();
    }
    if let Some(index) = glyphs.iter().position(|glyph| glyph.meaning.position > 0xFF) {
        fail!(
            "cell {index} would have code 0x{:X}, past the end of a ROM; check --first and --grid",
            glyphs[index].meaning.position
        );
    }
    used(&glyphs)?;
    // A ROM has every code from its first on, so those that the sheet omits are blank.
    let mut all: Vec<Glyph> = Vec::new();
    for glyph in glyphs {
        for position in
            all.last().map_or(u32::MAX, |last| last.meaning.position + 1)..glyph.meaning.position
        {
            let meaning = Meaning::at(position, Vec::new());
            all.push(Glyph { dots: Mask::from_fn([5, 8], |_, _| false), meaning, ..glyph.clone() });
        }
        all.push(glyph);
    }
    Ok(all)
}

/// Pads smaller cells to 5x8. Larger cells are cut to 5x8 by removing only blank lines, the same ones
/// from every glyph.
pub(crate) fn fit_5x8(glyphs: &[Glyph]) -> Result<Vec<Glyph>> {
    const SIZE: [usize; 2] = [5, 8];
    let bounds = Vec::from_iter(glyphs.iter().map(|glyph| glyph.dots.bounds()));
    let shift = [0, 1].map(|axis| {
        let ranges = || bounds.iter().flatten().map(|bounds| &bounds[axis]);
        let overhang = ranges().map(|range| range.end.saturating_sub(SIZE[axis])).max();
        overhang.min(ranges().map(|range| range.start).min()).unwrap_or(0)
    });
    let is_too_large = |[columns, rows]: &Region| {
        columns.end > shift[0] + SIZE[0] || rows.end > shift[1] + SIZE[1]
    };
    let too_large = bounds.iter().flatten().filter(|bounds| is_too_large(bounds)).count();
    let fit = |(index, (glyph, bounds)): (usize, (&Glyph, &Option<Region>))| {
        if let Some(region @ [columns, rows]) = bounds
            && is_too_large(region)
        {
            let (width, height) = (columns.end - shift[0], rows.end - shift[1]);
            let advice = if too_large > FEW_MISFITS {
                format!(
                    ", nor does that of {} more. If the font is larger, use `fontgen mono`. If a picture was misread, mark its glyphs with --region X,Y,WxH, --cell 5x8 and --grid COLUMNSxROWS",
                    too_large - 1
                )
            } else {
                "; redraw it, leave it out with --subset, or use `fontgen mono`, or `fontgen image` for a logo".into()
            };
            fail!(
                "the ink of {} reaches {width}x{height} dots and does not fit 5x8{advice}",
                glyph.meaning.describe(index)
            );
        }
        Ok(Glyph {
            dots: Mask::from_fn(SIZE, |x, y| glyph.dots.get(x + shift[0], y + shift[1])),
            ..glyph.clone()
        })
    };
    glyphs.iter().zip(&bounds).enumerate().map(fit).collect()
}
