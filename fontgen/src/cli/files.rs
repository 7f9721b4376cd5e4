//! Reads text files, and writes either all outputs or none.

use std::{
    fs,
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use crate::{
    Error,
    error::Result,
    text::{compose, decode, with_plain_line_ends},
};

const MAX_TEXT: u64 = 1 << 20;
const MOST_LINKS: usize = 40;

fn failure(action: &str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::new(format!("cannot {action}: {error}")).in_file(path)
}

/// The file's text with no BOM, with `\n` line ends, and with its accents composed.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let text = decode(&read_small(path)?).map_err(|error| error.in_file(path))?;
    Ok(compose(&with_plain_line_ends(&text)))
}

/// The bytes of a file that a person writes, which is never large.
pub(crate) fn read_small(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open(path)?.take(MAX_TEXT + 1).read_to_end(&mut bytes).map_err(failure("read it", path))?;
    if bytes.len() as u64 > MAX_TEXT {
        return Err(Error::new("the file is over the limit of 1 MiB").in_file(path));
    }
    Ok(bytes)
}

pub(crate) fn open(path: &Path) -> Result<io::BufReader<fs::File>> {
    fs::File::open(path).map(io::BufReader::new).map_err(failure("read it", path))
}

/// A path that is the same for every way to name a file, whether or not the file exists yet.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut resolved = PathBuf::new();
    for part in absolute.components() {
        if part == std::path::Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(part);
            resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
        }
    }
    // A link whose target is missing has no canonical path. The limit ends a circle of links.
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&resolved) else { break };
        resolved = resolved.with_file_name(target);
    }
    resolved
}

/// The path that leads from a `folder` to a file, with `/` between its parts on every system.
pub(crate) fn relative_to(folder: &Path, file: &Path) -> String {
    // A file that is a link keeps its own name.
    let parent = identity(&file.with_file_name("."));
    let (folder, file) = (identity(folder), parent.join(file.file_name().unwrap_or_default()));
    let shared = folder.components().zip(file.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return file.display().to_string();
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = file.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    Vec::from_iter(up.chain(down)).join("/")
}

pub(crate) fn refuse_to_overwrite<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    let target = identity(output);
    if inputs.into_iter().any(|input| identity(input) == target) {
        return Err(Error::new("this output is also an input; choose another path").in_file(output));
    }
    Ok(())
}

/// Writes every output to a temporary file first, so that a failure leaves the old files unchanged.
pub(crate) fn write_all<'a>(files: impl IntoIterator<Item = (&'a Path, &'a [u8])>) -> Result<()> {
    let mut staged = Vec::new();
    for (path, bytes) in files {
        staged.push((path, bytes, stage(path, bytes).map_err(failure("write it", path))?));
    }
    for (path, bytes, file) in staged {
        match file {
            Some(file) => file.persist(identity(path)).map_err(|error| error.error),
            None => fs::write(path, bytes),
        }
        .map_err(failure("write it", path))?;
    }
    Ok(())
}

/// Returns `None` for a device or a pipe, which must be written to and not replaced.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<Option<tempfile::TempPath>> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(metadata) if !metadata.is_file() => return Ok(None),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    let target = identity(path);
    let folder = target.parent().unwrap_or(&target);
    fs::create_dir_all(folder)?;
    // The file is opened in the usual way, so that it gets the usual permissions.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    Ok(Some(file.into_temp_path()))
}
