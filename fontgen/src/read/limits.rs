//! How large a font may be.

use super::SheetOptions;
use crate::error::{Result, fail};

const MAX_GLYPHS: usize = 65_536;
const MAX_DOTS: usize = 64_000_000;
/// How far from the pen a glyph of a font file may reach, in any direction.
pub(super) const MAX_REACH: i32 = 1_024;

/// For the glyphs of a font file, which have so many `dots` in all.
pub(super) fn check_font(glyphs: usize, dots: usize) -> Result<()> {
    if glyphs > MAX_GLYPHS || dots > MAX_DOTS {
        fail!(
            "the font is over the limit of 65,536 glyphs and 64 million dots; choose some of it with --subset"
        );
    }
    Ok(())
}

pub(crate) fn check_count(glyphs: usize) -> Result<()> {
    if glyphs > MAX_GLYPHS {
        fail!(
            "{glyphs} cells are over the limit of 65,536 glyphs; split the sheet, or give --scale and --grid if it has fewer"
        );
    }
    Ok(())
}

/// Refuses a picture before it is decoded, if the flags say how many cells it has.
pub(super) fn check_estimate(options: &SheetOptions, size: [u32; 2]) -> Result<()> {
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
