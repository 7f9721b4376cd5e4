//! Reads a text file line by line, in any encoding that tools and editors save.

use std::{
    boxed::Box,
    collections::VecDeque,
    format,
    io::{self, BufRead, BufReader, Read},
    string::String,
    vec::Vec,
};

use crate::sim::{replay::Outcome, text::as_utf_8};

pub const LONGEST_LINE: usize = 1 << 20;

pub struct Lines {
    source: Box<dyn BufRead>,
    follows_a_return: bool,
    peeked: VecDeque<String>,
    /// The number of the line that was last taken, counted from 1.
    pub number: u64,
}

impl Lines {
    pub fn new(source: impl BufRead + 'static) -> io::Result<Self> {
        let source = Box::new(BufReader::new(as_utf_8(source)?));
        Ok(Self { source, follows_a_return: false, peeked: VecDeque::new(), number: 0 })
    }

    pub fn next(&mut self) -> Outcome<Option<String>> {
        let line = match self.peeked.pop_front() {
            Some(line) => Some(line),
            None => self.read_line()?,
        };
        self.number += u64::from(line.is_some());
        Ok(line)
    }

    /// Looks at a line without taking it. 0 is the next line.
    pub fn peek(&mut self, ahead: usize) -> Outcome<Option<&str>> {
        while self.peeked.len() <= ahead
            && let Some(line) = self.read_line()?
        {
            self.peeked.push_back(line);
        }
        Ok(self.peeked.get(ahead).map(String::as_str))
    }

    /// Adds the number of the last line to an error.
    pub fn blame(&self, cause: impl core::fmt::Display) -> String {
        format!("line {}: {cause}", self.number.max(1))
    }

    fn read_line(&mut self) -> Outcome<Option<String>> {
        let number = self.number + self.peeked.len() as u64 + 1;
        self.read_bytes().map_err(|error| format!("line {number}: {error}"))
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
}

fn check_length(length: usize) -> io::Result<()> {
    if length > LONGEST_LINE {
        Err(io::Error::other("the line is over the limit of 1 MiB"))
    } else {
        Ok(())
    }
}

/// Gives a parser one line at a time, so that the line number always shows where the parser is.
pub struct Feed {
    pub lines: Lines,
    /// Corrects a line before the parser sees it.
    mend: Box<dyn FnMut(String) -> String>,
    line: io::Cursor<String>,
    /// The bytes that were read since the parser last returned an item. They are limited, because an
    /// item with no end would fill the memory.
    pub unfinished: usize,
}

impl Feed {
    pub fn new(lines: Lines, mend: impl FnMut(String) -> String + 'static) -> Self {
        Self { lines, mend: Box::new(mend), line: io::Cursor::default(), unfinished: 0 }
    }

    /// Adds the line number to a parser's error, unless the error has one already.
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
