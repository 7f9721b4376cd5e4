//! Turns the bytes of a packet into the levels of the latch.
//!
//! A nibble takes two writes: its data with E high, and then the same data with E low. The chip reads
//! the data as E falls, and by then the data is steady. The chip reads RS as E rises, so a change of RS
//! needs a write of its own before that.

use embedded_hal::digital::PinState;

use super::{PinMap, latch::LONGEST_WRITE};
use crate::bus::{ByteTime, Form, Nanos, Packet, Protocol, Register, Wait};

/// If more padding writes than this would be needed, a delay is used instead.
const MOST_PADDING: u8 = 12;

/// How the chip is given the time that it needs between two bytes.
#[derive(Clone, Copy)]
enum Pause {
    /// This many padding writes, with E low, go before each byte.
    Padding(u8),
    /// Each byte is a write of its own, and this wait follows it.
    Delay(Wait),
}

impl Pause {
    fn new(needed: &ByteTime, write_time: Nanos) -> Self {
        // E rises one write after the padding, and falls one write later.
        let mut until_rise = write_time.0;
        for padding in 0..=MOST_PADDING {
            let until_fall = until_rise.saturating_add(write_time.0);
            if until_rise >= needed.to_strobe_start.0 && until_fall >= needed.to_strobe_end.0 {
                return Self::Padding(padding);
            }
            until_rise = until_fall;
        }
        Self::Delay(Wait::at_least(needed.rounded))
    }
}

/// The levels of the latch's outputs, apart from E and the data lines.
#[derive(Clone, Copy, Debug)]
pub struct Lines {
    pub map: PinMap,
    pub is_backlit: bool,
    /// The register of the last write, or `None` before the first.
    pub register: Option<Register>,
}

impl Lines {
    /// The levels with E low. A PCF8574 starts with all pins high, so the chip sees the first fall of E
    /// as the end of a read.
    fn resting(&self, protocol: &Protocol) -> u8 {
        let select = match self.register {
            None => self.map.rs | self.map.rw,
            Some(register) if protocol.level(register) == PinState::High => self.map.rs,
            Some(_) => 0,
        };
        select | self.map.backlight(self.is_backlit)
    }
}

/// The writes of one packet.
pub struct Stream<'a> {
    protocol: &'a Protocol,
    packet: &'a Packet,
    pause: Pause,
    /// How many of the packet's bytes have been taken.
    taken: usize,
    must_idle: bool,
    levels: [u8; LONGEST_WRITE],
    length: usize,
}

impl<'a> Stream<'a> {
    pub fn new(protocol: &'a Protocol, packet: &'a Packet, write_time: Nanos) -> Self {
        Self {
            protocol,
            packet,
            pause: Pause::new(&protocol.byte_time, write_time),
            taken: 0,
            must_idle: packet.form == Form::Idle,
            levels: [0; LONGEST_WRITE],
            length: 0,
        }
    }

    /// Returns the next write, and the wait after it.
    ///
    /// All bytes of a write go to one register. So the level of RS is known even if the write fails,
    /// and the repair can lower E without changing RS.
    pub fn next_write(&mut self, lines: &mut Lines) -> Option<(&[u8], Wait)> {
        self.length = 0;
        if core::mem::take(&mut self.must_idle) {
            // This write may end an interrupted strobe. The nibble F is sent, because it can neither
            // clear the display nor turn it off.
            self.push(lines.resting(self.protocol) | lines.map.data(0x0F));
            return Some((self.levels.get(..1)?, Wait::None));
        }
        let (register, _) = self.packet.byte(self.taken)?;
        // Another driver may share the latch, as on a 40x4 module, so each packet sets RS again.
        let must_select = lines.register.replace(register) != Some(register) || self.taken == 0;
        let (padding, wait) = match self.pause {
            Pause::Padding(padding) => (padding, Wait::None),
            Pause::Delay(wait) => (0, wait),
        };
        let resting = lines.resting(self.protocol);
        let mut lead = padding.max(must_select.into());
        while let Some((_, byte)) = self.packet.byte(self.taken).filter(|next| next.0 == register)
            && self.length + usize::from(lead) + 4 <= LONGEST_WRITE
        {
            self.push_byte(byte, lead, resting, &lines.map);
            self.taken += 1;
            lead = padding;
            if wait != Wait::None {
                break;
            }
        }
        Some((self.levels.get(..self.length)?, wait))
    }

    fn push_byte(&mut self, byte: u8, lead: u8, resting: u8, map: &PinMap) {
        let high_nibble = resting | map.data(byte >> 4);
        for _ in 0..lead {
            self.push(high_nibble);
        }
        self.push_strobe(high_nibble, map);
        if self.packet.form != Form::SingleStrobe {
            self.push_strobe(resting | map.data(byte), map);
        }
    }

    fn push_strobe(&mut self, levels: u8, map: &PinMap) {
        self.push(levels | map.e);
        self.push(levels);
    }

    fn push(&mut self, levels: u8) {
        if let Some(slot) = self.levels.get_mut(self.length) {
            *slot = levels;
            self.length += 1;
        }
    }
}
