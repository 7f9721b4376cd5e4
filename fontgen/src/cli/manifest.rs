//! `fonts.toml`: every table of a project, with the flags as keys.

use std::{
    collections::BTreeMap,
    fs,
    ops::Range,
    path::{Path, PathBuf},
};

use clap::ValueEnum;
use serde::Deserialize;
use toml::{Spanned, Value};
use unicode_normalization::UnicodeNormalization;

use super::{
    files,
    generate::{Generated, generate},
    keys::{Keys, known_flags, may_be_repeated},
    options::Options,
    save::{self, Place},
};
use crate::{
    Error, Kind,
    error::Result,
    read::Letters,
    text::{compose, decode, describe, with_plain_line_ends},
};

/// The newest version. In version 1, the letters of a sheet do not decide its order or its characters.
const VERSION: i64 = 2;

type Table = BTreeMap<Spanned<String>, Value>;

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<i64>>,
    table: Option<Spanned<Value>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    version: i64,
    #[serde(default)]
    table: Vec<Spanned<Table>>,
}

/// A checked manifest.
#[derive(Debug)]
pub struct Manifest {
    path: PathBuf,
    /// The file as it is stored.
    bytes: Vec<u8>,
    text: String,
    pub(crate) entries: Vec<Entry>,
}

#[derive(Debug)]
pub(crate) struct Entry {
    span: Range<usize>,
    pub kind: Kind,
    pub sheet: PathBuf,
    pub output: PathBuf,
    pub options: Options,
    /// The entry as it is written.
    pub keys: Keys,
}

/// A table of a [`Manifest`], not yet written.
#[derive(Debug)]
#[non_exhaustive]
pub struct Output {
    /// Where it belongs.
    pub path: PathBuf,
    /// What belongs there.
    pub table: Generated,
}

impl Output {
    /// Whether the file already holds the table. Text may have been checked out with CRLF.
    pub fn is_current(&self) -> bool {
        fs::read(&self.path).is_ok_and(|bytes| {
            bytes == self.table.bytes
                || self.table.bytes.ends_with(b"\n")
                    && str::from_utf8(&bytes)
                        .is_ok_and(|text| text.replace("\r\n", "\n").as_bytes() == self.table.bytes)
        })
    }
}

impl Manifest {
    /// Reads and checks a manifest. No sheet is opened yet.
    pub fn read(path: &Path) -> Result<Self> {
        let manifest = Self::parse(path, files::read_small(path)?)?;
        if manifest.entries.is_empty() {
            return Err(manifest.error("the manifest has no [[table]] to build", 0..0));
        }
        Ok(manifest)
    }

    /// Like `read`, but the file may be missing or empty.
    pub(crate) fn read_or_begin(path: &Path) -> Result<Self> {
        let bytes = if path.exists() { files::read_small(path)? } else { Vec::new() };
        Self::parse(
            path,
            if bytes.trim_ascii().is_empty() { save::NEW_MANIFEST.into() } else { bytes },
        )
    }

    fn parse(path: &Path, bytes: Vec<u8>) -> Result<Self> {
        let text =
            compose(&with_plain_line_ends(&decode(&bytes).map_err(|error| error.in_file(path))?));
        let mut manifest = Self { path: path.to_owned(), bytes, text, entries: Vec::new() };
        let syntax = |error: toml::de::Error| manifest.syntax_error(&error);
        let Versioned { version, table } = toml::from_str(&manifest.text).map_err(syntax)?;
        match version {
            Some(version) if (1..=VERSION).contains(version.get_ref()) => {}
            Some(version) => {
                let message = format!(
                    "this fontgen reads format versions 1 and {VERSION}, not {version}; upgrade fontgen if the manifest is newer"
                );
                return Err(manifest.error(&message, version.span()));
            }
            None => {
                return Err(manifest.error(
                    "the format version is missing; begin the file with `version = 2`, or with `version = 1` to read sheets by their geometry alone",
                    0..0,
                ));
            }
        }
        if let Some(table) = table.filter(|table| table.get_ref().is_table()) {
            let message = "each table must begin with `[[table]]`, in double brackets";
            return Err(manifest.error(message, table.span()));
        }
        let document: Document = toml::from_str(&manifest.text).map_err(syntax)?;
        manifest.entries =
            document.table.iter().map(|keys| manifest.entry(keys)).collect::<Result<_>>()?;
        for entry in manifest.entries.iter_mut().filter(|_| document.version == 1) {
            entry.options.sheet.letters_by_default = Letters::Warn;
        }
        manifest.check_outputs()?;
        Ok(manifest)
    }

