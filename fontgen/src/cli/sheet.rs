//! A file, after it has been read as a font.

use super::messages::as_flags;
use crate::{
    font::{Font, Glyph},
    read::{Request, Setting, sheet::Reading},
    remark::Remark,
    template::Model,
};

/// The glyphs of a picture or a font file, and how they were found.
#[derive(Debug)]
pub struct Sheet {
    pub(crate) font: Font,
    /// A font file has no reading.
    pub(crate) reading: Option<Reading>,
    /// The user's flags, together with those of a template's footer.
    pub(crate) request: Request,
    /// Everything that the file does not state itself. With these, nothing is left to guess.
    pub(crate) settings: Vec<Setting>,
    flags: String,
    remarks: Vec<String>,
}

impl Sheet {
    pub(super) fn new(
        font: Font,
        request: Request,
        shown: &[Setting],
        settings: Vec<Setting>,
    ) -> Self {
        Self { font, reading: None, request, settings, flags: as_flags(shown), remarks: Vec::new() }
    }

    pub(super) fn add_remarks(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        self.remarks.extend(remarks.into_iter().map(|remark| remark.to_string()));
    }

    /// Adds the remarks of another file, with its `name` after the word `note` or `warning`.
    pub(super) fn add_remarks_of(&mut self, name: &str, remarks: Vec<String>) {
        self.remarks
            .extend(remarks.iter().map(|remark| remark.replacen(": ", &format!(": {name}: "), 1)));
    }

    pub(super) fn as_model(&self) -> Model {
        Model {
            font: self.font.clone(),
            reading: self.reading.clone(),
            request: self.request.clone(),
        }
    }

    /// Every cell, in sheet order.
    pub fn glyphs(&self) -> &[Glyph] {
        &self.font.glyphs
    }

    /// Returns the flags that read the sheet in the same way, as a line that can be pasted into a
    /// shell.
    pub fn flags(&self) -> &str {
        &self.flags
    }

    /// Returns the notes and warnings for the user, one line each.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }
}
