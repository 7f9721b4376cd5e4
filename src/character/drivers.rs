//! The two drivers, and the methods that only one of them has.
//!
//! They have the same fields, so that `control.rs`, `chip_setters.rs` and `target.rs` can give both the
//! same methods.

use super::{
    Chip, Dots,
    compose::{ComposedScreen, Gaps},
    flush::MISSING,
    plain::PlainScreen,
    screen::Pen,
};
use crate::{
    Index,
    bus::{Link, Packet},
    font::{AsciiCodes, Glyph, GlyphSet},
};

/// The full driver for character displays, which shows any character, bars and drawings. It is a
/// `DrawTarget` whose points are cells.
///
/// Drawing, `write!` and setters only change memory, and [`flush`](Self::flush) sends the changes. If
/// ASCII and eight glyphs are enough, [`TextLcd`] is much smaller.
///
/// Code that uses a feature which the chip `C` lacks does not compile:
///
/// ```compile_fail,E0599
/// # use lcd_graphics::character::*;
/// CharacterLcd::new((), (), Rw1063::<16, 2>::new()).set_inverted(true);
/// ```
#[derive(Debug)]
pub struct CharacterLcd<B, D, C: Chip> {
    pub(super) pen: Pen,
    pub(super) link: Link<B, D>,
    pub(super) packet: Packet,
    pub(super) screen: ComposedScreen<C>,
}

impl<B, D, C: Chip> CharacterLcd<B, D, C> {
    /// Creates a driver with a blank screen. Nothing is sent until the first flush.
    pub const fn new(bus: B, delay: D, config: C) -> Self {
        Self {
            pen: Pen::HOME,
            link: Link::new(bus, delay),
            packet: Packet::new(),
            screen: ComposedScreen::new(config),
        }
    }

    /// Returns how many cells the last flush could not show exactly, because CGRAM was full.
    ///
    /// Such a cell shows the letter without its accent, or for a drawing, the nearest glyph that is
    /// available.
    pub fn approximated(&self) -> usize {
        self.screen.approximated.into()
    }

    /// Returns how many characters the last flush could not show in any readable form.
    ///
    /// Each of them shows as a box because no font has it, or as `?` because CGRAM was full. A test of
    /// a translation can assert that this is 0.
    pub fn missing(&self) -> usize {
        self.screen.missing()
    }

    /// Returns the screen as a `BinaryColor` draw target, in which each cell has 5x8 dots.
    pub fn dots(&mut self) -> Dots<'_> {
        self.screen.dots(Gaps::Ignored)
    }

    /// Like [`dots`](Self::dots), but the gap between two cells counts as one invisible dot, so that
    /// circles stay round and sloping lines stay straight. Each cell then takes 6x9 dots.
    pub fn dots_with_gaps(&mut self) -> Dots<'_> {
        self.screen.dots(Gaps::Counted)
    }
}

/// The small driver of a character chip: ASCII and eight glyphs of your own. It fits an Arduino Uno.
///
/// It takes the same buses and configs as [`CharacterLcd`], and also sends only what changed, needs no
/// `init`, and repairs the display after an error.
///
/// ```
/// use core::fmt::Write;
/// use lcd_graphics::{Index, bus, character::{Hd44780, TextLcd}, font::Glyph};
/// # use lcd_graphics::sim::*;
/// # let wires = Wires::new();
/// # let chip = wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::pcf8574(0x27)));
/// # let (i2c, delay) = (wires.i2c(100_000), wires.delay());
///
/// const HEART: Glyph = Glyph::from_rows([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]);
///
/// let mut lcd = TextLcd::new(bus::Backpack::pcf8574(i2c, 0x27, 100_000), delay, Hd44780::<16, 2>::new());
/// lcd.set_glyph(Index::saturating(0), '♥', HEART);
/// write!(lcd.row(0), "21°C ♥")?;
/// lcd.flush()?;
/// # assert_eq!(chip.characters()[0], "21°C ▯");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// | A [`Cell`](super::Cell) | Shows as |
/// |---|---|
/// | A character that was given to [`set_glyph`](Self::set_glyph) | Its slot |
/// | An ASCII character or `°` | Itself, if the ROM has it. Most ROMs lack `\` and `~` |
/// | `Code`, from 0x10 on | That code of the ROM |
/// | `Code`, from 0 to 7 | That slot, if it has been set |
/// | `Glyph` | The slot that has those dots, or a blank if there are no dots |
/// | Anything else | `?`, which [`missing`](Self::missing) counts |
///
/// [`TextDisplay::draw_cells`](crate::TextDisplay::draw_cells) also shows glyphs that no slot has yet.
#[derive(Debug)]
pub struct TextLcd<B, D, C: Chip> {
    pub(super) pen: Pen,
    pub(super) link: Link<B, D>,
    pub(super) packet: Packet,
    pub(super) screen: PlainScreen<C>,
}

impl<B, D, C: Chip> TextLcd<B, D, C> {
    /// Creates a driver with a blank screen. Nothing is sent until the first flush.
    // When this is inlined, the compiler reads the ROM's ASCII codes at compile time, and the ROM's 2
    // KB of tables are not linked.
    #[inline(always)]
    pub fn new(bus: B, delay: D, mut config: C) -> Self {
        let ascii =
            config.take_fonts().map_or(AsciiCodes::NONE, |fonts| fonts.rom.ascii.detached());
        Self {
            pen: Pen::HOME,
            link: Link::new(bus, delay),
            packet: Packet::new(),
            screen: PlainScreen::new(config, ascii),
        }
    }

    /// Puts a glyph into a CGRAM slot. Text that is written after this call shows the glyph for
    /// `character`.
    ///
    /// Setting a slot again changes every cell that shows it at the next flush, which is a cheap way to
    /// animate. If the chip does not have the slot, the call is ignored and `character` shows as `?`.
    /// An ST7032 has six slots by default, and an RW1063 with the tall font has none.
    pub fn set_glyph(&mut self, slot: Index<8>, character: char, glyph: Glyph) {
        self.screen.set_glyph(slot.get(), character, &glyph);
    }

    /// Gives the glyphs of a set to [`set_glyph`](Self::set_glyph), from slot 0 on. Returns how many of them
    /// got no slot.
    pub fn set_glyphs(&mut self, set: GlyphSet) -> usize {
        let slots = self.screen.state.chip.geometry().cgram_slots;
        (0..slots)
            .zip(set.iter())
            .for_each(|(slot, (character, glyph))| self.screen.set_glyph(slot, character, &glyph));
        set.iter().count().saturating_sub(slots.into())
    }

    /// Returns how many cells show `?` in place of what was written. A test can assert that this is 0.
    pub fn missing(&self) -> usize {
        self.screen.state.codes.iter().filter(|&&code| code == MISSING).count()
    }
}
