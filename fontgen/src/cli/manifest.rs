//! `fonts.toml`: every table of a project, with the flags as keys.

use std::{
    collections::BTreeMap,
    fs,
    ops::Range,
    path::{Path, PathBuf},
};

use clap::{CommandFactory, ValueEnum};
use serde::Deserialize;
use toml::{Spanned, Value};
use unicode_normalization::UnicodeNormalization;

use crate::{
    Error, Generated, Kind, Options, error::Result, files, generate, read::Letters, text::describe,
    write::Format,
};

/// The newest version. In version 1, the letters of a sheet do not decide its order or its characters.
const VERSION: i64 = 2;

type Keys = BTreeMap<Spanned<String>, Value>;

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    version: i64,
    #[serde(default)]
    table: Vec<Spanned<Keys>>,
}

/// A checked manifest.
#[derive(Debug)]
pub struct Manifest {
    path: PathBuf,
    text: String,
    entries: Vec<Entry>,
}

#[derive(Debug)]
struct Entry {
    span: Range<usize>,
    kind: Kind,
    sheet: PathBuf,
    output: PathBuf,
    options: Options,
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
        let mut manifest =
            Self { path: path.to_owned(), text: files::read_text(path)?, entries: Vec::new() };
        let syntax = |error: toml::de::Error| manifest.syntax_error(&error);
        match toml::from_str::<Versioned>(&manifest.text).map_err(syntax)?.version {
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
        let document: Document = toml::from_str(&manifest.text).map_err(syntax)?;
        if document.table.is_empty() {
            return Err(manifest.error("the manifest has no [[table]] to build", 0..0));
        }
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
        let output = |entry: &Entry| match generate(entry.kind, &entry.sheet, &entry.options) {
            Ok(table) => Ok(Output { path: entry.output.clone(), table }),
            Err(error) => Err(error.at(&self.path, &self.text, entry.span.clone())),
        };
        self.entries.iter().map(output).collect()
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
        let decomposed = folder.join(path.to_string_lossy().nfd().collect::<String>());
        let composed = folder.join(path);
        if !composed.exists() && decomposed.exists() { decomposed } else { composed }
    }

    fn entry(&self, table: &Spanned<Keys>) -> Result<Entry> {
        const REQUIRED: [&str; 3] = ["kind", "sheet", "output"];
        let (keys, span) = (table.get_ref(), table.span());
        let command = Options::command();
        let known = Vec::from_iter(
            REQUIRED.into_iter().chain(command.get_arguments().filter_map(|flag| flag.get_long())),
        );
        let mut flags = Vec::new();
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
            let Some(more) = as_flags(&flag, value) else {
                return Err(
                    self.error(&format!("`{flag}` cannot be a {}", value.type_str()), key.span())
                );
            };
            flags.extend(more);
            Options::parse(&flags).map_err(|error| error.at(&self.path, &self.text, key.span()))?;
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
        let (kind, kind_span) = kind?;
        let kind = Kind::from_str(kind, true).map_err(|_| {
            self.error("`kind` must be cgrom, cgram, pla, mono or proportional", kind_span)
        })?;
        let (sheet, output) = (self.resolve(sheet?.0.as_ref()), self.resolve(output?.0.as_ref()));
        let mut options = Options::parse(flags)?;
        options.sheet.chars_file = options.sheet.chars_file.map(|path| self.resolve(&path));
        options.sheet.subset_from.iter_mut().for_each(|path| *path = self.resolve(path));
        options.table.format = Format::for_output(options.table.format, &output);
        Ok(Entry { span, kind, sheet, output, options })
    }

    fn check_outputs(&self) -> Result<()> {
        let inputs = self
            .entries
            .iter()
            .flat_map(|entry| entry.options.sheet.inputs().chain([&entry.sheet]));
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

fn as_flags(flag: &str, value: &Value) -> Option<Vec<String>> {
    Some(match value {
        Value::String(text) => vec![format!("--{flag}={text}")],
        Value::Integer(number) => vec![format!("--{flag}={number}")],
        Value::Float(number) => vec![format!("--{flag}={number}")],
        Value::Boolean(true) => vec![format!("--{flag}")],
        Value::Boolean(false) => Vec::new(),
        Value::Array(items) => match items.as_slice() {
            [
                x @ (Value::Integer(_) | Value::Float(_)),
                y @ (Value::Integer(_) | Value::Float(_)),
            ] => vec![format!("--{flag}={x},{y}")],
            _ => items
                .iter()
                .map(|item| Some(format!("--{flag}={}", item.as_str()?)))
                .collect::<Option<_>>()?,
        },
        _ => return None,
    })
}
