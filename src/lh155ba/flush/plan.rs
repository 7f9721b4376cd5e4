//! One flush, in the datasheet's order (§4.18): power, then RAM, then the glass.

use super::{
    Known, State,
    registers::{self, Resend},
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
    fn fill(&mut self, packet: &mut Packet) -> Progress;

    /// Called when a write to the segment RAM has moved the chip's address.
    fn forget_pointer(&mut self);
}

#[derive(Clone, Copy)]
enum Stage {
    IdleWires,
    RegistersBeforeRam,
    SegmentByte(u8),
    Dots,
    RegistersAfterRam,
    Done,
}

pub struct Flush<'a, D> {
    stage: Stage,
    /// What was known when the flush began.
    known: Known,
    state: &'a mut State,
    dots: D,
}

impl<'a, D: DotPlan> Flush<'a, D> {
    pub fn new(state: &'a mut State, dots: D) -> Self {
        let known = core::mem::replace(&mut state.known, Known::Everything);
        let stage = match known {
            Known::Everything => Stage::Dots,
            Known::Registers => Stage::RegistersBeforeRam,
            _ => Stage::IdleWires,
        };
        Self { stage, known, state, dots }
    }

    fn resend_unless(&self, known: Known) -> Resend {
        if self.known < known { Resend::All } else { Resend::Changed }
    }

    // Kept apart, its commands are off the stack while dots are planned, which saves 5% of it.
    #[inline(never)]
    fn registers_before_ram(&mut self, packet: &mut Packet) {
        if self.known < Known::Registers {
            packet.command(BASIC_BANK);
        }
        if self.known == Known::Fresh {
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

    /// Auto-increment does not reach the segment RAM, so each byte is addressed.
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

impl<D: DotPlan> Plan for Flush<'_, D> {
    fn protocol(&self) -> &Protocol {
        &PROTOCOL
    }

    fn fill(&mut self, packet: &mut Packet) -> Progress {
        loop {
            self.stage = match self.stage {
                Stage::IdleWires => {
                    packet.idle(RESET_TIME);
                    Stage::RegistersBeforeRam
                }
                Stage::RegistersBeforeRam => {
                    self.registers_before_ram(packet);
                    Stage::SegmentByte(0)
                }
                Stage::SegmentByte(index) => match self.segment_byte(index, packet) {
                    Progress::More => Stage::SegmentByte(index + 1),
                    Progress::Done => Stage::Dots,
                },
                Stage::Dots => match self.dots.fill(packet) {
                    Progress::More => return Progress::More,
                    Progress::Done if self.known == Known::Everything => Stage::Done,
                    Progress::Done => Stage::RegistersAfterRam,
                },
                Stage::RegistersAfterRam => {
                    self.registers_after_ram(packet);
                    Stage::Done
                }
                Stage::Done => return Progress::Done,
            };
            if !packet.is_empty() {
                return Progress::More;
            }
        }
    }
}
