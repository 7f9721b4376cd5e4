//! The commands and their help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::{Kind, Options, read::Request};

/// Turns glyph sheets, datasheet charts and font files into tables for LCD controllers and embedded-graphics
#[derive(Parser)]
#[command(
    name = "fontgen",
    version,
    after_help = "\
Examples:
  fontgen inspect sheet.png                            See what is in a sheet
  fontgen mono sheet.png -o src/font.rs                Make an embedded-graphics font
  fontgen proportional font.ttf -o src/font.rs         Make a proportional one
  fontgen template cgram --chars '♥♪' -o icons.png     Make a sheet to draw on
  fontgen cgram icons.png -o src/icons.rs              Turn it into CGRAM glyphs
  fontgen build fonts/fonts.toml --check               Fail if a table is out of date"
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// A character ROM: 5x8 dots by code, and a Unicode map
    #[command(after_help = "Example:\n  fontgen cgrom datasheet-page.png -o src/rom.rs")]
    Cgrom(TableArgs),
    /// Named 5x8 glyphs for CGRAM, or a sprite
    #[command(
        after_help = "Example:\n  fontgen cgram icons.png --chars '♥♪' --names heart,note -o src/icons.rs"
    )]
    Cgram(TableArgs),
    /// 14-segment glyphs, with their LC7584N PLA codes
    #[command(after_help = "Example:\n  fontgen pla chart.png -o src/segments.rs")]
    Pla(TableArgs),
    /// An embedded-graphics MonoFont
    #[command(after_help = "Example:\n  fontgen mono sheet.png --spacing 1 -o src/font.rs")]
    Mono(TableArgs),
    /// A font whose glyphs each have their own width
    #[command(
        after_help = "Example:\n  fontgen proportional font.ttf --subset ' -~°' -o src/font.rs"
    )]
    Proportional(TableArgs),
    /// The geometry found, and the glyphs as text
    #[command(after_help = "Example:\n  fontgen inspect sheet.png --png grid.png")]
    Inspect {
        /// A picture, a font file (BDF, PSF, TTF, OTF or BMFont), or a C file with arrays
        sheet: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Read the sheet as this command does
        #[arg(long)]
        kind: Option<Kind>,
        /// Also draw the cells over the sheet, and mark those in doubt. This works for a refused sheet too
        #[arg(long, value_name = "OUT")]
        png: Option<PathBuf>,
        /// Write to a file, not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        #[command(flatten)]
        options: Request,
    },
    /// A labelled sheet to draw on, which reads back with no flags
    #[command(
        after_help = "Examples:\n  fontgen template mono --cell 6x10 -o font.png\n  fontgen template cgrom chart.png -o rom.png"
    )]
    Template {
        /// What the sheet is for
        kind: Kind,
        /// A sheet whose glyphs fill the template; the flags then describe that sheet
        #[arg(conflicts_with = "from")]
        sheet: Option<PathBuf>,
        /// The same as SHEET
        #[arg(long, value_name = "SHEET")]
        from: Option<PathBuf>,
        /// The PNG to write
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// Replace an existing file, which may hold a drawing
        #[arg(long)]
        force: bool,
        #[command(flatten)]
        options: Request,
    },
    /// Every table of a manifest
    #[command(after_help = "Example:\n  fontgen build fonts/fonts.toml")]
    Build {
        /// The manifest
        #[arg(default_value = "fonts.toml")]
        manifest: PathBuf,
        /// Write nothing, and fail if a file is out of date
        #[arg(long)]
        check: bool,
    },
    /// Shell completions
    #[command(
        after_help = "Example:\n  fontgen completions bash > ~/.local/share/bash-completion/completions/fontgen"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(super) struct TableArgs {
    /// A picture, a font file (BDF, PSF, TTF, OTF or BMFont), or a C file with arrays
    pub sheet: PathBuf,
    /// Write to a file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}
