//! From a sheet's glyphs to the bytes of a table.

mod c;
mod data;
mod names;
mod rust;

use std::path::Path;

pub(crate) use data::glyph_json;

use crate::{
    Error, Glyph, Kind, Options, Sheet,
    characters::{self, Meaning},
    error::{Result, fail},
    options::{Format, TableOptions},
    sheet::picture::Mask,
    strokes::{self, Strokes},
};

/// A finished table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The contents of the output file.
    pub bytes: Vec<u8>,
    /// What it was made from.
    pub sheet: Sheet,
}

enum Table {
    Rom { glyphs: Vec<Glyph>, assumed: bool },
    Cgram(Vec<Glyph>),
    Sprite { glyphs: Vec<Glyph>, columns: usize },
    Pla(Vec<(Meaning, Strokes)>),
    Mono(Mono),
}

struct Mono {
    glyphs: Vec<Glyph>,
    cell: [usize; 2],
    baseline: u32,
    spacing: u32,
    replacement: usize,
}

/// Reads a sheet and makes a table of it. Nothing is written.
pub fn generate(kind: Kind, path: &Path, options: &Options) -> Result<Generated> {
    check_flags(kind, options)?;
    let library = rust::library_path(options.table.library.as_deref())?;
    let sheet = Sheet::read_for(kind, path, options)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let name = names::Name::new(options.table.name.as_deref().unwrap_or(&stem), "FONT");
    let bytes = Table::new(kind, &sheet, &options.table).and_then(|table| {
        match options.table.format.unwrap_or(Format::Rust) {
            Format::Rust => rust::write(&table, &name, &library).map(String::into_bytes),
            Format::C => c::write(&table, &name).map(String::into_bytes),
            Format::Bin => Ok(data::binary(&table)),
            Format::Json => Ok(data::json(&table).into_bytes()),
        }
    });
    Ok(Generated { bytes: bytes.map_err(|error| error.in_file(path))?, sheet })
}

fn check_flags(kind: Kind, Options { sheet, table }: &Options) -> Result<()> {
    let flags = [
        ("--assumed", table.assumed, Kind::Cgrom),
        ("--sprite", table.sprite, Kind::Cgram),
        ("--names", !sheet.names.is_empty(), Kind::Cgram),
        ("--baseline", table.baseline.is_some(), Kind::Mono),
        ("--spacing", table.spacing.is_some(), Kind::Mono),
        ("--replacement", table.replacement.is_some(), Kind::Mono),
    ];
    match flags.into_iter().find(|&(_, given, owner)| given && owner != kind) {
        Some((flag, _, owner)) => {
            Err(Error::usage(format!("{flag} is only for {}", format!("{owner:?}").to_lowercase())))
        }
        None => Ok(()),
    }
}

impl Table {
    fn new(kind: Kind, sheet: &Sheet, options: &TableOptions) -> Result<Self> {
        let is_used = |meaning: &Meaning| !meaning.characters.is_empty() || meaning.name.is_some();
        let used = |glyphs: &[Glyph]| match Vec::from_iter(
            glyphs.iter().filter(|glyph| is_used(&glyph.meaning)).cloned(),
        ) {
            glyphs if glyphs.is_empty() => {
                fail!("no cell has a character; check --first, --chars and --encoding")
            }
            glyphs => Ok(glyphs),
        };
        Ok(match kind {
            Kind::Cgrom => {
                let mut glyphs = fit_5x8(sheet.glyphs())?;
                // A template's last row can have spare cells.
                while glyphs.last().is_some_and(|glyph| {
                    glyph.meaning.code.is_none() && glyph.dots.bounds().is_none()
                }) {
                    glyphs.pop();
                }
                if let Some(index) = glyphs.iter().position(|glyph| glyph.meaning.position > 0xFF) {
                    fail!(
                        "cell {index} would have code 0x{:X}, past the end of a ROM; check --first and --grid",
                        glyphs[index].meaning.position
                    );
                }
                used(&glyphs)?;
                Self::Rom { glyphs, assumed: options.assumed }
            }
            Kind::Cgram if options.sprite => {
                let (mut glyphs, grid) =
                    (Vec::from_iter(fit_5x8(sheet.glyphs())?.into_iter().enumerate()), &sheet.grid);
                glyphs.sort_by_key(|(index, _)| (grid.corner(*index)[1], grid.corner(*index)[0]));
                Self::Sprite {
                    glyphs: glyphs.into_iter().map(|(_, glyph)| glyph).collect(),
                    columns: grid.count[0],
                }
            }
            Kind::Cgram => Self::Cgram(used(&fit_5x8(sheet.glyphs())?)?),
            Kind::Pla => {
                used(sheet.glyphs())?;
                let meanings = sheet.glyphs().iter().map(|glyph| glyph.meaning.clone());
                let mut glyphs = Vec::from_iter(meanings.zip(strokes::read(sheet)?));
                for (index, (meaning, strokes)) in glyphs.iter().enumerate() {
                    if strokes.0 != 0 {
                        meaning.check_inked(index)?;
                    }
                }
                glyphs.retain(|(meaning, _)| is_used(meaning));
                Self::Pla(glyphs)
            }
            Kind::Mono => Self::Mono(Mono::new(used(sheet.glyphs())?, sheet.grid.cell, options)?),
        })
    }
}

