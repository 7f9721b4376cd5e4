//! What the page shows of a table: its cells, their doubts, the rival readings, and the finished glyphs.
//! The JSDoc type `View` of the page describes each field.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::draft::Opened;
use crate::{
    Error, Glyph, Kind, Sheet,
    cli::{keys::Keys, messages, source::Attempt},
    error::Result,
    font::{Mask, Meaning, strokes::Strokes},
    read::{Setting, sheet::Candidate},
    write::{Table, raw_bytes},
    xy::{Axis, Xy},
};

/// The page offers at most this many other readings.
const MOST_RIVALS: usize = 5;

pub(super) fn view(opened: &Opened) -> Value {
    let Attempt { sheet, candidates } = opened.read();
    let (source, best) = (&opened.source, candidates.first());
    let doubts = best.map_or(Vec::new(), |best| {
        Vec::from_iter(best.doubts.iter().map(|doubt| (messages::doubt(best, doubt), &doubt.cells)))
    });
    let is_a_doubt = |remark: &&String| doubts.iter().any(|(text, _)| remark.contains(text));
    let remarks =
        Vec::from_iter(sheet.iter().flat_map(Sheet::remarks).filter(|remark| !is_a_doubt(remark)));
    let table = sheet.as_ref().map_err(Error::copy).and_then(|sheet| table(opened, sheet));
    let settings = match (&sheet, best) {
        (Ok(sheet), _) => sheet.settings.clone(),
        (Err(_), Some(best)) if !source.is_a_template() => whole_reading(best),
        _ => Vec::new(),
    };
    let mut seen = BTreeSet::from_iter(best.map(whole_reading));
    let rivals =
        candidates.iter().filter(|rival| seen.insert(whole_reading(rival))).take(MOST_RIVALS);
    let mut view = json!({
        "isRefused": sheet.is_err(),
        "error": table.as_ref().err().map(|error| without_other_commands(&error.to_string())),
        "remarks": remarks,
        "doubts": Value::from_iter(doubts.iter().map(|(text, cells)| json!({ "text": text, "cells": cells }))),
        "settings": as_keys(&settings),
        "rivals": Value::from_iter(rivals.map(rival)),
        "grid": best.and_then(grid),
        "cells": match (best, &sheet) {
            (Some(best), _) => cells(best, opened),
            (None, Ok(sheet)) if opened.kind != Kind::Image => sheet.glyphs().iter().map(|glyph| whole_cell(glyph, opened.kind)).collect(),
            _ => json!([]),
        },
        "table": table.ok(),
    });
    for (name, value) in glance(opened).as_object().into_iter().flatten() {
        view[name] = value.clone();
    }
    view
}

/// The part of the view that needs no guess, so that the page can show the picture at once.
pub(super) fn glance(Opened { source, .. }: &Opened) -> Value {
    let frames = source.pictures();
    json!({
        "picture": frames.first().map(|first| json!({ "size": first.size().into_array(), "frames": frames.len() })),
        "isTemplate": source.is_a_template(),
    })
}

/// The page does what those commands would do.
fn without_other_commands(message: &str) -> String {
    let is_needless = |line: &&str| {
        *line == messages::USE_THE_EDITOR
            || line.contains("`fontgen inspect") && line.contains("--png")
    };
    Vec::from_iter(message.lines().filter(|line| !is_needless(line))).join("\n")
}

fn whole_reading(candidate: &Candidate) -> Vec<Setting> {
    [candidate.reading.settings(), vec![("no-letters", String::new())]].concat()
}

fn as_keys(settings: &[Setting]) -> Value {
    let mut keys = Keys::default();
    keys.complete(settings);
    keys.0.into_iter().collect()
}

fn rival(candidate: &Candidate) -> Value {
    let cells = match candidate.reading.layout.grid().map(|grid| grid.spacing) {
        Some(Xy { x, y }) => format!(
            "{}x{} cells of {}x{} dots from {:.0},{:.0}",
            x.count, y.count, x.dots, y.dots, x.origin, y.origin
        ),
        None => format!("{} boxes", candidate.cells.len()),
    };
    let verdict = match (candidate.doubts.is_empty(), candidate.has_letters) {
        (true, true) => ", with letters",
        (true, false) => "",
        (false, _) => ", with doubts",
    };
    json!({ "text": format!("{cells}, {} ink{verdict}", candidate.reading.layout.ink), "settings": as_keys(&whole_reading(candidate)) })
}

