//! A chip's side of the parallel buses: strobes into bytes, with their timing checked.
//!
//! A byte whose timing is wrong is reported but still taken, so that the picture shows what the
//! driver meant.

use super::{
    ViolationKind, Wire,
    board::{Levels, Socket},
    model::Via,
};

#[derive(Clone, Copy, Default)]
pub(super) struct Strobes {
    control_changed: Option<u64>,
    data_changed: Option<u64>,
    began: Option<u64>,
    ended: Option<u64>,
    write_ended: Option<u64>,
    active: Option<Cycle>,
}

#[derive(Clone, Copy, PartialEq)]
enum Cycle {
    Write,
    /// With the byte that the chip puts out.
    Read(u8),
}

impl Socket {
    pub(super) fn control_changed(&mut self, now: u64) {
        let Strobes { active, ended, .. } = self.strobes;
        self.strobes.control_changed = Some(now);
        if let Some(timing) = self.ports.parallel.filter(|_| self.selected) {
            if active.is_some() {
                self.context(now).report(
                    ViolationKind::Timing,
                    "RS, R/W or CS changed during a strobe; end the strobe first",
                );
            }
            self.context(now).require("the hold time of RS, R/W and CS", ended, timing.hold);
        }
    }

    pub(super) fn data_changed(&mut self, now: u64) {
        self.strobes.data_changed = Some(now);
        if let (Some(timing), ended) = (self.ports.parallel, self.strobes.write_ended) {
            self.context(now).require("the data hold time", ended, timing.data_hold);
        }
    }

    pub(super) fn strobe_changed(&mut self, now: u64, wire: Wire, levels: Levels) {
        let (before, begins) = (self.strobes, levels.is_high(wire) == (wire == Wire::E));
        self.strobes.active = None;
        let Some(timing) = self.ports.parallel.filter(|_| self.selected) else { return };
        let (register, has_this_bus) =
            (self.register(levels), wire == Wire::E || self.ports.has_8080);
        let mut context = self.context(now);
        match (begins, before.active) {
            (true, _) if !has_this_bus => {
                context.report(ViolationKind::Bus, "the chip has no 8080 bus; use E and R/W")
            }
            (true, active) => {
                if active.is_some() {
                    context.report(ViolationKind::Bus, "two strobes are active at once");
                }
                context.require(
                    "the setup time of RS, R/W and CS",
                    before.control_changed,
                    timing.setup,
                );
                context.require("the time from one strobe to the next", before.began, timing.cycle);
                let reads = wire == Wire::Rd || wire == Wire::E && levels.is_high(Wire::Rw);
                if reads && levels.port_is_driving {
                    context.report(
                        ViolationKind::Bus,
                        "the MCU drives the data lines during a read; make them inputs first",
                    );
                }
                self.strobes.began = Some(now);
                self.strobes.active = Some(if reads {
                    Cycle::Read(self.read(now, Via::Parallel, register))
                } else {
                    Cycle::Write
                });
            }
            (false, Some(Cycle::Write)) => {
                context.require("the write strobe", before.began, timing.write_pulse);
                context.require("the data setup time", before.data_changed, timing.data_setup);
                (self.strobes.ended, self.strobes.write_ended) = (Some(now), Some(now));
                self.write(now, Via::Parallel, register, levels.data);
            }
            (false, Some(Cycle::Read(_))) => {
                context.require("the read strobe", before.began, timing.read_pulse);
                self.strobes.ended = Some(now);
            }
            (false, None) => {}
        }
    }

    /// What the chip pulls the data lines to.
    pub(super) fn output(&mut self, now: u64) -> u8 {
        let (Some(Cycle::Read(byte)), Some(timing), began) =
            (self.strobes.active, self.ports.parallel, self.strobes.began)
        else {
            return u8::MAX;
        };
        self.context(now).require("the wait for the chip's output", began, timing.output_delay);
        byte
    }
}
