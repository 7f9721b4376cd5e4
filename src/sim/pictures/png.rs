//! PNG files.

use core::fmt;
use std::{format, path::Path, string::String};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_graphics_simulator::{OutputSettingsBuilder, SimulatorDisplay};

use super::in_color;
use crate::sim::files::Staged;

/// A picture that could not be written or read, or that differs from its golden image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImageError(pub(in crate::sim) String);

impl fmt::Display for ImageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for ImageError {}

/// Writes a [`Picture`](super::Picture) or [`Dots`](super::Dots) as a PNG, and creates the folder if it is missing.
pub fn save_png<C: PixelColor + Into<Rgb888>>(
    picture: &SimulatorDisplay<C>,
    path: impl AsRef<Path>,
) -> Result<(), ImageError> {
    let path = path.as_ref();
    let failure =
        |cause: &dyn fmt::Display| ImageError(format!("cannot write {}: {cause}", path.display()));
    let file = Staged::new(path).map_err(|error| failure(&error))?;
    let image = in_color(picture).to_rgb_output_image(&OutputSettingsBuilder::new().build());
    image.save_png(file.path()).map_err(|error| failure(&error))?;
    file.finish().map_err(|error| failure(&error))
}
