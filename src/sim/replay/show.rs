//! Watches the model as time passes, and writes the output that the flags ask for.

use core::time::Duration;
use std::{
    io::Write,
    string::{String, ToString},
};

use super::{Outcome, arguments::Arguments, chip, units, violations::Violations};
use crate::sim::{Animation, Picture, save_png, wires::Socket};

/// The shortest frame of a GIF.
const FRAME: u64 = 20_000_000;
/// While the wires do not change, only blinking can change the picture, so frames are taken less often.
const STILL_FRAME: u64 = 100_000_000;
/// A longer pause is cut to this in the animation.
const LONGEST_PAUSE: u64 = 10_000_000_000;

struct Frame {
    text: String,
    is_blank: bool,
    picture: Option<Picture>,
}

struct Film {
    animation: Animation,
    /// The time up to which frames have been added.
    until: u64,
    last_text: String,
    has_news: bool,
}

impl Film {
    fn run_until(&mut self, socket: &Socket, now: u64) -> Outcome {
        self.until = self.until.max(now.saturating_sub(LONGEST_PAUSE));
        while self.until + FRAME <= now {
            let length = if self.has_news {
                FRAME
            } else {
                STILL_FRAME.min((now - self.until) / FRAME * FRAME)
            };
            self.shoot(socket, self.until + length, length)?;
            self.until += length;
        }
        Ok(())
    }

    fn shoot(&mut self, socket: &Socket, now: u64, length: u64) -> Outcome {
        let (text, length) = (socket.model.text(Some(now)), Duration::from_nanos(length));
        if core::mem::take(&mut self.has_news) || text != self.last_text {
            self.animation
                .add(&socket.model.picture(Some(now)), length)
                .map_err(|error| error.to_string())?;
        } else {
            self.animation.hold(length);
        }
        self.last_text = text;
        Ok(())
    }
}

/// Times are on the model's clock. The capture begins at `offset` on that clock.
pub struct Show<'a> {
    arguments: &'a Arguments,
    output: &'a mut dyn Write,
    offset: u64,
    violations: Violations,
    film: Option<Film>,
    frame: Option<Frame>,
}

/// What remains to be reported after the frame has been printed.
pub struct Verdict {
    pub violations: Violations,
    pub is_blank: bool,
}

impl<'a> Show<'a> {
    pub fn new(
        arguments: &'a Arguments,
        output: &'a mut dyn Write,
        socket: &mut Socket,
        offset: u64,
    ) -> Self {
        socket.log.listing = arguments.list.then(Default::default);
        let film = |path| Film {
            animation: Animation::new(path),
            until: offset,
            last_text: String::new(),
            has_news: true,
        };
        Self {
            arguments,
            output,
            offset,
            violations: Violations::new(offset),
            film: arguments.gif.as_ref().map(film),
            frame: None,
        }
    }

    /// Called before the chip receives something at `now`. The picture has not changed until then.
    pub fn pass_time(&mut self, socket: &Socket, now: u64) -> Outcome {
        let wanted = self.arguments.at.map(|at| self.offset + at);
        if let Some(at) = wanted.filter(|&at| at < now && self.frame.is_none()) {
            self.frame = Some(self.capture(socket, at));
        }
        self.film.as_mut().map_or(Ok(()), |film| film.run_until(socket, now))
    }

    /// Collects the violations and the listing after the chip has received something.
    pub fn collect(&mut self, socket: &mut Socket) {
        for (at, words) in socket.log.listing.iter_mut().flat_map(|listing| listing.drain(..)) {
            // If the output pipe is closed, the violations must still be reported, so the error is
            // ignored.
            let _ = writeln!(
                self.output,
                "{:>12}  {words}",
                units::in_seconds(at.saturating_sub(self.offset))
            );
        }
        socket.log.violations.drain(..).for_each(|violation| self.violations.add(violation));
        socket.received.clear();
        chip::resumable(socket).into_iter().for_each(|model| model.forget_history());
        self.film.iter_mut().for_each(|film| film.has_news = true);
    }

    fn capture(&self, socket: &Socket, now: u64) -> Frame {
        let dots = socket.model.text(Some(now));
        let is_blank = dots.chars().all(|dot| dot == '.' || dot.is_whitespace());
        let rows = socket.model.characters(Some(now)).filter(|_| self.arguments.characters);
        Frame {
            text: rows.map_or(dots, |rows| rows.join("\n") + "\n"),
            is_blank,
            picture: self.arguments.png.as_ref().map(|_| socket.model.picture(Some(now))),
        }
    }

    pub fn finish(mut self, socket: &Socket, end: u64) -> Outcome<Verdict> {
        self.pass_time(socket, end)?;
        let last = self.arguments.at.map_or(end, |at| self.offset + at);
        let frame = self.frame.take().unwrap_or_else(|| self.capture(socket, last));
        let _ = self.output.write_all(frame.text.as_bytes()).and_then(|()| self.output.flush());
        if let (Some(picture), Some(path)) = (&frame.picture, &self.arguments.png) {
            save_png(picture, path).map_err(|error| error.to_string())?;
        }
        if let Some(mut film) = self.film {
            // The last frame stays for a second, before the loop begins again.
            film.has_news = true;
            film.shoot(socket, end, 1_000_000_000)?;
            film.animation.finish().map_err(|error| error.to_string())?;
        }
        Ok(Verdict { violations: self.violations, is_blank: frame.is_blank })
    }
}
