//! A datasheet's start-up flow chart as a table, and the plan that follows one.

use crate::{
    bus::{Form, Nanos, Packet, Progress, Wiring},
    character::Command,
};

/// The data length bit of the function set (DL).
pub const EIGHT_BIT: u8 = 0x10;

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
pub struct Step {
    action: Action,
    only: Only,
    wait: Nanos,
}

#[derive(Clone, Copy)]
enum Action {
    IdleWires,
    StrobeEightBitMode,
    StrobeBusWidth,
    FunctionSet,
    Send(u8),
}

/// When a step is taken.
#[derive(Clone, Copy)]
enum Only {
    Always,
    On(Occasion),
    AtPowerOnOverSerial,
    OverParallel,
}

impl Step {
    const fn new(action: Action, only: Only) -> Self {
        Self { action, only, wait: Nanos::ZERO }
    }

    /// Puts the wires to rest, wherever a broken transfer left them, and waits.
    pub const fn wait(time: Nanos) -> Self {
        Self::new(Action::IdleWires, Only::Always).then_wait(time)
    }

    /// On a parallel bus, a function set for eight lines in one strobe. Three of these reach a chip
    /// in either width, even one that was left between two nibbles.
    pub const fn strobe_eight_bit_mode() -> Self {
        Self::new(Action::StrobeEightBitMode, Only::OverParallel)
    }

    /// On a parallel bus, a function set for the lines that are really there, in one strobe.
    pub const fn strobe_bus_width() -> Self {
        Self::new(Action::StrobeBusWidth, Only::OverParallel)
    }

    pub const fn function_set() -> Self {
        Self::new(Action::FunctionSet, Only::Always)
    }

    pub const fn send(command: Command) -> Self {
        Self::new(Action::Send(command.byte()), Only::Always)
    }

    pub const fn then_wait(self, wait: Nanos) -> Self {
        Self { wait, ..self }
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

    fn append_to(&self, packet: &mut Packet, function_set: u8) {
        let (form, command) = match self.action {
            Action::IdleWires => return packet.idle(self.wait),
            Action::StrobeEightBitMode => (Form::SingleStrobe, function_set | EIGHT_BIT),
            Action::StrobeBusWidth => (Form::SingleStrobe, function_set),
            Action::FunctionSet => (Form::Bytes, function_set),
            Action::Send(command) => (Form::Bytes, command),
        };
        packet.form = form;
        packet.command(command);
        packet.wait = self.wait;
    }
}

/// Whether a table sends Clear.
pub const fn clears(mut steps: &[Step]) -> bool {
    while let [step, rest @ ..] = steps {
        if matches!(step.action, Action::Send(command) if command == Command::Clear.byte()) {
            return true;
        }
        steps = rest;
    }
    false
}

/// What is left of a start-up.
pub struct StartUp {
    pub steps: &'static [Step],
    pub occasion: Occasion,
}

impl StartUp {
    pub const NOT_NEEDED: Self = Self { steps: &[], occasion: Occasion::Repair };

    /// Steps with no wait between them share a packet.
    pub fn fill(&mut self, function_set: u8, wiring: Wiring, packet: &mut Packet) -> Progress {
        while packet.wait == Nanos::ZERO
            && let [step, rest @ ..] = self.steps
        {
            self.steps = rest;
            if step.is_taken(self.occasion, wiring) {
                step.append_to(packet, function_set);
            }
        }
        packet.progress()
    }
}
