//! Driving the chip with an eighth of a frame of RAM.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Canvas, Config, Connection, Lh155ba,
    changes::Touched,
    dots::{COLUMNS, Dots},
    driver::PROTOCOL,
    mapping::LINES,
    plan::{DotPlan, Flush, State},
    runs::{Pointer, Step},
};
use crate::{
    Error,
    bus::{AsyncBus, Bus, Packet},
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

impl<B: Connection, D> Lh155ba<B, D, Bands> {
    /// Sends the settings and a whole frame.
    ///
    /// `draw` runs once for each band of eight lines, on a blank canvas of the full size, and must
    /// draw the same picture each time.
    pub fn flush_with(
        &mut self,
        draw: impl FnMut(&mut Canvas<'_>) -> Result<(), Infallible>,
    ) -> Result<(), Error<B::Error>>
    where
        B: Bus,
        D: DelayNs,
    {
        self.check()?;
        self.link.run(&PROTOCOL, &mut plan(&mut self.state, &mut self.storage, draw))
    }

    /// [`flush_with`](Self::flush_with), async. It may be dropped at any await.
    pub async fn flush_with_async(
        &mut self,
        draw: impl FnMut(&mut Canvas<'_>) -> Result<(), Infallible>,
    ) -> Result<(), Error<B::Error>>
    where
        B: AsyncBus,
        D: AsyncDelayNs,
    {
        self.check()?;
        self.link.run_async(&PROTOCOL, &mut plan(&mut self.state, &mut self.storage, draw)).await
    }
}

fn plan<'a, F>(state: &'a mut State, band: &'a mut Bands, draw: F) -> Flush<'a, Sweep<'a, F>>
where
    F: FnMut(&mut Canvas<'_>) -> Result<(), Infallible>,
{
    state.place_picture(0);
    Flush::new(state, Sweep { band, draw, line: 0 })
}

/// Sends every line, drawing each band just before its first.
struct Sweep<'a, F> {
    band: &'a mut Bands,
    draw: F,
    line: usize,
}

impl<F: FnMut(&mut Canvas<'_>) -> Result<(), Infallible>> DotPlan for Sweep<'_, F> {
    fn next(&mut self, state: &State, packet: &mut Packet) -> Option<()> {
        if self.line == LINES {
            return None;
        }
        if self.line == 0 {
            let mut pointer = Pointer::UNKNOWN;
            pointer.seek(Step::AlongRows, 0, packet);
        }
        if self.line.is_multiple_of(BAND_LINES) {
            let (mut mapping, mut touched) = (state.mapping, Touched::NONE);
            mapping.com.start_at(self.line as u8);
            self.band.0 = [Dots::BLANK; BAND_LINES];
            let Ok(()) = (self.draw)(&mut Canvas {
                lines: &mut self.band.0,
                mapping: &mapping,
                touched: &mut touched,
            });
        }
        (0..COLUMNS)
            .for_each(|column| packet.data(self.band.0[self.line % BAND_LINES].byte(column)));
        self.line += 1;
        Some(())
    }

    // The segment RAM is written before the first line is addressed.
    fn forget_pointer(&mut self) {}
}