    /// Makes every table. Nothing is written.
    pub fn generate(&self) -> Result<Vec<Output>> {
        self.entries.iter().map(|entry| self.output(entry)).collect()
    }

    pub(crate) fn output(&self, entry: &Entry) -> Result<Output> {
        match generate(entry.kind, &entry.sheet, &entry.options) {
            Ok(table) => Ok(Output { path: entry.output.clone(), table }),
            Err(error) => Err(error.at(&self.path, &self.text, entry.span.clone())),
        }
    }

    pub(crate) fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
    }

    /// The path and the contents of the file.
    pub(crate) fn file(&self) -> (&Path, &[u8]) {
        (&self.path, &self.bytes)
    }

    /// The index of the entry that makes this file.
    pub(crate) fn position(&self, output: &Path) -> Option<usize> {
        self.entries
            .iter()
            .position(|entry| files::identity(&entry.output) == files::identity(output))
    }

    /// Returns the manifest with these `keys` at `index`, or in a new entry. Nothing is written.
    pub(crate) fn with_entry(&self, index: Option<usize>, keys: &Keys) -> Result<Self> {
        let place =
            index.map_or(Place::New, |index| Place::Existing(index, &self.entries[index].keys));
        let text = with_plain_line_ends(&decode(&self.bytes)?);
        let text =
            save::with_entry(&text, place, keys).map_err(|error| error.in_file(&self.path))?;
        Self::parse(&self.path, save::encoded_like(&self.bytes, &text))
    }

    /// Like `with_entry`, but it adds the whole reading of `table`, and checks that the entry gives that table.
    pub(crate) fn with_reading(
        &self,
        index: Option<usize>,
        mut keys: Keys,
        table: &Generated,
    ) -> Result<Self> {
        keys.complete(&table.sheet.settings);
        let saved = self.with_entry(index, &keys)?;
        let entry = &saved.entries[index.unwrap_or(self.entries.len())];
        if saved.output(entry)?.table.bytes != table.bytes {
            let message = format!(
                "the saved entry would not give the same table as {}, so nothing was written",
                entry.output.display()
            );
            return Err(Error::new(message).in_file(&self.path));
        }
        Ok(saved)
    }

    /// Text that was pasted from a web page or a word processor can have quotes and spaces that look
    /// right, but are not ASCII.
    fn syntax_error(&self, error: &toml::de::Error) -> Error {
        let span = error.span().unwrap_or(0..0);
        let line_start = self
            .text
            .get(..span.start)
            .and_then(|before| before.rfind('\n'))
            .map_or(0, |end| end + 1);
        let line = self.text[line_start..].lines().next().unwrap_or_default();
        let outside_strings =
            line.split('#').next().unwrap_or(line).split('"').step_by(2).flat_map(str::chars);
        let cause =
            outside_strings.filter(|character| !character.is_ascii()).find_map(|character| {
                match character {
                    '“' | '”' | '„' | '‘' | '’' => Some(format!(
                        "the line has the typographic quote {}; use a plain one",
                        describe(character)
                    )),
                    _ if character.is_whitespace() || character == '\u{200B}' => Some(format!(
                        "the line has a no-break or special space, U+{:04X}; use a plain one",
                        u32::from(character)
                    )),
                    _ => None,
                }
            });
        self.error(cause.as_deref().unwrap_or(error.message()), span)
    }

    fn error(&self, message: &str, span: Range<usize>) -> Error {
        Error::new(message).at(&self.path, &self.text, span)
    }

    /// Resolves a path relative to the manifest. The manifest's accents were composed when it was read,
    /// but those of the file's name may be decomposed.
    fn resolve(&self, path: &Path) -> PathBuf {
        let folder = self.path.parent().unwrap_or(Path::new(""));
        if !self.folder().exists() {
            // `--save` has yet to create the folder, so no path can lead through it.
            return files::identity(&folder.join(path));
        }
        let decomposed = folder.join(path.to_string_lossy().nfd().collect::<String>());
        let composed = folder.join(path);
        if !composed.exists() && decomposed.exists() { decomposed } else { composed }
    }

    fn entry(&self, table: &Spanned<Table>) -> Result<Entry> {
        const REQUIRED: [&str; 3] = ["kind", "sheet", "output"];
        let (keys, span) = (table.get_ref(), table.span());
        let flags = known_flags();
        let known = Vec::from_iter(
            REQUIRED.into_iter().chain(flags.iter().filter_map(|flag| flag.get_long())),
        );
        let mut given = Keys::default();
        for (key, value) in
            keys.iter().filter(|(key, _)| !REQUIRED.contains(&key.get_ref().as_str()))
        {
            let flag = key.get_ref().replace('_', "-");
            if !known.contains(&flag.as_str()) {
                return Err(self.error(
                    &format!("unknown key {:?}; the keys are {}", key.get_ref(), known.join(", ")),
                    key.span(),
                ));
            }
            if *value == Value::Boolean(false) || value.as_array().is_some_and(Vec::is_empty) {
                continue;
            }
            let Some(values) = as_texts(value) else {
                return Err(
                    self.error(&format!("`{flag}` cannot be a {}", value.type_str()), key.span())
                );
            };
            if given.get(&flag).is_some() || values.len() > 1 && !may_be_repeated(&flag) {
                return Err(
                    self.error(&format!("`{flag}` cannot be given more than once"), key.span())
                );
            }
            given.set(&flag, values);
            Options::parse(given.as_flags())
                .map_err(|error| error.at(&self.path, &self.text, key.span()))?;
        }
        let [kind, sheet, output] =
            REQUIRED.map(|name| match keys.iter().find(|(key, _)| key.get_ref() == name) {
                Some((key, Value::String(text))) if !text.is_empty() => Ok((text, key.span())),
                Some((key, _)) => {
                    Err(self
                        .error(&format!("`{name}` must be a string that is not empty"), key.span()))
                }
                None => Err(self.error(&format!("this table has no `{name}`"), span.clone())),
            });
        let [(kind, kind_span), (sheet, _), (output, _)] = [kind?, sheet?, output?];
        for (name, value) in REQUIRED.into_iter().zip([kind, sheet, output]) {
            given.set(name, vec![value.clone()]);
        }
        let kind = Kind::from_str(kind, true).map_err(|_| {
            self.error("`kind` must be cgrom, cgram, pla, mono, proportional or image", kind_span)
        })?;
        let (sheet, output) = (self.resolve(sheet.as_ref()), self.resolve(output.as_ref()));
        let mut options = Options::parse(given.as_flags())?;
        options.sheet.chars_file = options.sheet.chars_file.map(|path| self.resolve(&path));
        options
            .sheet
            .subset_from
            .iter_mut()
            .chain(&mut options.table.add)
            .for_each(|path| *path = self.resolve(path));
        options.table.follow_extension(kind, &output);
        Ok(Entry { span, kind, sheet, output, options, keys: given })
    }

    fn check_outputs(&self) -> Result<()> {
        let inputs =
            self.entries.iter().flat_map(|entry| entry.options.inputs().chain([&entry.sheet]));
        let inputs = inputs.chain([&self.path]);
        let mut taken =
            BTreeMap::from_iter(inputs.map(|input| (files::identity(input), "an input")));
        for entry in &self.entries {
            if let Some(other) =
                taken.insert(files::identity(&entry.output), "the output of another table")
            {
                let message = format!(
                    "the output {} is also {other}; choose another path",
                    entry.output.display()
                );
                return Err(self.error(&message, entry.span.clone()));
            }
        }
        Ok(())
    }
}

/// The value as it would be typed after its flag, once for each time that the flag is given.
fn as_texts(value: &Value) -> Option<Vec<String>> {
    Some(match value {
        Value::String(text) => vec![text.clone()],
        Value::Integer(number) => vec![number.to_string()],
        Value::Float(number) => vec![number.to_string()],
        Value::Boolean(_) => Vec::new(),
        Value::Array(items) => match items.as_slice() {
            [
                x @ (Value::Integer(_) | Value::Float(_)),
                y @ (Value::Integer(_) | Value::Float(_)),
            ] => {
                vec![format!("{x},{y}")]
            }
            _ => items.iter().map(|item| Some(item.as_str()?.into())).collect::<Option<_>>()?,
        },
        _ => return None,
    })
}
