//! A table as the page has it, which is an entry of the manifest that may not be saved yet.

use std::{collections::BTreeMap, path::Path, sync::Arc};

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::{
    project::{Project, name_of},
    sources::Sources,
};
use crate::{
    Error, Kind, Options, Sheet,
    cli::{
        generate::{default_name, read_for_table},
        keys::{Keys, PATHS, known_flags},
        manifest::Entry,
        options::is_for,
        source::{Attempt, Source},
    },
    error::{Result, fail},
    read::{Letters, font::FontFile},
    write::{Format, Writer},
};

#[derive(Clone, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Draft {
    pub kind: String,
    pub sheet: String,
    pub output: String,
    /// The values of each flag. A switch has none.
    pub keys: BTreeMap<String, Vec<String>>,
    /// Whether it comes from a manifest of version 1, in which the letters decide less.
    #[serde(default)]
    pub is_version_1: bool,
    /// Typed glyphs, which are what the sheet will hold when it is saved.
    #[serde(default, skip_serializing)]
    pub text: Option<String>,
}

impl Draft {
    pub fn new(kind: Kind, sheet: String, output: String) -> Self {
        Self {
            kind: kind.name().into(),
            sheet,
            output,
            keys: BTreeMap::new(),
            is_version_1: false,
            text: None,
        }
    }

    pub fn of_entry(entry: &Entry, manifest_folder: &Path) -> Self {
        let mut draft = Self::new(entry.kind, name_of(&entry.sheet), name_of(&entry.output));
        draft.is_version_1 = entry.options.sheet.letters_by_default == Letters::Warn;
        draft.keys.extend(
            entry
                .keys
                .0
                .iter()
                .filter(|(name, _)| !matches!(name.as_str(), "kind" | "sheet" | "output"))
                .cloned(),
        );
        let paths = draft.keys.iter_mut().filter(|(name, _)| PATHS.contains(&name.as_str()));
        paths
            .flat_map(|(_, values)| values)
            .for_each(|path| *path = name_of(&manifest_folder.join(&path)));
        draft
    }

    /// Checks the flags and the files, and decodes the sheet.
    pub fn open(&self, project: &Project, sources: &Sources) -> Result<Opened> {
        let kind = Kind::from_str(&self.kind, false).map_err(Error::new)?;
        let known = Vec::from_iter(
            known_flags().iter().filter_map(|flag| flag.get_long().map(str::to_owned)),
        );
        if let Some(unknown) = self.keys.keys().find(|name| !known.contains(name)) {
            fail!("there is no flag --{unknown}");
        }
        // The page keeps the flags of other kinds, so that the user can change the kind and come back.
        let in_use = known.into_iter().filter(|name| is_for(name, kind));
        let keys = Keys(
            in_use.filter_map(|name| Some((name.clone(), self.keys.get(&name)?.clone()))).collect(),
        );
        let mut options = Options::parse(keys.as_flags())?;
        options.check(kind)?;
        options.inputs().try_for_each(|path| project.check_readable(path))?;
        options.table.follow_extension(kind, self.output.as_ref());
        if self.is_version_1 {
            options.sheet.letters_by_default = Letters::Warn;
        }
        let source = match &self.text {
            Some(text) => Arc::new(typed_source(self.sheet.as_ref(), text, kind)?),
            None => sources.open(project, &self.sheet, kind)?,
        };
        Ok(Opened { kind, keys, options, source })
    }
}

fn typed_source(path: &Path, text: &str, kind: Kind) -> Result<Source> {
    let source = Source::from_bytes(path, text.as_bytes(), kind)?;
    match source.font_file().and_then(FontFile::typed_text) {
        Some(_) => Ok(source),
        None => fail!("the drawing has no glyph with rows or strokes"),
    }
}

pub(super) struct Opened {
    pub kind: Kind,
    pub keys: Keys,
    pub options: Options,
    pub source: Arc<Source>,
}

impl Opened {
    pub fn read(&self) -> Attempt {
        read_for_table(&self.source, self.kind, &self.options)
    }

    /// With no `format`, it is that of the table's output.
    pub fn write(&self, sheet: &Sheet, format: Option<Format>) -> Result<Vec<u8>> {
        let mut options = self.options.table.options();
        options.format = format.or(options.format);
        Writer::new(&options, &default_name(&self.source.path))?.write(self.kind, &sheet.font)
    }

    /// The flags with the whole reading.
    pub fn complete_keys(&self, sheet: &Sheet) -> Keys {
        let mut keys = self.keys.clone();
        keys.complete(&sheet.settings);
        keys
    }
}
