//! Choosing the writer of a format.

use proc_macro2::TokenStream;

use super::{Format, Table, TableOptions, bdf, bin, c, json, names::Name, rust, typed};
use crate::{
    Error,
    error::Result,
    font::{Font, Kind},
};

pub(crate) struct Writer<'a> {
    options: &'a TableOptions,
    name: Name,
    library: TokenStream,
}

impl<'a> Writer<'a> {
    /// Checks the options, so that a wrong one is reported before any sheet is read.
    pub fn new(options: &'a TableOptions, default_name: &str) -> Result<Self> {
        let name = Name::new(options.name.as_deref().unwrap_or(default_name), "FONT");
        Ok(Self { options, name, library: rust::library_path(options.library.as_deref())? })
    }

    pub fn write(&self, kind: Kind, font: &Font) -> Result<Vec<u8>> {
        let table = Table::new(kind, font, self.options)?;
        Ok(match self.options.format.unwrap_or(Format::Rust) {
            Format::Rust => rust::write(&table, &self.name, &self.library)?.into_bytes(),
            Format::C => c::write(&table, &self.name, c::File::Source)?.into_bytes(),
            Format::H => c::write(&table, &self.name, c::File::Header)?.into_bytes(),
            Format::Bin => bin::write(&table),
            Format::Bdf => bdf::write(&table, &self.name)?.into_bytes(),
            Format::Txt => typed::write(&table).into_bytes(),
            Format::Bmp => match &table {
                Table::Image(image) => image.bmp(),
                _ => {
                    return Err(Error::usage(
                        "--format bmp is only for image; `fontgen template` draws a font as a picture",
                    ));
                }
            },
            Format::Json => json::write(&table).into_bytes(),
        })
    }
}
