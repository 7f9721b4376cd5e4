//! A chip on the board. The socket turns the levels on the chip's pins into reads and writes of its
//! model.

use std::{boxed::Box, format, vec::Vec};

use super::{
    Levels, Wire,
    expander::ExpanderState,
    levels::Change,
    shifter::Shifter,
    strobes::{Cycle, Strobes},
};
use crate::sim::{
    Received,
    models::{Behaviour, Context, Interval, Log, Ports, Register, Rule, Timing, Via},
};

/// What the next byte of an I2C write is.
#[derive(Clone, Copy, Default)]
pub(super) enum Expecting {
    #[default]
    Control,
    OneByte,
    Stream,
}

#[derive(Clone, Copy, Default)]
pub(super) struct I2cState {
    pub last_control: u8,
    pub expecting: Expecting,
}

pub struct Socket {
    pub model: Box<dyn Behaviour>,
    pub ports: Ports,
    pub powered: bool,
    /// CS is tied low until a test asks for its pin.
    pub selected: bool,
    pub has_select_pin: bool,
    pub log: Log,
    pub received: Vec<Received>,
    pub(super) i2c: I2cState,
    pub(super) expander: Option<ExpanderState>,
    /// The chip has a reset pin, which has not been low since power-on.
    pub needs_reset: bool,
    pub(super) shifter: Shifter,
    /// The time and the register of each strobe. It is `None` unless they were requested.
    pub ended_strobes: Option<Vec<(u64, Register)>>,
    pub(super) strobes: Strobes,
    reset_since: Option<u64>,
}

impl Socket {
    /// The chip has no power yet.
    pub fn new(model: impl Behaviour) -> Self {
        Self {
            ports: model.ports(),
            model: Box::new(model),
            powered: false,
            selected: true,
            has_select_pin: false,
            log: Log::default(),
            received: Vec::new(),
            i2c: I2cState::default(),
            expander: None,
            needs_reset: false,
            shifter: Shifter::default(),
            ended_strobes: None,
            strobes: Strobes::default(),
            reset_since: None,
        }
    }

    pub fn power_on(&mut self, now: u64, levels: Levels) {
        self.powered = true;
        Wire::ALL.into_iter().for_each(|wire| self.model.find_level(wire, levels.is_high(wire)));
        self.model.power_on(now);
        self.model.reset(now);
        self.expander = self.ports.backpack.map(ExpanderState::new);
        self.model.set_backlight(self.expander.is_none_or(|expander| expander.is_backlit()));
    }

    /// Whether its parallel pins are on the board's wires, and not behind a backpack.
    pub fn is_on_the_wires(&self) -> bool {
        self.expander.is_none()
    }

    /// Moves the chip's pins, several of which may change at once.
    pub fn move_pins(&mut self, now: u64, from: Levels, to: Levels) {
        for (change, levels) in from.steps_to(to) {
            match change {
                Change::Wire(wire) => self.wire_changed(now, wire, levels),
                Change::Data => self.data_changed(now),
            }
        }
    }

    /// Runs an action on the backpack, and passes its new outputs to the chip. Returns `None` if there
    /// is no backpack.
    pub(super) fn with_expander<T>(
        &mut self,
        now: u64,
        act: impl FnOnce(&mut ExpanderState) -> T,
    ) -> Option<T> {
        let expander = self.expander.as_mut()?;
        let before = expander.levels();
        let result = act(expander);
        let after = expander.levels();
        self.model.set_backlight(expander.is_backlit());
        // Outputs that change in one write really change at the same time, however slowly the bus was
        // sampled.
        self.strobes.are_exact = true;
        self.move_pins(now, before, after);
        Some(result)
    }

    pub fn cut_power(&mut self) {
        self.powered = false;
        self.shifter = Shifter::default();
        self.strobes = Strobes::default();
        self.reset_since = None;
    }

