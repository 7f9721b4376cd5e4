//! Runs the commands.

use std::{
    ffi::OsString,
    io::{self, IsTerminal, Write},
    path::Path,
    process::ExitCode,
};

use clap::{ArgMatches, FromArgMatches};
use miette::{GraphicalReportHandler, GraphicalTheme};

use super::{
    arguments::{Cli, Command, TableArgs},
    files,
    generate::generate,
    inspect,
    keys::Keys,
    manifest::Manifest,
    overlay,
    sheet::Sheet,
    source::Source,
};
use crate::{
    Error, Kind,
    edit::Editor,
    error::{Result, fail},
    read::sheet::Purpose,
    template,
    text::quoted,
};

/// Runs the `fontgen` command. The first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let matches = Cli::with_help().try_get_matches_from(arguments);
    let (command, matches) =
        match matches.and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches))) {
            Ok((cli, matches)) => (cli.command, matches),
            Err(error) => {
                let _ = error.print();
                return ExitCode::from(if error.use_stderr() { 2 } else { 0 });
            }
        };
    let Err(error) = execute(command, &matches) else { return ExitCode::SUCCESS };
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

fn execute(command: Command, matches: &ArgMatches) -> Result<()> {
    let table = |kind: Kind, mut arguments: TableArgs| {
        arguments.options.given =
            matches.subcommand().map(|(_, own)| Keys::typed(own)).unwrap_or_default();
        table(kind, arguments)
    };
    match command {
        Command::Cgrom(arguments) => table(Kind::Cgrom, arguments),
        Command::Cgram(arguments) => table(Kind::Cgram, arguments),
        Command::Pla(arguments) => table(Kind::Pla, arguments),
        Command::Mono(arguments) => table(Kind::Mono, arguments),
        Command::Proportional(arguments) => table(Kind::Proportional, arguments),
        Command::Image(arguments) => table(Kind::Image, arguments),
        Command::Edit { file, port, no_open } => {
            let editor = Editor::start(file.as_deref(), port)?;
            deliver(
                None,
                format!("The editor is at {}\nPress Ctrl-C to stop it.\n", editor.address)
                    .as_bytes(),
            )?;
            if !no_open && open::that_detached(&editor.address).is_err() {
                say("note: no browser could be started, so open that address yourself");
            }
            editor.wait()
        }
        Command::Inspect { sheet, json, kind, png, output, options } => {
            for output in png.iter().chain(&output) {
                files::refuse_to_overwrite(output, options.inputs().chain([&sheet]))?;
            }
            let source = Source::open(&sheet, kind.unwrap_or(Kind::Mono), &options)?;
            let attempt = inspect::read(&source, kind, &options);
            match (png, source.pictures().first().zip(attempt.candidates.first())) {
                (Some(path), Some((picture, best))) => {
                    deliver(Some(&path), &overlay::draw(picture, best)?)?
                }
                (Some(_), None) if attempt.sheet.is_ok() => {
                    fail!("--png draws on a picture, and this is a font file")
                }
                _ => {}
            }
            let sheet = attempt.sheet?;
            report(&sheet, "");
            deliver(
                output.as_deref(),
                if json { inspect::as_json(&sheet) } else { inspect::as_text(&sheet) }.as_bytes(),
            )
        }
        Command::Template { kind, sheet, from, output, force, options } => {
            let source = sheet.or(from);
            files::refuse_to_overwrite(&output, options.inputs().chain(&source))?;
            if source.is_none() && (options.has_subset() || options.size.is_some()) {
                return Err(Error::usage(
                    "--subset and --size need a font to fill the template from; for a blank one, give --chars",
                ));
            }
            let read = |path: &Path| {
                Source::open(path, kind, &options)?.read(kind, Purpose::Glyphs, &options).sheet
            };
            let sheet = source.as_deref().map(read).transpose()?;
            let png =
                template::draw(kind, sheet.as_ref().map(Sheet::as_model), &options.request()?)
                    .map_err(|error| {
                        source.iter().fold(error, |error, path| error.in_file(path))
                    })?;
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
        Command::Build { manifest, check: true, .. } => build(&manifest, Build::Check),
        Command::Build { manifest, save: true, .. } => build(&manifest, Build::Save),
        Command::Build { manifest, .. } => build(&manifest, Build::Write),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::with_help(), "fontgen", &mut script);
            deliver(None, &script)
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Build {
    Write,
    Check,
    Save,
}

fn build(path: &Path, mode: Build) -> Result<()> {
    let mut manifest = Manifest::read(path)?;
    let outputs = manifest.generate()?;
    let mut guessed = Vec::new();
    for (index, output) in outputs.iter().enumerate() {
        let (sheet, keys) = (&output.table.sheet, manifest.entries[index].keys.clone());
        report(sheet, &format!("{}: ", output.path.display()));
        if mode != Build::Check {
            show_samples(manifest.entries[index].kind, sheet);
        }
        if keys.lack_any(&sheet.settings) {
            guessed.push(output.path.display().to_string());
            if mode == Build::Save {
                manifest = manifest.with_reading(Some(index), keys, &output.table)?;
            }
        }
    }
    let command = format!("fontgen build {}", quoted(&path.display().to_string()));
    if !guessed.is_empty() && mode != Build::Save {
        say(&format!(
            "note: the reading of {} is guessed on every build, and a later fontgen may guess otherwise. Check the result, and then run `{command} --save` to keep it",
            guessed.join(", ")
        ));
    }
    let stale = Vec::from_iter(outputs.iter().filter(|output| !output.is_current()));
    if mode == Build::Check && !stale.is_empty() {
        let names = Vec::from_iter(stale.iter().map(|output| output.path.display().to_string()));
        fail!("out of date: {}; run `{command}`", names.join(", "));
    }
    let has_changed = mode == Build::Save && !guessed.is_empty();
    let tables = stale.iter().map(|output| (output.path.as_path(), output.table.bytes.as_slice()));
    files::write_all(tables.chain(has_changed.then(|| manifest.file())))?;
    if has_changed {
        say(&format!("note: saved the reading of {} in {}", guessed.join(", "), path.display()));
    }
    Ok(())
}

fn table(kind: Kind, TableArgs { sheet, output, save, mut options }: TableArgs) -> Result<()> {
    if let Some(output) = &output {
        files::refuse_to_overwrite(output, options.inputs().chain([&sheet]).chain(&save))?;
        options.table.follow_extension(kind, output);
        if options.table.format.is_none()
            && output.extension().is_some_and(|extension| extension == "txt")
        {
            say("note: the output is Rust; for glyphs as text, give --format txt");
        }
    }
    if save.is_some() && output.as_deref() == Some(Path::new("-")) {
        return Err(Error::usage(
            "--save needs an output file, because a manifest cannot write to standard output",
        ));
    }
    let manifest = save.as_deref().map(Manifest::read_or_begin).transpose()?;
    let table = generate(kind, &sheet, &options)?;
    report(&table.sheet, "");
    show_samples(kind, &table.sheet);
    let (Some(manifest), Some(output)) = (manifest, &output) else {
        return deliver(output.as_deref(), &table.bytes);
    };
    let mut keys = Keys::for_table(kind.name(), &sheet, output, options.given);
    keys.make_relative_to(manifest.folder());
    let index = manifest.position(output);
    let saved = manifest.with_reading(index, keys, &table)?;
    files::write_all([(output.as_path(), table.bytes.as_slice()), saved.file()])?;
    say(&format!("note: saved the reading in {}", saved.file().0.display()));
    if let Some(index) = index {
        let (old, new) = (&manifest.entries[index].keys, &saved.entries[index].keys);
        let removed = Vec::from_iter(
            old.0.iter().map(|(name, _)| name.as_str()).filter(|name| new.get(name).is_none()),
        );
        if !removed.is_empty() {
            say(&format!(
                "note: the entry no longer has these keys, which the command did not give: {}",
                removed.join(", ")
            ));
        }
    }
    Ok(())
}

fn report(sheet: &Sheet, prefix: &str) {
    let lines = [sheet.flags()].into_iter().chain(sheet.remarks().iter().map(String::as_str));
    lines.filter(|line| !line.is_empty()).for_each(|line| say(&format!("{prefix}{line}")));
}

/// Shows a few glyphs or the image, so that a person at a terminal sees a wrong result at once. They are
/// not printed for a script.
fn show_samples(kind: Kind, sheet: &Sheet) {
    if io::stderr().is_terminal() {
        let columns =
            terminal_size::terminal_size_of(io::stderr()).map_or(80, |(width, _)| width.0.into());
        let samples = if kind == Kind::Image {
            inspect::preview(&sheet.font, columns)
        } else {
            inspect::samples(sheet)
        };
        say(samples.trim_end());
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
