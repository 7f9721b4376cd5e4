//! The driver, which joins the canvas to the flush.

use core::{
    borrow::{Borrow, BorrowMut},
    convert::Infallible,
};

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Buffers, Canvas, Config, Connection, Role, Rotation, SegmentColumn, SegmentRow,
    canvas::{Glass, Mapping},
    flush::{ChangedDots, Flush, Known, State},
    protocol::RESET_PULSE,
};
use crate::{
    ConfigError, Contrast, Error, FlushStep,
    bus::{AsyncBus, Bus, Link, Packet},
};

/// The driver, and the `DrawTarget`, of an LH155BA.
///
/// Drawing and setters only change memory; [`flush`](Self::flush) makes the chip match. `S` is where
/// the dots are kept: in the driver ([`new`](Self::new)), in lent [`Buffers`]
/// ([`with_buffers`](Self::with_buffers)), or a band at a time ([`in_bands`](Self::in_bands)).
#[derive(Debug)]
pub struct Lh155ba<B, D, S = Buffers> {
    glass: Glass,
    pub(super) mapping: Mapping,
    /// What is wrong with the config, for the flush to report.
    fault: Option<ConfigError>,
    pub(super) role: Role,
    pub(super) state: State,
    pub(super) link: Link<B, D>,
    pub(super) storage: S,
}

impl<B, D> Lh155ba<B, D> {
    /// Creates a driver with a blank picture. Nothing is sent until the first flush.
    pub const fn new(bus: B, delay: D, config: Config) -> Self {
        Self::assemble(bus, delay, config, Buffers::new())
    }
}

impl<'a, B, D> Lh155ba<B, D, &'a mut Buffers> {
    /// Creates a driver of a few dozen bytes that borrows its buffers, for a small stack.
    ///
    /// Whatever picture they hold is kept.
    ///
    /// ```
    /// use lcd_graphics::lh155ba::{Buffers, Config, Lh155ba};
    /// # use std::sync::Mutex;
    /// # let (bus, delay) = ((), ());
    ///
    /// // In firmware, `static_cell::ConstStaticCell` gives out the `&'static mut`.
    /// static BUFFERS: Mutex<Buffers> = Mutex::new(Buffers::new());
    /// let mut buffers = BUFFERS.lock().unwrap();
    /// let lcd = Lh155ba::with_buffers(bus, delay, Config::default(), &mut buffers);
    /// ```
    pub const fn with_buffers(bus: B, delay: D, config: Config, buffers: &'a mut Buffers) -> Self {
        Self::assemble(bus, delay, config, buffers)
    }
}

impl<B, D, S> Lh155ba<B, D, S> {
    pub(super) const fn assemble(bus: B, delay: D, config: Config, storage: S) -> Self {
        Self {
            glass: config.glass,
            mapping: config.glass.mapping(),
            fault: config.fault(),
            role: config.role,
            state: State::new(config.resolved(), config.glass.first_com, config.glass.height),
            link: Link::new(bus, delay),
            storage,
        }
    }

    /// Forgets what the chip holds if the last transfer did not end well.
    pub(super) fn recover(&mut self) {
        if self.link.recover() {
            self.state.forget();
        }
    }

    pub(super) fn check(&self) -> Result<(), ConfigError> {
        self.fault.map_or(Ok(()), Err)
    }

    /// Gives the bus and the delay back. The chip goes on showing its picture.
    pub fn release(self) -> (B, D) {
        (self.link.bus, self.link.delay)
    }

    /// Makes the next flush rewrite every register and all RAM. Use it if noise or a brown-out may have
    /// corrupted the display.
    pub fn invalidate(&mut self) {
        self.link.interrupt();
    }

    /// Says that the display may be running already, because only the MCU has restarted or woken.
    ///
    /// The next flush then rewrites everything without clearing the display or turning it off. A chip
    /// that has lost power needs [`reset`](Self::reset) instead, unless the board resets it.
    pub fn assume_started(&mut self) {
        self.state.known = Known::Nothing;
        self.link.interrupt();
    }

    /// Pulses RESB, as the chip needs after power-on. The next flush starts it again.
    pub fn reset<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
    where
        D: DelayNs,
    {
        self.state.known = Known::Fresh;
        self.link.interrupt();
        RESET_PULSE.give(pin, &mut self.link.delay)
    }

    /// [`reset`](Self::reset), async.
    pub async fn reset_async<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
    where
        D: AsyncDelayNs,
    {
        self.state.known = Known::Fresh;
        self.link.interrupt();
        RESET_PULSE.give_async(pin, &mut self.link.delay).await
    }