/// Pads smaller cells. Larger ones lose blank lines only, the same for every glyph.
pub(crate) fn fit_5x8(glyphs: &[Glyph]) -> Result<Vec<Glyph>> {
    const SIZE: [usize; 2] = [5, 8];
    let bounds = Vec::from_iter(glyphs.iter().map(|glyph| glyph.dots.bounds()));
    let shift = [0, 1].map(|axis| {
        let ranges = || bounds.iter().flatten().map(|bounds| &bounds[axis]);
        let overhang = ranges().map(|range| range.end.saturating_sub(SIZE[axis])).max();
        overhang.min(ranges().map(|range| range.start).min()).unwrap_or(0)
    });
    let fit = |(index, (glyph, bounds)): (usize, (&Glyph, &Option<_>))| {
        let bounds: &Option<[std::ops::Range<usize>; 2]> = bounds;
        if let Some([columns, rows]) = bounds
            && (columns.end > shift[0] + SIZE[0] || rows.end > shift[1] + SIZE[1])
        {
            let (width, height) = (columns.end - shift[0], rows.end - shift[1]);
            fail!(
                "the ink of {} reaches {width}x{height} dots and does not fit 5x8; redraw it, or use `fontgen mono`",
                glyph.meaning.describe(index)
            );
        }
        Ok(Glyph {
            dots: Mask::from_fn(SIZE, |x, y| glyph.dots.get(x + shift[0], y + shift[1])),
            meaning: glyph.meaning.clone(),
        })
    };
    glyphs.iter().zip(&bounds).enumerate().map(fit).collect()
}

impl Mono {
    fn new(glyphs: Vec<Glyph>, cell: [usize; 2], options: &TableOptions) -> Result<Self> {
        let find = |character| {
            glyphs.iter().position(|glyph| glyph.meaning.characters.contains(&character))
        };
        let replacement = match options.replacement {
            Some(character) => find(character).ok_or_else(|| {
                Error::new(format!(
                    "no cell has the replacement {}",
                    characters::describe(character)
                ))
            })?,
            None => find(char::REPLACEMENT_CHARACTER).or(find('?')).unwrap_or(0),
        };
        let feet = |counts: fn(&char) -> bool| {
            let letters = glyphs.iter().filter(|glyph| glyph.meaning.characters.iter().any(counts));
            let mut feet = Vec::from_iter(
                letters.filter_map(|glyph| Some(glyph.dots.bounds()?[1].end as u32 - 1)),
            );
            feet.sort_unstable();
            feet.get(feet.len() / 2).copied()
        };
        let usual =
            || feet(|c| c.is_ascii_uppercase() || c.is_ascii_digit()).or_else(|| feet(|_| true));
        let baseline = options.baseline.or_else(usual).unwrap_or(cell[1] as u32 - 1);
        if baseline as usize >= cell[1] {
            fail!("--baseline {baseline} lies below the cell, whose rows are 0 to {}", cell[1] - 1);
        }
        Ok(Self { glyphs, cell, baseline, spacing: options.spacing.unwrap_or(0), replacement })
    }
}

/// Neighbouring characters in neighbouring cells.
struct Run {
    first: char,
    last: char,
    index: usize,
}

fn runs(glyphs: &[Glyph]) -> Result<Vec<Run>> {
    let mut runs: Vec<Run> = Vec::new();
    for (character, index) in characters::by_character(glyphs.iter().map(|glyph| &glyph.meaning))? {
        match runs.last_mut() {
            Some(run)
                if character as u32 == run.last as u32 + 1
                    && index == run.index + (character as usize - run.first as usize) =>
            {
                run.last = character;
            }
            _ => runs.push(Run { first: character, last: character, index }),
        }
    }
    Ok(runs)
}

/// The rows of a 5x8 glyph, the leftmost dot in bit 4.
fn five_bit_rows(glyph: &Glyph) -> Vec<u8> {
    glyph.rows().map(|row| row.iter().fold(0, |bits, &lit| bits << 1 | u8::from(lit))).collect()
}

/// Dots as bytes, the leftmost highest, padded at the right.
fn packed(row: &[bool]) -> impl Iterator<Item = u8> {
    row.chunks(8)
        .map(|dots| dots.iter().fold(0, |bits, &lit| bits << 1 | u8::from(lit)) << (8 - dots.len()))
}
