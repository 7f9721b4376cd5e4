//! A golden image on disk, and the files that a failure leaves beside it.

use core::hash::{Hash, Hasher};
use std::{
    collections::BTreeMap,
    format, fs,
    hash::DefaultHasher,
    io::{self, Write},
    path::{Path, PathBuf},
    string::{String, ToString},
    sync::{Mutex, PoisonError},
};

use embedded_graphics::prelude::*;

use super::diff;
use crate::sim::{ImageError, Picture, files::identity, save_png};

/// What an update has been asked to store under each path, as a hash.
static APPROVED: Mutex<BTreeMap<PathBuf, u64>> = Mutex::new(BTreeMap::new());

/// How a picture differs from the golden one.
pub struct Difference {
    /// This continues "the golden image NAME".
    pub words: String,
    /// The golden picture in the actual one's colours, if it has others.
    pub recolored: Option<Picture>,
}

pub struct Golden<'a> {
    path: &'a Path,
    /// The error continues "the golden image NAME".
    pub picture: Result<Picture, String>,
}

impl<'a> Golden<'a> {
    pub fn load(path: &'a Path) -> Self {
        let is_a_pointer =
            || fs::read(path).is_ok_and(|bytes| bytes.starts_with(b"version https://git-lfs"));
        let picture = Picture::load_png(path).map_err(|error| match error {
            _ if !path.exists() => "is missing".into(),
            _ if is_a_pointer() => "is a Git LFS pointer; `git lfs pull` gets the image".into(),
            error => format!("cannot be read: {error}"),
        });
        Self { path, picture }
    }

    /// Compares the pictures, or writes the actual one if `UPDATE_GOLDEN` is `1`.
    pub fn check(
        &self,
        actual: &Picture,
        explain: impl FnOnce(&Picture) -> Difference,
    ) -> Result<(), ImageError> {
        let matches = self.picture.as_ref().is_ok_and(|golden| golden == actual);
        if std::env::var_os("UPDATE_GOLDEN").is_some_and(|value| value == "1") {
            self.claim_for(actual)?;
            if !matches {
                self.update(actual)?;
            }
        } else if !matches {
            return Err(self.failure(actual, explain));
        }
        // An earlier failure may have left these files.
        let _ = (fs::remove_file(self.beside("actual")), fs::remove_file(self.beside("diff")));
        Ok(())
    }

    fn beside(&self, kind: &str) -> PathBuf {
        self.path.with_extension(format!("{kind}.png"))
    }

    fn claim_for(&self, actual: &Picture) -> Result<(), ImageError> {
        let mut hasher = DefaultHasher::new();
        // A picture's own hash also covers a number that differs for each one.
        actual.size().hash(&mut hasher);
        actual.bounding_box().points().for_each(|point| actual.get_pixel(point).hash(&mut hasher));
        let mut approved = APPROVED.lock().unwrap_or_else(PoisonError::into_inner);
        if *approved.entry(identity(self.path)).or_insert(hasher.finish()) == hasher.finish() {
            return Ok(());
        }
        Err(ImageError(format!(
            "the golden image {} was already given a different picture in this run, and keeps that one. Give each picture its own path.",
            self.path.display()
        )))
    }

    fn update(&self, actual: &Picture) -> Result<(), ImageError> {
        let verb = if self.path.exists() { "updated" } else { "created" };
        save_png(actual, self.path)?;
        // `cargo test` hides what `eprintln!` prints, but not what is written to the stream itself.
        let _ = io::stderr()
            .write_all(format!("{verb} the golden image {}\n", self.path.display()).as_bytes());
        Ok(())
    }

    /// The difference comes first, even if the files that show it cannot be written.
    fn failure(
        &self,
        actual: &Picture,
        explain: impl FnOnce(&Picture) -> Difference,
    ) -> ImageError {
        let save = |kind: &str, picture: &Picture| {
            let path = self.beside(kind);
            let outcome = save_png(picture, &path)
                .map_or_else(|error| error.to_string(), |()| path.display().to_string());
            format!("  {:8}{outcome}\n", format!("{kind}:"))
        };
        let (words, diff_line) = match &self.picture {
            Err(problem) => (problem.clone(), String::new()),
            Ok(golden) => {
                let Difference { words, recolored } = explain(golden);
                (
                    words,
                    save(
                        "diff",
                        &diff::side_by_side(golden, recolored.as_ref().unwrap_or(golden), actual),
                    ),
                )
            }
        };
        ImageError(format!(
            "the golden image {} {words}\n{diff_line}{}If the actual image is right, run again with UPDATE_GOLDEN=1.",
            self.path.display(),
            save("actual", actual)
        ))
    }
}
