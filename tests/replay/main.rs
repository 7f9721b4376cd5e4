//! The `lcd-replay` command, and the recordings that it plays.

#[path = "../common/mod.rs"]
mod common;

mod captures;
mod dialects;
mod files;
mod round_trip;
mod rules;

use std::fmt::Write;

use lcd_graphics::sim;

#[derive(Debug)]
struct Outcome {
    status: u8,
    output: String,
    errors: String,
}

/// `flags` are split at spaces, and a `+` in one stands for a space.
fn replay(flags: &str, file: impl AsRef<[u8]>) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("capture");
    std::fs::write(&path, file).unwrap();
    let flags = flags.split(' ').map(|flag| flag.replace('+', " "));
    let arguments = ["lcd-replay".into(), path.to_str().unwrap().into()].into_iter().chain(flags);
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = sim::replay::run(arguments, &mut output, &mut errors);
    Outcome {
        status,
        output: String::from_utf8(output).unwrap(),
        errors: String::from_utf8(errors).unwrap(),
    }
}

/// A host on four lines, written from the HD44780's datasheet. From bit 0, a level is RS, E and D4 to D7.
#[derive(Clone)]
struct Host {
    changes: Vec<(u64, u8)>,
    now: u64,
    pulse: u64,
}

const NAMES: [&str; 6] = ["RS", "E", "D4", "D5", "D6", "D7"];

impl Host {
    fn new() -> Self {
        Self { changes: vec![(0, 0)], now: 10_000, pulse: 2_000 }
    }

    fn started() -> Self {
        let host = [3, 3, 3, 2]
            .into_iter()
            .fold(Self::new(), |host, nibble| host.nibble(0, nibble).wait(5_000));
        host.command(0x28).command(0x0C).command(0x01).wait(2_000).command(0x06)
    }

    fn wait(mut self, micros: u64) -> Self {
        self.now += 1_000 * micros;
        self
    }

    fn nibble(mut self, rs: u8, nibble: u8) -> Self {
        let levels = rs | nibble << 2;
        self.changes.extend([
            (self.now, levels),
            (self.now + 1_000, levels | 2),
            (self.now + 1_000 + self.pulse, levels),
        ]);
        self.wait(5)
    }

    fn byte(self, rs: u8, byte: u8) -> Self {
        self.nibble(rs, byte >> 4).nibble(rs, byte & 0x0F).wait(50)
    }

    fn command(self, byte: u8) -> Self {
        self.byte(0, byte)
    }

    fn text(self, text: &str) -> Self {
        text.bytes().fold(self, |host, byte| host.byte(1, byte))
    }

    fn vcd(&self) -> String {
        let mut text = String::from("$timescale 1 ns $end\n");
        for (code, name) in ('a'..).zip(NAMES) {
            writeln!(text, "$var wire 1 {code} {name} $end").unwrap();
        }
        text += "$enddefinitions $end\n";
        for (at, levels) in &self.changes {
            let values = String::from_iter(
                (0..6).zip('a'..).map(|(bit, code)| format!(" {}{code}", levels >> bit & 1)),
            );
            writeln!(text, "#{at}{values}").unwrap();
        }
        text
    }

    /// As Saleae Logic 2 exports it, with a trigger after a second.
    fn csv(&self) -> String {
        let row = |&(at, levels): &(u64, u8)| {
            format!("{:.9},{}\n", at as f64 / 1e9 - 1.0, fields(levels))
        };
        format!("Time [s],{}\n{}", NAMES.join(","), String::from_iter(self.changes.iter().map(row)))
    }

    /// The levels at 1 MHz.
    fn samples(&self) -> Vec<u8> {
        let level = |micros| {
            self.changes[self.changes.partition_point(|change| change.0 <= 1_000 * micros) - 1].1
        };
        (0..self.now / 1_000).map(level).collect()
    }
}

fn fields(levels: u8) -> String {
    Vec::from_iter((0..6).map(|bit| (levels >> bit & 1).to_string())).join(",")
}
