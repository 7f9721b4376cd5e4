//! A file, read as a font.

use std::path::Path;

use super::{
    SheetOptions,
    cells::Cutter,
    cutting::{Layout, Piece},
    font_file::{self, FontFile},
    footer,
    limits::check_estimate,
    picture::Picture,
    reading::Reading,
    strokes::{self, SEGMENT_CELL},
    subset::Subset,
};
use crate::{
    Error,
    error::Result,
    flags,
    font::{Font, Glyph, Kind, Mask, Metrics, Region, strokes::Strokes},
};

/// The glyphs of a picture or a font file, and how they were found.
#[derive(Debug)]
pub struct Sheet {
    pub(crate) picture: Option<Picture>,
    pub(crate) layout: Option<Layout>,
    /// Where each glyph is in the picture.
    pub(crate) regions: Vec<Region>,
    pub(crate) options: SheetOptions,
    pub(crate) font: Font,
    is_a_template: bool,
    flags: String,
    pub(crate) remarks: Vec<String>,
}

impl Sheet {
    pub(crate) fn read_for(kind: Kind, path: &Path, mut options: SheetOptions) -> Result<Self> {
        if kind == Kind::Pla {
            options.scale.get_or_insert(1);
            options.no_letters = true;
            options.warns_of_letters = false;
        }
        let subset = Subset::new(&options.subset, &options.subset_from)?;
        let mut sheet = Self::from_file(kind, path, options, subset.as_ref())
            .map_err(|error| error.in_file(path))?;
        sheet.font.is_a_subset = subset.is_some();
        Ok(sheet)
    }

    fn from_file(
        kind: Kind,
        path: &Path,
        options: SheetOptions,
        subset: Option<&Subset>,
    ) -> Result<Self> {
        if let Some(file) = FontFile::open(path)? {
            let (font, flags, remarks) = font_file::read(kind, file, &options, subset)?;
            return Ok(Self {
                picture: None,
                layout: None,
                regions: Vec::new(),
                options,
                font,
                is_a_template: false,
                flags,
                remarks,
            });
        }
        let picture = Picture::open(path, |size| check_estimate(&options, size))?;
        if options.size.is_some() {
            return Err(Error::usage("--size is only for TTF and OTF, and this is a picture"));
        }
        let mut sheet = Self::from_picture(kind, picture, options)?;
        if let Some(subset) = subset {
            subset.apply(&mut sheet.font.glyphs, |glyph| &mut glyph.meaning)?;
        }
        Ok(sheet)
    }

    fn from_picture(kind: Kind, mut picture: Picture, mut options: SheetOptions) -> Result<Self> {
        let template = footer::read(&picture)?;
        let is_a_template = template.is_some();
        if let Some((restored, its_options)) = template {
            picture = restored;
            options = SheetOptions {
                no_letters: true,
                warns_of_letters: false,
                ..footer::merge(&options, its_options)
            };
        } else if options.cell.is_none() {
            footer::check_not_stripped(&picture)?;
        }
        let reading = read_and_check(kind, &picture, &options)?;
        let mut sheet = Self::new(reading, picture, is_a_template);
        match kind {
            Kind::Pla => {
                sheet.remarks.retain(|remark| {
                    !remark.contains("antialiased") && !remark.contains("count as paper")
                });
                sheet.read_strokes()?;
            }
            Kind::Cgrom => sheet.keep_eight_rows(),
            _ => {}
        }
        for (index, glyph) in sheet.glyphs().iter().enumerate() {
            // In a 14-segment sheet, a blank cell may still show outlines.
            if if kind == Kind::Pla { glyph.strokes.0 != 0 } else { glyph.dots.lit.contains(&true) }
            {
                glyph.meaning.check_inked(index)?;
            }
        }
        Ok(sheet)
    }

    fn new(reading: Reading, picture: Picture, is_a_template: bool) -> Self {
        let flags = reading.flag_line();
        let Reading { cutting, meanings, options, .. } = reading;
        let mut remarks = cutting.remarks;
        let cell = [0, 1].map(|axis| {
            cutting.pieces.iter().map(|piece| piece.dots.size[axis]).max().unwrap_or(1)
        });
        let glyph = |(index, (piece, meaning)): (usize, (&Piece, _))| Glyph {
            dots: Mask::from_fn(cell, |x, y| piece.dots.get(x, y)),
            meaning,
            strokes: Strokes::default(),
            place: if let Layout::Grid(grid) = cutting.layout { grid.place(index) } else { index },
            advance: matches!(cutting.layout, Layout::Boxes).then_some(piece.dots.size[0]),
        };
        let glyphs = Vec::from_iter(cutting.pieces.iter().zip(meanings).enumerate().map(glyph));
        if !glyphs.iter().any(|glyph| glyph.dots.lit.contains(&true)) {
            remarks.push("warning: every cell is blank; if that is wrong, check --ink".into());
        }
        let columns =
            if let Layout::Grid(grid) = cutting.layout { grid.count[0] } else { glyphs.len() };
        let regions = cutting.pieces.into_iter().map(|piece| piece.region).collect();
        let metrics =
            if let Layout::Boxes = cutting.layout { Metrics::Boxes } else { Metrics::Cells };
        let font = Font { glyphs, cell, columns, metrics, is_a_subset: false };
        Self {
            picture: Some(picture),
            layout: Some(cutting.layout),
            regions,
            options,
            font,
            is_a_template,
            flags,
            remarks,
        }
    }

