//! Bus traffic as text.

use core::{fmt, str::FromStr};
use std::{format, io::Read, string::String, vec::Vec};

use embedded_hal::i2c::I2c as _;

use crate::sim::{
    Chip, I2c, Model,
    models::{Register, Rule, Via},
    text::as_utf_8,
    wires::SharedBoard,
};

/// Recorded bus traffic, for [`Chip::replay`]. It has one event a line, and `#` starts a comment.
///
/// | Line | Meaning |
/// |---|---|
/// | `C xx`, `D xx` | A command or data byte in hex, taking 8 µs |
/// | `I aa: xx xx …` | One I2C write to the 7-bit address `aa`, at 100 kHz |
/// | `W n` | A wait of `n` µs |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace(Vec<(usize, Event)>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Event {
    Byte(Register, u8),
    I2c(u8, Vec<u8>),
    Wait(u64),
}

/// A malformed line of a [`Trace`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TraceError {
    /// Counted from 1.
    pub line: usize,
    pub(in crate::sim) message: String,
}

impl fmt::Display for TraceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl core::error::Error for TraceError {}

impl Trace {
    /// Parses a file in UTF-8 or UTF-16. Comments may also be in a legacy code page.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, TraceError> {
        let mut text = Vec::new();
        let read = as_utf_8(bytes).and_then(|mut source| source.read_to_end(&mut text));
        read.map_err(|error| TraceError { line: 1, message: format!("{error}") })?;
        String::from_utf8_lossy(&text).parse()
    }

    /// The address of the first I2C write.
    pub fn i2c_address(&self) -> Option<u8> {
        self.0.iter().find_map(|(_, event)| {
            if let Event::I2c(address, _) = event { Some(*address) } else { None }
        })
    }
}

fn hex(word: &str) -> Result<u8, String> {
    let byte =
        u8::from_str_radix(word, 16).ok().filter(|_| word.len() <= 2 && !word.starts_with('+'));
    byte.ok_or_else(|| format!("expected a byte in hex, such as 3c, but found {word:.20?}"))
}

fn event(line: &str) -> Result<Event, String> {
    let (kind, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    match (kind, rest.trim()) {
        ("C" | "c", byte) => Ok(Event::Byte(Register::Command, hex(byte)?)),
        ("D" | "d", byte) => Ok(Event::Byte(Register::Data, hex(byte)?)),
        ("W" | "w", micros) => micros
            .parse()
            .map(Event::Wait)
            .map_err(|_| "expected a whole number of microseconds after W".into()),
        ("I" | "i", rest) => {
            let (address, bytes) = rest
                .split_once(':')
                .ok_or("expected `I aa: xx xx`, with a colon after the address")?;
            match hex(address.trim())? {
                address @ ..=0x7F => Ok(Event::I2c(
                    address,
                    bytes.split_whitespace().map(hex).collect::<Result<_, _>>()?,
                )),
                _ => Err("the I2C address must have seven bits".into()),
            }
        }
        _ => Err("expected an event: C, D, I or W, and a space".into()),
    }
}

impl FromStr for Trace {
    type Err = TraceError;

    fn from_str(text: &str) -> Result<Self, TraceError> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines = (1..).zip(
            text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or_default().trim()),
        );
        let events =
            lines.filter(|(_, text)| !text.is_empty()).map(|(line, text)| match event(text) {
                Ok(event) => Ok((line, event)),
                Err(message) => Err(TraceError { line, message }),
            });
        events.collect::<Result<_, _>>().map(Self)
    }
}

impl Trace {
    pub(in crate::sim) fn steps(&self) -> impl Iterator<Item = TraceLine<'_>> {
        self.0.iter().map(|(line, event)| TraceLine { line: *line, event })
    }
}

/// One line of a trace.
pub(in crate::sim) struct TraceLine<'a> {
    line: usize,
    event: &'a Event,
}

impl TraceLine<'_> {
    /// The time that passes before anything reaches a chip.
    pub fn pause(&self) -> u64 {
        match self.event {
            Event::Wait(micros) => micros.saturating_mul(1_000),
            Event::Byte(..) => 8_000,
            Event::I2c(..) => 0,
        }
    }

    /// Plays the event, without its pause, to the chip that has this `number`.
    pub fn play(&self, board: &SharedBoard, number: usize) {
        let earlier = board.get().sockets[number].log.violations.len();
        let is_answered = match self.event {
            Event::I2c(address, bytes) => {
                I2c { board: board.clone(), clock_hz: 100_000 }.write(*address, bytes).is_ok()
            }
            _ => true,
        };
        let board = &mut *board.get();
        let socket = &mut board.sockets[number];
        match self.event {
            Event::Byte(register, byte) => socket.write(board.now, Via::Parallel, *register, *byte),
            Event::I2c(address, _) if !is_answered => {
                let message = format!("the chip does not answer at I2C address {address:02X}");
                socket.context(board.now).report(Rule::NoAcknowledge, message);
            }
            _ => {}
        }
        for violation in socket.log.violations.iter_mut().skip(earlier) {
            violation.message += &format!(" (line {})", self.line);
        }
    }
}

impl<M: Model> Chip<M> {
    /// Plays a trace to this chip. Each violation names its line.
    pub fn replay(&self, trace: &Trace) {
        for step in trace.steps() {
            self.board.get().wait(step.pause());
            step.play(&self.board, self.number);
        }
    }
}
