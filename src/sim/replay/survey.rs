//! Examines the first changes of a capture, called its *opening*. They show the bus, the precision of
//! the times, and the state in which the chip begins.

use std::{collections::BTreeSet, format, string::String, vec::Vec};

use super::{
    Outcome,
    arguments::{Arguments, Beginning, Chip, Expander},
    bus::{Bus, serial_pins},
    chip::{self, Board},
    decode::{Decoder, Event, I2cBits},
    pins::{Pin, Pins, Sample},
    spikes::{self, SpikeFilter},
    units,
};
use crate::sim::{
    Received,
    models::DataLines,
    wires::{Direction, Socket},
};

/// The number of changes in the opening.
pub const OPENING: usize = 100_000;
/// How long the chip has had power before the capture, unless the capture begins at power-on.
pub const POWERED_FOR: u64 = 10_000_000_000;

#[derive(Clone)]
pub struct Survey {
    pub bus: Bus,
    wired: Pins,
    board: Board,
    /// The nanoseconds to which times are known.
    precision: u64,
    beginning: Beginning,
    lines: DataLines,
    /// Only I2C chips filter their inputs.
    pub spikes: Option<SpikeFilter>,
    pub notes: Vec<String>,
}

impl Survey {
    pub fn new(
        arguments: &Arguments,
        wired: Pins,
        period: Option<u64>,
        opening: &[Sample],
    ) -> Outcome<Self> {
        let moved = opening
            .windows(2)
            .fold(Pins::default(), |moved, pair| moved.and_changes(pair[0].high, pair[1].high));
        let bus = Bus::choose(arguments.chip, wired, moved)
            .ok_or("the channels do not form a bus of this chip")?;
        let stated = arguments.sample_rate.map(units::period).or(period);
        let precision = stated.unwrap_or_else(|| coarsest_period(opening));
        let mut survey = Self {
            bus,
            wired,
            board: Board { address: arguments.address, backpack: None, is_real: true },
            precision,
            beginning: Beginning::BeforeStartUp,
            lines: DataLines::WholeBytes,
            spikes: None,
            notes: Vec::new(),
        };
        // The traffic must be filtered before it can show whether there is a backpack.
        let filter = |longest: u64| {
            (bus == Bus::I2c).then(|| SpikeFilter::new(serial_pins(bus, wired), longest, stated))
        };
        let filtered = filter(spikes::OF_A_PCF8574).map(|filter| filter.apply(opening));
        let opening = filtered.as_deref().unwrap_or(opening);
        match bus {
            Bus::I2c => survey.find_i2c_device(arguments, opening),
            Bus::SpiLatch => survey.board.backpack = Some(Expander::Hc595),
            _ => {}
        }
        if bus == Bus::Motorola4 || survey.board.backpack.is_some() {
            survey.lines = DataLines::Four;
        }
        let has_a_pcf8574 = survey.board.backpack == Some(Expander::Pcf8574);
        survey.spikes =
            filter(if has_a_pcf8574 { spikes::OF_A_PCF8574 } else { spikes::OF_ANY_CHIP });
        survey.note_bus(stated.is_some());
        survey.find_beginning(arguments, opening);
        Ok(survey)
    }

    /// The model's time at the start of the capture.
    pub fn offset(&self) -> u64 {
        if self.beginning == Beginning::AtPowerOn { 0 } else { POWERED_FOR }
    }

    /// Returns the chip in its state at the first sample, and the decoder for the following samples.
    pub fn set_up(&self, arguments: &Arguments, first: Option<&Sample>) -> (Socket, Decoder) {
        let mut socket = chip::socket(arguments, self.board);
        socket.power_on(0, Default::default());
        socket.log.slack = self.precision;
        if self.beginning == Beginning::AfterStartUp {
            chip::resumable(&mut socket)
                .into_iter()
                .for_each(|model| model.assume_started(self.lines));
            socket.assume_backpack_in_use();
        }
        // The levels of the first sample are not edges, because the pins got them at some earlier time.
        let mut decoder = Decoder::new(self.bus, self.wired);
        if let Some(first) = first {
            decoder.take(&mut socket, self.offset() / 2, first.high);
        }
        socket.log.violations.clear();
        (socket, decoder)
    }

