//! Plays a trace to a chip model and prints the dots.

use std::{io::Write, path::PathBuf, process::ExitCode};

use clap::{Parser, ValueEnum};
use lcd_graphics::sim::{CharacterModel, Lh155baModel, Model, Trace, Wires, save_png};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Chip {
    Lh155ba,
    Rw1063,
    Lh1592,
    Apu0594,
}

/// Plays a trace to a chip model and prints the dots. Exits with 1 after a violation, and with 2 if
/// the trace is malformed.
#[derive(Parser)]
struct Arguments {
    #[arg(long)]
    chip: Chip,
    /// Cells of a character display [default: 16x2, or 12x4 for the LH1592]
    #[arg(long, value_name = "COLUMNSxROWS", value_parser = size)]
    size: Option<(u8, u8)>,
    /// The glass has its highest SEG at the left (LH155BA)
    #[arg(long)]
    mirror_x: bool,
    /// The glass has its highest COM at the top
    #[arg(long)]
    mirror_y: bool,
    /// The board supplies the drive voltages, so the chip needs no PON
    #[arg(long)]
    external_supply: bool,
    /// Also write a picture of the module
    #[arg(long, value_name = "OUT")]
    png: Option<PathBuf>,
    trace: PathBuf,
}

fn size(text: &str) -> Result<(u8, u8), &'static str> {
    let size = text
        .split_once('x')
        .and_then(|(columns, rows)| Some((columns.parse().ok()?, rows.parse().ok()?)));
    size.ok_or("expected a size such as 20x4")
}

fn play(model: impl Model, trace: &Trace, arguments: &Arguments) -> Result<ExitCode, String> {
    let chip = Wires::new().attach(model);
    chip.replay(trace);
    // A closed pipe is no reason to hide the violations.
    let _ = std::io::stdout().write_all(chip.text().as_bytes());
    let violations = chip.take_violations();
    violations.iter().for_each(|violation| eprintln!("violation {violation}"));
    if !chip.text().contains('#') {
        eprintln!("note: the glass is blank; a trace that never sets PON needs --external-supply");
    }
    if let Some(path) = &arguments.png {
        if path.canonicalize().ok() == arguments.trace.canonicalize().ok() {
            return Err("--png would overwrite the trace".into());
        }
        save_png(&chip.picture(), path).map_err(|error| error.to_string())?;
    }
    Ok(ExitCode::from(u8::from(!violations.is_empty())))
}

fn run(arguments: &Arguments) -> Result<ExitCode, String> {
    let in_file = |error: &dyn std::error::Error| format!("{}: {error}", arguments.trace.display());
    let bytes = std::fs::read(&arguments.trace).map_err(|error| in_file(&error))?;
    let trace = Trace::from_bytes(&bytes).map_err(|error| in_file(&error))?;
    let model = match (arguments.chip, arguments.size) {
        (Chip::Lh155ba, None) => {
            let model =
                Lh155baModel::new().mirror_x(arguments.mirror_x).mirror_y(arguments.mirror_y);
            return play(
                if arguments.external_supply { model.external_supply() } else { model },
                &trace,
                arguments,
            );
        }
        _ if arguments.mirror_x => {
            return Err("--mirror-x is only for the LH155BA, which takes no --size".into());
        }
        (Chip::Rw1063, None) => CharacterModel::rw1063(16, 2),
        (
            Chip::Rw1063,
            Some(
                (columns @ 1..=80, rows @ 1)
                | (columns @ 1..=40, rows @ 2)
                | (columns @ 1..=20, rows @ 3..=4),
            ),
        ) => CharacterModel::rw1063(columns, rows),
        (Chip::Lh1592, None) => CharacterModel::lh1592(),
        (Chip::Lh1592, Some((12, rows @ 3..=4))) => CharacterModel::lh1592().glass_rows(rows),
        (Chip::Apu0594, None) => CharacterModel::apu0594(),
        (Chip::Apu0594, Some((16, rows @ 1..=2))) => CharacterModel::apu0594().glass_rows(rows),
        (_, Some((columns, rows))) => {
            return Err(format!("this chip cannot drive {columns}x{rows} cells"));
        }
    };
    let model = model.mirror_y(arguments.mirror_y).i2c_address(trace.i2c_address().unwrap_or(0));
    play(if arguments.external_supply { model.external_supply() } else { model }, &trace, arguments)
}

fn main() -> ExitCode {
    run(&Arguments::parse()).unwrap_or_else(|message| {
        eprintln!("error: {message}");
        ExitCode::from(2)
    })
}
