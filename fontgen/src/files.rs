//! Reads text in the encodings that editors save, and writes either all outputs or none.

use std::{
    fs,
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use crate::{
    Error,
    error::{Result, fail},
    text::compose,
};

const MAX_TEXT: u64 = 1 << 20;

pub(crate) fn failure(action: &str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::new(format!("cannot {action}: {error}")).in_file(path)
}

/// The file's text with no BOM, with `\n` line ends, and with its accents composed.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let read =
        fs::File::open(path).and_then(|file| file.take(MAX_TEXT + 1).read_to_end(&mut bytes));
    read.map_err(failure("read it", path))?;
    if bytes.len() as u64 > MAX_TEXT {
        return Err(Error::new("the file is over the limit of 1 MiB").in_file(path));
    }
    let text = decode(&bytes).map_err(|error| error.in_file(path))?;
    Ok(compose(&with_plain_line_ends(&text)))
}

/// The text of a font file, with no BOM and with `\n` line ends. Only comments and names hold other
/// bytes than ASCII, so a wrong guess of their encoding does no harm.
pub(crate) fn decode_leniently(bytes: &[u8]) -> String {
    let text = decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned());
    if text.contains(['\r', '\u{feff}']) { with_plain_line_ends(&text) } else { text }
}

fn with_plain_line_ends(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// From UTF-8 or UTF-16.
fn decode(bytes: &[u8]) -> Result<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            fail!("the file is UTF-32; save it as UTF-8")
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        _ if bytes.contains(&0) => {
            fail!("the file has NUL bytes, like UTF-16 with no BOM; save it as UTF-8")
        }
        _ => {
            return String::from_utf8(bytes.to_vec()).map_err(|error| {
                let before = &bytes[..error.utf8_error().valid_up_to()];
                let line = before.iter().filter(|&&byte| byte == b'\n').count() + 1;
                Error::new(format!(
                    "line {line} is not UTF-8: the file seems to be in a legacy code page, such as Windows-1252; save it as UTF-8"
                ))
            });
        }
    };
    let (pairs, rest) = bytes.as_chunks();
    match String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()) {
        Ok(text) if rest.is_empty() => Ok(text),
        _ => fail!("the file is not valid UTF-16; save it as UTF-8"),
    }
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
    resolved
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
