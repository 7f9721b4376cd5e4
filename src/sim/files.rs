//! Writing a file so that a failure leaves the older one as it was. The simulator writes every file this way.

use std::{
    fs, io,
    path::{Component, Path, PathBuf},
};

use tempfile::TempPath;

/// Linux gives up after following this many symbolic links.
const MOST_LINKS: usize = 40;

/// A temporary file beside the target, which replaces the target when it is finished. If it is dropped
/// before that, it is deleted.
pub struct Staged {
    target: PathBuf,
    /// A device or a pipe has no temporary file, because it must be written to and not replaced.
    beside: Option<TempPath>,
}

impl Staged {
    /// Creates the folder if it is missing. If `path` is a symbolic link, its target is written.
    pub fn new(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self { target: path.into(), beside: None });
        }
        let target = identity(path);
        let folder = target.parent().unwrap_or(&target);
        fs::create_dir_all(folder)?;
        // The file is opened in the usual way, so that it gets the usual permissions.
        let file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(metadata) = existing {
            file.as_file().set_permissions(metadata.permissions())?;
        }
        Ok(Self { target, beside: Some(file.into_temp_path()) })
    }

    /// Where to write.
    pub fn path(&self) -> &Path {
        self.beside.as_deref().unwrap_or(&self.target)
    }

    pub fn finish(self) -> io::Result<()> {
        self.beside
            .map_or(Ok(()), |beside| beside.persist(&self.target).map_err(|error| error.error))
    }
}

/// A path that is the same for every way to name a file, whether or not the file exists yet.
pub fn identity(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for part in std::path::absolute(path).unwrap_or_else(|_| path.into()).components() {
        if part == Component::ParentDir {
            resolved.pop();
            continue;
        }
        resolved.push(part);
        // `canonicalize` cannot follow a link whose target does not exist yet.
        for _ in 0..MOST_LINKS {
            let Ok(target) = fs::read_link(&resolved) else { break };
            resolved.pop();
            resolved.push(target);
        }
        resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
    }
    resolved
}
