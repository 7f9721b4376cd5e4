//! The setters that only some chips or buses have, for both drivers.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Apu0594, BlinkType, CharacterLcd, Chip, DoubleHeight, ExtendedChip, IconBlink, Lh1592, St7032,
    St7032Contrast, TextLcd,
    chip::{Banked, RESET_PULSE, ST7032_RESET_PULSE},
    flush::Known,
};
use crate::{Contrast, Error, Index, bus::Backpack, value::with_bit};

macro_rules! impl_chip_setters {
    ($lcd:ident) => {
        impl<B, D, C: Chip> $lcd<B, D, C> {
            /// Forgets what the chip holds, and returns the delay for the reset pulse.
            fn begin_reset(&mut self) -> &mut D {
                self.screen.state.known = Known::Fresh;
                self.link.interrupt();
                &mut self.link.delay
            }
        }

        impl<B, D, C: ExtendedChip> $lcd<B, D, C> {
            /// Pulses RESB, which the chip needs after power-on. The next flush starts the chip again.
            pub fn reset<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
            where
                D: DelayNs,
            {
                RESET_PULSE.give(pin, self.begin_reset())
            }

            /// The async form of [`reset`](Self::reset).
            pub async fn reset_async<P: OutputPin>(
                &mut self,
                pin: &mut P,
            ) -> Result<(), Error<P::Error>>
            where
                D: AsyncDelayNs,
            {
                RESET_PULSE.give_async(pin, self.begin_reset()).await
            }

            /// Sets the contrast of the chip's own supply.
            pub fn set_contrast(&mut self, contrast: Contrast) {
                self.screen.state.chip.settings_mut().contrast = contrast;
            }

            /// Swaps lit and dark dots (REV). The stored picture does not change.
            pub fn set_inverted(&mut self, inverted: bool) {
                self.screen.state.chip.settings_mut().inverted = inverted;
            }

            /// Lights every dot (ALON). The stored picture does not change.
            pub fn set_all_on(&mut self, all_on: bool) {
                self.screen.state.chip.settings_mut().all_on = all_on;
            }

            /// Stops the oscillator and the supply at the next flush, which blanks the display (HALT).
            /// The chip keeps its RAM.
            pub fn sleep(&mut self) {
                self.screen.state.chip.settings_mut().asleep = true;
            }

            /// Ends [`sleep`](Self::sleep) at the next flush.
            pub fn wake(&mut self) {
                self.screen.state.chip.settings_mut().asleep = false;
            }
        }

        impl<B, D> $lcd<B, D, Lh1592> {
            /// Lights a dot of the icon row, counted from the left. The config must have `with_icon_row`.
            pub fn set_icon(&mut self, dot: Index<60>, on: bool) {
                self.screen.state.chip.settings_mut().set_icon(dot.get(), on);
            }

            /// Sets which of the five icon dots above a column blink.
            pub fn set_icon_blink(&mut self, column: Index<12>, blink: IconBlink) {
                self.screen.state.chip.settings_mut().set_icon_blink(column.get(), blink);
            }

            /// Turns an annunciator on or off. These are the statically driven symbols on the glass,
            /// counted from SEGS0.
            pub fn set_annunciator(&mut self, index: Index<8>, on: bool) {
                self.screen.state.chip.settings_mut().set_annunciator(index.get(), on);
            }

            /// Shows the given rows twice as high, or none with `None`. Rows that no longer fit are not
            /// shown.
            pub fn set_double_height(&mut self, rows: Option<DoubleHeight>) {
                self.screen.state.chip.double_height = rows;
            }

            /// Makes a row blink (LREV), or none with `None`.
            pub fn set_blinking_row(&mut self, row: Option<Index<4>>) {
                self.screen.state.chip.blinking_row = row;
            }
        }

        impl<B, D> $lcd<B, D, Apu0594> {
            /// Lights a dot of the icon row, counted from the left. The config must have `with_icon_row`.
            pub fn set_icon(&mut self, dot: Index<80>, on: bool) {
                self.screen.state.chip.settings_mut().set_icon(dot.get(), on);
            }

            /// Sets which of the five icon dots above a column blink.
            pub fn set_icon_blink(&mut self, column: Index<16>, blink: IconBlink) {
                self.screen.state.chip.settings_mut().set_icon_blink(column.get(), blink);
            }

            /// Turns an annunciator on or off. These are the statically driven symbols on the glass,
            /// counted from SEGS0.
            pub fn set_annunciator(&mut self, index: Index<10>, on: bool) {
                self.screen.state.chip.settings_mut().set_annunciator(index.get(), on);
            }

            /// Shows the first row twice as high, so that it covers the second row.
            pub fn set_double_height(&mut self, doubled: bool) {
                self.screen.state.chip.double_height = doubled;
            }

            /// Sets how a blinking cursor looks.
            pub fn set_blink_type(&mut self, blink_type: BlinkType) {
                self.screen.state.chip.blink_type = blink_type;
            }
        }

        impl<B, D, const COLUMNS: usize, const ROWS: usize> $lcd<B, D, St7032<COLUMNS, ROWS>> {
            /// Pulses XRESET, on a module that has this pin. The next flush starts the chip again.
            pub fn reset<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
            where
                D: DelayNs,
            {
                ST7032_RESET_PULSE.give(pin, self.begin_reset())
            }

            /// The async form of [`reset`](Self::reset).
            pub async fn reset_async<P: OutputPin>(
                &mut self,
                pin: &mut P,
            ) -> Result<(), Error<P::Error>>
            where
                D: AsyncDelayNs,
            {
                ST7032_RESET_PULSE.give_async(pin, self.begin_reset()).await
            }

            /// Sets the contrast.
            pub fn set_contrast(&mut self, contrast: St7032Contrast) {
                self.screen.state.chip.contrast = contrast;
            }

            /// Turns the icon on one segment line on or off, counted from S1. The module's datasheet
            /// says which icons the glass has.
            pub fn set_icon(&mut self, segment: Index<80>, on: bool) {
                if let Some(icons) =
                    self.screen.state.chip.icons.get_mut(usize::from(segment.get() / 5))
                {
                    *icons = with_bit(*icons, 4 - segment.get() % 5, on);
                }
            }

            /// Shows the first row twice as high, so that it covers the second row. The driver keeps
            /// the text of the second row.
            pub fn set_double_height(&mut self, doubled: bool) {
                if core::mem::replace(&mut self.screen.state.chip.double_height, doubled) != doubled
                {
                    self.screen.state.note_new_layout();
                }
            }
        }

        impl<L, E, D, C: Chip> $lcd<Backpack<L, E>, D, C> {
            /// Turns the backlight on or off at the next flush. It is on by default.
            pub fn set_backlight(&mut self, on: bool) {
                self.link.bus.want_backlight(on);
            }
        }
    };
}

impl_chip_setters!(CharacterLcd);
impl_chip_setters!(TextLcd);