fn grid(candidate: &Candidate) -> Option<Value> {
    let grid = candidate.reading.layout.grid()?;
    let along = |axis: Axis| {
        let spacing = grid.spacing[axis];
        let starts = Vec::from_iter((0..spacing.count).map(|line| grid.start(axis, line)));
        json!({ "origin": spacing.origin, "gap": spacing.gap, "scale": spacing.scale, "dots": spacing.dots, "starts": starts })
    };
    Some(json!(Axis::BOTH.map(along)))
}

fn cell(meaning: &Meaning, dots: &Mask, strokes: Strokes, kind: Kind) -> Value {
    // The dots of a 14-segment glyph are the many pixels of its picture.
    let (rows, strokes) =
        if kind == Kind::Pla { (Vec::new(), Some(strokes.names())) } else { (dots.art(), None) };
    json!({ "chars": String::from_iter(&meaning.characters), "name": meaning.name.as_deref().unwrap_or_default(), "rows": rows, "strokes": strokes })
}

fn whole_cell(glyph: &Glyph, kind: Kind) -> Value {
    cell(&glyph.meaning, &glyph.dots, glyph.strokes, kind)
}

/// Every cell of the picture, including those that the table leaves out.
fn cells(candidate: &Candidate, opened: &Opened) -> Value {
    let grid = candidate.reading.layout.grid();
    let described = candidate.cells.iter().zip(&candidate.meanings).enumerate().map(
        |(index, (sample, meaning))| {
            let strokes = candidate
                .coverage
                .get(index)
                .map(|coverage| coverage.strokes())
                .unwrap_or_default();
            let meaning =
                Meaning { name: opened.options.sheet.names.get(index).cloned(), ..meaning.clone() };
            let mut value = cell(&meaning, &sample.dots, strokes, opened.kind);
            let region = Xy::from(sample.region.clone());
            let extent = |axis: Axis| match grid {
                Some(grid) => [
                    grid.start(axis, grid.place(index)[axis]) + sample.shift[axis],
                    grid.spacing[axis].cell_length(),
                ],
                None => [region[axis].start as f64, region[axis].len() as f64],
            };
            let [[left, width], [top, height]] = Axis::BOTH.map(extent);
            value["box"] = json!([left, top, width, height]);
            value["place"] = json!(grid.map(|grid| grid.place(index).into_array()));
            value
        },
    );
    described.collect()
}

/// The glyphs as a display will draw them.
fn table(opened: &Opened, sheet: &Sheet) -> Result<Value> {
    let table = Table::new(opened.kind, &sheet.font, &opened.options.table.options())?;
    let in_cells = |glyphs: &[Glyph]| {
        Value::from_iter(glyphs.iter().map(|glyph| whole_cell(glyph, opened.kind)))
    };
    let mut value = match &table {
        Table::Rom { glyphs, .. } | Table::Pla(glyphs) => json!({ "glyphs": in_cells(glyphs) }),
        Table::Cgram { glyphs, over_rom } => {
            json!({ "glyphs": in_cells(glyphs), "overRom": over_rom })
        }
        Table::Sprite { glyphs, columns } => {
            json!({ "glyphs": in_cells(glyphs), "columns": columns })
        }
        Table::Mono(mono) => json!({
            "glyphs": in_cells(&mono.glyphs), "advance": mono.cell[0] + mono.spacing, "height": mono.cell[1], "replacement": mono.replacement,
        }),
        Table::Proportional(font) => {
            let glyphs = font.glyphs.iter().map(|glyph| {
                let mut value = cell(&glyph.meaning, &glyph.dots, Strokes::default(), opened.kind);
                (value["left"], value["advance"]) = (glyph.left.into(), glyph.advance.into());
                value
            });
            json!({ "glyphs": Value::from_iter(glyphs), "height": font.height, "replacement": font.replacement })
        }
        Table::Image(image) => {
            json!({ "glyphs": in_cells(sheet.glyphs()), "delays": image.delays_ms })
        }
    };
    value["kind"] = opened.kind.name().into();
    value["bytes"] = raw_bytes(&table).len().into();
    Ok(value)
}
