//! A file, read as a font.

use std::path::Path;

use super::{
    Letters, Request,
    characters::add_names_and_aliases,
    font::{self, FontFile},
    limits::check_estimate,
    sheet::{self, Candidate, Job, Purpose, Reading, Sampling, picture::Picture},
    subset::Subset,
};
use crate::{
    Error,
    error::{Overlay, Result, fail},
    font::{Font, Glyph, Kind, Mask, Metrics},
    remark::{Remark, note, warning},
    template::footer,
    text::{describe, ranges_in_hex},
    xy::Xy,
};

/// A warning names at most this many characters.
const MOST_NAMED: usize = 20;
/// The rows of a glyph that a character display shows.
const ROM_ROWS: usize = 8;
/// The ROMs of the HD44780's kind have their 5x10 glyphs from this code on.
const FIRST_TALL_CODE: u32 = 0xE0;

/// The glyphs of a picture or a font file, and how they were found.
#[derive(Debug)]
pub struct Sheet {
    pub(crate) font: Font,
    /// A font file has neither a reading nor an overlay.
    pub(crate) reading: Option<Reading>,
    pub(crate) overlay: Option<Overlay>,
    /// The user's flags, together with those of a template's footer.
    pub(crate) request: Request,
    flags: String,
    remarks: Vec<String>,
}

impl Sheet {
    pub(crate) fn read_for(
        kind: Kind,
        purpose: Purpose,
        path: &Path,
        request: Request,
    ) -> Result<Self> {
        let subset = Subset::new(&request.subset, &request.subset_from)?;
        let mut sheet = Self::from_file(kind, purpose, path, request, subset.as_ref())
            .map_err(|error| error.in_file(path))?;
        sheet.font.is_a_subset = subset.is_some();
        let blank = sheet
            .glyphs()
            .iter()
            .filter(|glyph| subset.is_some() && glyph.dots.is_blank() && glyph.strokes.0 == 0);
        let blank = Vec::from_iter(
            blank
                .flat_map(Glyph::characters)
                .filter(|character| !character.is_whitespace())
                .map(|&character| describe(character)),
        );
        if !blank.is_empty() {
            let more = if blank.len() > MOST_NAMED { " and more" } else { "" };
            sheet.add_remark(warning!(
                "the font's glyph is blank for {}{more}",
                blank[..blank.len().min(MOST_NAMED)].join(", ")
            ));
        }
        Ok(sheet)
    }

    fn from_file(
        kind: Kind,
        mut purpose: Purpose,
        path: &Path,
        mut request: Request,
        subset: Option<&Subset>,
    ) -> Result<Self> {
        if let Some(file) = FontFile::open(path)? {
            let (font, flags, remarks) = font::read(kind, file, path, &request, subset)?;
            let remarks = remarks.iter().map(Remark::to_string).collect();
            return Ok(Self { font, reading: None, overlay: None, request, flags, remarks });
        }
        let mut picture = Picture::open(path, |size| check_estimate(&request, size))?;
        if request.size.is_some() {
            return Err(Error::usage("--size is only for TTF and OTF, and this is a picture"));
        }
        if request.has_array_flags() {
            return Err(Error::usage(
                "--array, --packing, --header, --prefix and --bits are only for C arrays, and this is a picture",
            ));
        }
        if let Some((restored, its_request)) = footer::read(&picture)? {
            (picture, purpose) = (restored, Purpose::Template);
            request = footer::merge(&request, its_request);
        } else if request.cell.is_none() {
            footer::check_not_stripped(&picture)?;
        }
        if purpose != Purpose::Glyphs {
            request.letters_by_default = Letters::Ignore;
        }
        if kind == Kind::Pla {
            request.scale.get_or_insert(Xy::new(1.0, 1.0));
        }
        let chosen =
            sheet::read(Job { picture: &picture, request: &request, subset, kind, purpose })
                .map_err(|error| point_to_description(error, path))?;
        let mut sheet = Self::from_candidate(kind, chosen, picture, request)?;
        if let Some(subset) = subset {
            subset.apply(&mut sheet.font.glyphs, |glyph| &mut glyph.meaning)?;
        }
        Ok(sheet)
    }

