use embedded_graphics::{mono_font::MonoFont, prelude::*, primitives::Rectangle};

use super::screen::{Content, TerminalScreen};
use crate::{
    character::{Cell, Cursor, chip::GlassSize, screen::Pen},
    draw::area,
    font::GlyphSet,
};

/// A character display in memory, which draws itself with a `MonoFont` on any `BinaryColor` display.
///
/// It has the rows, fields and console of a [`CharacterLcd`](crate::character::CharacterLcd), and is a
/// `DrawTarget` whose points are cells. It takes seven bytes for each cell, and may have up to 254 columns and rows.
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::{mono_font::ascii::FONT_6X10, prelude::*};
/// use lcd_graphics::Terminal;
/// # let mut lcd = lcd_graphics::sim::Dots::new(Size::new(128, 64));
///
/// let mut terminal = Terminal::<21, 6>::new(&FONT_6X10).at(Point::new(1, 2));
/// writeln!(terminal, "boot ok")?;
/// let Ok(()) = terminal.draw(&mut lcd);
/// # Ok::<(), core::fmt::Error>(())
/// ```
///
/// A character is looked up in the font, and then in the [glyph sets](Self::glyph_sets). If none has it, it
/// gets the same substitutes as on a character display, such as e for é, and otherwise the font's replacement
/// glyph. A [`Cell::Code`] is taken as ASCII. A 5x8 glyph stands on the font's baseline, and is scaled if
/// the font is much larger or is smaller.
#[derive(Debug)]
pub struct Terminal<const COLUMNS: usize, const ROWS: usize> {
    pub(in crate::character) pen: Pen,
    pub(crate) top_left: Point,
    pub(super) cursor: Cursor,
    /// Whether a blinking cursor is in the phase in which it shows.
    pub(super) is_blink_on: bool,
    pub(crate) screen: TerminalScreen<COLUMNS, ROWS>,
}

impl<const COLUMNS: usize, const ROWS: usize> Terminal<COLUMNS, ROWS> {
    /// Creates a blank terminal, which draws itself at the top left of a display.
    pub const fn new(font: &'static MonoFont<'static>) -> Self {
        const {
            assert!(
                matches!((COLUMNS, ROWS), (1..=254, 1..=254)),
                "a terminal has from 1 to 254 columns and rows"
            )
        };
        Self {
            pen: Pen::HOME,
            top_left: Point::zero(),
            cursor: Cursor::Hidden,
            is_blink_on: true,
            screen: TerminalScreen::new(font),
        }
    }

    /// Sets the dot of the display at which the first cell begins.
    #[must_use]
    pub const fn at(mut self, top_left: Point) -> Self {
        self.top_left = top_left;
        self
    }

    /// Sets the glyphs for characters that the font lacks, such as icons from `fontgen cgram`.
    #[must_use]
    pub const fn glyph_sets(mut self, sets: &'static [GlyphSet]) -> Self {
        self.screen.sets = sets;
        self
    }

    /// Like [`at`](Self::at), for a terminal that already has text.
    pub fn set_position(&mut self, top_left: Point) {
        self.top_left = top_left;
    }

    /// Returns the dots of the display that the terminal covers.
    pub fn area(&self) -> Rectangle {
        let Size { width, height } = self.cell_size();
        Rectangle::new(
            self.top_left,
            Size::new(width.saturating_mul(COLUMNS as u32), height.saturating_mul(ROWS as u32)),
        )
    }

    /// Sets the shape of the cursor, which is shown at [`cursor_position`](Self::cursor_position). A
    /// blinking cursor inverts its cell.
    pub fn set_cursor(&mut self, cursor: Cursor) {
        self.cursor = cursor;
    }

    /// Switches a blinking cursor off or on again. A terminal has no clock, so call this a few times a second.
    pub fn blink(&mut self) {
        self.is_blink_on = !self.is_blink_on;
    }

    /// Shows `width` cells light on dark, starting at `left`. A cell is plain again once it is written.
    pub fn highlight(&mut self, left: Point, width: u32) {
        let columns = area::clip(left.x, width, COLUMNS as u32);
        let row = usize::try_from(left.y).ok().and_then(|y| self.screen.rows.get_mut(y));
        let places = row.and_then(|row| row.get_mut(columns.start as usize..columns.end as usize));
        places.into_iter().flatten().for_each(|place| place.is_inverted = true);
    }

    /// Returns what a cell holds, or `None` outside the terminal.
    ///
    /// A character of the font is returned as it was written, and one of a glyph set as its glyph. One that
    /// is [missing](Self::missing) is U+FFFD.
    pub fn cell(&self, point: Point) -> Option<Cell> {
        let row = self.screen.rows.get(usize::try_from(point.y).ok()?)?;
        Some(row.get(usize::try_from(point.x).ok()?)?.content.cell())
    }

    /// Returns how many cells show the font's replacement glyph, because no font has a readable form of
    /// their character.
    pub fn missing(&self) -> usize {
        self.screen
            .rows
            .as_flattened()
            .iter()
            .filter(|place| place.content == Content::Missing)
            .count()
    }

    pub(in crate::character) fn glass(&self) -> GlassSize {
        GlassSize { columns: COLUMNS as u8, rows: ROWS as u8 }
    }

    /// A cell includes the font's spacing after its glyph.
    pub(crate) fn cell_size(&self) -> Size {
        let font = *self.screen.font;
        Size::new(
            font.character_size.width.saturating_add(font.character_spacing),
            font.character_size.height,
        )
    }
}
