//! The driver, which joins the screen to the flush.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Chip, Connection, Cursor,
    chip::{Grid, PerCell},
    content::{Changed, Content},
    flush::{Composer, Controls, Flush, Known, Sent, Tally},
    screen::Pen,
};
use crate::{
    ConfigError, Error,
    bus::{AsyncBus, Bus, Interface, Link, Wiring},
};

/// The driver of a character chip, and a `DrawTarget` whose points are cells.
///
/// Drawing, `write!` and setters only change memory; [`flush`](Self::flush) makes the chip match.
/// A feature that the chip `C` lacks does not compile:
///
/// ```compile_fail,E0599
/// # use lcd_graphics::character::*;
/// CharacterLcd::new((), (), Rw1063::<16, 2>::new()).set_inverted(true);
/// ```
#[derive(Debug)]
pub struct CharacterLcd<B, D, C: Chip> {
    controls: Controls,
    approximated: u8,
    pub(super) changed: Changed,
    pub(super) pen: Pen,
    pub(super) chip: C,
    pub(super) link: Link<B, D>,
    pub(super) sent: Sent<C>,
    pub(super) cells: PerCell<C, Content>,
}

impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    /// Creates a driver with a blank screen. Nothing is sent until the first flush.
    pub const fn new(bus: B, delay: D, config: C) -> Self {
        Self {
            controls: Controls::DEFAULT,
            approximated: 0,
            changed: Changed::Glyphs,
            pen: Pen::HOME,
            chip: config,
            link: Link { bus, delay },
            sent: Sent::FRESH,
            cells: C::Grid::BLANKS,
        }
    }

    /// Gives the bus and the delay back. The chip goes on showing its picture.
    pub fn release(self) -> (B, D) {
        (self.link.bus, self.link.delay)
    }

    /// Makes the next flush rewrite every register and all RAM: the cure for noise or a brown-out.
    pub fn invalidate(&mut self) {
        self.sent.known = self.sent.known.min(Known::Nothing);
    }

    /// How many cells the last flush could not show exactly, because CGRAM was full.
    ///
    /// Text falls back to its plain letter, and a drawing to the nearest glyph available.
    pub fn approximated(&self) -> usize {
        self.approximated.into()
    }

    /// Shows or hides the picture.
    pub fn set_display_on(&mut self, on: bool) {
        self.controls.display_on = on;
    }

    /// Says how the cursor shows at [`cursor_position`](Self::cursor_position).
    pub fn set_cursor(&mut self, cursor: Cursor) {
        self.controls.cursor = cursor;
    }

    /// Shows the picture `cells` further left (right if negative), without rewriting it.
    ///
    /// The chip rotates its RAM, which is blank beyond the screen. On most chips that is a ring of 40
    /// for each line (80 with one line), and the third row continues the first. On the LH1592 and
    /// APU0594 all rows are one ring.
    pub fn set_shift(&mut self, cells: i32) {
        self.controls.shift =
            cells.checked_rem_euclid(self.chip.geometry().ring.into()).unwrap_or(0) as u8;
    }

    pub(super) fn wiring(&self) -> Result<Wiring, ConfigError>
    where
        B: Interface,
    {
        self.chip.check(self.controls.shift)?;
        self.link.bus.wiring(self.chip.protocol())
    }

    /// Returns the code of each cell, or none at all if the chip already has them.
    // Kept apart, its tallies are off the stack while the plan runs, which saves 5% of it.
    #[inline(never)]
    fn compose<'a>(&mut self, codes: &'a mut [u8]) -> &'a [u8] {
        let mut changed = core::mem::replace(&mut self.changed, Changed::Nothing);
        if self.sent.known != Known::Everything {
            changed = Changed::Glyphs;
        }
        let geometry = self.chip.geometry_in_use();
        let mut composer = Composer {
            rom: self.chip.fonts().rom,
            cells: self.cells.get_mut(..geometry.cells()).unwrap_or_default(),
            shown: &self.sent.codes,
            cgram: &mut self.sent.cgram,
            usable_slots: geometry.cgram_slots,
        };
        match changed {
            Changed::Nothing => return &[],
            Changed::RomCodes => composer.compose_rom_codes(codes),
            Changed::Glyphs => {
                self.approximated = composer.compose(codes, &mut C::Grid::filled(Tally::NONE))
            }
        }
        codes.get(..geometry.cells()).unwrap_or_default()
    }

    /// `codes` is working space, which holds the code of each cell while the plan runs.
    fn plan<'a>(
        &'a mut self,
        codes: &'a mut [u8],
    ) -> Result<(&'a mut Link<B, D>, Flush<'a, C>), ConfigError>
    where
        B: Interface,
    {
        let wiring = self.wiring()?;
        let geometry = self.chip.geometry();
        let codes = self.compose(codes);
        let cursor = self.cursor_position();
        let cursor_cell = (cursor.y * i32::from(geometry.columns) + cursor.x) as u8;
        let mut flush =
            Flush::new(&self.chip, &mut self.sent, codes, self.controls, cursor_cell, wiring);
        if self.link.bus.commit_settings() {
            flush.send_bus_settings();
        }
        Ok((&mut self.link, flush))
    }
}

// With the bounds on the methods, and `E` for `B::Error`, a wrong bus gets the message of `Connection`.
impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    /// Makes the chip match the screen and the settings, sending only what differs.
    ///
    /// The first flush starts the chip, and turns the glass on once its RAM is written. After an
    /// error, the next flush rewrites everything.
    pub fn flush<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Connection<C> + Bus<Error = E>,
        D: DelayNs,
    {
        let mut codes = C::Grid::SPACES;
        let (link, mut plan) = self.plan(&mut codes)?;
        link.run(plan.protocol(), &mut plan)
    }

    /// [`flush`](Self::flush), async. If it is dropped half-way, the next flush rewrites everything.
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>>
    where
        B: Connection<C> + AsyncBus,
        D: AsyncDelayNs,
    {
        let mut codes = C::Grid::SPACES;
        let (link, mut plan) = self.plan(&mut codes)?;
        link.run_async(plan.protocol(), &mut plan).await
    }
}

impl<B: Connection<C> + Bus, D: DelayNs, C: Chip> crate::Flush for CharacterLcd<B, D, C> {
    type Error = Error<B::Error>;

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.flush()
    }
}

impl<B: Connection<C> + AsyncBus, D: AsyncDelayNs, C: Chip> crate::AsyncFlush
    for CharacterLcd<B, D, C>
{
    type Error = Error<B::Error>;

    fn flush_async(&mut self) -> impl Future<Output = Result<(), Self::Error>> {
        self.flush_async()
    }
}