    fn from_candidate(
        kind: Kind,
        chosen: Candidate,
        picture: Picture,
        request: Request,
    ) -> Result<Self> {
        let (flags, in_doubt) = (chosen.flag_line(&request), chosen.cells_in_doubt());
        let Candidate { reading, cells, mut meanings, strokes, mut remarks, .. } = chosen;
        let grid = reading.layout.grid();
        if kind == Kind::Pla && grid.is_none() {
            fail!("14-segment glyphs must be in a picture with a grid");
        }
        add_names_and_aliases(&mut meanings, &request)?;
        let sizes = cells.iter().map(|cell| cell.dots.size);
        let size = sizes.fold([1, 1], |[width, height], [x, y]| [width.max(x), height.max(y)]);
        let mut glyphs = Vec::new();
        for (index, (cell, meaning)) in cells.iter().zip(meanings).enumerate() {
            let strokes = strokes.get(index).copied().unwrap_or_default();
            // In a 14-segment sheet, a blank cell may still show outlines.
            let is_blank = if kind == Kind::Pla { strokes.0 == 0 } else { cell.dots.is_blank() };
            if !is_blank {
                meaning.check_inked(index)?;
            }
            let is_spare = is_blank || reading.labels.unused.0.contains(&meaning.position);
            if kind == Kind::Cgrom && meaning.position > 0xFF && is_spare {
                continue;
            }
            glyphs.push(Glyph {
                dots: Mask::from_fn(size, |x, y| cell.dots.get(x, y)),
                meaning,
                strokes,
                place: grid.map_or(index, |grid| {
                    grid.place(index).y * grid.spacing.x.count + grid.place(index).x
                }),
                advance: grid.is_none().then_some(cell.dots.size[0]),
            });
        }
        if cells.iter().all(|cell| cell.dots.is_blank()) {
            remarks.push(warning!("every cell is blank; if that is wrong, check --ink"));
        }
        let columns = grid.map_or(glyphs.len(), |grid| grid.spacing.x.count);
        let metrics = if grid.is_some() { Metrics::Cells } else { Metrics::Boxes };
        let mut font = Font { glyphs, cell: size, columns, metrics, is_a_subset: false };
        if kind == Kind::Cgrom {
            remarks.extend(keep_the_top_rows(&mut font, grid.map(|grid| grid.sampling)));
        }
        let cells = cells.into_iter().map(|cell| cell.region).collect();
        let overlay = Some(Overlay { picture: picture.0, cells, in_doubt });
        let remarks = remarks.iter().map(Remark::to_string).collect();
        Ok(Self { font, reading: Some(reading), overlay, request, flags, remarks })
    }

    pub(crate) fn add_remark(&mut self, remark: Remark) {
        self.remarks.push(remark.to_string());
    }

    /// Every cell, in sheet order.
    pub fn glyphs(&self) -> &[Glyph] {
        &self.font.glyphs
    }

    /// Returns the flags that read the sheet in the same way, as a line that can be pasted into a
    /// shell.
    pub fn flags(&self) -> &str {
        &self.flags
    }

    /// Returns the notes and warnings for the user, one line each.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }
}

/// BMFont numbers its pictures, so `font_0.png` belongs to `font.fnt`.
fn point_to_description(error: Error, picture: &Path) -> Error {
    let stem = picture.file_stem().unwrap_or_default().to_string_lossy();
    let without_page =
        stem.trim_end_matches(|character: char| character.is_ascii_digit()).trim_end_matches('_');
    let beside =
        [picture.with_extension("fnt"), picture.with_file_name(format!("{without_page}.fnt"))];
    match beside.iter().find(|path| path.is_file() && *path != picture) {
        Some(path) => error.with_advice(format!(
            "{} may describe this picture exactly; give that file instead of the picture.",
            path.display()
        )),
        None => error,
    }
}

/// A display shows only the top of a 5x10 glyph. In a printed chart, any code may have one.
fn keep_the_top_rows(font: &mut Font, sampling: Option<Sampling>) -> Option<Remark> {
    let is_tall = |glyph: &&Glyph| glyph.dots.bounds().is_some_and(|[_, rows]| rows.end > ROM_ROWS);
    let tall =
        Vec::from_iter(font.glyphs.iter().filter(is_tall).map(|glyph| glyph.meaning.position));
    if *tall.first()? < FIRST_TALL_CODE && sampling != Some(Sampling::Snapped) {
        return None;
    }
    font.cell[1] = ROM_ROWS;
    for glyph in &mut font.glyphs {
        glyph.dots = Mask::from_fn(font.cell, |x, y| glyph.dots.get(x, y));
    }
    Some(note!(
        "the codes {} are 5x10 glyphs, and only their top eight rows are used",
        ranges_in_hex(tall)
    ))
}
