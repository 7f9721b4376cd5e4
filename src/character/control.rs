//! The flush, and the settings that all the chips have, for both drivers.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    CharacterLcd, Chip, Connection, Cursor, TextLcd,
    flush::{Flush, Known},
};
use crate::{
    Error, FlushStep,
    bus::{AsyncBus, Bus},
};

macro_rules! impl_control {
    ($lcd:ident) => {
        impl<B, D, C: Chip> $lcd<B, D, C> {
            /// Gives the bus and the delay back. The chip goes on showing its picture.
            pub fn release(self) -> (B, D) {
                (self.link.bus, self.link.delay)
            }

            /// Makes the next flush rewrite every register and all RAM. Use it if noise or a brown-out
            /// may have corrupted the display.
            pub fn invalidate(&mut self) {
                self.link.interrupt();
            }

            /// Says that the display may be running already, because only the MCU has restarted or woken.
            ///
            /// The next flush then rewrites everything without clearing the display or turning it off. If the
            /// display has lost power after all, the picture is still right, except on an LH1592 or APU0594,
            /// which then need `reset`.
            pub fn assume_started(&mut self) {
                self.screen.state.known = Known::Nothing;
                self.link.interrupt();
            }

            /// Shows or hides the picture.
            pub fn set_display_on(&mut self, on: bool) {
                self.screen.state.display_on = on;
            }

            /// Says how the cursor shows at [`cursor_position`](Self::cursor_position).
            pub fn set_cursor(&mut self, cursor: Cursor) {
                self.screen.state.cursor = cursor;
            }

            /// Shows the picture `cells` further left (right if negative), without rewriting it.
            ///
            /// The chip rotates its RAM, which is blank beyond the screen. On most chips that is a ring of 40
            /// for each line (80 with one line), and the third row continues the first. On the LH1592 and
            /// APU0594 all rows are one ring.
            pub fn set_shift(&mut self, cells: i32) {
                self.screen.state.set_shift(cells);
            }
        }

        // The bounds are on the methods and name `E` in place of `B::Error`, so that the compiler shows
        // the message of `Connection` for a wrong bus.
        impl<B, D, C: Chip> $lcd<B, D, C> {
            /// Makes the chip match the screen and the settings, sending only what differs.
            ///
            /// The first flush starts the chip, and turns the glass on once its RAM is written. After an
            /// error, the next flush rewrites everything.
            pub fn flush<E>(&mut self) -> Result<(), Error<E>>
            where
                B: Connection<C> + Bus<Error = E>,
                D: DelayNs,
            {
                let cursor_cell = self.pen.cursor_cell(self.glass());
                let mut plan = Flush::new(&mut self.screen, &mut self.link, cursor_cell)?;
                self.link.run(&mut self.packet, &mut plan)
            }

            /// Does a short part of a flush, for a loop or an interrupt that must not block.
            ///
            /// It sends at most `bytes` commands and data bytes, or one if `bytes` is zero. It never sleeps through
            /// a long wait, but returns it in [`FlushStep::More`]. Between two steps, the program may draw,
            /// change settings or call [`flush`](Self::flush). After an error, the next steps rewrite everything.
            pub fn flush_step<E>(&mut self, bytes: usize) -> Result<FlushStep, Error<E>>
            where
                B: Connection<C> + Bus<Error = E>,
                D: DelayNs,
            {
                let cursor_cell = self.pen.cursor_cell(self.glass());
                let mut plan = Flush::new(&mut self.screen, &mut self.link, cursor_cell)?;
                self.link.step(&mut self.packet, &mut plan, bytes)
            }

            /// [`flush`](Self::flush), async. If it is dropped half-way, the next flush rewrites everything.
            pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>>
            where
                B: Connection<C> + AsyncBus,
                D: AsyncDelayNs,
            {
                let cursor_cell = self.pen.cursor_cell(self.glass());
                let mut plan = Flush::new(&mut self.screen, &mut self.link, cursor_cell)?;
                self.link.run_async(&mut self.packet, &mut plan).await
            }
        }

        impl<B: Connection<C> + Bus, D: DelayNs, C: Chip> crate::Flush for $lcd<B, D, C> {
            type Error = Error<B::Error>;

            fn flush(&mut self) -> Result<(), Self::Error> {
                self.flush()
            }
        }

        impl<B: Connection<C> + AsyncBus, D: AsyncDelayNs, C: Chip> crate::AsyncFlush
            for $lcd<B, D, C>
        {
            type Error = Error<B::Error>;

            fn flush_async(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
                self.flush_async()
            }
        }
    };
}

impl_control!(CharacterLcd);
impl_control!(TextLcd);
