//! The project's folder and manifest, and which of its files the page may read and write.
//!
//! The project's folder is the current one, and the page names every file by its path from there.

use std::{
    collections::{BTreeMap, BTreeSet},
    env, fs,
    path::{Component, Path, PathBuf},
};

use crate::{
    Error, Manifest,
    cli::files::{self, identity, relative_to},
    error::{Result, fail},
    write::Name,
};

const MANIFEST: &str = "fonts.toml";

/// For each file that the page depends on, a text that changes when the file does.
pub(super) type Stamps = BTreeMap<String, String>;

#[derive(Clone)]
pub(super) struct Project {
    pub manifest: PathBuf,
    /// The sheet that the user named on the command line.
    pub given: Option<PathBuf>,
    /// These stay readable if the manifest drops them, so that a save can be undone.
    inputs: BTreeSet<PathBuf>,
    outputs: BTreeSet<PathBuf>,
    /// The names that unsaved files have been promised.
    reserved: BTreeSet<String>,
}

/// The name that the page has for a file.
pub(super) fn name_of(path: &Path) -> String {
    relative_to(Path::new("."), path)
}

pub(super) fn stamp_of(path: &Path) -> String {
    fs::metadata(path)
        .map_or("missing".into(), |data| format!("{} {:?}", data.len(), data.modified().ok()))
}

impl Project {
    /// The project is the current folder, unless its manifest lies outside that.
    pub fn enter(file: Option<&Path>) -> Result<Self> {
        let is_a_manifest = |path: &&Path| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        };
        let sheet = file.filter(|path| !is_a_manifest(path));
        if let Some(sheet) = sheet {
            files::open(sheet)?;
        }
        let beside = sheet.map(|sheet| sheet.with_file_name(MANIFEST));
        let beside = beside.filter(|beside| beside.is_file() && !Path::new(MANIFEST).exists());
        let manifest =
            file.filter(is_a_manifest).map(Path::to_owned).or(beside).unwrap_or(MANIFEST.into());
        let absolute = |path: &Path| std::path::absolute(path).map_err(Error::unreadable);
        let (manifest, sheet) = (absolute(&manifest)?, sheet.map(absolute).transpose()?);
        let folder = identity(&manifest.with_file_name("."));
        if !folder.starts_with(identity(Path::new("."))) {
            env::set_current_dir(&folder)
                .map_err(|error| Error::unreadable(error).in_file(&folder))?;
        }
        let given = sheet.map(|sheet| PathBuf::from(name_of(&sheet)));
        Ok(Self {
            manifest: name_of(&manifest).into(),
            inputs: given.iter().cloned().collect(),
            given,
            outputs: BTreeSet::new(),
            reserved: BTreeSet::new(),
        })
    }

    /// Reads the manifest again, and allows the files that it names.
    pub fn load(&mut self) -> Result<Manifest> {
        let manifest = Manifest::read_or_begin(&self.manifest)?;
        let inputs =
            manifest.entries.iter().flat_map(|entry| entry.options.inputs().chain([&entry.sheet]));
        self.inputs.extend(inputs.map(|input| name_of(input).into()));
        self.outputs = manifest.entries.iter().map(|entry| identity(&entry.output)).collect();
        Ok(manifest)
    }

    pub fn stamps(&self) -> Stamps {
        self.inputs
            .iter()
            .chain([&self.manifest])
            .map(|path| (path.display().to_string(), stamp_of(path)))
            .collect()
    }

    pub fn is_an_input(&self, path: &Path) -> bool {
        self.inputs.contains(path)
            || self.inputs.iter().any(|input| identity(input) == identity(path))
    }

    pub fn check_readable(&self, path: &Path) -> Result<()> {
        if !self.is_an_input(path) {
            fail!(
                "{}: the editor reads only the file that it was given, and those that {} names",
                path.display(),
                self.manifest.display()
            );
        }
        Ok(())
    }

    /// The manifest's outputs may be anywhere. Any other output must be new.
    pub fn check_output(&self, path: &Path) -> Result<()> {
        if self.outputs.contains(&identity(path)) { Ok(()) } else { self.check_new(path) }
    }

    /// A hidden file may configure a tool, so the page cannot create one.
    pub fn check_new(&self, path: &Path) -> Result<()> {
        let target = identity(path);
        let is_visible =
            |part: Component<'_>| !part.as_os_str().as_encoded_bytes().starts_with(b".");
        let fault = match target.strip_prefix(identity(Path::new("."))) {
            Err(_) => "a new file must lie inside the project's folder",
            Ok(inside) if !inside.components().all(is_visible) => {
                "a new file must not be hidden, or lie in a hidden folder"
            }
            Ok(_) if target.symlink_metadata().is_ok() || path.is_symlink() => {
                "this file exists, and no table of the manifest makes it; choose another name, or delete the file"
            }
            Ok(_) => return Ok(()),
        };
        Err(Error::new(fault).in_file(path))
    }

    /// Promises a plain name that no file has, for a new sheet beside the manifest.
    pub fn reserve_sheet(&mut self, stem: &str, extension: &str) -> String {
        let extension =
            String::from_iter(extension.chars().filter(char::is_ascii_alphanumeric).take(8));
        let name = self.free_name(&self.manifest.with_file_name(""), stem, &extension);
        self.reserved.insert(name.clone());
        name
    }

    pub fn reserve_output(&mut self, stem: &str) -> String {
        let name = self.free_output(stem);
        self.reserved.insert(name.clone());
        name
    }

    pub fn free_output(&self, stem: &str) -> String {
        self.free_name(Path::new(if Path::new("src").is_dir() { "src" } else { "" }), stem, "rs")
    }

    fn free_name(&self, folder: &Path, stem: &str, extension: &str) -> String {
        // The name of an output is also that of a Rust module.
        let stem = String::from_iter(Name::new(stem, "FONT").0.to_lowercase().chars().take(64));
        let numbered = (2..).map(|number: u32| format!("{stem}_{number}"));
        let mut names = [stem.clone()]
            .into_iter()
            .chain(numbered)
            .map(|stem| name_of(&folder.join(stem).with_extension(extension)));
        let is_free = |name: &String| {
            !self.reserved.contains(name)
                && Path::new(name).symlink_metadata().is_err()
                && !self.outputs.contains(&identity(name.as_ref()))
        };
        names.find(is_free).unwrap_or_default()
    }
}
