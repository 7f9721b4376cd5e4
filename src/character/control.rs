//! The flush, and the settings that all the chips have, for both drivers.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    CharacterLcd, Chip, Connection, Cursor, TextLcd,
    chip::GlassSize,
    flush::{CellsFlush, Known, SlotSet},
};
use crate::{
    Error, FlushStep,
    bus::{AsyncBus, Bus},
};

macro_rules! impl_control {
    ($lcd:ident) => {
        impl<B, D, C: Chip> $lcd<B, D, C> {
            pub(super) fn glass(&self) -> GlassSize {
                self.screen.state.chip.geometry().size()
            }

            /// Returns the bus and the delay. The chip continues to show its picture.
            pub fn release(self) -> (B, D) {
                (self.link.bus, self.link.delay)
            }

            /// Makes the next flush rewrite every register and all RAM. Use it if noise or a brown-out
            /// may have corrupted the display.
            pub fn invalidate(&mut self) {
                self.link.interrupt();
            }

            /// Tells the driver that the display may be running already, because only the MCU has
            /// restarted or woken.
            ///
            /// The next flush then rewrites everything without clearing the display or turning it off.
            /// A cell whose glyph got its slot from the driver is blank for a part of that flush.
            /// The picture is also right if the display has lost power, except on an LH1592 or APU0594,
            /// which then need `reset`.
            pub fn assume_started(&mut self) {
                self.screen.state.known = Known::Nothing;
                self.screen.state.doubtful_slots = SlotSet::ALL;
                self.link.interrupt();
            }

            /// Shows or hides the picture.
            pub fn set_display_on(&mut self, on: bool) {
                self.screen.state.display_on = on;
            }

            /// Sets the shape of the cursor, which is shown at
            /// [`cursor_position`](Self::cursor_position).
            pub fn set_cursor(&mut self, cursor: Cursor) {
                self.screen.state.cursor = cursor;
            }

            /// Shifts the picture to the left by `cells`, or to the right if `cells` is negative. The
            /// text is not sent again.
            ///
            /// The chip rotates its RAM like a ring, and the RAM outside the screen is blank. On most
            /// chips each line is a ring of 40 cells, or of 80 if there is only one line, and the third
            /// row continues the first. On the LH1592 and APU0594, all rows form one ring.
            pub fn set_shift(&mut self, cells: i32) {
                self.screen.state.set_shift(cells);
            }
        }

        // The bounds are on the methods, and they use `E` in place of `B::Error`. Only then does the
        // compiler show the message of `Connection` for a wrong bus.
        impl<B, D, C: Chip> $lcd<B, D, C> {
            /// Sends the changes to the screen and the settings to the chip.
            ///
            /// The first flush starts the chip, and turns the display on after its RAM is written.
            ///
            /// # Errors
            ///
            /// Returns [`Error::Config`] if the chip cannot have these settings; nothing is sent then.
            /// Returns [`Error::Bus`] if the HAL fails; the next flush then rewrites everything.
            pub fn flush<E>(&mut self) -> Result<(), Error<E>>
            where
                B: Connection<C> + Bus<Error = E>,
                D: DelayNs,
            {
                let cursor_cell = self.pen.cursor_cell(self.glass());
                let mut plan = CellsFlush::new(&mut self.screen, &mut self.link, cursor_cell)?;
                self.link.run(&mut self.packet, &mut plan)
            }

            /// Does a short part of a flush, for a loop or an interrupt handler that must not block.
            ///
            /// A step sends at most `bytes` commands and data bytes, or one if `bytes` is zero. It does
            /// not block for a long wait, but returns the wait in [`FlushStep::More`]. Between two
            /// steps, the program may draw, change settings or call [`flush`](Self::flush). After an
            /// error, the next steps rewrite everything.
            pub fn flush_step<E>(&mut self, bytes: usize) -> Result<FlushStep, Error<E>>
            where
                B: Connection<C> + Bus<Error = E>,
                D: DelayNs,
            {
                let cursor_cell = self.pen.cursor_cell(self.glass());
                let mut plan = CellsFlush::new(&mut self.screen, &mut self.link, cursor_cell)?;
                self.link.step(&mut self.packet, &mut plan, bytes)
            }

            /// The async form of [`flush`](Self::flush). If its future is dropped before it ends, the
            /// next flush rewrites everything.
            pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>>
            where
                B: Connection<C> + AsyncBus,
                D: AsyncDelayNs,
            {
                let cursor_cell = self.pen.cursor_cell(self.glass());
                let mut plan = CellsFlush::new(&mut self.screen, &mut self.link, cursor_cell)?;
                self.link.run_async(&mut self.packet, &mut plan).await
            }
        }

        crate::flush::impl_flushes!(
            [B, D, C: Chip] $lcd<B, D, C>,
            Error<B::Error>,
            [B: Connection<C> + Bus, D: DelayNs],
            [B: Connection<C> + AsyncBus, D: AsyncDelayNs]
        );
    };
}

impl_control!(CharacterLcd);
impl_control!(TextLcd);
