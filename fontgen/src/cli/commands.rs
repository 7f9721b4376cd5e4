//! Runs the commands.

use std::{
    ffi::OsString,
    io::{self, IsTerminal, Write},
    path::Path,
    process::ExitCode,
};

use clap::{CommandFactory, Parser};
use miette::{GraphicalReportHandler, GraphicalTheme};

use super::{
    Manifest,
    arguments::{Cli, Command, TableArgs},
    inspect, overlay,
};
use crate::{
    Kind, Sheet,
    error::{Result, fail},
    files, generate, template,
    write::Format,
};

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
        Command::Proportional(arguments) => table(Kind::Proportional, arguments),
        Command::Inspect { sheet, json, kind, png, output, options } => {
            for output in png.iter().chain(&output) {
                files::refuse_to_overwrite(output, options.inputs().chain([&sheet]))?;
            }
            let sheet = inspect::read(&sheet, kind, options);
            if let Some(path) = png {
                match sheet
                    .as_ref()
                    .map_or_else(|error| error.overlay(), |sheet| sheet.overlay.as_ref())
                {
                    Some(overlay) => deliver(Some(&path), &overlay::draw(overlay)?)?,
                    None if sheet.is_ok() => {
                        fail!("--png draws on a picture, and this is a font file")
                    }
                    None => {}
                }
            }
            let sheet = sheet?;
            report(&sheet, "");
            deliver(
                output.as_deref(),
                if json { inspect::as_json(&sheet) } else { inspect::as_text(&sheet) }.as_bytes(),
            )
        }
        Command::Template { kind, sheet, from, output, force, options } => {
            let source = sheet.or(from);
            files::refuse_to_overwrite(&output, options.inputs().chain(&source))?;
            let (png, sheet) = template::draw(kind, source.as_deref(), &options)?;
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
                report(&output.table.sheet, &format!("{}: ", output.path.display()));
                if !check {
                    show_samples(&output.table.sheet);
                }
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
        files::refuse_to_overwrite(output, options.sheet.inputs().chain([&sheet]))?;
        options.table.format = Format::for_output(options.table.format, output);
    }
    let table = generate(kind, &sheet, &options)?;
    report(&table.sheet, "");
    show_samples(&table.sheet);
    deliver(output.as_deref(), &table.bytes)
}

fn report(sheet: &Sheet, prefix: &str) {
    let lines = [sheet.flags()].into_iter().chain(sheet.remarks().iter().map(String::as_str));
    lines.filter(|line| !line.is_empty()).for_each(|line| say(&format!("{prefix}{line}")));
}

/// Shows a few glyphs, so that a person at a terminal sees a wrong label at once. They are not printed
/// for a script.
fn show_samples(sheet: &Sheet) {
    if io::stderr().is_terminal() {
        say(inspect::samples(sheet).trim_end());
    }
}

/// Unlike `eprintln!`, this does not panic if the pipe is closed.
fn say(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

fn deliver(output: Option<&Path>, bytes: &[u8]) -> Result<()> {
    match output.filter(|path| *path != Path::new("-")) {
        Some(path) => files::write_all([(path, bytes)]),
        None => {
            match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
                // A reader such as `head` has closed the pipe because it has read enough.
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    fail!("cannot write to standard output: {error}")
                }
                _ => Ok(()),
            }
        }
    }
}
