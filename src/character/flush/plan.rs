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

    /// Brings the codes and the glyphs up to date before a pass.
    fn compose(&mut self) -> Composed;
}

/// How a call of [`CellSource::compose`] has ended.
#[derive(Clone, Copy)]
pub enum Composed {
    /// The codes are those of the screen as it is now.
    Current,
    /// The codes are complete, but the screen has changed since an earlier step began to compose them.
    Outdated,
    /// That was enough work for one step. It must be called again.
    Paused,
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
            if self.has_begun_a_pass {
                return Progress::Done;
            }
            match self.source.compose() {
                Composed::Current => self.has_begun_a_pass = true,
                Composed::Outdated => {}
                Composed::Paused => {
                    packet.form = Form::Pause;
                    break;
                }
            }
            self.source.state_mut().begin_pass();
        }
        Progress::More
    }
}
