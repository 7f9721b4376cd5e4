//! Keeps the inputs decoded, so that a drag does not wait for a decoder.

use std::{
    collections::{HashMap, VecDeque},
    path::Path,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use super::project::{Project, stamp_of};
use crate::{
    Kind,
    cli::{sheet_flags::SheetFlags, source::Source},
    error::{Result, fail},
};

/// This many inputs stay decoded.
const KEPT: usize = 3;
/// The files that were dropped into the page may have this many bytes in all.
const MAX_DROPPED: usize = 256 << 20;

/// Whatever a lock guards here stays usable if a request fails while it holds the lock.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[derive(PartialEq)]
struct Version {
    name: String,
    stamp: String,
    /// An image has all its frames, and a sheet only the first.
    is_an_image: bool,
}

#[derive(Default)]
pub(super) struct Sources {
    /// The files that were dropped into the page and are not saved yet, by the names that they will get.
    dropped: Mutex<HashMap<String, Arc<[u8]>>>,
    decoded: Mutex<VecDeque<(Version, Arc<Source>)>>,
}

impl Sources {
    pub fn keep_dropped(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let mut dropped = locked(&self.dropped);
        if dropped.values().map(|own| own.len()).sum::<usize>() + bytes.len() > MAX_DROPPED {
            fail!(
                "the unsaved files are over the limit of 256 MiB; save your work, and start the editor again"
            );
        }
        dropped.insert(name.into(), bytes.into());
        Ok(())
    }

    pub fn dropped(&self, name: &str) -> Option<Arc<[u8]>> {
        locked(&self.dropped).get(name).cloned()
    }

    pub fn forget_dropped(&self, name: &str) {
        locked(&self.dropped).remove(name);
    }

    pub fn open(&self, project: &Project, name: &str, kind: Kind) -> Result<Arc<Source>> {
        let (path, dropped) = (Path::new(name), self.dropped(name));
        if dropped.is_none() {
            project.check_readable(path)?;
        }
        let version =
            Version { name: name.into(), stamp: stamp_of(path), is_an_image: kind == Kind::Image };
        if let Some((_, source)) = locked(&self.decoded).iter().find(|(own, _)| *own == version) {
            return Ok(source.clone());
        }
        let source = Arc::new(match dropped {
            Some(bytes) => Source::from_bytes(path, &bytes, kind)?,
            None => Source::open(path, kind, &SheetFlags::default())?,
        });
        let mut decoded = locked(&self.decoded);
        decoded.push_front((version, source.clone()));
        decoded.truncate(KEPT);
        Ok(source)
    }
}
