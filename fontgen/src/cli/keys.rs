//! The flags of one table by name, which are also the keys of its entry in a manifest.

use std::path::Path;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, parser::ValueSource};

use super::{files, sheet_flags::SheetFlags, table_flags::TableFlags};
use crate::read::Setting;

/// The keys whose values are files. In a manifest they are relative to its folder.
pub(crate) const PATHS: [&str; 5] = ["sheet", "output", "chars-file", "subset-from", "add"];

/// Each name has its values in order. A switch has none.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Keys(pub Vec<(String, Vec<String>)>);

/// Every flag that a table can have.
pub(crate) fn known_flags() -> Vec<Arg> {
    let command = TableFlags::augment_args(SheetFlags::augment_args(Command::new("fontgen")));
    command.get_arguments().filter(|flag| flag.get_long().is_some()).cloned().collect()
}

pub(super) fn may_be_repeated(name: &str) -> bool {
    let is_a_list = |flag: &Arg| matches!(flag.get_action(), ArgAction::Append);
    known_flags().iter().any(|flag| flag.get_long() == Some(name) && is_a_list(flag))
}

impl Keys {
    /// The flags of a table that were typed on the command line.
    pub fn typed(matches: &ArgMatches) -> Self {
        let given = known_flags().into_iter().filter_map(|flag| {
            let id = flag.get_id().as_str();
            matches.try_contains_id(id).ok()?;
            (matches.value_source(id)? == ValueSource::CommandLine).then_some(())?;
            let values = matches.get_raw(id)?.filter(|_| flag.get_action().takes_values());
            Some((
                flag.get_long()?.into(),
                values.map(|value| value.to_string_lossy().into()).collect(),
            ))
        });
        Self(given.collect())
    }

    /// The keys that every entry has, followed by the `others`.
    pub fn for_table(kind: &str, sheet: &Path, output: &Path, others: Self) -> Self {
        let required = [
            ("kind", kind.into()),
            ("sheet", sheet.display().to_string()),
            ("output", output.display().to_string()),
        ];
        Self(
            required
                .into_iter()
                .map(|(name, value)| (name.into(), vec![value]))
                .chain(others.0)
                .collect(),
        )
    }

    pub fn get(&self, name: &str) -> Option<&[String]> {
        self.0.iter().find(|(own, _)| own == name).map(|(_, values)| &values[..])
    }

    pub fn set(&mut self, name: &str, values: Vec<String>) {
        match self.0.iter_mut().find(|(own, _)| own == name) {
            Some((_, own)) => *own = values,
            None => self.0.push((name.into(), values)),
        }
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|(own, _)| own != name);
    }

    /// Whether a table with these keys leaves any of its `settings` to a guess.
    pub fn lack_any(&self, settings: &[Setting]) -> bool {
        // The size is only a check.
        settings.iter().any(|(name, _)| *name != "picture-size" && self.get(name).is_none())
    }

    /// Adds the whole reading, and removes the rough rectangle that it replaces.
    pub fn complete(&mut self, settings: &[Setting]) {
        for same in settings.chunk_by(|a, b| a.0 == b.0) {
            let (name, values) = (same[0].0, same.iter().map(|(_, value)| value.clone()));
            // The user's own list of characters may be laid out in lines, or be in a file.
            if !(name.starts_with("chars") && self.get(name).is_some()) {
                self.set(name, values.filter(|value| !value.is_empty()).collect());
            }
        }
        if self.get("origin").is_some() {
            self.remove("region");
        }
    }

    /// Changes the paths from the current folder's view to that of a manifest in `folder`.
    pub fn make_relative_to(&mut self, folder: &Path) {
        let paths = self.0.iter_mut().filter(|(name, _)| PATHS.contains(&name.as_str()));
        for path in paths.flat_map(|(_, values)| values) {
            *path = files::relative_to(folder, Path::new(path));
        }
    }

    /// The arguments that a command would get, without the kind, the sheet and the output.
    pub fn as_flags(&self) -> Vec<String> {
        let flags =
            self.0.iter().filter(|(name, _)| !matches!(name.as_str(), "kind" | "sheet" | "output"));
        let arguments = flags.flat_map(|(name, values)| match &values[..] {
            [] => vec![format!("--{name}")],
            _ => values.iter().map(|value| format!("--{name}={value}")).collect(),
        });
        arguments.collect()
    }
}
