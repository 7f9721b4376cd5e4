//! The frames of one flush.

use super::{
    Known, Sent, Wanted,
    route::{Route, Trust},
    state::{DigitsStage, Pass},
    visibility::{SentVisibility, Visibility},
};
use crate::{
    bus::CcbFrame,
    lc7584n::{
        Config,
        frame::{ALL_DIGITS_TIME, Encoded},
    },
};

/// Finishes any pass that is under way, and then makes one whole pass.
///
/// The digits and the settings may change between two frames. A pass only moves forwards, so it
/// reaches every digit however often they change.
pub struct DigitsFlush<'a> {
    has_begun_a_pass: bool,
    config: &'a Config,
    wanted: &'a Wanted,
    sent: &'a mut Sent,
}

impl<'a> DigitsFlush<'a> {
    pub fn new(config: &'a Config, wanted: &'a Wanted, sent: &'a mut Sent) -> Self {
        if sent.is_interrupted {
            sent.start_again(sent.known.min(Known::Nothing));
        }
        sent.is_interrupted = true;
        Self { has_begun_a_pass: false, config, wanted, sent }
    }

    /// Records that every frame so far has been sent.
    pub fn confirm(self) {
        self.sent.is_interrupted = false;
    }

    fn begin_pass(&mut self) {
        let Self { config, wanted, sent, .. } = self;
        let known_after = if wanted.asleep { Known::Halted } else { Known::Everything };
        let known = core::mem::replace(&mut sent.known, known_after);
        match known {
            Known::Fresh | Known::Halted => sent.visibility = SentVisibility::ALL_OFF,
            Known::Nothing | Known::Running => sent.visibility = SentVisibility::UNKNOWN,
            Known::Everything => {}
        }
        let (stage, trust) = match known {
            Known::Halted if wanted.asleep => (DigitsStage::NoPass, Trust::Held),
            Known::Everything if !wanted.asleep => (DigitsStage::Control, Trust::Held),
            _ => (DigitsStage::IdleWires, Trust::Nothing),
        };
        // The cheapest route would begin by writing the same content to all digits, which would be
        // visible as a blink.
        let route = if known == Known::Running {
            sent.held.forget();
            Route::DIGIT_BY_DIGIT
        } else {
            Route::cheapest(config, &wanted.digits, &sent.held, trust)
        };
        sent.pass = Pass { stage, known_before: known, ends_asleep: wanted.asleep, route };
    }

    fn control(&mut self) -> Option<Encoded> {
        let bits = self.wanted.control.bits();
        let has_changed = core::mem::replace(&mut self.sent.control, bits) != bits;
        (has_changed || self.sent.pass.known_before != Known::Everything)
            .then(|| Encoded::control(&self.wanted.control))
    }

    fn reset(&mut self) -> Option<Encoded> {
        let Pass { ends_asleep, known_before, .. } = self.sent.pass;
        (ends_asleep || known_before == Known::Fresh).then(|| Encoded::reset(&self.wanted.control))
    }
}

impl Iterator for DigitsFlush<'_> {
    type Item = CcbFrame;

    fn next(&mut self) -> Option<CcbFrame> {
        loop {
            let command;
            (command, self.sent.pass.stage) = match self.sent.pass.stage {
                DigitsStage::NoPass if self.has_begun_a_pass => return None,
                DigitsStage::NoPass => {
                    self.has_begun_a_pass = true;
                    self.begin_pass();
                    continue;
                }
                // This also waits for any command that an interrupted frame may have started.
                DigitsStage::IdleWires => {
                    self.sent.pass.stage = DigitsStage::Reset;
                    return Some(CcbFrame::new(ALL_DIGITS_TIME));
                }
                DigitsStage::Reset => (
                    self.reset(),
                    if self.sent.pass.ends_asleep {
                        DigitsStage::NoPass
                    } else {
                        DigitsStage::Control
                    },
                ),
                DigitsStage::Control => (self.control(), DigitsStage::Digits),
                DigitsStage::Digits => {
                    match self.sent.pass.route.next_frame(&self.wanted.digits, &mut self.sent.held)
                    {
                        None => (None, DigitsStage::Visibility(0)),
                        frame => (frame, DigitsStage::Digits),
                    }
                }
                DigitsStage::Visibility(done)
                    if done == Visibility::SWITCHES
                        || self.sent.visibility.is(self.wanted.visibility) =>
                {
                    (None, DigitsStage::NoPass)
                }
                DigitsStage::Visibility(done) => (
                    self.sent.visibility.switch_towards(self.wanted.visibility, done),
                    DigitsStage::Visibility(done + 1),
                ),
            };
            if let Some(command) = command {
                return Some(command.frame(self.config.layout, self.config.address));
            }
        }
    }
}