    /// Rotates what is drawn from now on. What is already drawn stays where it is on the glass.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.glass.rotation = rotation;
        self.mapping = self.glass.mapping();
    }

    /// Sets the contrast of the chip's own supply.
    pub fn set_contrast(&mut self, contrast: Contrast) {
        self.state.settings().contrast = contrast;
    }

    /// Swaps lit and dark dots without touching the picture (REV).
    pub fn set_inverted(&mut self, inverted: bool) {
        self.state.settings().inverted = inverted;
    }

    /// Lights every dot without touching the picture (ALLON).
    pub fn set_all_on(&mut self, all_on: bool) {
        self.state.settings().all_on = all_on;
    }

    /// Shows or hides the dots and the segment display. The supply keeps running.
    pub fn set_display_on(&mut self, on: bool) {
        self.state.settings().display_on = on;
    }

    /// Stops the oscillator, the supply and the glass from the next flush on (HALT). RAM is kept.
    pub fn sleep(&mut self) {
        self.state.settings().asleep = true;
    }

    /// Ends [`sleep`](Self::sleep) at the next flush.
    pub fn wake(&mut self) {
        self.state.settings().asleep = false;
    }

    /// Shows or hides the icon.
    pub fn set_icon(&mut self, on: bool) {
        self.state.settings().icon = on;
    }

    /// Lights one of the 3x12 segments, which need [`Config::segment_display`].
    pub fn set_segment(&mut self, row: SegmentRow, column: SegmentColumn, on: bool) {
        self.state.settings().set_segment(row, column, on);
    }

    /// Shows the picture `lines` further up (down if negative), for two bytes on the bus.
    ///
    /// The picture is a ring of 64 lines, so what leaves at the top comes back at the bottom; on
    /// smaller glass, blank lines come first. Drawing coordinates do not move. At 90° and 270° the
    /// chip's lines are columns, and the picture moves left.
    ///
    /// A program that clears and redraws does not need this: the flush notices a scroll by itself.
    pub fn set_scroll(&mut self, lines: i32) {
        self.state.set_scroll(if self.mapping.com.is_reversed {
            lines.wrapping_neg()
        } else {
            lines
        });
    }
}

impl<B, D, S: BorrowMut<Buffers>> Lh155ba<B, D, S> {
    /// The picture, for the fast [`draw_text`](Canvas::draw_text) and
    /// [`draw_bitmap`](Canvas::draw_bitmap).
    pub fn canvas(&mut self) -> Canvas<'_> {
        let frames = &mut self.storage.borrow_mut().frames;
        Canvas {
            lines: &mut frames.picture,
            first_com: 0,
            mapping: &self.mapping,
            touched: &mut frames.touched,
        }
    }

    /// Darkens every dot.
    pub fn clear_screen(&mut self) {
        let Ok(()) = self.clear(BinaryColor::Off);
    }

    fn plan(&mut self) -> Result<FlushParts<'_, B, D>, ConfigError> {
        self.check()?;
        self.recover();
        let Buffers { packet, route, frames } = self.storage.borrow_mut();
        Ok((&mut self.link, packet, Flush::new(&mut self.state, ChangedDots { route, frames })))
    }
}

type FlushParts<'a, B, D> = (&'a mut Link<B, D>, &'a mut Packet, Flush<'a, ChangedDots<'a>>);

// The bounds are on the methods and name `E` in place of `B::Error`, so that the compiler shows the
// message of `Connection` for a wrong bus.
impl<B, D, S: BorrowMut<Buffers>> Lh155ba<B, D, S> {
    /// Makes the chip match the picture and the settings, sending only what differs.
    ///
    /// The first flush starts the chip, and turns the glass on once its RAM is written. After an
    /// error, the next flush rewrites everything.
    pub fn flush<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Connection + Bus<Error = E>,
        D: DelayNs,
    {
        let (link, packet, mut plan) = self.plan()?;
        link.run(packet, &mut plan)
    }

    /// Does a short part of a flush, for a loop or an interrupt that must not block.
    ///
    /// It sends at most `bytes` commands and data bytes, or one if `bytes` is zero. It never sleeps through
    /// a long wait, but returns it in [`FlushStep::More`]. Between two steps, the program may draw,
    /// change settings or call [`flush`](Self::flush). After an error, the next steps rewrite everything.
    pub fn flush_step<E>(&mut self, bytes: usize) -> Result<FlushStep, Error<E>>
    where
        B: Connection + Bus<Error = E>,
        D: DelayNs,
    {
        let (link, packet, mut plan) = self.plan()?;
        link.step(packet, &mut plan, bytes)
    }

    /// [`flush`](Self::flush), async. If it is dropped half-way, the next flush rewrites everything.
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>>
    where
        B: Connection + AsyncBus,
        D: AsyncDelayNs,
    {
        let (link, packet, mut plan) = self.plan()?;
        link.run_async(packet, &mut plan).await
    }
}

impl<B, D, S> OriginDimensions for Lh155ba<B, D, S> {
    fn size(&self) -> Size {
        self.mapping.size()
    }
}

/// Reads a dot back from the picture, not from the chip.
impl<B, D, S: Borrow<Buffers>> GetPixel for Lh155ba<B, D, S> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (seg, com) = self.mapping.outputs(point)?;
        Some(self.storage.borrow().frames.picture.get(com as usize)?.dot(seg))
    }
}

impl<B, D, S: BorrowMut<Buffers>> DrawTarget for Lh155ba<B, D, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.canvas().draw_iter(pixels)
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        self.canvas().fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.canvas().fill_solid(area, color)
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.canvas().clear(color)
    }
}

impl<B: Connection + Bus, D: DelayNs, S: BorrowMut<Buffers>> crate::Flush for Lh155ba<B, D, S> {
    type Error = Error<B::Error>;

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.flush()
    }
}

impl<B: Connection + AsyncBus, D: AsyncDelayNs, S: BorrowMut<Buffers>> crate::AsyncFlush
    for Lh155ba<B, D, S>
{
    type Error = Error<B::Error>;

    fn flush_async(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        self.flush_async()
    }
}