    pub fn context(&mut self, now: u64) -> Context<'_> {
        self.log.at(now)
    }

    /// Whether this chip, which has that `number`, receives a transfer. A transfer with no `chip` goes
    /// to every selected chip.
    pub fn is_meant(&self, number: usize, chip: Option<usize>) -> bool {
        self.powered && chip.map_or(self.selected, |chip| chip == number)
    }

    pub fn register(&self, levels: Levels) -> Register {
        if levels.is_high(Wire::Rs) == self.ports.commands_with_rs_high {
            Register::Command
        } else {
            Register::Data
        }
    }

    pub fn write(&mut self, now: u64, via: Via, register: Register, byte: u8) {
        let mut context = self.log.at(now);
        if core::mem::take(&mut self.needs_reset) {
            let message = "the chip was never reset; call `reset` after power-on, or let the board pull the pin low";
            context.report(Rule::NeverReset, message);
        }
        if self.reset_since.is_some() {
            let message = format!("byte {byte:02X} was lost: the reset pin is low");
            context.report(Rule::LostInReset, message);
        } else if self.powered
            && let Some(whole_byte) = self.model.write(&mut context, via, register, byte)
        {
            self.received.push(register.holding(whole_byte));
        }
    }

    pub fn read(&mut self, now: u64, via: Via, register: Register) -> u8 {
        self.model.read(&mut self.log.at(now), via, register)
    }

    pub fn select(&mut self, now: u64, selected: bool) {
        if !self.is_on_the_wires() {
            if core::mem::replace(&mut self.selected, selected) && !selected {
                self.with_expander(now, ExpanderState::latch_shifted);
            }
        } else if self.selected != selected {
            // Both edges of CS have timing rules, so the chip counts as selected during each of them.
            self.selected = true;
            self.control_changed(now);
            self.selected = selected;
            self.shifter = Shifter::default();
        }
    }

    pub fn wire_changed(&mut self, now: u64, wire: Wire, levels: Levels) {
        let high = levels.is_high(wire);
        match wire {
            Wire::Reset => self.reset_changed(now, high),
            Wire::Ce | Wire::Cl | Wire::Di => self.model.edge(&mut self.log.at(now), wire, high),
            Wire::Rs | Wire::Rw => self.control_changed(now),
            Wire::E if high => self.begin_strobe(now, wire, levels),
            Wire::Wr | Wire::Rd if !high => self.begin_strobe(now, wire, levels),
            Wire::E | Wire::Wr | Wire::Rd => self.end_strobe(now, levels),
        }
    }

    pub fn data_changed(&mut self, now: u64) {
        let mut context = self.log.at(now);
        self.strobes.data_changed(&mut context, self.ports.parallel);
    }

    /// The level that the chip drives on the data lines.
    pub fn output(&mut self, now: u64) -> u8 {
        let mut context = self.log.at(now);
        let byte = self.ports.parallel.and_then(|timing| self.strobes.output(&mut context, timing));
        byte.unwrap_or(u8::MAX)
    }

    /// Like `output`, but without a check of the timing.
    pub fn peek_output(&self) -> u8 {
        if let Some(Cycle::Read(byte)) = self.strobes.active { byte } else { u8::MAX }
    }

    /// The timing of the parallel bus, if the chip is listening to one.
    fn listening(&self) -> Option<Timing> {
        self.ports.parallel.filter(|_| self.selected || !self.is_on_the_wires())
    }

    fn reset_changed(&mut self, now: u64, high: bool) {
        let Some(least) = self.ports.reset_pulse else { return };
        let since = core::mem::replace(&mut self.reset_since, (!high).then_some(now));
        self.needs_reset = false;
        self.shifter = Shifter::default();
        self.context(now).require(Interval::ResetPulse, since, least);
        self.model.reset(now);
    }

    fn control_changed(&mut self, now: u64) {
        let timing = self.listening();
        self.strobes.control_changed(&mut self.log.at(now), timing);
    }

    fn begin_strobe(&mut self, now: u64, wire: Wire, levels: Levels) {
        let overlaps = self.strobes.active.take().is_some();
        let Some(timing) = self.listening() else { return };
        let mut context = self.log.at(now);
        if wire != Wire::E && !self.ports.has_8080 {
            return context.report(Rule::NoSuchBus, "the chip has no 8080 bus; use E and R/W");
        }
        if overlaps {
            context.report(Rule::TwoStrobes, "two strobes are active at once");
        }
        self.strobes.begin(&mut context, timing);

        let reads = wire == Wire::Rd || wire == Wire::E && levels.is_high(Wire::Rw);
        if reads && levels.port_is_driving {
            let message = "the MCU drives the data lines during a read; make them inputs first";
            context.report(Rule::BothDriveTheData, message);
        }
        self.strobes.active = Some(if reads {
            Cycle::Read(self.read(now, Via::Parallel, self.register(levels)))
        } else {
            Cycle::Write
        });
    }

    fn end_strobe(&mut self, now: u64, levels: Levels) {
        let cycle = self.strobes.active.take();
        let (Some(cycle), Some(timing)) = (cycle, self.listening()) else { return };
        self.strobes.end(&mut self.log.at(now), timing, cycle);
        let register = self.register(levels);
        if let Some(strobes) = &mut self.ended_strobes {
            strobes.push((now, register));
        }
        if cycle == Cycle::Write {
            self.write(now, Via::Parallel, register, levels.data);
        }
    }
}
