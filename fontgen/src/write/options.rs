//! What to write.

/// `fontgen --help` describes each field under its name.
#[derive(Clone, Debug, Default)]
pub(crate) struct TableOptions {
    pub format: Option<Format>,
    pub name: Option<String>,
    pub library: Option<String>,
    pub assumed: bool,
    pub sprite: bool,
    pub over_rom: Option<String>,
    pub baseline: Option<u32>,
    pub spacing: Option<u32>,
    pub replacement: Option<char>,
    pub trim: bool,
    pub tabular: bool,
    pub crop: bool,
    pub space: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Rust,
    C,
    H,
    Bin,
    Json,
    Bdf,
    Txt,
    Bmp,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::C => "c",
            Self::H => "h",
            Self::Bin => "bin",
            Self::Json => "json",
            Self::Bdf => "bdf",
            Self::Txt => "txt",
            Self::Bmp => "bmp",
        }
    }
}
