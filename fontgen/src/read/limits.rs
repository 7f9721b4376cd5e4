//! How large a font may be.

use crate::error::{Result, fail};

/// The largest width or height of anything, in pixels or dots.
pub(crate) const MAX_SIDE: u32 = 16_384;
const MAX_GLYPHS: usize = 65_536;
const MAX_DOTS: usize = 64_000_000;
/// How far from the pen a glyph of a font file may reach, in any direction.
pub(super) const MAX_REACH: i32 = 1_024;

/// Checks the glyphs of a font file, which have this many `dots` in total.
pub(super) fn check_font(glyphs: usize, dots: usize) -> Result<()> {
    if glyphs > MAX_GLYPHS || dots > MAX_DOTS {
        fail!("the font is over the limit of 65,536 glyphs and 64 million dots");
    }
    Ok(())
}

/// Like `check_font`, where only the glyphs of a subset have been counted.
pub(super) fn check_chosen(glyphs: usize, dots: usize) -> Result<()> {
    check_font(glyphs, dots)
        .map_err(|error| error.with_advice("Choose a smaller part of it with --subset."))
}

pub(crate) fn check_count(glyphs: usize) -> Result<()> {
    if glyphs > MAX_GLYPHS {
        fail!(
            "{glyphs} cells are over the limit of 65,536 glyphs; split the sheet, or give --scale and --grid if it has fewer"
        );
    }
    Ok(())
}

/// Cells may overlap, so the number of their dots needs a limit of its own, besides the size of the
/// picture.
pub(super) fn check_grid(cells: usize, [width, height]: [usize; 2]) -> Result<()> {
    check_count(cells)?;
    check_font(cells, cells * width * height)
}
