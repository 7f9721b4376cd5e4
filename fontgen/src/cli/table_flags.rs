//! The flags that say what to write.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, value_parser};

use crate::{
    Kind,
    read::{limits::MAX_SIDE, values::character},
    write::{Format, TableOptions},
};

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Writing the table")]
pub(crate) struct TableFlags {
    /// The output format [default: from the output's extension, or else rust]
    #[arg(long)]
    pub format: Option<Format>,
    /// The name of the table [default: the sheet's file name]
    #[arg(long)]
    pub name: Option<String>,
    /// The path of the lcd-graphics crate in generated Rust [default: ::lcd_graphics]
    #[arg(long, value_name = "PATH")]
    pub library: Option<String>,
    /// Mark the shapes as a guess. Text still uses the codes, but drawings are never matched with them
    #[arg(long)]
    pub assumed: bool,
    /// Make one picture from all the cells
    #[arg(long)]
    pub sprite: bool,
    /// Show the glyphs of these characters even if the ROM has the characters too
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    pub over_rom: Option<String>,
    /// The row on which letters stand, counted from 0 [default: the bottom row of most capitals]
    #[arg(long, value_name = "ROW")]
    pub baseline: Option<u32>,
    /// The space between characters [default: 0, or 1 for proportional glyphs that would touch]
    #[arg(long, value_name = "DOTS", value_parser = value_parser!(u32).range(..=i64::from(MAX_SIDE)))]
    pub spacing: Option<u32>,
    /// The character that is shown for characters that the font lacks [default: U+FFFD or ?]
    #[arg(long, value_name = "CHAR", value_parser = character)]
    pub replacement: Option<char>,
    /// Trim each glyph to its ink, even if the source gives widths
    #[arg(long)]
    pub trim: bool,
    /// Give the ten digits one advance, so that a number does not move when it changes
    #[arg(long)]
    pub tabular: bool,
    /// Keep the font's own advance and line height, and cut the glyphs that reach beyond them
    #[arg(long)]
    pub clip: bool,
    /// Add the glyphs of another source, such as typed icons or a template, on the font's baseline. May be
    /// repeated
    #[arg(long, value_name = "FILE")]
    pub add: Vec<PathBuf>,
    /// Remove the rows that are blank in every glyph of the table
    #[arg(long)]
    pub crop: bool,
    /// The width of the space [default: from the source, or else half a letter's width]
    #[arg(long, value_name = "DOTS")]
    pub space: Option<u8>,
}

impl TableFlags {
    /// Takes the format from the output's extension. C that goes into a header is always written as one.
    pub fn follow_extension(&mut self, kind: Kind, output: &Path) {
        let extension = output.extension().unwrap_or_default().to_string_lossy();
        self.format = match (self.format, Format::from_str(&extension, true).ok()) {
            (Some(Format::C), Some(Format::H)) => Some(Format::H),
            // Released versions write Rust into such a file, and a manifest may rely on that.
            (given, Some(Format::Txt)) => given,
            (given, Some(Format::Bmp)) if kind != Kind::Image => given,
            (given, by_extension) => given.or(by_extension),
        };
    }

    pub fn options(&self) -> TableOptions {
        let Self {
            format,
            name,
            library,
            assumed,
            sprite,
            over_rom,
            baseline,
            spacing,
            replacement,
            trim,
            tabular,
            crop,
            space,
            clip: _,
            add: _,
        } = self.clone();
        TableOptions {
            format,
            name,
            library,
            assumed,
            sprite,
            over_rom,
            baseline,
            spacing,
            replacement,
            trim,
            tabular,
            crop,
            space,
        }
    }
}