    fn find_i2c_device(&mut self, arguments: &Arguments, opening: &[Sample]) {
        let writes = i2c_writes(serial_pins(self.bus, self.wired), opening);
        let chip = arguments.chip;
        let wants_a_backpack = chip == Chip::Hd44780 || arguments.backpack.is_some();
        let is_a_backpack = |address| matches!(address, 0x20..=0x27 | 0x38..=0x3F);
        let suits = |address| {
            if wants_a_backpack {
                is_a_backpack(address)
            } else {
                chip.has_own_i2c_address(address)
            }
        };
        // Many programs begin with a scan of the bus. Its transfers have no bytes, and are skipped.
        let addresses = || {
            writes
                .iter()
                .filter(|(_, bytes)| !bytes.is_empty())
                .chain(&writes)
                .map(|(address, _)| *address)
        };
        let behind_a_backpack =
            || addresses().find(|&address| chip.takes_a_backpack() && is_a_backpack(address));
        self.board.address = arguments
            .address
            .or_else(|| addresses().find(|&address| suits(address)))
            .or_else(behind_a_backpack);

        let Some(address) = self.board.address else {
            let seen = Vec::from_iter(
                BTreeSet::from_iter(addresses()).iter().map(|address| format!("{address:02X}")),
            );
            let seen = if seen.is_empty() {
                "none; SCL and SDA may be swapped".into()
            } else {
                seen.join(", ")
            };
            self.notes.push(format!(
                "no transfer is for an address that the {} can have; those seen are {seen}",
                chip.name()
            ));
            self.board.backpack = wants_a_backpack.then_some(Expander::Pcf8574);
            return;
        };
        if wants_a_backpack || chip.takes_a_backpack() && !chip.has_own_i2c_address(address) {
            let its_writes = Vec::from_iter(
                writes
                    .iter()
                    .filter(|(other, _)| *other == address)
                    .map(|(_, bytes)| bytes.as_slice()),
            );
            self.board.backpack =
                Some(arguments.backpack.unwrap_or_else(|| expander_of(&its_writes)));
            if self.board.backpack == Some(Expander::Pcf8574) && has_control_bytes(&its_writes) {
                self.notes.push("the transfers begin with control bytes, which only a chip with its own I2C understands; a backpack needs another driver".into());
            }
        }
    }

    fn note_bus(&mut self, is_rate_stated: bool) {
        let through = self.board.backpack.map_or(String::new(), |expander| match expander {
            Expander::Hc595 => " with a 74HC595".into(),
            _ => format!(" to a {} backpack", format!("{expander:?}").to_uppercase()),
        });
        let at = self
            .board
            .address
            .filter(|_| self.bus == Bus::I2c)
            .map_or(String::new(), |address| format!(" at 0x{address:02X}"));
        let source = if is_rate_stated {
            ""
        } else {
            ", going by the times in the file; --sample-rate says better"
        };
        self.notes.insert(
            0,
            format!(
                "the bus is {}{through}{at}, and times are known to {} ns{source}",
                self.bus, self.precision
            ),
        );
        if matches!(self.bus, Bus::Motorola4 | Bus::Motorola8) && !self.wired.has(Pin::Rw) {
            self.notes.push("R/W was not recorded, and is assumed to be low".into());
        }
    }

    fn find_beginning(&mut self, arguments: &Arguments, opening: &[Sample]) {
        let (mut socket, first_bytes) = self.rehearse(arguments, opening);
        let is_silent = first_bytes.is_empty() && self.bus != Bus::Ccb;
        let has_start_up = is_silent
            || chip::resumable(&mut socket)
                .is_some_and(|model| model.was_started(&first_bytes, self.lines));
        self.beginning = arguments.begins.unwrap_or(if has_start_up {
            Beginning::BeforeStartUp
        } else {
            Beginning::AfterStartUp
        });
        if self.beginning == Beginning::AfterStartUp && self.lines == DataLines::Four {
            self.lines = self.nibble_order(arguments, opening);
        }
        if arguments.begins.is_none() {
            self.notes.push(String::from(if has_start_up {
                "it is assumed that the chip had had power for a while, and had not been started; --begins says otherwise"
            } else {
                "the capture has no start-up, so it is assumed that the chip had been started, and showed a blank screen; give --begins to change that"
            }));
        }
    }

