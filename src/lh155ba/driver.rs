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
    flush::{ChangedDots, DotsFlush, Known, State},
    protocol::RESET_PULSE,
};
use crate::{
    ConfigError, Contrast, Error, FlushStep,
    bus::{AsyncBus, Bus, Link, Packet},
};

/// The driver of an LH155BA, which is also a `DrawTarget`.
///
/// Drawing and setters only change memory, and [`flush`](Self::flush) sends the changes. `S` is the
/// storage for the dots. They can be in the driver ([`new`](Self::new)), in borrowed [`Buffers`]
/// ([`with_buffers`](Self::with_buffers)), or drawn one band at a time ([`in_bands`](Self::in_bands)).
#[derive(Debug)]
pub struct Lh155ba<B, D, S = Buffers> {
    glass: Glass,
    pub(super) mapping: Mapping,
    /// An error in the config, which the flush reports.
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
    /// Creates a driver that borrows its buffers. The driver itself then takes only a few dozen bytes,
    /// which suits a small stack.
    ///
    /// If the buffers already hold a picture, it is kept.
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

    /// Forgets what the chip holds if the last transfer was interrupted.
    pub(super) fn recover(&mut self) {
        if self.link.recover() {
            self.state.forget();
        }
    }

    pub(super) fn check(&self) -> Result<(), ConfigError> {
        self.fault.map_or(Ok(()), Err)
    }

    /// Returns the bus and the delay. The chip continues to show its picture.
    pub fn release(self) -> (B, D) {
        (self.link.bus, self.link.delay)
    }

    /// Makes the next flush rewrite every register and all RAM. Use it if noise or a brown-out may have
    /// corrupted the display.
    pub fn invalidate(&mut self) {
        self.link.interrupt();
    }

    /// Tells the driver that the display may be running already, because only the MCU has restarted or
    /// woken.
    ///
    /// The next flush then rewrites everything without clearing the display or turning it off. A chip
    /// that has lost power needs [`reset`](Self::reset) instead, unless the board resets it.
    pub fn assume_started(&mut self) {
        self.state.known = Known::Nothing;
        self.link.interrupt();
    }

    /// Pulses RESB, which the chip needs after power-on. The next flush starts the chip again.
    pub fn reset<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
    where
        D: DelayNs,
    {
        self.state.known = Known::Fresh;
        self.link.interrupt();
        RESET_PULSE.give(pin, &mut self.link.delay)
    }

    /// The async form of [`reset`](Self::reset).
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

    /// Swaps lit and dark dots (REV). The stored picture does not change.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.state.settings().inverted = inverted;
    }

    /// Lights every dot (ALLON). The stored picture does not change.
    pub fn set_all_on(&mut self, all_on: bool) {
        self.state.settings().all_on = all_on;
    }

    /// Shows or hides the dots and the segment display. The supply keeps running.
    pub fn set_display_on(&mut self, on: bool) {
        self.state.settings().display_on = on;
    }

    /// Stops the oscillator and the supply at the next flush, which blanks the display (HALT). The chip
    /// keeps its RAM.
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

    /// Turns one of the 3x12 segments on or off. The config must have [`Config::segment_display`].
    pub fn set_segment(&mut self, row: SegmentRow, column: SegmentColumn, on: bool) {
        self.state.settings().set_segment(row, column, on);
    }

    /// Scrolls the picture up by `lines`, or down if `lines` is negative. This takes only two bytes on
    /// the bus.
    ///
    /// The picture is a ring of 64 lines, so lines that leave at the top come back at the bottom. On
    /// smaller glass, blank lines come first. The coordinates for drawing do not change. At 90° and
    /// 270° the chip's lines are columns, and the picture moves to the left.
    ///
    /// A program that clears and redraws the picture does not need this, because the flush detects
    /// scrolling by itself.
    pub fn set_scroll(&mut self, lines: i32) {
        self.state.set_scroll(if self.mapping.com.is_reversed {
            lines.wrapping_neg()
        } else {
            lines
        });
    }
}

impl<B, D, S: BorrowMut<Buffers>> Lh155ba<B, D, S> {
    /// Returns the picture as a [`Canvas`], which has the fast [`draw_text`](Canvas::draw_text) and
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
        Ok((&mut self.link, packet, DotsFlush::new(&mut self.state, ChangedDots { route, frames })))
    }
}

type FlushParts<'a, B, D> = (&'a mut Link<B, D>, &'a mut Packet, DotsFlush<'a, ChangedDots<'a>>);

// The bounds are on the methods, and they use `E` in place of `B::Error`. Only then does the compiler
// show the message of `Connection` for a wrong bus.
impl<B, D, S: BorrowMut<Buffers>> Lh155ba<B, D, S> {
    /// Sends the changes to the picture and the settings to the chip.
    ///
    /// The first flush starts the chip, and turns the display on after its RAM is written.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Config`] if the chip cannot have these settings; nothing is sent then. Returns
    /// [`Error::Bus`] if the HAL fails; the next flush then rewrites everything.
    pub fn flush<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Connection + Bus<Error = E>,
        D: DelayNs,
    {
        let (link, packet, mut plan) = self.plan()?;
        link.run(packet, &mut plan)
    }

    /// Does a short part of a flush, for a loop or an interrupt handler that must not block.
    ///
    /// A step sends at most `bytes` commands and data bytes, or one if `bytes` is zero. It does not
    /// block for a long wait, but returns the wait in [`FlushStep::More`]. Between two steps, the
    /// program may draw, change settings or call [`flush`](Self::flush). After an error, the next steps
    /// rewrite everything.
    pub fn flush_step<E>(&mut self, bytes: usize) -> Result<FlushStep, Error<E>>
    where
        B: Connection + Bus<Error = E>,
        D: DelayNs,
    {
        let (link, packet, mut plan) = self.plan()?;
        link.step(packet, &mut plan, bytes)
    }

    /// The async form of [`flush`](Self::flush). If its future is dropped before it ends, the next
    /// flush rewrites everything.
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

crate::flush::impl_flushes!(
    [B, D, S: BorrowMut<Buffers>] Lh155ba<B, D, S>,
    Error<B::Error>,
    [B: Connection + Bus, D: DelayNs],
    [B: Connection + AsyncBus, D: AsyncDelayNs]
);
