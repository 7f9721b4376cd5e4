//! The transfers of one flush.

use super::State;
use crate::{
    ConfigError,
    bus::{Form, Interface, Link, Packet, Plan, Progress, Protocol, Wiring},
    character::{Chip, chip::Controller},
};

/// The layer above: a screen that keeps its codes and glyphs in a [`State`].
pub trait CellSource {
    type Chip: Chip;

    fn state(&self) -> &State<Self::Chip>;
    fn state_mut(&mut self) -> &mut State<Self::Chip>;

    /// Brings the codes and the glyphs up to date before a pass. `More` means that it has done enough for
    /// one step, and must be called again.
    fn compose(&mut self) -> Progress;

    /// Whether the last call of `compose` returned `More`.
    fn is_composing(&self) -> bool {
        false
    }
}

/// Finishes any pass that is under way, and then makes one whole pass.
pub struct CellsFlush<'a, S> {
    source: &'a mut S,
    wiring: Wiring,
    cursor_cell: u8,
    has_begun_a_pass: bool,
}

impl<'a, S: CellSource> CellsFlush<'a, S> {
    pub fn new<B: Interface, D>(
        source: &'a mut S,
        link: &mut Link<B, D>,
        cursor_cell: u8,
    ) -> Result<Self, ConfigError> {
        let state = source.state_mut();
        let wiring = state.connect(link)?;
        state.has_new_bus_settings |= link.bus.commit_settings();
        Ok(Self { source, wiring, cursor_cell, has_begun_a_pass: false })
    }
}

impl<S: CellSource> Plan for CellsFlush<'_, S> {
    fn protocol(&self) -> &Protocol {
        self.source.state().chip.protocol()
    }

    fn fill(&mut self, packet: &mut Packet) -> Progress {
        while self.source.state_mut().continue_pass(self.wiring, self.cursor_cell, packet)
            == Progress::Done
        {
            // A pass that an earlier step began to compose may lack what has been drawn since.
            if !self.source.is_composing() && core::mem::replace(&mut self.has_begun_a_pass, true) {
                return Progress::Done;
            }
            if self.source.compose() == Progress::More {
                packet.form = Form::Pause;
                break;
            }
            self.source.state_mut().begin_pass();
        }
        Progress::More
    }
}
