//! From a reader to a writer.

use std::path::Path;

use crate::{Error, Kind, Options, Sheet, error::Result, read::Extent, write::Writer};

/// A finished table.
#[derive(Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The contents of the output file.
    pub bytes: Vec<u8>,
    /// What it was made from.
    pub sheet: Sheet,
}

/// Reads a sheet and makes a table of it. Nothing is written.
pub fn generate(kind: Kind, path: &Path, options: &Options) -> Result<Generated> {
    check_flags(kind, options)?;
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let writer = Writer::new(&options.table, &stem)?;
    let sheet = read(kind, path, options)?;
    let bytes = writer.write(kind, &sheet.font).map_err(|error| error.in_file(path))?;
    Ok(Generated { bytes, sheet })
}

impl Sheet {
    /// Reads a picture, and works out what `options` do not say.
    pub fn read(path: &Path, options: &Options) -> Result<Self> {
        read(Kind::Mono, path, options)
    }
}

fn read(kind: Kind, path: &Path, options: &Options) -> Result<Sheet> {
    let mut reading = options.sheet.clone();
    if options.table.sprite {
        reading.cell.get_or_insert(Extent([5, 8]));
        reading.no_letters = true;
        reading.warns_of_letters = false;
    }
    Sheet::read_for(kind, path, reading)
}

fn check_flags(kind: Kind, Options { sheet, table }: &Options) -> Result<()> {
    let flags = [
        ("--assumed", table.assumed, Kind::Cgrom),
        ("--sprite", table.sprite, Kind::Cgram),
        ("--over-rom", table.over_rom.is_some(), Kind::Cgram),
        ("--names", !sheet.names.is_empty(), Kind::Cgram),
        ("--baseline", table.baseline.is_some(), Kind::Mono),
        ("--spacing", table.spacing.is_some(), Kind::Mono),
        ("--replacement", table.replacement.is_some(), Kind::Mono),
    ];
    match flags.into_iter().find(|&(_, given, owner)| given && owner != kind) {
        Some((flag, _, owner)) => {
            Err(Error::usage(format!("{flag} is only for {}", format!("{owner:?}").to_lowercase())))
        }
        None => Ok(()),
    }
}