    /// Plays the opening to a chip that has not been started, and returns the first bytes that it gets.
    fn rehearse(&self, arguments: &Arguments, opening: &[Sample]) -> (Socket, Vec<Received>) {
        const ENOUGH_BYTES: usize = 64;
        let (mut socket, mut decoder) = self.set_up(arguments, opening.first());
        // Only the bytes matter here, so no byte is dropped because of its timing.
        socket.log.slack = POWERED_FOR;
        for sample in opening {
            decoder.take(&mut socket, POWERED_FOR + sample.at, sample.high);
            socket.log.violations.clear();
            if socket.received.len() >= ENOUGH_BYTES {
                break;
            }
        }
        let received = core::mem::take(&mut socket.received);
        (socket, received)
    }

    /// Finds out whether the capture begins with a high or a low nibble. The two nibbles of a byte have
    /// the same RS, and are nearer to each other in time than to their neighbours.
    fn nibble_order(&self, arguments: &Arguments, opening: &[Sample]) -> DataLines {
        let (mut socket, mut decoder) = self.set_up(arguments, opening.first());
        socket.ended_strobes = Some(Vec::new());
        for sample in opening {
            decoder.take(&mut socket, POWERED_FOR + sample.at, sample.high);
            socket.log.violations.clear();
        }
        let strobes = socket.ended_strobes.unwrap_or_default();
        // Both orders are judged by the same number of pairs.
        let count = strobes.len().saturating_sub(1) / 2;
        let doubt = |skipped: usize| {
            let pairs = || strobes.get(skipped..).unwrap_or_default().chunks_exact(2).take(count);
            let mixed_pairs = pairs().filter(|pair| pair[0].1 != pair[1].1).count();
            (mixed_pairs, pairs().map(|pair| pair[1].0 - pair[0].0).sum::<u64>())
        };
        if doubt(1) < doubt(0) { DataLines::FourFromLowNibble } else { DataLines::Four }
    }
}

/// Each write with its address.
fn i2c_writes(pins: [Pin; 2], samples: &[Sample]) -> Vec<(u8, Vec<u8>)> {
    let mut bits = I2cBits::new(pins);
    let mut writes: Vec<(u8, Vec<u8>)> = Vec::new();
    let mut is_writing = false;
    for event in samples.iter().filter_map(|sample| bits.take(sample.at, sample.high)) {
        match (event, writes.last_mut()) {
            (Event::Address { address, direction, .. }, _) => {
                is_writing = direction == Direction::Write;
                writes.extend(is_writing.then_some((address, Vec::new())));
            }
            (Event::Byte(byte), Some((_, bytes))) if is_writing => bytes.push(byte),
            _ => {}
        }
    }
    writes
}

/// Tells an MCP23008 from a PCF8574. Every write to an MCP23008 begins with a register's number, and
/// most often with that of its outputs.
fn expander_of(writes: &[&[u8]]) -> Expander {
    let names_a_register = |write: &&[u8]| write.first().is_none_or(|&first| first <= 0x0A);
    let sets_outputs = |write: &&[u8]| matches!(write, [0x09 | 0x0A, _, ..]);
    if writes.iter().all(names_a_register) && writes.iter().any(sets_outputs) {
        Expander::Mcp23008
    } else {
        Expander::Pcf8574
    }
}

fn has_control_bytes(writes: &[&[u8]]) -> bool {
    writes.len() > 2
        && writes.iter().all(|write| matches!(write, [0x00 | 0x40 | 0x80 | 0xC0, _, ..]))
}

/// The longest sample period that the times allow. Every gap between two changes is a whole number of
/// periods, and so is the difference of two gaps.
fn coarsest_period(samples: &[Sample]) -> u64 {
    /// Times that were rounded to nanoseconds can make equal gaps differ by this much.
    const ROUNDING: u64 = 2;
    let gaps = BTreeSet::from_iter(
        samples.windows(2).skip(1).map(|pair| pair[1].at - pair[0].at).chain([0]),
    );
    let divisor = gaps.iter().fold(0, |divisor, &gap| greatest_common_divisor(divisor, gap));
    if divisor > ROUNDING {
        return divisor;
    }
    let differences =
        gaps.iter().zip(gaps.iter().skip(1)).map(|(shorter, longer)| longer - shorter);
    differences
        .filter(|&difference| difference > ROUNDING)
        .min()
        .map_or(1, |least| least + ROUNDING)
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
