//! Labelled sheets to draw on.

use std::convert::Infallible;

use embedded_graphics::{
    mono_font::{
        MonoFont, MonoTextStyle, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7, jis_x0201,
    },
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use image::{Rgba, RgbaImage};

use super::footer;
use crate::{
    Error,
    error::Result,
    font::{
        Font, Glyph, Kind, Mask, Meaning, Metrics,
        strokes::{POINT, Strokes},
    },
    read::{
        Alias, Request,
        characters::{Labels, add_names_and_aliases},
        limits::check_count,
        picture,
        segments::{Digit, TEMPLATE_CELL},
        sheet::{Grid, Reading, Spacing},
    },
    write::fit_5x8,
    xy::Xy,
};

const PAPER: Rgba<u8> = Rgba([255, 255, 255, 255]);
const GUIDE: Rgba<u8> = Rgba(footer::GUIDE);
const LABEL: Rgba<u8> = Rgba(footer::LABEL);
const INK: Rgba<u8> = Rgba([0, 0, 0, 255]);

const MARGIN: usize = 16;
const LABEL_FONTS: [&MonoFont<'_>; 5] = [
    &iso_8859_1::FONT_6X13,
    &iso_8859_2::FONT_6X13,
    &iso_8859_5::FONT_6X13,
    &iso_8859_7::FONT_6X13,
    &jis_x0201::FONT_6X13,
];

enum Filling {
    Dots(Vec<Mask>),
    Strokes(Vec<Strokes>),
}

/// The glyphs that a template is filled with, and how they were read.
pub(crate) struct Model {
    pub font: Font,
    /// A font file has no reading.
    pub reading: Option<Reading>,
    pub request: Request,
}

/// Returns the PNG. The `request` describes a blank template, which has no model.
pub(crate) fn draw(kind: Kind, mut model: Option<Model>, request: &Request) -> Result<Vec<u8>> {
    let has_no_grid = |model: &&mut Model| {
        model.font.is_a_subset || model.font.metrics != Metrics::Cells || model.reading.is_none()
    };
    model.iter_mut().filter(has_no_grid).for_each(|model| list_characters(kind, model));
    let request = model.as_ref().map_or(request, |model| &model.request);
    let reading = model.as_ref().and_then(|model| model.reading.as_ref());
    let cells = match &model {
        Some(model) => model.font.glyphs.len(),
        None => blank_cells(kind, request)?,
    };
    check_count(cells)?;
    // A blank template of a whole encoding begins at code 0, however many codes it omits.
    let is_whole = model.is_none()
        && request.grid.is_none()
        && request.omit.is_some()
        && (kind == Kind::Cgrom || request.encoding.is_some());
    let given = || Labels::given(request, if is_whole { 256 } else { cells });
    let labels = reading.map_or_else(given, |reading| Ok(reading.labels.clone()))?;
    let source_grid = reading.and_then(|reading| reading.layout.grid());
    let columns = cells.clamp(1, 16);
    let count = source_grid.map(|grid| grid.spacing.map(|spacing| spacing.count)).or(request.grid);
    let count = count.unwrap_or(Xy::new(columns, cells.div_ceil(columns)));
    let glyphs = model.as_ref().map_or(&[][..], |model| &model.font.glyphs);
    let masks =
        |glyphs: &[Glyph]| Filling::Dots(glyphs.iter().map(|glyph| glyph.dots.clone()).collect());
    let (cell, filling) = match kind {
        Kind::Pla => {
            (TEMPLATE_CELL, Filling::Strokes(glyphs.iter().map(|glyph| glyph.strokes).collect()))
        }
        Kind::Image => {
            return Err(Error::usage("an image needs no template; draw it in any paint program"));
        }
        Kind::Cgrom | Kind::Cgram => ([5, 8], masks(&fit_5x8(glyphs)?)),
        Kind::Mono | Kind::Proportional => {
            let given = request.cell.map_or([6, 10], Xy::into_array);
            (model.as_ref().map_or(given, |model| model.font.cell), masks(glyphs))
        }
    };
    let scale = if kind == Kind::Pla { 1 } else { (160 / cell[1]).clamp(3, 8) };
    let gap = Xy::new(56_usize.saturating_sub(cell[0] * scale).max(12), 22);
    let origin = Xy::new(MARGIN, MARGIN + 12);
    let spacing = Xy::from_fn(|axis| Spacing {
        origin: origin[axis] as f64,
        dots: Xy::from(cell)[axis],
        scale: scale as f64,
        gap: gap[axis] as f64,
        count: count[axis],
    });
    let grid = Grid::exact(
        spacing,
        source_grid.map(|grid| grid.order).or(request.order).unwrap_or_default(),
    );

    // The cells that only fill the last row get no character.
    let are_padding = Vec::from_iter((0..grid.cells()).map(|cell| cell >= cells));
    let mut meanings = labels.meanings(&are_padding)?;
    add_names_and_aliases(&mut meanings, request)?;
    let footer = footer::encode(&flags(&grid, &labels, request));
    let Xy { x: width, y: height } = spacing.map(|spacing| spacing.start(spacing.count) as u64);
    let width = footer::width(width);
    let height = height + footer::height(&footer, width);
    picture::check_limits([width, height])?;
    let mut image = RgbaImage::from_pixel(width as u32, height as u32, PAPER);
    for (index, meaning) in meanings.iter().enumerate() {
        draw_cell(&mut image, &grid, index, &filling);
        if meaning.position <= 0xFF
            || kind != Kind::Cgrom && !meaning.characters.is_empty()
            || meaning.name.is_some()
        {
            draw_label(&mut image, grid.region(index).map(|pixels| pixels.start), meaning);
        }
    }
    footer::draw(&footer, &mut image);
    picture::png(&image)
}

/// The number of cells of a template that is filled from no model.
fn blank_cells(kind: Kind, request: &Request) -> Result<usize> {
    Ok(match (request.grid, Labels::given(request, 0)?.list) {
        (Some(grid), _) => grid.x * grid.y,
        (_, Some(list)) => list.len(),
        _ if !request.names.is_empty() => request.names.len(),
        _ if kind == Kind::Cgrom || request.encoding.is_some() => {
            let codes = request.omit.unwrap_or_default().codes_from(request.first.unwrap_or(0));
            codes.take_while(|&code| code <= 0xFF).count().max(1)
        }
        _ if kind == Kind::Cgram => 8,
        _ => 96,
    })
}

/// Describes the glyphs of a font file or a subset as a list of characters, which a template can carry.
fn list_characters(kind: Kind, model: &mut Model) {
    const UNUSED: char = '\u{FFFF}';
    let mut cells: Vec<Glyph> = Vec::new();
    let first = model
        .font
        .glyphs
        .first()
        .map(|glyph| glyph.meaning.position)
        .filter(|_| kind == Kind::Cgrom);
    for mut glyph in std::mem::take(&mut model.font.glyphs) {
        // A list cannot hold a line break.
        glyph.meaning.characters.retain(|character| !matches!(*character, '\n' | '\r' | UNUSED));
        // In a list, a combining mark would join the letter before it.
        let pair =
            cells.last().and_then(|last| last.characters().first()).zip(glyph.characters().first());
        let would_join = pair.is_some_and(|(&letter, &mark)| {
            unicode_normalization::char::compose(letter, mark).is_some()
        });
        let place = first.map_or(cells.len() + usize::from(would_join), |first| {
            (glyph.meaning.position - first).min(0x100) as usize
        });
        let dots = Mask::from_fn(glyph.dots.size, |_, _| false);
        cells.resize(place, Glyph { dots, meaning: Meaning::default(), ..glyph.clone() });
        cells.push(glyph);
    }
    let alias = |glyph: &Glyph| match glyph.characters() {
        [target, others @ ..] if !others.is_empty() => {
            Some(Alias { characters: others.to_vec(), target: *target })
        }
        _ => None,
    };
    model.request = Request {
        chars: Some(
            cells.iter().map(|glyph| glyph.characters().first().unwrap_or(&UNUSED)).collect(),
        ),
        skip: Some(UNUSED),
        alias: cells.iter().filter_map(alias).collect(),
        names: cells
            .iter()
            .filter(|_| !model.request.names.is_empty())
            .map(|glyph| glyph.meaning.name.clone().unwrap_or_default())
            .collect(),
        first,
        ..Request::default()
    };
    model.font.glyphs = cells;
    model.reading = None;
}

fn flags(grid: &Grid, labels: &Labels, request: &Request) -> Vec<String> {
    let mut flags = Vec::from_iter(
        grid.settings().into_iter().flat_map(|(name, value)| [format!("--{name}"), value]),
    );
    flags.extend(["--ink".into(), "dark".into(), format!("--first={}", labels.first)]);
    flags.extend(labels.list_as_text().map(|list| format!("--chars={list}")));
    flags.extend(labels.encoding.map(|encoding| format!("--encoding={encoding}")));
    flags.extend((labels.omit != Default::default()).then(|| format!("--omit={}", labels.omit)));
    flags.extend((!labels.unused.0.is_empty()).then(|| format!("--unused={}", labels.unused)));
    flags.extend(labels.corrections.iter().map(|label| format!("--label={label}")));
    flags.extend(labels.skip.map(|skip| format!("--skip={skip}")));
    flags.extend(
        request.alias.iter().map(|alias| {
            format!("--alias={}={}", String::from_iter(&alias.characters), alias.target)
        }),
    );
    flags.extend(request.names.iter().map(|name| format!("--names={name}")));
    flags
}

fn draw_cell(image: &mut RgbaImage, grid: &Grid, index: usize, filling: &Filling) {
    let [columns, rows] = grid.region(index);
    let (left, top, width, height) = (columns.start, rows.start, columns.len(), rows.len());
    let scale = grid.spacing.x.scale as usize;
    for (x, y) in (0..=height).flat_map(|y| (0..=width).map(move |x| (x, y))) {
        let color = match filling {
            Filling::Dots(_) if x % scale == 0 || y % scale == 0 => GUIDE,
            Filling::Dots(glyphs)
                if glyphs.get(index).is_some_and(|dots| dots.get(x / scale, y / scale)) =>
            {
                INK
            }
            Filling::Dots(_) => PAPER,
            Filling::Strokes(glyphs) => match stroke_at([x as f64 + 0.5, y as f64 + 0.5]) {
                Some(stroke) if glyphs.get(index).is_some_and(|strokes| strokes.has(stroke)) => INK,
                Some(_) => GUIDE,
                None => PAPER,
            },
        };
        image.put_pixel((left + x) as u32, (top + y) as u32, color);
    }
}

/// The strokes do not touch, so that a flood fill lights exactly one.
fn stroke_at([x, y]: [f64; 2]) -> Option<usize> {
    let (frame, point) = (Digit::OF_A_TEMPLATE.frame(), Digit::OF_A_TEMPLATE.point);
    let [columns, rows] = point.within(TEMPLATE_CELL.into())?;
    if columns.contains(&(x as usize)) && rows.contains(&(y as usize)) {
        return Some(POINT);
    }
    let square = |value: f64| value * value;
    let mut distances = Vec::from_iter((0..POINT).map(|stroke| {
        let [from, to] = frame.line(stroke);
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let along =
            (((x - from[0]) * dx + (y - from[1]) * dy) / (square(dx) + square(dy))).clamp(0.0, 1.0);
        ((square(x - from[0] - along * dx) + square(y - from[1] - along * dy)).sqrt(), stroke)
    }));
    distances.sort_by(|a, b| a.0.total_cmp(&b.0));
    (distances[0].0 < frame.thickness / 2.0 && distances[1].0 - distances[0].0 > 1.5)
        .then_some(distances[0].1)
}

fn draw_label(image: &mut RgbaImage, [left, top]: [usize; 2], meaning: &Meaning) {
    let character = meaning.characters.first().copied().filter(|character| !character.is_control());
    let font = LABEL_FONTS.into_iter().find(|font| {
        character.is_some_and(|character| {
            character == '?' || font.glyph_mapping.index(character) != font.glyph_mapping.index('?')
        })
    });
    let text = match (&meaning.name, meaning.code, font.and(character)) {
        (Some(name), ..) => {
            deunicode::deunicode(name).chars().filter(|c| !c.is_control()).take(9).collect()
        }
        (_, Some(code), Some(character)) => format!("{code:02X} {character}"),
        (_, Some(code), None) => format!("{code:02X}"),
        _ => String::new(),
    };
    let style = MonoTextStyle::new(font.unwrap_or(LABEL_FONTS[0]), BinaryColor::On);
    let Ok(_) = Text::with_baseline(
        &text,
        Point::new(left as i32, top as i32 - 2),
        style,
        Baseline::Bottom,
    )
    .draw(&mut Canvas(image));
}

struct Canvas<'a>(&'a mut RgbaImage);

impl OriginDimensions for Canvas<'_> {
    fn size(&self) -> Size {
        Size::new(self.0.width(), self.0.height())
    }
}

impl DrawTarget for Canvas<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> std::result::Result<(), Infallible> {
        for Pixel(point, _) in pixels {
            if let Some(pixel) = self.0.get_pixel_mut_checked(point.x as u32, point.y as u32) {
                *pixel = LABEL;
            }
        }
        Ok(())
    }
}
