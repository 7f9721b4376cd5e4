//! The wires of a test as a Value Change Dump.

use std::{format, fs, io, path::Path, string::String, vec::Vec};

use vcd::{IdCode, TimescaleUnit, Writer};

use crate::sim::{
    Wire, Wires,
    files::Staged,
    wires::{
        SharedBoard,
        probe::{Edge, Probe, Signal},
    },
};

/// What has happened on the wires since [`Wires::record`].
///
/// ```
/// # use lcd_graphics::{bus, character::*, sim::*};
/// let wires = Wires::new();
/// let recording = wires.record();
/// # let chip = wires.attach(CharacterModel::rw1063(16, 2));
/// # let mut lcd = CharacterLcd::new(bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000), wires.delay(), Rw1063::<16, 2>::new());
/// lcd.flush().unwrap();
/// assert!(recording.vcd().contains("SCL"));
/// // To look at it in PulseView: recording.save_vcd("target/flush.vcd")
/// ```
#[derive(Debug)]
pub struct Recording(SharedBoard);

impl Wires {
    /// Starts to record the wires. Any earlier recording is discarded.
    pub fn record(&self) -> Recording {
        let mut board = self.0.get();
        board.probe = Some(Probe::new(board.now));
        board.note_pins();
        Recording(self.0.clone())
    }
}

impl Recording {
    /// Returns the recording so far as a VCD file, which PulseView, GTKWave and `lcd-replay` can open.
    ///
    /// It has the lines of each bus that was used. I2C's start and stop conditions take no time in the
    /// simulator, so they are shorter in the file than on real wires.
    pub fn vcd(&self) -> String {
        let board = self.0.get();
        let mut text = Vec::new();
        if let Some(probe) = &board.probe {
            // Writing to memory cannot fail.
            let _ = write(probe, board.now, &mut Writer::new(&mut text));
        }
        String::from_utf8_lossy(&text).into()
    }

    /// Writes [`vcd`](Self::vcd) to a file, and creates the folder if it is missing.
    pub fn save_vcd(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let file = Staged::new(path.as_ref())?;
        fs::write(file.path(), self.vcd())?;
        file.finish()
    }
}

/// The signals that moved, and those that belong to their buses.
fn signals_in_use(edges: &[Edge]) -> Vec<Signal> {
    let mut seen = Vec::new();
    let mut moved = Vec::new();
    for edge in edges {
        if !seen.contains(&edge.signal) {
            seen.push(edge.signal);
        } else if !moved.contains(&edge.signal) {
            moved.push(edge.signal);
        }
    }
    let any_moved = |wires: &[Wire]| wires.iter().any(|&wire| moved.contains(&Signal::Wire(wire)));
    let is_parallel = any_moved(&[Wire::E, Wire::Wr, Wire::Rd]);
    let has_eight_lines = (0..4).any(|line| moved.contains(&Signal::Data(line)));
    seen.retain(|signal| match *signal {
        Signal::Wire(Wire::Rs) => is_parallel || moved.contains(&Signal::Sck),
        Signal::Wire(Wire::Wr) => any_moved(&[Wire::Wr, Wire::Rd]),
        Signal::Wire(Wire::Ce | Wire::Cl | Wire::Di) => any_moved(&[Wire::Ce, Wire::Cl, Wire::Di]),
        Signal::Wire(_) => moved.contains(signal),
        Signal::Data(line) => is_parallel && (line >= 4 || has_eight_lines),
        _ => true,
    });
    seen
}

fn name(signal: Signal, signals: &[Signal]) -> String {
    let selects = signals.iter().filter(|other| matches!(other, Signal::Select(_))).count();
    match signal {
        Signal::Wire(Wire::Reset) => "RES".into(),
        Signal::Wire(wire) => format!("{wire:?}").to_uppercase(),
        Signal::Data(line) => format!("D{line}"),
        Signal::Select(chip) if selects > 1 => format!("CS{chip}"),
        Signal::Select(_) => "CS".into(),
        _ => format!("{signal:?}").to_uppercase(),
    }
}

/// The largest unit that still separates the edges. A viewer makes one sample for each unit, so a small
/// unit makes it slow.
fn time_unit(edges: &[Edge]) -> u32 {
    let gaps = edges.windows(2).map(|pair| pair[1].at - pair[0].at).filter(|&gap| gap > 0);
    let shortest = gaps.min().unwrap_or(u64::MAX);
    [1_000, 100, 10].into_iter().find(|&unit| u64::from(unit) <= shortest).unwrap_or(1)
}

fn write(probe: &Probe, now: u64, writer: &mut Writer<impl io::Write>) -> io::Result<()> {
    let signals = signals_in_use(&probe.edges);
    let mut edges = probe.edges.clone();
    edges.retain(|edge| signals.contains(&edge.signal));
    edges.sort_by_key(|edge| edge.at);
    let unit = time_unit(&edges);

    writer.comment(&format!("Simulated by lcd-graphics at {} MHz", 1_000 / unit))?;
    match unit {
        1_000 => writer.timescale(1, TimescaleUnit::US)?,
        _ => writer.timescale(unit, TimescaleUnit::NS)?,
    }
    writer.add_module("wires")?;
    let codes =
        signals.iter().map(|&signal| Ok((signal, writer.add_wire(1, &name(signal, &signals))?)));
    let codes: Vec<(Signal, IdCode)> = codes.collect::<io::Result<_>>()?;
    writer.upscope()?;
    writer.enddefinitions()?;

    let stamp = |time: u64| time.saturating_sub(probe.began) / u64::from(unit);
    for together in edges.chunk_by(|a, b| stamp(a.at) == stamp(b.at)) {
        writer.timestamp(stamp(together[0].at))?;
        for &(signal, code) in &codes {
            if let Some(last) = together.iter().rfind(|edge| edge.signal == signal) {
                writer.change_scalar(code, last.is_high)?;
            }
        }
    }
    // A viewer shows a change only if some time follows it.
    writer.timestamp(stamp(now) + 1)
}
