//! The calls that the page makes. Each takes and returns JSON, unless it says otherwise.

use std::{collections::BTreeMap, path::Path, sync::Mutex};

use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

use super::{
    code,
    draft::{Draft, Opened},
    drawing, kind,
    project::{Project, Stamps, name_of},
    saving,
    sources::{Sources, locked},
    view,
};
use crate::{
    Error, Kind,
    cli::{files::identity, generate::default_name},
    error::{Result, fail},
};

pub(super) enum Reply {
    Json(Value),
    Pixels(Vec<u8>),
}

#[derive(Deserialize)]
struct Named {
    name: String,
}

#[derive(Deserialize)]
struct OfFrame {
    table: Draft,
    frame: usize,
}

#[derive(Deserialize)]
struct InFormat {
    table: Draft,
    format: String,
}

#[derive(Deserialize)]
struct ToSave {
    table: Draft,
    entry: Option<String>,
    /// What the page knows of the files.
    stamps: Stamps,
}

pub(super) struct Api {
    project: Mutex<Project>,
    sources: Sources,
}

fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T> {
    serde_json::from_slice(body)
        .map_err(|error| Error::new(format!("the request is not understood: {error}")))
}

impl Api {
    pub fn new(mut project: Project) -> Self {
        // The page is told of an error in the manifest when it asks for the project.
        let _ = project.load();
        Self { project: Mutex::new(project), sources: Sources::default() }
    }

    /// Returns `None` if there is no call of this name.
    pub fn call(&self, name: &str, body: &[u8]) -> Option<Result<Reply>> {
        let opened = || self.open(&parse(body)?);
        let value = match name {
            "project" => Ok(self.project()),
            "stamps" => Ok(json!(locked(&self.project).stamps())),
            "drop" => self.drop_file(body),
            "names" => parse(body).map(|Named { name }| self.names_for_a_drawing(&name)),
            "kind" => parse(body).map(|Named { name }| self.likeliest_kind(&name).name().into()),
            "view" => opened().map(|opened| view::view(&opened)),
            "glance" => opened().map(|opened| view::glance(&opened)),
            "typed" => opened().map(|opened| json!(drawing::of_the_sheet(&opened))),
            "draw" => opened().and_then(|opened| drawing::of_the_table(&opened)),
            "code" => parse(body).and_then(|InFormat { table, format }| {
                code::code(&self.open(&table)?, &table.output, &format)
            }),
            "save" => parse(body).and_then(|request| self.save(request)),
            "pixels" => return Some(parse(body).and_then(|request| self.pixels(request))),
            _ => return None,
        };
        Some(value.map(Reply::Json))
    }

    /// The project is copied, so that a slow decoder or guess holds no lock.
    fn open(&self, draft: &Draft) -> Result<Opened> {
        let project = locked(&self.project).clone();
        draft.open(&project, &self.sources)
    }

    /// The tables of the manifest, and the sheet of the command line if none of them has it.
    fn project(&self) -> Value {
        let mut project = locked(&self.project);
        let manifest = project.load();
        let entries = manifest.as_ref().map_or(&[][..], |manifest| &manifest.entries);
        let (folder, given) = (project.manifest.with_file_name(""), project.given.as_ref());
        let first = entries
            .iter()
            .position(|entry| given.is_some_and(|given| identity(given) == identity(&entry.sheet)));
        let unsaved = given.filter(|_| first.is_none()).map(|given| json!({ "sheet": name_of(given), "output": project.free_output(&default_name(given)) }));
        json!({
            "manifest": name_of(&project.manifest),
            "error": manifest.as_ref().err().map(Error::to_string),
            "tables": Vec::from_iter(entries.iter().map(|entry| Draft::of_entry(entry, &folder))),
            "first": first,
            "unsaved": unsaved,
            "stamps": project.stamps(),
        })
    }

    /// The body is the file's name, a line break, and the file.
    fn drop_file(&self, body: &[u8]) -> Result<Value> {
        let Some(end) = body.iter().position(|&byte| byte == b'\n') else {
            fail!("the file has no name")
        };
        let name = String::from_utf8_lossy(&body[..end]);
        let (stem, extension) = (
            default_name(Path::new(&*name)),
            name.rsplit_once('.').map_or("png", |(_, extension)| extension),
        );
        let mut project = locked(&self.project);
        let sheet = project.reserve_sheet(&stem, extension);
        self.sources.keep_dropped(&sheet, &body[end + 1..])?;
        Ok(json!({ "sheet": sheet, "output": project.reserve_output(&stem) }))
    }

    /// `constant` is what a table of the file with this name is called, if the new sheet would change that.
    fn names_for_a_drawing(&self, name: &str) -> Value {
        let (mut project, stem) = (locked(&self.project), default_name(name.as_ref()));
        let sheet = project.reserve_sheet(&stem, "txt");
        let constant = (default_name(sheet.as_ref()) != stem).then_some(&stem);
        json!({ "sheet": sheet, "output": project.free_output(&default_name(sheet.as_ref())), "constant": constant })
    }

    /// A file that cannot be decoded gets its message from the view.
    fn likeliest_kind(&self, name: &str) -> Kind {
        let source = self
            .open(&Draft::new(Kind::Mono, name.into(), String::new()))
            .map(|opened| opened.source);
        source.map_or(Kind::Mono, |source| kind::likeliest(&source))
    }

    /// The width and the height as two little-endian `u32`, and then red, green, blue and alpha, row by row.
    fn pixels(&self, OfFrame { table, frame }: OfFrame) -> Result<Reply> {
        let source = self.open(&Draft { keys: BTreeMap::new(), ..table })?.source;
        let Some(picture) = source.pictures().get(frame) else {
            return Ok(Reply::Pixels(Vec::new()));
        };
        let size = [picture.0.width(), picture.0.height()].map(u32::to_le_bytes);
        Ok(Reply::Pixels([size.as_flattened(), picture.0.as_raw()].concat()))
    }

    fn save(&self, ToSave { table, entry, stamps }: ToSave) -> Result<Value> {
        let mut project = locked(&self.project);
        let now = project.stamps();
        if let Some((name, _)) =
            stamps.iter().find(|&(name, known)| now.get(name).is_some_and(|own| own != known))
        {
            fail!("{name} has changed on disk, so nothing was written");
        }
        let written = saving::save(&mut project, &self.sources, &table, entry.as_deref())?;
        Ok(json!({ "written": written, "stamps": project.stamps() }))
    }
}
