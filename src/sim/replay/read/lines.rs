//! Text as tools and editors save it, a line at a time.

use std::{
    boxed::Box,
    collections::VecDeque,
    format,
    io::{self, BufRead, Read},
    string::String,
    vec::Vec,
};

use crate::sim::replay::Outcome;

pub const LONGEST_LINE: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    /// Or any code page, whose other letters can only be in names and comments.
    Utf8,
    Utf16Le,
    Utf16Be,
}

pub struct Lines {
    source: Box<dyn BufRead>,
    encoding: Encoding,
    follows_a_return: bool,
    peeked: VecDeque<String>,
    /// Of the line that was last taken, counted from 1.
    pub number: u64,
}

impl Lines {
    pub fn new(mut source: Box<dyn BufRead>) -> io::Result<Self> {
        let (encoding, mark) = match source.fill_buf()? {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
            [0xFF, 0xFE, ..] => (Encoding::Utf16Le, 2),
            [0xFE, 0xFF, ..] => (Encoding::Utf16Be, 2),
            [1..=0x7F, 0, 1..=0x7F, 0, ..] => (Encoding::Utf16Le, 0),
            [0, 1..=0x7F, 0, 1..=0x7F, ..] => (Encoding::Utf16Be, 0),
            _ => (Encoding::Utf8, 0),
        };
        source.consume(mark);
        Ok(Self { source, encoding, follows_a_return: false, peeked: VecDeque::new(), number: 0 })
    }

    pub fn next(&mut self) -> Outcome<Option<String>> {
        let line = match self.peeked.pop_front() {
            Some(line) => Some(line),
            None => self.read_line()?,
        };
        self.number += u64::from(line.is_some());
        Ok(line)
    }

    /// The line that is so many ahead of the next.
    pub fn peek(&mut self, ahead: usize) -> Outcome<Option<&str>> {
        while self.peeked.len() <= ahead
            && let Some(line) = self.read_line()?
        {
            self.peeked.push_back(line);
        }
        Ok(self.peeked.get(ahead).map(String::as_str))
    }

    /// Says that the last line is at fault.
    pub fn blame(&self, cause: impl core::fmt::Display) -> String {
        format!("line {}: {cause}", self.number.max(1))
    }

    fn read_line(&mut self) -> Outcome<Option<String>> {
        let number = self.number + self.peeked.len() as u64 + 1;
        let line =
            if self.encoding == Encoding::Utf8 { self.read_bytes() } else { self.read_pairs() };
        line.map_err(|error| format!("line {number}: {error}"))
    }

    fn read_bytes(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() {
                return Ok((!line.is_empty()).then(|| String::from_utf8_lossy(&line).into()));
            }
            if core::mem::take(&mut self.follows_a_return) && buffer[0] == b'\n' {
                self.source.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            line.extend(&buffer[..end.unwrap_or(buffer.len())]);
            self.follows_a_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.source.consume(used);
            check_length(line.len())?;
            if end.is_some() {
                return Ok(Some(String::from_utf8_lossy(&line).into()));
            }
        }
    }

    fn read_pairs(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        let mut pair = [0; 2];
        while !self.source.fill_buf()?.is_empty() {
            self.source
                .read_exact(&mut pair)
                .map_err(|_| io::Error::other("the file is broken UTF-16"))?;
            let unit = if self.encoding == Encoding::Utf16Le {
                u16::from_le_bytes(pair)
            } else {
                u16::from_be_bytes(pair)
            };
            match (unit, core::mem::replace(&mut self.follows_a_return, unit == 0x0D)) {
                (0x0A, true) => {}
                (0x0A | 0x0D, _) => return Ok(Some(String::from_utf16_lossy(&line))),
                _ => line.push(unit),
            }
            check_length(line.len())?;
        }
        Ok((!line.is_empty()).then(|| String::from_utf16_lossy(&line)))
    }
}

fn check_length(length: usize) -> io::Result<()> {
    if length > LONGEST_LINE {
        Err(io::Error::other("it is over the limit of 1 MiB for a line"))
    } else {
        Ok(())
    }
}

/// Hands a parser one line at a time, so that the line's number is the parser's place.
pub struct Feed {
    pub lines: Lines,
    /// Mends a line before the parser sees it.
    mend: fn(String) -> String,
    line: io::Cursor<String>,
    /// The bytes since the parser last gave an item. One with no end would otherwise fill the memory.
    pub unfinished: usize,
}

impl Feed {
    pub fn new(lines: Lines, mend: fn(String) -> String) -> Self {
        Self { lines, mend, line: io::Cursor::default(), unfinished: 0 }
    }

    /// A parser's error, with the line unless that is there already.
    pub fn blame(&self, cause: impl core::fmt::Display) -> String {
        let cause = format!("{cause}");
        if cause.starts_with("line ") { cause } else { self.lines.blame(cause) }
    }
}

impl BufRead for Feed {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.line.fill_buf()?.is_empty()
            && let Some(line) = self.lines.next().map_err(io::Error::other)?
        {
            self.unfinished += line.len() + 1;
            if self.unfinished > 2 * LONGEST_LINE {
                return Err(io::Error::other(
                    "a quote or a command has no end within the limit of 2 MiB",
                ));
            }
            self.line = io::Cursor::new((self.mend)(line) + "\n");
        }
        self.line.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.line.consume(amount);
    }
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
