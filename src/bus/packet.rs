//! What a plan hands to a bus.

use super::{Micros, Register};

/// Whether a plan, or a part of one, had another transfer to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Progress {
    /// The packet holds the next transfer. Ask again once it has been sent.
    More,
    /// There was nothing left to send.
    Done,
}

/// How a packet goes onto the wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Bytes,
    /// One strobe for each byte, even on four lines, where it carries the high nibble.
    SingleStrobe,
    /// No bytes: the control lines go back to rest, wherever a broken transfer left them.
    Idle,
}

/// One transfer: commands, then data, then a wait.
#[derive(Clone, Debug)]
pub struct Packet {
    /// How many of the first bytes are commands.
    commands: u8,
    length: u8,
    pub form: Form,
    pub wait: Micros,
    bytes: [u8; Self::CAPACITY],
}

impl Packet {
    /// Room for an address and a 20-cell row. Planners stay within it, which keeps the stack small.
    pub const CAPACITY: usize = 24;

    pub const fn new() -> Self {
        Self {
            commands: 0,
            length: 0,
            form: Form::Bytes,
            bytes: [0; Self::CAPACITY],
            wait: Micros::ZERO,
        }
    }

    pub fn emptied(&mut self) -> &mut Self {
        self.commands = 0;
        self.length = 0;
        self.form = Form::Bytes;
        self.wait = Micros::ZERO;
        self
    }

    /// Makes this the packet that idles the wires and then waits.
    pub fn idle(&mut self, wait: Micros) {
        self.form = Form::Idle;
        self.wait = wait;
    }

    /// Appends a command. All commands come before the first data byte.
    // It has many callers, and a copy in each would add 5% to the smallest driver's flash.
    #[inline(never)]
    pub fn command(&mut self, byte: u8) {
        self.data(byte);
        self.commands = self.length;
    }

    pub fn data(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(usize::from(self.length)) {
            *slot = byte;
            self.length += 1;
        }
    }

    /// Removes the last `count` bytes of data.
    pub fn take_back(&mut self, count: u8) {
        self.length -= count;
    }

    /// Appends data until the packet is full or `bytes` ends, and returns how many it took.
    pub fn extend_data(&mut self, bytes: impl IntoIterator<Item = u8>) -> usize {
        let room = self.bytes.get_mut(self.length.into()..).unwrap_or_default();
        let mut count = 0;
        for (slot, byte) in room.iter_mut().zip(bytes) {
            *slot = byte;
            count += 1;
        }
        self.length += count as u8;
        count
    }

    /// Whether sending the packet would do nothing at all.
    pub fn is_empty(&self) -> bool {
        self.length == 0 && self.form != Form::Idle
    }

    /// What a plan says once it has added all that it had.
    pub fn progress(&self) -> Progress {
        if self.is_empty() { Progress::Done } else { Progress::More }
    }

    pub fn has_data(&self) -> bool {
        self.length > self.commands
    }

    /// Up to `most` bytes from `index` on, as far as they go to one register.
    pub fn run_from(&self, index: usize, most: usize) -> Option<(Register, &[u8])> {
        let (register, end) = if index < self.commands.into() {
            (Register::Command, self.commands)
        } else {
            (Register::Data, self.length)
        };
        let bytes = self.bytes.get(index..usize::from(end).min(index + most))?;
        (!bytes.is_empty()).then_some((register, bytes))
    }

    /// A byte with the register that it goes to.
    pub fn byte(&self, index: usize) -> Option<(Register, u8)> {
        let register =
            if index < self.commands.into() { Register::Command } else { Register::Data };
        Some((register, *self.bytes.get(index).filter(|_| index < self.length.into())?))
    }

    pub fn bytes(&self) -> impl Iterator<Item = (Register, u8)> {
        (0..self.length.into()).map_while(|index| self.byte(index))
    }
}
