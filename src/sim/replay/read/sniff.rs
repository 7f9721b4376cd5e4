//! Recognises the format of a file by its content.

use std::{
    format,
    fs::File,
    io::{BufRead, BufReader},
    path::Path,
    string::{String, ToString},
};

use super::{Sink, csv, lines::Lines, sigrok, vcd};
use crate::sim::{Trace, replay::Outcome};

/// A trace is read into memory as a whole, so its size is limited.
const LONGEST_TRACE: usize = 64 << 20;
/// The format must be recognisable within this many lines.
const OPENING_LINES: usize = 32;

pub enum Input {
    Trace(Trace),
    Capture(Capture),
}

pub enum Capture {
    Sigrok(BufReader<File>),
    Vcd(Lines),
    Csv(Lines),
}

impl Capture {
    pub fn read(self, sink: &mut dyn Sink) -> Outcome {
        match self {
            Self::Sigrok(file) => sigrok::read(file, sink),
            Self::Vcd(lines) => vcd::read(lines, sink),
            Self::Csv(lines) => csv::read(lines, sink),
        }
    }
}

pub fn open(path: &Path) -> Outcome<Input> {
    let mut file =
        BufReader::with_capacity(1 << 16, File::open(path).map_err(|error| error.to_string())?);
    match file.fill_buf().map_err(|error| error.to_string())? {
        [b'P', b'K', 3 | 5, ..] => return Ok(Input::Capture(Capture::Sigrok(file))),
        [] => return Err("the file is empty".into()),
        [0x1F, 0x8B, ..] => return Err("this is gzipped; unpack it first".into()),
        start if start.starts_with(b"<SALEAE>") => {
            return Err("this is Saleae's binary format; export the raw data as CSV".into());
        }
        _ => {}
    }
    let mut lines = Lines::new(file).map_err(|error| error.to_string())?;
    for ahead in 0..OPENING_LINES {
        let Some(line) = lines.peek(ahead)?.map(str::trim) else { break };
        let is_an_event = line
            .split_whitespace()
            .next()
            .is_some_and(|word| word.len() == 1 && "CDIWcdiw".contains(word));
        let before_comment = line.split('#').next().unwrap_or_default();
        if line.starts_with('$') {
            return Ok(Input::Capture(Capture::Vcd(lines)));
        } else if is_an_event {
            break;
        } else if before_comment.contains(csv::DELIMITERS) {
            return Ok(Input::Capture(Capture::Csv(lines)));
        }
    }
    read_trace(lines).map(Input::Trace)
}

fn read_trace(mut lines: Lines) -> Outcome<Trace> {
    let mut text = String::new();
    while let Some(line) = lines.next()? {
        // Each line is checked as it is read, so that a large file of another kind is refused quickly.
        if let Err(error) = line.parse::<Trace>() {
            let hint = if text.trim().is_empty() {
                "; the file was read as a trace, because it is not a sigrok session, a VCD or a CSV"
            } else {
                ""
            };
            return Err(lines.blame(format!("{}{hint}", error.message)));
        }
        text += &line;
        text.push('\n');
        if text.len() > LONGEST_TRACE {
            return Err(lines.blame("the trace is over the limit of 64 MiB"));
        }
    }
    text.parse::<Trace>().map_err(|error| error.to_string())
}
