//! How many glyphs a font may have.

use super::SheetOptions;
use crate::error::{Result, fail};

const MAX_GLYPHS: usize = 65_536;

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
