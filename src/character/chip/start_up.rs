//! The start-up flow chart of a datasheet as a table of steps, and the code that follows such a table.

use crate::{
    bus::{Form, Micros, Packet, Progress, Wiring},
    character::Command,
    value::flags,
};

/// The data length bit of the function set (DL).
const EIGHT_BIT: u8 = 0x10;

/// The function set of the HD44780 and its relatives. Bit 2 chooses a taller font.
pub const fn function_set(wiring: Wiring, two_lines: bool, tall_font: bool) -> u8 {
    let width = if matches!(wiring, Wiring::FourBit) { 0 } else { EIGHT_BIT };
    0x20 | width | flags(two_lines, tall_font, false, false)
}

/// Why a chip's start-up runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    /// The glass should be off until RAM is written.
    PowerOn,
    /// The glass should not flicker.
    Repair,
}

/// One box of a flow chart: something to send, then a wait.
#[derive(Clone, Copy)]
pub struct StartUpStep {
    action: Action,
    only: Only,
    wait: Micros,
    /// Whether the wait must also last for as long as the chip's Clear takes.
    outlasts_clear: bool,
}

#[derive(Clone, Copy)]
enum Action {
    IdleWires,
    StrobeEightBitMode,
    StrobeBusWidth,
    FunctionSet,
    Send(u8),
}

/// The condition under which a step is taken.
#[derive(Clone, Copy)]
enum Only {
    Always,
    On(Occasion),
    AtPowerOnOverSerial,
    OverParallel,
}

impl StartUpStep {
    const fn new(action: Action, only: Only) -> Self {
        Self { action, only, wait: Micros::ZERO, outlasts_clear: false }
    }

    /// Returns the wires to their idle levels, which an interrupted transfer may have changed, and then
    /// waits.
    pub const fn wait(time: Micros) -> Self {
        Self::new(Action::IdleWires, Only::Always).then_wait(time)
    }

    /// On a parallel bus, sends a function set for eight lines in one strobe. Three of these put the
    /// chip into 8-bit mode from any state, even if it is waiting for a second nibble.
    pub const fn strobe_eight_bit_mode() -> Self {
        Self::new(Action::StrobeEightBitMode, Only::OverParallel)
    }

    /// On a parallel bus, sends a function set for the real number of data lines, in one strobe.
    pub const fn strobe_bus_width() -> Self {
        Self::new(Action::StrobeBusWidth, Only::OverParallel)
    }

    pub const fn function_set() -> Self {
        Self::new(Action::FunctionSet, Only::Always)
    }

    pub const fn send(command: Command) -> Self {
        Self::new(Action::Send(command.byte()), Only::Always)
    }

    pub const fn then_wait(self, wait: Micros) -> Self {
        Self { wait, ..self }
    }

    pub const fn then_outlast_clear(self) -> Self {
        Self { outlasts_clear: true, ..self }
    }

    pub const fn only_at_power_on(self) -> Self {
        Self { only: Only::On(Occasion::PowerOn), ..self }
    }

    pub const fn only_at_power_on_over_serial(self) -> Self {
        Self { only: Only::AtPowerOnOverSerial, ..self }
    }

    pub const fn only_in_a_repair(self) -> Self {
        Self { only: Only::On(Occasion::Repair), ..self }
    }

    fn is_taken(&self, occasion: Occasion, wiring: Wiring) -> bool {
        match self.only {
            Only::Always => true,
            Only::On(wanted) => wanted == occasion,
            Only::AtPowerOnOverSerial => occasion == Occasion::PowerOn && !wiring.is_parallel(),
            Only::OverParallel => wiring.is_parallel(),
        }
    }

    fn append_to(&self, packet: &mut Packet, function_set: u8, clear_time: Micros) {
        let (form, command) = match self.action {
            Action::IdleWires => return packet.idle(self.wait),
            Action::StrobeEightBitMode => (Form::SingleStrobe, function_set | EIGHT_BIT),
            Action::StrobeBusWidth => (Form::SingleStrobe, function_set),
            Action::FunctionSet => (Form::Bytes, function_set),
            Action::Send(command) => (Form::Bytes, command),
        };
        packet.form = form;
        packet.command(command);
        packet.wait = if self.outlasts_clear { self.wait.max(clear_time) } else { self.wait };
    }
}

/// Whether a table sends Clear.
pub const fn clears(mut steps: &[StartUpStep]) -> bool {
    while let [step, rest @ ..] = steps {
        if matches!(step.action, Action::Send(command) if command == Command::Clear.byte()) {
            return true;
        }
        steps = rest;
    }
    false
}

/// How far a start-up has come.
#[derive(Clone, Copy, Debug)]
pub struct StartUp {
    occasion: Occasion,
    steps_done: u8,
}

impl StartUp {
    pub const FINISHED: Self = Self { occasion: Occasion::Repair, steps_done: u8::MAX };

    pub const fn new(occasion: Occasion) -> Self {
        Self { occasion, steps_done: 0 }
    }

    /// Fills `packet` with the next of the `steps`. Steps with no wait between them share a packet.
    pub fn fill(
        &mut self,
        steps: &[StartUpStep],
        wiring: Wiring,
        function_set: u8,
        clear_time: Micros,
        packet: &mut Packet,
    ) -> Progress {
        while packet.wait == Micros::ZERO
            && let Some(step) = steps.get(usize::from(self.steps_done))
        {
            self.steps_done += 1;
            if step.is_taken(self.occasion, wiring) {
                step.append_to(packet, function_set, clear_time);
            }
        }
        packet.progress()
    }
}
