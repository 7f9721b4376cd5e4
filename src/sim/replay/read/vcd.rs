//! Value Change Dumps.

use std::{
    format, io,
    string::{String, ToString},
    vec::Vec,
};

use vcd::{Command, IdCode, ParseError, Parser, ReferenceIndex, Value};

use super::{
    Heading, Sink,
    lines::{Feed, Lines},
    vcd_dialects::Mender,
};
use crate::sim::replay::{
    Outcome,
    pins::{Pin, Pins, Sample},
    units,
};

const MOST_CHANNELS: usize = 1 << 16;
/// A wider variable is not a data bus, and counts as one channel.
const WIDEST_BUS: u32 = 32;
/// Each channel keeps the names of its scopes, so their number and their length are limited.
const DEEPEST_SCOPE: usize = 64;
const LONGEST_SCOPE: usize = 64;

/// One bit of a variable, counted from its lowest.
#[derive(Clone, Copy)]
struct Line {
    code: IdCode,
    bit: usize,
}

#[derive(Default)]
struct Definitions {
    names: Vec<String>,
    scopes: Vec<String>,
    lines: Vec<Line>,
    codes: Vec<IdCode>,
    /// The unit of time in seconds, as a numerator and a denominator.
    timescale: Option<(u32, u64)>,
    period: Option<u64>,
}

impl Definitions {
    fn add(&mut self, size: u32, code: IdCode, name: &str, index: Option<ReferenceIndex>) {
        self.codes.push(code);
        let in_the_name = split_index(name).filter(|_| index.is_none());
        let (name, index) = in_the_name.map_or((name, index), |(stem, index)| (stem, Some(index)));
        let (stem, first, step) = match index {
            Some(ReferenceIndex::BitSelect(number)) => (name, i64::from(number), 1),
            Some(ReferenceIndex::Range(high, low)) => {
                (name, low.into(), if high < low { -1 } else { 1 })
            }
            None if (2..=WIDEST_BUS).contains(&size) => {
                (name.split('[').next().unwrap_or(name), 0, 1)
            }
            None => {
                self.names.push(name.into());
                return self.lines.push(Line { code, bit: 0 });
            }
        };
        for bit in 0..size.clamp(1, WIDEST_BUS) {
            self.names.push(format!("{stem}{}", first + step * i64::from(bit)));
            self.lines.push(Line { code, bit: bit as usize });
        }
    }

    /// sigrok and the simulator end a comment with the sample rate.
    fn note_comment(&mut self, comment: &str) {
        let hertz = comment
            .rsplit_once(" at ")
            .filter(|(_, rate)| rate.ends_with("Hz"))
            .and_then(|(_, rate)| units::hertz(rate).ok());
        self.period = hertz.map(units::period).or(self.period);
    }
}

/// GHDL writes the range of a vector as a part of its name, as in `db[7:4]`.
fn split_index(name: &str) -> Option<(&str, ReferenceIndex)> {
    let start = name.rfind('[')?;
    Some((&name[..start], name[start..].parse().ok()?))
}

fn next(parser: &mut Parser<Feed>) -> Outcome<Option<Command>> {
    parser.reader().unfinished = 0;
    parser.next().transpose().map_err(|error: io::Error| {
        let syntax = error.get_ref().and_then(|error| error.downcast_ref::<ParseError>());
        parser
            .reader()
            .blame(syntax.map_or_else(|| error.to_string(), |error| error.kind().to_string()))
    })
}

fn read_definitions(parser: &mut Parser<Feed>) -> Outcome<Definitions> {
    let (mut definitions, mut scope) = (Definitions::default(), Vec::<String>::new());
    loop {
        match next(parser)? {
            Some(Command::Enddefinitions) => break,
            Some(Command::VarDef(_, size, code, name, index)) => {
                definitions.add(size, code, &name, index);
                definitions.scopes.resize(definitions.names.len(), scope.join("."));
            }
            Some(Command::Timescale(count, unit)) => {
                definitions.timescale = Some((count, unit.divisor()))
            }
            Some(Command::Comment(comment)) => definitions.note_comment(&comment),
            Some(Command::ScopeDef(..)) if scope.len() == DEEPEST_SCOPE => {
                return Err(parser.reader().blame("scopes are nested over the limit of 64"));
            }
            Some(Command::ScopeDef(_, name)) => {
                scope.push(name.chars().take(LONGEST_SCOPE).collect())
            }
            Some(Command::Upscope) => drop(scope.pop()),
            Some(Command::Date(_) | Command::Version(_)) => {}
            _ => return Err(parser.reader().blame("expected $enddefinitions before this")),
        }
        if definitions.names.len() > MOST_CHANNELS {
            return Err(parser.reader().blame("the file is over the limit of 65,536 channels"));
        }
    }
    definitions.codes.sort_unstable();
    Ok(definitions)
}

/// A line that is not driven is pulled up, and a line whose level is unknown keeps its last level. An
/// active-high strobe or clock has no pull-up, so it keeps its level when it floats.
fn set(high: &mut Pins, pin: Pin, value: Value) {
    let has_no_pull_up = matches!(pin, Pin::E | Pin::Ce | Pin::Cl | Pin::Sck);
    if value != Value::X && !(value == Value::Z && has_no_pull_up) {
        high.set(pin, value != Value::V0);
    }
}

pub fn read(lines: Lines, sink: &mut dyn Sink) -> Outcome {
    let mut mender = Mender::default();
    let mut parser = Parser::new(Feed::new(lines, move |line| mender.mend(line)));
    let Definitions { names, scopes, lines, codes, timescale, period } =
        read_definitions(&mut parser)?;
    let timescale = timescale.filter(|(count, _)| *count > 0);
    let (count, divisor) =
        timescale.ok_or_else(|| parser.reader().blame("the file has no $timescale before this"))?;
    let hookup = sink.begin(Heading { channels: &names, scopes: &scopes, period })?;
    let wired = Vec::from_iter(hookup.0.iter().map(|&(pin, channel)| (pin, lines[channel])));

    let mut sample = Sample { at: 0, high: Pins::idle() };
    let mut has_levels = false;
    while let Some(command) = next(&mut parser)? {
        let (code, values) = match command {
            Command::Timestamp(stamp) => {
                let nanos =
                    u128::from(stamp) * u128::from(count) * 1_000_000_000 / u128::from(divisor);
                let at = units::checked(nanos).map_err(|cause| parser.reader().blame(cause))?;
                if at < sample.at {
                    return Err(parser.reader().blame("the time goes backwards"));
                }
                if at > sample.at && has_levels {
                    sink.take(sample)?;
                }
                sample.at = at;
                continue;
            }
            Command::ChangeScalar(code, value) => (code, std::vec![value]),
            Command::ChangeVector(code, values) => (code, values.iter().collect()),
            _ => continue,
        };
        if codes.binary_search(&code).is_err() {
            return Err(parser.reader().blame(format!("no $var has the code {code}")));
        }
        has_levels = true;
        for &(pin, line) in wired.iter().filter(|(_, line)| line.code == code) {
            // A short vector is extended at the left, with zeros unless it begins with x or z.
            let filler =
                values.first().copied().filter(|&value| value != Value::V1).unwrap_or(Value::V0);
            set(
                &mut sample.high,
                pin,
                values.iter().rev().nth(line.bit).copied().unwrap_or(filler),
            );
        }
    }
    if has_levels { sink.take(sample) } else { Ok(()) }
}
