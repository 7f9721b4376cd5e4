//! Drawing in bands, which needs RAM for only an eighth of a frame.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Canvas, Config, Connection, Lh155ba,
    canvas::Mapping,
    flush::{Direction, DotPlan, DotsFlush, Pointer, State},
    frame::{Dots, LINES, LineSet},
};
use crate::{
    ConfigError, Error,
    bus::{AsyncBus, Bus, Link, Packet, Progress},
};

const BAND_LINES: usize = 8;

/// The storage of an [`Lh155ba`] that draws [in bands](Lh155ba::in_bands): eight lines of dots.
#[derive(Debug)]
pub struct Bands([Dots; BAND_LINES]);

impl<B, D> Lh155ba<B, D, Bands> {
    /// Creates a driver that keeps no picture, for an MCU with little RAM. It works on any bus.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// use lcd_graphics::{bus, lh155ba::{Config, Lh155ba}};
    /// # use lcd_graphics::sim::*;
    /// # let wires = Wires::new();
    /// # let chip = wires.attach(Lh155baModel::new());
    /// # let (spi, rs, delay) = (chip.spi(1_000_000), wires.pin(Wire::Rs), wires.delay());
    ///
    /// let mut lcd = Lh155ba::in_bands(bus::Spi::new(spi, rs), delay, Config::default());
    /// let disc = Circle::new(Point::new(40, 8), 48).into_styled(PrimitiveStyle::with_fill(BinaryColor::On));
    /// lcd.flush_with(|canvas| disc.draw(canvas))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn in_bands(bus: B, delay: D, config: Config) -> Self {
        Self::assemble(bus, delay, config, Bands([Dots::BLANK; BAND_LINES]))
    }
}

impl<B, D> Lh155ba<B, D, Bands> {
    /// Sends the settings and a whole frame.
    ///
    /// `draw` runs once for each band of eight lines, on a blank canvas of the full size, and must
    /// draw the same picture each time.
    pub fn flush_with(
        &mut self,
        draw: impl FnMut(&mut Canvas<'_>) -> Result<(), Infallible>,
    ) -> Result<(), Error<B::Error>>
    where
        B: Connection + Bus,
        D: DelayNs,
    {
        let (link, mut plan) = self.plan(draw)?;
        link.run(&mut Packet::new(), &mut plan)
    }

    /// The async form of [`flush_with`](Self::flush_with). Its future may be dropped at any time.
    pub async fn flush_with_async(
        &mut self,
        draw: impl FnMut(&mut Canvas<'_>) -> Result<(), Infallible>,
    ) -> Result<(), Error<B::Error>>
    where
        B: Connection + AsyncBus,
        D: AsyncDelayNs,
    {
        let (link, mut plan) = self.plan(draw)?;
        link.run_async(&mut Packet::new(), &mut plan).await
    }

    fn plan<F: Drawing>(
        &mut self,
        draw: F,
    ) -> Result<(&mut Link<B, D>, BandFlush<'_, F>), ConfigError> {
        self.check()?;
        self.recover();
        let sweep = Sweep { band: &mut self.storage, mapping: &self.mapping, draw, line: 0 };
        Ok((&mut self.link, DotsFlush::new(&mut self.state, sweep)))
    }
}

/// The user's closure.
trait Drawing: FnMut(&mut Canvas<'_>) -> Result<(), Infallible> {}

impl<F: FnMut(&mut Canvas<'_>) -> Result<(), Infallible>> Drawing for F {}

type BandFlush<'a, F> = DotsFlush<'a, Sweep<'a, F>>;

/// Sends every line, and draws each band just before its first line is needed.
struct Sweep<'a, F> {
    band: &'a mut Bands,
    mapping: &'a Mapping,
    draw: F,
    line: usize,
}

impl<F: Drawing> Sweep<'_, F> {
    // Because this is not inlined, the drawing has a small stack frame. That saves 6% of an Uno
    // program.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn draw_band(&mut self) {
        self.band.0 = [Dots::BLANK; BAND_LINES];
        // Every line is sent, so it does not matter which are drawn on.
        let mut touched = LineSet::NONE;
        let Ok(()) = (self.draw)(&mut Canvas {
            lines: &mut self.band.0,
            first_com: self.line as u32,
            mapping: self.mapping,
            touched: &mut touched,
        });
    }
}

impl<F: Drawing> DotPlan for Sweep<'_, F> {
    fn begin(&mut self, state: &mut State) {
        state.place_picture(0);
    }

    fn fill(&mut self, packet: &mut Packet) -> Progress {
        if self.line == LINES {
            return Progress::Done;
        }
        if self.line == 0 {
            Pointer::UNKNOWN.jump_to(Pointer::new(Direction::AlongRows, 0, 0), packet);
        }
        if self.line.is_multiple_of(BAND_LINES) {
            self.draw_band();
        }
        let line = &self.band.0[self.line % BAND_LINES];
        for &byte in line.bytes() {
            packet.data(byte);
        }
        self.line += 1;
        Progress::More
    }

    /// Nothing needs to be done, because the segment RAM is written before the first line is addressed.
    fn forget_pointer(&mut self) {}
}
