//! The frames of one flush.

use super::{
    Known, Sent, Wanted,
    route::{Route, Trust},
    visibility::Visibility,
};
use crate::{
    bus::CcbFrame,
    lc7584n::{
        Config,
        frame::{ALL_DIGITS_TIME, Encoded},
    },
};

/// The control register goes first, then the digits, and only then what turns them on.
#[derive(Clone, Copy)]
enum Stage {
    IdleWires,
    Reset,
    Control,
    Digits,
    Done,
}

pub struct Flush<'a> {
    stage: Stage,
    /// What was known when the flush began. Until it ends, `sent` says that nothing is.
    known: Known,
    route: Route,
    config: &'a Config,
    wanted: &'a Wanted,
    sent: &'a mut Sent,
}

impl<'a> Flush<'a> {
    pub fn new(config: &'a Config, wanted: &'a Wanted, sent: &'a mut Sent) -> Self {
        let known = core::mem::replace(&mut sent.known, Known::Nothing);
        let (stage, trust) = match known {
            Known::Halted if wanted.asleep => (Stage::Done, Trust::Held),
            Known::Everything if !wanted.asleep => (Stage::Control, Trust::Held),
            _ => (Stage::IdleWires, Trust::Nothing),
        };
        match known {
            Known::Fresh | Known::Halted => sent.visibility = Visibility::NONE,
            Known::Nothing => sent.visibility = wanted.visibility.opposite(),
            Known::Everything => {}
        }
        let route = Route::cheapest(config, &wanted.digits, &sent.held, trust);
        Self { stage, known, route, config, wanted, sent }
    }

    fn control(&mut self) -> Option<Encoded> {
        let bits = self.wanted.control.bits();
        let has_changed = core::mem::replace(&mut self.sent.control, bits) != bits;
        (has_changed || self.known != Known::Everything)
            .then(|| Encoded::control(&self.wanted.control))
    }

    fn digits(&mut self) -> Option<Encoded> {
        let data = self.route.next_frame(&self.wanted.digits, &mut self.sent.held);
        data.or_else(|| self.sent.visibility.switch_towards(self.wanted.visibility))
    }
}

impl Iterator for Flush<'_> {
    type Item = CcbFrame;

    fn next(&mut self) -> Option<CcbFrame> {
        loop {
            let command = match self.stage {
                // This also waits out whatever a broken frame may have started.
                Stage::IdleWires => {
                    self.stage = Stage::Reset;
                    return Some(CcbFrame::new(ALL_DIGITS_TIME));
                }
                Stage::Reset if self.wanted.asleep => {
                    self.stage = Stage::Done;
                    Some(Encoded::reset(&self.wanted.control))
                }
                Stage::Done => break,
                Stage::Reset => {
                    self.stage = Stage::Control;
                    (self.known == Known::Fresh).then(|| Encoded::reset(&self.wanted.control))
                }
                Stage::Control => {
                    self.stage = Stage::Digits;
                    self.control()
                }
                Stage::Digits => {
                    let Some(command) = self.digits() else { break };
                    Some(command)
                }
            };
            if let Some(command) = command {
                return Some(command.frame(self.config.layout, self.config.address));
            }
        }
        // This is only reached once the last frame has been sent without an error.
        self.sent.known = if self.wanted.asleep { Known::Halted } else { Known::Everything };
        None
    }
}
