//! The commands and their help.

use std::path::PathBuf;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};

use super::{
    options::{Options, is_for},
    sheet_flags::SheetFlags,
};
use crate::Kind;

/// Turns glyph sheets, datasheet charts and font files into tables for LCD controllers and embedded-graphics
#[derive(Parser)]
#[command(
    name = "fontgen",
    version,
    args_override_self = true,
    after_help = "\
A sheet is a picture of glyphs, a font file, a C file with arrays, or glyphs typed as text.

Examples:
  fontgen edit sheet.png                               Check a sheet or draw glyphs in a browser
  fontgen inspect sheet.png                            See what is in a sheet
  fontgen mono sheet.png -o src/font.rs                Make an embedded-graphics font
  fontgen mono sheet.png -o font.rs --save fonts.toml  Also store how the sheet was read
  fontgen proportional font.ttf -o src/font.rs         Make a proportional font
  fontgen image logo.png --fit 128x64 -o src/logo.rs   Make an image of a logo
  fontgen template cgram --chars '♥♪' -o icons.png     Make a sheet to draw on
  fontgen cgram icons.png -o src/icons.rs              Turn that sheet into CGRAM glyphs
  fontgen build fonts/fonts.toml --check               Fail if a table is out of date"
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// The commands for tables share their flags, but the help of each shows only those that it takes.
    pub fn with_help() -> clap::Command {
        let with_own_flags = |command: clap::Command, kind: Kind| {
            command.mut_args(|argument| match argument.get_long() {
                Some(flag) if !is_for(flag, kind) => argument.hide(true),
                None if kind == Kind::Image => argument
                    .value_name("PICTURE")
                    .help("A PNG, BMP, GIF, JPEG, TGA, PBM or XBM file"),
                _ => argument,
            })
        };
        Kind::value_variants().iter().fold(Self::command(), |all, &kind| {
            all.mut_subcommand(kind.name(), |own| with_own_flags(own, kind))
        })
    }
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Make a character ROM, with the 5x8 dots of each code and a map from Unicode
    #[command(after_help = "Example:\n  fontgen cgrom datasheet-page.png -o src/rom.rs")]
    Cgrom(TableArgs),
    /// Make 5x8 glyphs or a sprite for the CGRAM of a character display
    #[command(
        after_help = "Example:\n  fontgen cgram icons.png --chars '♥♪' --names heart,note -o src/icons.rs"
    )]
    Cgram(TableArgs),
    /// Make a 14-segment font, with the LC7584N's PLA codes
    #[command(after_help = "Example:\n  fontgen pla chart.png -o src/segments.rs")]
    Pla(TableArgs),
    /// Make an embedded-graphics MonoFont
    #[command(after_help = "Example:\n  fontgen mono sheet.png --spacing 1 -o src/font.rs")]
    Mono(TableArgs),
    /// Make a font in which each glyph has its own width
    #[command(
        after_help = "Example:\n  fontgen proportional font.ttf --subset ' -~°' -o src/font.rs"
    )]
    Proportional(TableArgs),
    /// Make an embedded-graphics image of a logo, a photograph or an animation
    #[command(
        after_help = "Examples:\n  fontgen image logo.png -o src/logo.rs\n  fontgen image photo.jpg --fit 128x64 --dither -o src/photo.rs"
    )]
    Image(TableArgs),
    /// Open a page in the browser, to check and correct a reading or to draw glyphs
    #[command(
        after_help = "Examples:\n  fontgen edit screenshot.png\n  fontgen edit fonts/fonts.toml"
    )]
    Edit {
        /// Any sheet, or a manifest [default: fonts.toml, or else a new set of glyphs]
        file: Option<PathBuf>,
        /// The port on 127.0.0.1 [default: any free one]
        #[arg(long)]
        port: Option<u16>,
        /// Only print the page's address
        #[arg(long)]
        no_open: bool,
    },
    /// Show how a sheet is read, and print its glyphs as text
    #[command(after_help = "Example:\n  fontgen inspect sheet.png --png grid.png")]
    Inspect {
        /// A picture, a font file (BDF, PSF, TTF, OTF or BMFont), a C file with arrays, or glyphs typed as text
        sheet: PathBuf,
        /// Print JSON instead of text
        #[arg(long)]
        json: bool,
        /// Read the sheet as the command of this name would
        #[arg(long)]
        kind: Option<Kind>,
        /// Also write a copy of the sheet that shows the cells, with doubtful ones in red. This also
        /// works if the sheet is refused
        #[arg(long, value_name = "OUT")]
        png: Option<PathBuf>,
        /// Write to this file instead of standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        #[command(flatten)]
        options: SheetFlags,
    },
    /// Make a labelled sheet to draw on, which fontgen can then read with no flags
    #[command(
        after_help = "Examples:\n  fontgen template mono --cell 6x10 -o font.png\n  fontgen template cgrom chart.png -o rom.png"
    )]
    Template {
        /// The kind of table that the sheet is for
        kind: Kind,
        /// Fill the template with the glyphs of this sheet. The flags then describe this sheet
        #[arg(conflicts_with = "from")]
        sheet: Option<PathBuf>,
        /// The same as SHEET
        #[arg(long, value_name = "SHEET")]
        from: Option<PathBuf>,
        /// The PNG to write
        #[arg(short, long, value_name = "FILE")]
        output: PathBuf,
        /// Replace the file if it exists. Any drawing in it is lost
        #[arg(long)]
        force: bool,
        #[command(flatten)]
        options: SheetFlags,
    },
    /// Make every table that a manifest lists
    #[command(after_help = "Example:\n  fontgen build fonts/fonts.toml")]
    Build {
        /// The manifest
        #[arg(default_value = "fonts.toml")]
        manifest: PathBuf,
        /// Write nothing, and fail if any table is out of date
        #[arg(long)]
        check: bool,
        /// Store the whole reading in each entry that still leaves something to a guess
        #[arg(long, conflicts_with = "check")]
        save: bool,
    },
    /// Print a completion script for a shell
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
    /// A picture, a font file (BDF, PSF, TTF, OTF or BMFont), a C file with arrays, or glyphs typed as text
    pub sheet: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Add the table to this manifest or update its entry, with everything that was worked out. `fontgen
    /// build` then guesses nothing
    #[arg(long, value_name = "MANIFEST", requires = "output")]
    pub save: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}