    /// Fails unless the glyphs are made of 14 strokes.
    pub(crate) fn read_strokes(&mut self) -> Result<()> {
        let (Some(picture), Some(Layout::Grid(grid))) = (&self.picture, self.layout) else {
            return Err(Error::new("14-segment glyphs must be in a picture with a grid"));
        };
        let lit = if self.is_a_template && grid.cell == SEGMENT_CELL {
            strokes::read_template(self.glyphs())?
        } else {
            let survey = Cutter::new(picture, &self.options)?.survey;
            let ink = self
                .options
                .ink
                .map_or_else(|| survey.find_ink(), |ink| Ok(survey.threshold(ink)))?;
            strokes::read(picture, survey.paper(ink), &grid, self.glyphs())?
        };
        self.font.glyphs.iter_mut().zip(lit).for_each(|(glyph, strokes)| glyph.strokes = strokes);
        Ok(())
    }

    /// The ROMs of the HD44780's kind have 5x10 glyphs from 0xE0 on, of which a display shows the top.
    fn keep_eight_rows(&mut self) {
        let is_tall = |glyph: &&Glyph| glyph.dots.bounds().is_some_and(|[_, rows]| rows.end > 8);
        let tall = Vec::from_iter(
            self.glyphs().iter().filter(is_tall).map(|glyph| glyph.meaning.position),
        );
        let is_a_chart = matches!(self.layout, Some(Layout::Chart(..)));
        if tall.is_empty() || !is_a_chart && tall.iter().any(|&code| code < 0xE0) {
            return;
        }
        self.font.cell[1] = 8;
        for glyph in &mut self.font.glyphs {
            glyph.dots = Mask::from_fn(self.font.cell, |x, y| glyph.dots.get(x, y));
        }
        self.remarks.push(format!(
            "note: the codes {} are 5x10 glyphs, of which the top eight rows are taken",
            crate::text::ranges_in_hex(tall)
        ));
    }

    /// Every cell, in sheet order.
    pub fn glyphs(&self) -> &[Glyph] {
        &self.font.glyphs
    }

    /// How it was read, as flags that can be pasted into a shell.
    pub fn flags(&self) -> &str {
        &self.flags
    }

    /// Notes and warnings for the user, a line each.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }
}

/// Reads as the flags say. Where they leave the letters no say, those are asked for a second opinion.
fn read_and_check(kind: Kind, picture: &Picture, options: &SheetOptions) -> Result<Reading> {
    let has_flags = options.has_geometry()
        || options.has_list()
        || options.order.is_some()
        || options.first.is_some()
        || options.encoding.is_some()
        || options.omit.is_some();
    let wants_an_opinion = if options.no_letters {
        options.warns_of_letters
    } else {
        has_flags || options.ink.is_some()
    };
    let opinion = wants_an_opinion
        .then(|| Reading::new(kind, picture, &SheetOptions::default()).ok())
        .flatten();
    let opinion = opinion.filter(|opinion| opinion.has_letters);
    let mut reading = Reading::new(kind, picture, options).map_err(|error| match &opinion {
        Some(opinion) => {
            error.with_advice(format!("its letters are found with {}", opinion.flag_line()))
        }
        None => error,
    })?;
    let corrections = opinion.map(|opinion| reading.corrections(&opinion)).unwrap_or_default();
    if !corrections.is_empty() {
        reading.cutting.remarks.push(if options.warns_of_letters {
            let keys = Vec::from_iter(corrections.iter().map(|(key, value)| format!("{key} = {}", toml::Value::from(value.as_str()))));
            format!("warning: the letters disagree with this reading; to follow them, add {}, or begin the manifest with version = 2", keys.join(", "))
        } else {
            format!("warning: the letters contradict the given flags; they fit {}", flags::as_line(&corrections))
        });
    }
    Ok(reading)
}
