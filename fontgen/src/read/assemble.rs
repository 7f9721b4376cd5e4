//! Makes a font of the cells of a picture.

use super::{
    Finding,
    characters::add_names_and_aliases,
    sheet::{Candidate, Job, Sampling},
};
use crate::{
    error::{Result, fail},
    font::{Font, Glyph, Kind, Mask, Metrics},
};

/// The rows of a glyph that a character display shows.
const ROM_ROWS: usize = 8;
/// The ROMs of the HD44780's kind have their 5x10 glyphs from this code on.
const FIRST_TALL_CODE: u32 = 0xE0;
/// A logo is cut into no more cells than this, which are more than `LARGE_CELL` dots wide or high.
const FEW_CELLS: usize = 32;
const LARGE_CELL: usize = 10;

/// Returns the font, and the findings of the candidate with any further ones.
pub(crate) fn assemble(job: Job<'_>, chosen: &Candidate) -> Result<(Font, Vec<Finding>)> {
    let Candidate { reading, cells, coverage, .. } = chosen;
    let (kind, grid) = (job.kind, reading.layout.grid());
    if kind == Kind::Pla && grid.is_none() {
        fail!("14-segment glyphs must be in a picture with a grid");
    }
    let (mut meanings, mut findings) = (chosen.meanings.clone(), chosen.findings.clone());
    add_names_and_aliases(&mut meanings, job.request)?;
    let sizes = cells.iter().map(|cell| cell.dots.size);
    let size = sizes.fold([1, 1], |[width, height], [x, y]| [width.max(x), height.max(y)]);
    let mut glyphs = Vec::new();
    for (index, (cell, meaning)) in cells.iter().zip(meanings).enumerate() {
        let strokes = coverage.get(index).map(|coverage| coverage.strokes()).unwrap_or_default();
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
            advance: cell.width,
        });
    }
    if cells.iter().all(|cell| cell.dots.is_blank()) {
        findings.push(Finding::Blank);
    }
    let is_unexplained =
        !job.request.has_geometry() && !job.request.has_labels() && job.request.names.is_empty();
    if is_unexplained && kind != Kind::Pla && is_like_one_drawing(chosen) {
        findings.push(Finding::LikeOneDrawing);
    }
    let columns = grid.map_or(glyphs.len(), |grid| grid.spacing.x.count);
    let has_widths = cells.iter().any(|cell| cell.width.is_some());
    let metrics = if has_widths { Metrics::Boxes { pen: 0 } } else { Metrics::Cells };
    let mut font = Font { columns, metrics, ..Font::new(glyphs, size) };
    if kind == Kind::Cgrom {
        findings.extend(keep_the_top_rows(&mut font, grid.map(|grid| grid.sampling)));
    }
    if let Some(subset) = job.subset {
        subset.apply(&mut font.glyphs, |glyph| &mut glyph.meaning)?;
    }
    Ok((font, findings))
}

/// Whether the picture has no letters, and was cut into a few large cells.
pub(crate) fn is_like_one_drawing(chosen: &Candidate) -> bool {
    let is_large =
        chosen.cells.iter().flat_map(|cell| cell.dots.size).any(|length| length > LARGE_CELL);
    !chosen.has_letters && chosen.cells.len() <= FEW_CELLS && is_large
}

/// A display shows only the top of a 5x10 glyph. In a printed chart, any code may have one.
fn keep_the_top_rows(font: &mut Font, sampling: Option<Sampling>) -> Option<Finding> {
    let is_tall = |glyph: &&Glyph| glyph.dots.bounds().is_some_and(|[_, rows]| rows.end > ROM_ROWS);
    let tall =
        Vec::from_iter(font.glyphs.iter().filter(is_tall).map(|glyph| glyph.meaning.position));
    if *tall.first()? < FIRST_TALL_CODE && sampling != Some(Sampling::Snapped) {
        return None;
    }
    font.reframe([font.cell[0], ROM_ROWS], [0, 0]);
    Some(Finding::TallGlyphs(tall))
}
