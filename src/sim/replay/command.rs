//! The command's main function, from the arguments to the exit status.

use std::{
    ffi::OsString,
    format,
    io::{self, BufWriter, Write},
    process::ExitCode,
    vec::Vec,
};

use clap::Parser;

use super::{
    Outcome,
    arguments::{Arguments, Chip},
    chip, play,
    read::{self, Input},
};
use crate::sim::files::identity;

const FINE: u8 = 0;
const VIOLATIONS: u8 = 1;
const BAD_INPUT: u8 = 2;

/// Runs the command of this process.
pub fn main() -> ExitCode {
    run(std::env::args_os(), &mut BufWriter::new(io::stdout()), &mut io::stderr()).into()
}

/// Runs a command, whose first argument is the program's name, and returns its exit status.
pub fn run(
    arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>,
    output: &mut dyn Write,
    errors: &mut dyn Write,
) -> u8 {
    // Nothing can be done about a closed pipe.
    match Arguments::try_parse_from(arguments) {
        Ok(arguments) => replay(&arguments, output, errors).unwrap_or_else(|message| {
            let _ = writeln!(errors, "error: {message}");
            BAD_INPUT
        }),
        Err(error) if error.use_stderr() => {
            let _ = write!(errors, "{error}");
            BAD_INPUT
        }
        Err(help) => {
            let _ = write!(output, "{help}");
            FINE
        }
    }
}

fn replay(arguments: &Arguments, output: &mut dyn Write, errors: &mut dyn Write) -> Outcome<u8> {
    chip::check(arguments)?;
    check_outputs(arguments)?;
    let played = read::open(&arguments.file).and_then(|input| match input {
        Input::Trace(trace) => Ok((play::trace(arguments, &trace, output)?, Vec::new())),
        Input::Capture(capture) => play::capture(arguments, capture, output),
    });
    let (verdict, mut notes) =
        played.map_err(|cause| format!("{}: {cause}", arguments.file.display()))?;
    if verdict.is_blank {
        let has_own_supply =
            matches!(arguments.chip, Chip::Lh155ba | Chip::Lh1592 | Chip::Apu0594 | Chip::St7032);
        let hint = if has_own_supply {
            "; if the board supplies the drive voltages, give --external-supply"
        } else {
            ""
        };
        notes.push(format!("the glass is blank{hint}; --list shows what the chip was told"));
    }
    let notes = std::string::String::from_iter(notes.iter().map(|note| format!("note: {note}\n")));
    let _ = write!(errors, "{notes}{}", verdict.violations);
    Ok(if verdict.violations.is_empty() { FINE } else { VIOLATIONS })
}

fn check_outputs(arguments: &Arguments) -> Outcome {
    let [png, gif] = [&arguments.png, &arguments.gif].map(|path| path.as_deref().map(identity));
    for (flag, path) in [("--png", &png), ("--gif", &gif)] {
        if *path == Some(identity(&arguments.file)) {
            return Err(format!("{flag} would overwrite the input"));
        }
    }
    if png.is_some() && png == gif {
        return Err("--png and --gif name the same file".into());
    }
    Ok(())
}
