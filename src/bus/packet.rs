//! The packet, which is the unit that a plan hands to a bus.

use super::{Micros, Register};

/// Whether a plan, or a part of a plan, has produced another transfer.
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
    /// One command in one strobe, even on four lines, where it carries the high nibble.
    SingleStrobe,
    /// The packet has no bytes. It returns the control lines to their idle levels after an interrupted
    /// transfer.
    Idle,
    /// The packet has no bytes. Its plan has worked for long enough, so a step ends here.
    Pause,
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

    /// Turns this packet into one that returns the wires to their idle levels and then waits.
    pub fn idle(&mut self, wait: Micros) {
        self.form = Form::Idle;
        self.wait = wait;
    }

    /// Appends a command. All commands come before the first data byte.
    // This has many callers, and an inlined copy in each would add 5% to the smallest driver's flash.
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

    /// Moves up to `most` bytes from the front into a new packet. The wait remains in this packet.
    pub fn take_front(&mut self, most: usize) -> Self {
        let mut front = Self { form: self.form, ..Self::new() };
        let mut rest = Self { wait: self.wait, ..Self::new() };
        for (index, (register, byte)) in self.bytes().enumerate() {
            let part = if index < most { &mut front } else { &mut rest };
            match register {
                Register::Command => part.command(byte),
                Register::Data => part.data(byte),
            }
        }
        *self = rest;
        front
    }

    pub fn len(&self) -> usize {
        self.length.into()
    }

    /// The least that sending a part of this packet uses of a step's allowance of bytes.
    pub fn least_cost(&self) -> usize {
        // Idling an MCP23008 sets it up again, which takes as long as two bytes for the display.
        if self.form == Form::Idle { 2 } else { 1 }
    }

    /// Whether sending the packet would do nothing at all.
    pub fn is_empty(&self) -> bool {
        self.length == 0 && self.form != Form::Idle
    }

    /// `More` if the packet holds anything to send, and otherwise `Done`.
    pub fn progress(&self) -> Progress {
        if self.is_empty() { Progress::Done } else { Progress::More }
    }

    pub fn has_data(&self) -> bool {
        self.length > self.commands
    }

    /// Up to `most` bytes from `index` on. The run ends where the commands end and the data begins.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_packet_that_is_taken_in_parts_keeps_its_registers_and_waits_last() {
        let mut packet = Packet::new();
        packet.command(1);
        packet.command(2);
        packet.data(3);
        packet.wait = Micros(9);

        let first = packet.take_front(1);
        let second = packet.take_front(5);
        assert!(first.bytes().eq([(Register::Command, 1)]));
        assert!(second.bytes().eq([(Register::Command, 2), (Register::Data, 3)]));
        assert!(packet.is_empty());
        assert_eq!([first.wait, second.wait, packet.wait], [Micros(0), Micros(0), Micros(9)]);
    }
}
