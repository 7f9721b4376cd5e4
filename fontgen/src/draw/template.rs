//! Labelled sheets to draw on.

use std::{convert::Infallible, path::Path};

use embedded_graphics::{
    mono_font::{
        MonoFont, MonoTextStyle, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7, jis_x0201,
    },
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use image::{Rgba, RgbaImage};

use crate::{
    Error,
    error::Result,
    font::{
        Glyph, Kind, Mask, Meaning, Metrics,
        strokes::{self, Strokes},
    },
    read::{
        Alias, DIGIT, Extent, Grid, Layout, Order, POINT_AREA, SEGMENT_CELL, Sheet, SheetOptions,
        characters, check_count, footer, picture,
    },
    write::fit_5x8,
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

/// Returns the PNG, and the sheet that it was filled from.
pub(crate) fn draw(
    kind: Kind,
    source: Option<&Path>,
    options: &SheetOptions,
) -> Result<(Vec<u8>, Option<Sheet>)> {
    if source.is_none() && (options.has_subset() || options.size.is_some()) {
        return Err(Error::usage(
            "--subset and --size need a font to fill the template from; for a blank one, give --chars",
        ));
    }
    let mut sheet = source.map(|path| Sheet::read_for(kind, path, options.clone())).transpose()?;
    let has_no_grid = |sheet: &&mut Sheet| {
        sheet.font.is_a_subset || sheet.font.metrics != Metrics::Cells || sheet.layout.is_none()
    };
    sheet.iter_mut().filter(has_no_grid).for_each(|sheet| list_characters(kind, sheet));
    let options = sheet.as_ref().map_or(options, |sheet| &sheet.options);
    let listed = characters::listed(options)?
        .map(|listed| Vec::from_iter(listed.iter().map(|entry| entry.character)));
    let cells = match (&sheet, options.grid, &listed) {
        (Some(sheet), ..) => sheet.glyphs().len(),
        (_, Some(Extent([columns, rows])), _) => (columns * rows) as usize,
        (_, _, Some(listed)) => listed.len(),
        _ if !options.names.is_empty() => options.names.len(),
        _ if kind == Kind::Cgrom || options.encoding.is_some() => {
            256_usize.saturating_sub(options.first.unwrap_or(0) as usize).max(1)
        }
        _ if kind == Kind::Cgram => 8,
        _ => 96,
    };
    check_count(cells)?;
    let columns = cells.min(16);
    let count = sheet
        .as_ref()
        .and_then(|sheet| {
            if let Some(Layout::Grid(Grid { count, .. }) | Layout::Chart(count, _)) = sheet.layout {
                Some(count)
            } else {
                None
            }
        })
        .or(options.grid.map(|grid| grid.0.map(|n| n as usize)));
    let count = count.unwrap_or([columns, cells.div_ceil(columns)]);
    let in_source = |error: Error| error.in_file(source.unwrap_or(Path::new("")));
    let glyphs = sheet.as_ref().map_or(&[][..], Sheet::glyphs);
    let masks =
        |glyphs: &[Glyph]| Filling::Dots(glyphs.iter().map(|glyph| glyph.dots.clone()).collect());
    let (cell, filling) = match kind {
        Kind::Pla => {
            (SEGMENT_CELL, Filling::Strokes(glyphs.iter().map(|glyph| glyph.strokes).collect()))
        }
        Kind::Cgrom | Kind::Cgram => ([5, 8], masks(&fit_5x8(glyphs).map_err(in_source)?)),
        Kind::Mono | Kind::Proportional => {
            let given = options.cell.map_or([6, 10], |cell| cell.0.map(|n| n as usize));
            (sheet.as_ref().map_or(given, |sheet| sheet.font.cell), masks(glyphs))
        }
    };
    let scale = if kind == Kind::Pla { 1 } else { (160 / cell[1]).clamp(3, 8) };
    let gap = [56_usize.saturating_sub(cell[0] * scale).max(12), 22];
    let grid = Grid {
        cell,
        origin: [MARGIN, MARGIN + 12],
        gap,
        count,
        scale,
        order: options.order.unwrap_or(Order::Rows),
    };

    let options =
        SheetOptions { first: Some(characters::first_code(options, cells)), ..options.clone() };
    let meanings = characters::assign(&options, grid.cells(), &Default::default())?;
    let footer = footer::encode(&flags(&grid, &options, listed));
    let [width, height] = [0, 1]
        .map(|axis| (grid.origin[axis] + count[axis] * (cell[axis] * scale + gap[axis])) as u64);
    let width = footer::width(width);
    let height = height + footer::height(&footer, width);
    picture::check_limits([width, height])?;
    let mut image = RgbaImage::from_pixel(width as u32, height as u32, PAPER);
    for (index, meaning) in meanings.iter().enumerate() {
        draw_cell(&mut image, &grid, index, &filling);
        draw_label(&mut image, grid.corner(index), meaning);
    }
    footer::draw(&footer, &mut image);
    Ok((picture::png(&image)?, sheet))
}

/// Describes the glyphs of a font file or a subset as a list of characters, which a template can carry.
fn list_characters(kind: Kind, sheet: &mut Sheet) {
    const UNUSED: char = '\u{FFFF}';
    let mut cells: Vec<Glyph> = Vec::new();
    let first =
        sheet.glyphs().first().map(|glyph| glyph.meaning.position).filter(|_| kind == Kind::Cgrom);
    for mut glyph in std::mem::take(&mut sheet.font.glyphs) {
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
    sheet.options = SheetOptions {
        chars: Some(
            cells.iter().map(|glyph| glyph.characters().first().unwrap_or(&UNUSED)).collect(),
        ),
        skip: Some(UNUSED),
        alias: cells.iter().filter_map(alias).collect(),
        names: cells
            .iter()
            .filter(|_| !sheet.options.names.is_empty())
            .map(|glyph| glyph.meaning.name.clone().unwrap_or_default())
            .collect(),
        first,
        ..SheetOptions::default()
    };
    sheet.font.glyphs = cells;
    sheet.layout = None;
}

fn flags(grid: &Grid, options: &SheetOptions, listed: Option<Vec<char>>) -> Vec<String> {
    let mut flags = Vec::from_iter(format!("{grid} --ink dark").split(' ').map(String::from));
    flags.extend(options.first.map(|first| format!("--first={first}")));
    flags.extend(listed.map(|listed| format!("--chars={}", String::from_iter(listed))));
    flags.extend(options.encoding.map(|encoding| format!("--encoding={encoding}")));
    flags.extend(options.omit.map(|omitted| format!("--omit={omitted}")));
    flags.extend(options.skip.map(|skip| format!("--skip={skip}")));
    flags.extend(
        options.alias.iter().map(|alias| {
            format!("--alias={}={}", String::from_iter(&alias.characters), alias.target)
        }),
    );
    flags.extend(options.names.iter().map(|name| format!("--names={name}")));
    flags
}

fn draw_cell(image: &mut RgbaImage, grid: &Grid, index: usize, filling: &Filling) {
    let ([left, top], [width, height]) =
        (grid.corner(index), grid.cell.map(|dots| dots * grid.scale));
    for (x, y) in (0..=height).flat_map(|y| (0..=width).map(move |x| (x, y))) {
        let color = match filling {
            Filling::Dots(_) if x % grid.scale == 0 || y % grid.scale == 0 => GUIDE,
            Filling::Dots(glyphs)
                if glyphs
                    .get(index)
                    .is_some_and(|dots| dots.get(x / grid.scale, y / grid.scale)) =>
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

/// Strokes stand apart, so that a flood fill lights exactly one.
fn stroke_at([x, y]: [f64; 2]) -> Option<usize> {
    const POINT: usize = strokes::NAMES.len() - 1;
    if POINT_AREA[0].contains(&(x as usize)) && POINT_AREA[1].contains(&(y as usize)) {
        return Some(POINT);
    }
    let square = |value: f64| value * value;
    let mut distances = Vec::from_iter((0..POINT).map(|stroke| {
        let [from, to] = DIGIT.line(stroke);
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let along =
            (((x - from[0]) * dx + (y - from[1]) * dy) / (square(dx) + square(dy))).clamp(0.0, 1.0);
        ((square(x - from[0] - along * dx) + square(y - from[1] - along * dy)).sqrt(), stroke)
    }));
    distances.sort_by(|a, b| a.0.total_cmp(&b.0));
    (distances[0].0 < DIGIT.thickness / 2.0 && distances[1].0 - distances[0].0 > 1.5)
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
    .draw(&mut Labels(image));
}

struct Labels<'a>(&'a mut RgbaImage);

impl OriginDimensions for Labels<'_> {
    fn size(&self) -> Size {
        Size::new(self.0.width(), self.0.height())
    }
}

impl DrawTarget for Labels<'_> {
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
