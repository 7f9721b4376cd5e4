//! The setters that only some chips have.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Apu0594, BlinkType, CharacterLcd, DoubleHeight, ExtendedChip, IconBlink, Lh1592,
    chip::RESET_PULSE, plan::Known,
};
use crate::{Contrast, Error, Index};

impl<B, D, C: ExtendedChip> CharacterLcd<B, D, C> {
    /// Pulses RESB, as the chip needs after power-on. The next flush starts it afresh.
    pub fn reset<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
    where
        D: DelayNs,
    {
        self.sent.known = Known::Fresh;
        self.link.reset(pin, RESET_PULSE)
    }

    /// [`reset`](Self::reset), async.
    pub async fn reset_async<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
    where
        D: AsyncDelayNs,
    {
        self.sent.known = Known::Fresh;
        self.link.reset_async(pin, RESET_PULSE).await
    }

    /// Sets the contrast of the chip's own supply.
    pub fn set_contrast(&mut self, contrast: Contrast) {
        self.chip.settings_mut().contrast = contrast;
    }

    /// Swaps lit and dark dots without touching the picture (REV).
    pub fn set_inverted(&mut self, inverted: bool) {
        self.chip.settings_mut().inverted = inverted;
    }

    /// Lights every dot without touching the picture (ALON).
    pub fn set_all_on(&mut self, all_on: bool) {
        self.chip.settings_mut().all_on = all_on;
    }

    /// Stops the oscillator, the supply and the glass from the next flush on (HALT). RAM is kept.
    pub fn sleep(&mut self) {
        self.chip.settings_mut().asleep = true;
    }

    /// Ends [`sleep`](Self::sleep) at the next flush.
    pub fn wake(&mut self) {
        self.chip.settings_mut().asleep = false;
    }

    fn light_icon(&mut self, dot: u8, on: bool) {
        self.chip.settings_mut().set_icons(
            dot / 5,
            0x10 >> (dot % 5),
            if on { u8::MAX } else { 0 },
        );
    }

    fn blink_icons(&mut self, column: u8, blink: IconBlink) {
        self.chip.settings_mut().set_icons(
            column,
            IconBlink::First as u8 | IconBlink::All as u8,
            blink as u8,
        );
    }

    fn light_annunciator(&mut self, index: u8, on: bool) {
        self.chip.settings_mut().set_annunciator(index, on);
    }
}

/// The setters whose ranges depend on the chip.
macro_rules! icon_setters {
    (dots: $dots:literal, columns: $columns:literal, annunciators: $annunciators:literal) => {
        /// Lights a dot of the icon row, counted from the left. The config must have `with_icon_row`.
        pub fn set_icon(&mut self, dot: Index<$dots>, on: bool) {
            self.light_icon(dot.get(), on);
        }

        /// Says which of the five icon dots above a column blink.
        pub fn set_icon_blink(&mut self, column: Index<$columns>, blink: IconBlink) {
            self.blink_icons(column.get(), blink);
        }

        /// Lights one of the statically driven marks, from SEGS0 on.
        pub fn set_annunciator(&mut self, index: Index<$annunciators>, on: bool) {
            self.light_annunciator(index.get(), on);
        }
    };
}

impl<B, D> CharacterLcd<B, D, Lh1592> {
    icon_setters!(dots: 60, columns: 12, annunciators: 8);

    /// Shows rows twice as high. Those that no longer fit are not shown.
    pub fn set_double_height(&mut self, rows: Option<DoubleHeight>) {
        self.chip.double_height = rows;
    }

    /// Makes a row blink (LREV).
    pub fn set_blinking_row(&mut self, row: Option<Index<4>>) {
        self.chip.blinking_row = row;
    }
}

impl<B, D> CharacterLcd<B, D, Apu0594> {
    icon_setters!(dots: 80, columns: 16, annunciators: 10);

    /// Shows the first row twice as high, in place of both.
    pub fn set_double_height(&mut self, doubled: bool) {
        self.chip.double_height = doubled;
    }

    /// Says how a blinking cursor looks.
    pub fn set_blink_type(&mut self, blink_type: BlinkType) {
        self.chip.blink_type = blink_type;
    }
}
