//! The command line.

use std::{
    ffi::OsString,
    io::{self, IsTerminal, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::{Args, CommandFactory, Parser, Subcommand};
use miette::{GraphicalReportHandler, GraphicalTheme};

use crate::{
    Error, Kind, Manifest, Options, Sheet,
    error::{Result, fail},
    files, generate, inspect,
    options::{Format, SheetOptions},
    template,
};

/// Turns glyph sheets (PNG, BMP or GIF) into tables for LCD controllers and embedded-graphics
#[derive(Parser)]
#[command(
    name = "fontgen",
    version,
    after_help = "\
Examples:
  fontgen inspect sheet.png                            See what is in a sheet
  fontgen mono sheet.png --cell 5x8 -o src/font.rs     Make an embedded-graphics font
  fontgen template cgram --chars '♥♪' -o icons.png     Make a sheet to draw on
  fontgen cgram icons.png -o src/icons.rs              Turn it into CGRAM glyphs
  fontgen build fonts/fonts.toml --check               Fail if a table is out of date"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// A character ROM: 5x8 dots by code, and a Unicode map
    #[command(
        after_help = "Example:\n  fontgen cgrom chart.png --order columns --encoding A00 -o src/rom.rs"
    )]
    Cgrom(TableArgs),
    /// Named 5x8 glyphs for CGRAM, or a sprite
    #[command(
        after_help = "Example:\n  fontgen cgram icons.png --chars '♥♪' --names heart,note -o src/icons.rs"
    )]
    Cgram(TableArgs),
    /// 14-segment glyphs, with their LC7584N PLA codes
    #[command(
        after_help = "Example:\n  fontgen pla chart.png --cell 125x151 --ink '#ff0000' -o src/segments.rs"
    )]
    Pla(TableArgs),
    /// An embedded-graphics MonoFont
    #[command(
        after_help = "Example:\n  fontgen mono sheet.png --cell 5x8 --spacing 1 -o src/font.rs"
    )]
    Mono(TableArgs),
    /// The geometry found, and the glyphs as text
    #[command(after_help = "Example:\n  fontgen inspect sheet.png --png grid.png")]
    Inspect {
        /// The picture
        sheet: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Also draw the grid over the sheet
        #[arg(long, value_name = "OUT")]
        png: Option<PathBuf>,
        /// Write to a file, not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        #[command(flatten)]
        options: SheetOptions,
    },
    /// A labelled sheet to draw on, which reads back with no flags
    #[command(
        after_help = "Examples:\n  fontgen template mono --cell 6x10 -o font.png\n  fontgen template cgrom chart.png --order columns -o rom.png"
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
        options: SheetOptions,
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
struct TableArgs {
    /// The picture
    sheet: PathBuf,
    /// Write to a file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
}

/// Runs the `fontgen` command. The first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let command = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command,
        Err(error) => {
            let _ = error.print();
            return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
        }
    };
    let Err(error) = execute(command) else { return ExitCode::SUCCESS };
    let colour = io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let theme = if colour { GraphicalTheme::unicode() } else { GraphicalTheme::none() };
    let mut text = String::new();
    match GraphicalReportHandler::new_themed(theme)
        .with_wrap_lines(false)
        .render_report(&mut text, &error)
    {
        Ok(()) => say(text.trim_end()),
        Err(_) => say(&error.to_string()),
    }
    ExitCode::from(error.exit_status())
}

fn execute(command: Command) -> Result<()> {
    match command {
        Command::Cgrom(arguments) => table(Kind::Cgrom, arguments),
        Command::Cgram(arguments) => table(Kind::Cgram, arguments),
        Command::Pla(arguments) => table(Kind::Pla, arguments),
        Command::Mono(arguments) => table(Kind::Mono, arguments),
        Command::Inspect { sheet, json, png, output, options } => {
            for output in png.iter().chain(&output) {
                files::refuse_to_overwrite(output, options.chars_file.iter().chain([&sheet]))?;
            }
            let sheet = Sheet::read(&sheet, &Options { sheet: options, ..Options::default() })?;
            report(&sheet, "");
            if let Some(path) = png {
                deliver(Some(&path), &inspect::as_png(&sheet)?)?;
            }
            deliver(
                output.as_deref(),
                if json { inspect::as_json(&sheet) } else { inspect::as_text(&sheet) }.as_bytes(),
            )
        }
        Command::Template { kind, sheet, from, output, force, options } => {
            let source = sheet.or(from);
            files::refuse_to_overwrite(&output, options.chars_file.iter().chain(&source))?;
            let (png, sheet) = template::draw(
                kind,
                source.as_deref(),
                &Options { sheet: options, ..Options::default() },
            )?;
            if !force
                && output.is_file()
                && std::fs::read(&output).is_ok_and(|old| !old.is_empty() && old != png)
            {
                fail!(
                    "{} exists and may hold a drawing; give --force to replace it",
                    output.display()
                );
            }
            sheet.iter().for_each(|sheet| report(sheet, ""));
            deliver(Some(&output), &png)
        }
        Command::Build { manifest, check } => {
            let outputs = Manifest::read(&manifest)?.generate()?;
            outputs.iter().for_each(|output| {
                report(&output.table.sheet, &format!("{}: ", output.path.display()))
            });
            let stale = Vec::from_iter(outputs.iter().filter(|output| !output.is_current()));
            if check && !stale.is_empty() {
                let names =
                    Vec::from_iter(stale.iter().map(|output| output.path.display().to_string()));
                fail!(
                    "out of date: {}; run `fontgen build {}`",
                    names.join(", "),
                    manifest.display()
                );
            }
            files::write_all(
                stale.iter().map(|output| (output.path.as_path(), output.table.bytes.as_slice())),
            )
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "fontgen", &mut script);
            deliver(None, &script)
        }
    }
}

fn table(kind: Kind, TableArgs { sheet, output, mut options }: TableArgs) -> Result<()> {
    if let Some(output) = &output {
        files::refuse_to_overwrite(output, options.sheet.chars_file.iter().chain([&sheet]))?;
        options.table.format = options.table.format.or(Format::of_file(output));
    }
    let table = generate(kind, &sheet, &options)?;
    report(&table.sheet, "");
    deliver(output.as_deref(), &table.bytes)
}

fn report(sheet: &Sheet, prefix: &str) {
    say(&format!("{prefix}{}", sheet.flags()));
    sheet.remarks().iter().for_each(|remark| say(&format!("{prefix}{remark}")));
}

/// Unlike `eprintln!`, this survives a closed pipe.
fn say(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn deliver(output: Option<&Path>, bytes: &[u8]) -> Result<()> {
    match output.filter(|path| *path != Path::new("-")) {
        Some(path) => files::write_all([(path, bytes)]),
        None => {
            let written = io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
            written.map_err(|error| Error::new(format!("cannot write to standard output: {error}")))
        }
    }
}
