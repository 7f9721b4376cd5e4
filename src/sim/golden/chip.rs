//! Golden tests of a chip.

use std::{format, path::Path, string::String};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

use super::{
    explain::{self, counted},
    file::{Difference, Golden},
    pixels,
};
use crate::sim::{
    Chip, ImageError, Model, Picture, Violation,
    pictures::{Layer, Module, dots_from, in_color},
};

const MOST_LISTED_VIOLATIONS: usize = 5;

impl<M: Model> Chip<M> {
    /// Compares the glass with the PNG at `path`, and [takes the violations](Self::take_violations).
    ///
    /// The error tells the difference in rows of text and in dots. The PNG may be of the chip's
    /// [`picture`](Self::picture) or of its bare dots. Updates and the files of a failure are as for the function
    /// [`check_golden`](crate::sim::check_golden), but a violation is an error in an update too.
    pub fn check_golden(&self, path: impl AsRef<Path>) -> Result<(), ImageError> {
        let module = self.model(|model, now| model.module(now));
        let golden = Golden::load(path.as_ref());
        let outcome =
            match golden.picture.as_ref().ok().and_then(|picture| read_bare_dots(&module, picture))
            {
                Some(expected) => golden.check(&in_color(&module.main.dots), |_| Difference {
                    words: self.explain(&expected, &module),
                    recolored: None,
                }),
                None => {
                    let actual = module.picture();
                    golden.check(&actual, |golden| self.difference(golden, &actual, &module))
                }
            };
        match (outcome, list(&self.take_violations())) {
            (outcome, None) => outcome,
            (Ok(()), Some(violations)) => Err(ImageError(violations)),
            (Err(error), Some(violations)) => {
                Err(ImageError(format!("{error}\nAlso, {violations}")))
            }
        }
    }

    /// [`check_golden`](Self::check_golden) as an assertion.
    ///
    /// # Panics
    ///
    /// If the golden image is missing or differs, or if the chip has recorded a violation.
    #[track_caller]
    pub fn assert_golden(&self, path: impl AsRef<Path>) {
        if let Err(error) = self.check_golden(path) {
            panic!("{error}");
        }
    }

    fn explain(&self, expected: &Module, actual: &Module) -> String {
        self.model(|model, _| explain::modules(expected, actual, |dots| model.read_text(dots)))
    }

    fn difference(&self, golden: &Picture, picture: &Picture, actual: &Module) -> Difference {
        if let Some(expected) = actual.read(golden) {
            let words = self.explain(&expected, actual);
            let recolored = Module { palette: actual.palette, ..expected }.picture();
            return Difference {
                words,
                recolored: Some(recolored).filter(|recolored| recolored != picture),
            };
        }
        let cause = if golden.size() == picture.size() {
            format!(
                "{}. It is not a picture of this kind of module, or it was edited",
                pixels::difference(golden, picture).words
            )
        } else {
            format!(
                "differs in size: it has {} pixels, and this module has {}. It is of another glass, or it was resized",
                golden.size(),
                picture.size()
            )
        };
        let rows = self.model(|model, _| model.read_text(&actual.main.dots));
        Difference { words: cause + &explain::quoted("The actual rows", &rows), recolored: None }
    }
}

/// Reads a picture that was saved from `chip.dots()`. It says nothing about colours or icons.
fn read_bare_dots(module: &Module, picture: &Picture) -> Option<Module> {
    let Size { width, height } =
        Some(picture.size()).filter(|&size| size == module.main.dots.size())?;
    let dots = dots_from(width as usize, height as usize, |x, y| {
        picture.get_pixel(Point::new(x as i32, y as i32)) == Rgb888::WHITE
    });
    (in_color(&dots) == *picture)
        .then(|| Module { main: Layer { dots, ..module.main.clone() }, ..module.clone() })
}

fn list(violations: &[Violation]) -> Option<String> {
    let lines =
        violations.iter().take(MOST_LISTED_VIOLATIONS).map(|violation| format!("\n  {violation}"));
    (!violations.is_empty()).then(|| {
        format!(
            "the chip reports {} of its datasheet:{}",
            counted(violations.len(), "violation"),
            String::from_iter(lines)
        )
    })
}
