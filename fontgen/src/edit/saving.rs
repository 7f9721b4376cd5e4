//! Writes a table, its entry and its new sheet, either all or none.

use std::path::{Path, PathBuf};

use super::{
    draft::{Draft, Opened},
    project::{Project, name_of},
    sources::Sources,
};
use crate::{
    Kind, Manifest,
    cli::{
        files::{self, identity},
        keys::Keys,
        sheet_flags::SheetFlags,
        source::Source,
    },
    error::{Result, fail},
    read::font::FontFile,
};

/// `entry` is the output that the table has in the manifest now. Returns the names of the files that were written.
pub(super) fn save(
    project: &mut Project,
    sources: &Sources,
    draft: &Draft,
    entry: Option<&str>,
) -> Result<Vec<String>> {
    let manifest = project.load()?;
    let (sheet_path, output) = (Path::new(&draft.sheet), Path::new(&draft.output));
    if draft.output.trim().is_empty() {
        fail!("give the table a file to be written to");
    }
    project.check_output(output)?;
    let opened = draft.open(project, sources)?;
    let new_sheet = new_sheet(project, sources, draft)?;
    let sheet = opened.read().sheet?;
    let table = opened.write(&sheet, None)?;

    let index = entry.and_then(|entry| manifest.position(entry.as_ref()));
    let mut keys =
        Keys::for_table(opened.kind.name(), sheet_path, output, opened.complete_keys(&sheet));
    keys.make_relative_to(manifest.folder());
    let saved = manifest.with_entry(index, &keys)?;
    let options = saved.entries[index.unwrap_or(manifest.entries.len())].options.clone();
    let again = Opened { options, ..opened };
    if again.write(&again.read().sheet?, None)? != table {
        fail!("the saved entry would not give the same table, so nothing was written");
    }

    let mut written = Vec::from_iter(new_sheet.map(|bytes| (sheet_path.to_owned(), bytes)));
    written
        .extend([(output.to_owned(), table), (project.manifest.clone(), saved.file().1.to_vec())]);
    files::write_all(written.iter().map(|(path, bytes)| (path.as_path(), bytes.as_slice())))?;
    sources.forget_dropped(&draft.sheet);
    let mut names = Vec::from_iter(written.iter().map(|(path, _)| name_of(path)));
    let manifest = project.load()?;
    if draft.text.is_some() {
        let others = rebuild_users_of(sheet_path, &manifest).map_err(|error| {
            error.with_advice(
                "This table and its drawing were saved, but that other table uses the drawing too.",
            )
        })?;
        names.extend(others.iter().map(|path| name_of(path)));
    }
    Ok(names)
}

/// The contents of the sheet, if it must be written. Only typed glyphs are ever replaced.
fn new_sheet(project: &Project, sources: &Sources, draft: &Draft) -> Result<Option<Vec<u8>>> {
    let path = Path::new(&draft.sheet);
    let Some(bytes) = draft
        .text
        .clone()
        .map(String::into_bytes)
        .or_else(|| Some(sources.dropped(&draft.sheet)?.to_vec()))
    else {
        return Ok(None);
    };
    let has_typed_glyphs = || {
        let source = Source::open(path, Kind::Mono, &SheetFlags::default());
        source.is_ok_and(|source| source.font_file().and_then(FontFile::typed_text).is_some())
    };
    if draft.text.is_none() || !project.is_an_input(path) || !has_typed_glyphs() {
        project.check_new(path)?;
    }
    Ok(Some(bytes))
}

/// Several tables may be made from one drawing, and `build --check` must pass for all of them.
fn rebuild_users_of(sheet: &Path, manifest: &Manifest) -> Result<Vec<PathBuf>> {
    let users = manifest.entries.iter().filter(|entry| {
        entry.options.inputs().chain([&entry.sheet]).any(|input| identity(input) == identity(sheet))
    });
    let mut outputs = users.map(|entry| manifest.output(entry)).collect::<Result<Vec<_>>>()?;
    outputs.retain(|output| !output.is_current());
    files::write_all(
        outputs.iter().map(|output| (output.path.as_path(), output.table.bytes.as_slice())),
    )?;
    Ok(outputs.into_iter().map(|output| output.path).collect())
}
