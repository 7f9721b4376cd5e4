//! PNG files, and comparing a picture with a golden one.

use core::fmt;
use std::{format, fs, path::Path, string::String};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_graphics_simulator::{OutputSettingsBuilder, SimulatorDisplay};

use super::Picture;
use crate::sim::files::Staged;

/// A picture that could not be written or read, or that differs from its golden image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImageError(pub(super) String);

impl fmt::Display for ImageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for ImageError {}

fn paint(size: Size, color: impl Fn(Point) -> Rgb888) -> Picture {
    let mut picture = Picture::new(size);
    let points = picture.bounding_box().points();
    let Ok(()) = picture.draw_iter(points.map(|point| Pixel(point, color(point))));
    picture
}

fn in_color<C: PixelColor + Into<Rgb888>>(picture: &SimulatorDisplay<C>) -> Picture {
    paint(picture.size(), |point| picture.get_pixel(point).into())
}

/// Writes a [`Picture`] or [`Dots`](super::Dots) as a PNG, and creates the folder if it is missing.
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

/// Compares a picture with the PNG at `path`. If the environment variable `UPDATE_GOLDEN` is `1`, it
/// writes the PNG instead.
///
/// A missing golden image is an error. If the pictures differ, `NAME.actual.png` and `NAME.diff.png`
/// are written beside the golden image. The second shows the differing pixels in red.
pub fn check_golden<C: PixelColor + Into<Rgb888>>(
    picture: &SimulatorDisplay<C>,
    path: impl AsRef<Path>,
) -> Result<(), ImageError> {
    let (actual, path) = (in_color(picture), path.as_ref());
    let (actual_path, diff_path) =
        (path.with_extension("actual.png"), path.with_extension("diff.png"));
    let golden = Picture::load_png(path);
    let matches = golden.as_ref().is_ok_and(|golden| *golden == actual);
    if matches || std::env::var_os("UPDATE_GOLDEN").is_some_and(|value| value == "1") {
        // An earlier failure may have left these files.
        let _ = (fs::remove_file(actual_path), fs::remove_file(diff_path));
        return if matches { Ok(()) } else { save_png(&actual, path) };
    }

    save_png(&actual, &actual_path)?;
    let problem = match golden {
        Err(_) if !path.exists() => "is missing".into(),
        Err(error) => format!("cannot be read: {error}"),
        Ok(golden) => {
            let at = |picture: &Picture, point| {
                picture.bounding_box().contains(point).then(|| picture.get_pixel(point))
            };
            let diff = paint(golden.size().component_max(actual.size()), |point| {
                match at(&golden, point) {
                    Some(color) if at(&actual, point) == Some(color) => {
                        Rgb888::new(160 + color.g() / 4, 160 + color.g() / 4, 160 + color.g() / 4)
                    }
                    _ => Rgb888::RED,
                }
            });
            save_png(&diff, &diff_path)?;
            let count = diff
                .bounding_box()
                .points()
                .filter(|&point| diff.get_pixel(point) == Rgb888::RED)
                .count();
            let sizes = if golden.size() == actual.size() {
                String::new()
            } else {
                format!(" (it is {}, not {})", golden.size(), actual.size())
            };
            format!("differs in {count} pixels{sizes}\n  diff:   {}", diff_path.display())
        }
    };
    Err(ImageError(format!(
        "the golden image {} {problem}\n  actual: {}\nIf the actual image is right, run again with UPDATE_GOLDEN=1.",
        path.display(),
        actual_path.display()
    )))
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
