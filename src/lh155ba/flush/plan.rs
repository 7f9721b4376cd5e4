//! One flush, in the datasheet's order (§4.18): power, then RAM, then the glass.

use super::{
    Known, State,
    registers::{self, Resend},
    state::DotsStage,
};
use crate::{
    bus::{Packet, Plan, Progress, Protocol},
    lh155ba::{
        Column, Command, Row,
        command::BASIC_BANK,
        protocol::{PROTOCOL, RESET_TIME},
        settings::DISPLAY_OFF,
    },
};

const FIRST_SEGMENT_ROW: u8 = 0x40;

/// The part of a flush that writes the graphic RAM.
pub trait DotPlan {
    /// Prepares a pass, and records in `state` at which line of RAM the picture begins.
    fn begin(&mut self, state: &mut State);

    fn fill(&mut self, packet: &mut Packet) -> Progress;

    /// Called when a write to the segment RAM has moved the chip's address.
    fn forget_pointer(&mut self);
}

/// Finishes any pass that is under way, and then makes one whole pass.
pub struct DotsFlush<'a, D> {
    has_begun_a_pass: bool,
    state: &'a mut State,
    dots: D,
}

impl<'a, D: DotPlan> DotsFlush<'a, D> {
    pub fn new(state: &'a mut State, dots: D) -> Self {
        Self { has_begun_a_pass: false, state, dots }
    }

    /// Returns the first stage.
    fn begin_pass(&mut self) -> DotsStage {
        self.has_begun_a_pass = true;
        self.dots.begin(self.state);
        self.state.known_before_pass = core::mem::replace(&mut self.state.known, Known::Everything);
        match self.state.known_before_pass {
            Known::Everything => DotsStage::Dots,
            Known::Registers => DotsStage::RegistersBeforeRam,
            _ => DotsStage::IdleWires,
        }
    }

    fn resend_unless(&self, known: Known) -> Resend {
        if self.state.known_before_pass < known { Resend::All } else { Resend::Changed }
    }

    // Because this is not inlined, its commands are not on the stack while the dots are planned. That
    // saves 5% of the stack.
    #[inline(never)]
    fn registers_before_ram(&mut self, packet: &mut Packet) {
        if self.state.known_before_pass < Known::Registers {
            packet.command(BASIC_BANK);
        }
        if self.state.known_before_pass == Known::Fresh {
            DISPLAY_OFF.append_to(packet);
        }
        let wanted = registers::before_ram(&self.state.wanted);
        self.resend_unless(Known::Registers).update(
            &wanted,
            &mut self.state.sent.before_ram,
            packet,
        );
        self.state.sent.inverted = self.state.wanted.inverted;
    }

    /// Auto-increment does not work in the segment RAM, so the address is set for each byte.
    fn segment_byte(&mut self, index: u8, packet: &mut Packet) -> Progress {
        let resend = self.resend_unless(Known::RamOnly);
        let wanted = self.state.wanted.segments.get(usize::from(index));
        let sent = self.state.sent.segments.get_mut(usize::from(index));
        let Some((&wanted, sent)) = wanted.zip(sent) else { return Progress::Done };
        if resend.takes(wanted, sent) {
            Command::SetX(Column::saturating(index % 2)).append_to(packet);
            Command::SetY(Row::saturating(FIRST_SEGMENT_ROW + index / 2)).append_to(packet);
            Command::WriteData(wanted).append_to(packet);
            self.dots.forget_pointer();
        }
        Progress::More
    }

    fn registers_after_ram(&mut self, packet: &mut Packet) {
        let wanted = registers::after_ram(&self.state.wanted);
        self.resend_unless(Known::Registers).update(
            &wanted,
            &mut self.state.sent.after_ram,
            packet,
        );
    }
}

impl<D: DotPlan> Plan for DotsFlush<'_, D> {
    fn protocol(&self) -> &Protocol {
        &PROTOCOL
    }

    fn fill(&mut self, packet: &mut Packet) -> Progress {
        loop {
            self.state.stage = match self.state.stage {
                DotsStage::NoPass if self.has_begun_a_pass => return Progress::Done,
                DotsStage::NoPass => self.begin_pass(),
                DotsStage::IdleWires => {
                    packet.idle(RESET_TIME);
                    DotsStage::RegistersBeforeRam
                }
                DotsStage::RegistersBeforeRam => {
                    self.registers_before_ram(packet);
                    DotsStage::SegmentByte(0)
                }
                DotsStage::SegmentByte(index) => match self.segment_byte(index, packet) {
                    Progress::More => DotsStage::SegmentByte(index + 1),
                    Progress::Done => DotsStage::Dots,
                },
                DotsStage::Dots => match self.dots.fill(packet) {
                    Progress::More => return Progress::More,
                    Progress::Done if self.state.known_before_pass == Known::Everything => {
                        DotsStage::NoPass
                    }
                    Progress::Done => DotsStage::RegistersAfterRam,
                },
                DotsStage::RegistersAfterRam => {
                    self.registers_after_ram(packet);
                    DotsStage::NoPass
                }
            };
            if !packet.is_empty() {
                return Progress::More;
            }
        }
    }
}
