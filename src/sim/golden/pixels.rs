//! Golden tests of any picture.

use std::{format, path::Path};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

use super::{
    diff::{bounds, changed_points},
    explain::place,
    file::{Difference, Golden},
};
use crate::sim::{ImageError, Picture, SimulatorDisplay, pictures::in_color};

/// Compares a picture with the PNG at `path`. If the environment variable `UPDATE_GOLDEN` is `1`, it
/// writes the PNG instead, and says so on the standard error stream.
///
/// A missing golden image is an error. If the pictures differ, `NAME.actual.png` and `NAME.diff.png`
/// are written beside the golden image. The second shows both pictures, and then what was added in blue and what
/// was removed in orange. For the picture of a chip, [`Chip::check_golden`](crate::sim::Chip::check_golden) gives a better message.
pub fn check_golden<C: PixelColor + Into<Rgb888>>(
    picture: &SimulatorDisplay<C>,
    path: impl AsRef<Path>,
) -> Result<(), ImageError> {
    let actual = in_color(picture);
    Golden::load(path.as_ref()).check(&actual, |golden| difference(golden, &actual))
}

/// [`check_golden`] as an assertion.
///
/// # Panics
///
/// If the golden image is missing or differs.
#[track_caller]
pub fn assert_golden<C: PixelColor + Into<Rgb888>>(
    picture: &SimulatorDisplay<C>,
    path: impl AsRef<Path>,
) {
    if let Err(error) = check_golden(picture, path) {
        panic!("{error}");
    }
}

pub fn difference(golden: &Picture, actual: &Picture) -> Difference {
    let changed = changed_points(golden, actual);
    // A released test looks for "1 pixels", so the word stays plural.
    let mut words =
        format!("differs in {} pixels, {}", changed.len(), place(bounds(&changed), ["x", "y"]));
    if golden.size() != actual.size() {
        words += &format!(". Its size differs: it is {}, not {}", golden.size(), actual.size());
    }
    Difference { words, recolored: None }
}
