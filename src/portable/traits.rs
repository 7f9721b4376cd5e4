use core::fmt;

use embedded_graphics::{prelude::*, text::Alignment};

use crate::character::{Cell, Cursor};

/// A display of characters: a [`TextLcd`], a [`CharacterLcd`], an [`Lc7584n`] or a [`Terminal`].
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::{prelude::*, text::Alignment};
/// use lcd_graphics::prelude::*;
///
/// fn page(lcd: &mut impl TextDisplay) -> core::fmt::Result {
///     let columns = lcd.size().width as i32;
///     write!(lcd.row(0).truncated(), "log20261224.csv")?;
///     write!(lcd.field(Point::new(columns - 2, 0), 2).aligned(Alignment::Right), "{}", 7)
/// }
/// # page(&mut lcd_graphics::lc7584n::Lc7584n::new((), (), Default::default()))?;
/// # Ok::<(), core::fmt::Error>(())
/// ```
///
/// A point is a cell, or a digit of the LC7584N. Whatever lies outside the display is ignored. Like all
/// drawing, these methods only change memory.
///
/// [`TextLcd`]: crate::character::TextLcd
/// [`CharacterLcd`]: crate::character::CharacterLcd
/// [`Lc7584n`]: crate::lc7584n::Lc7584n
/// [`Terminal`]: crate::Terminal
pub trait TextDisplay {
    /// Some cells of one row.
    type Field<'a>: TextField
    where
        Self: 'a;

    /// Returns the number of columns and rows.
    fn size(&self) -> Size;

    /// Blanks `width` cells, starting at `left`, and returns them as a target for `write!`.
    fn field(&mut self, left: Point, width: u32) -> Self::Field<'_>;

    /// Blanks a row, counted from 0, and returns it as a target for `write!`.
    fn row(&mut self, y: i32) -> Self::Field<'_> {
        self.field(Point::new(0, y), u32::MAX)
    }

    /// Draws anything that is made of cells, such as a `Bar`, `BigDigits` or the `Image` of a `Sprite`.
    ///
    /// A `TextLcd` puts each glyph into a slot that was not given to `set_glyph` and that no cell shows. If
    /// there is none, the cell shows `?`. Segments have no dots, so they show `?` for any glyph but a blank.
    fn draw_cells<T: Drawable<Color = Cell>>(&mut self, drawable: &T) -> T::Output;

    /// Shows a [`Glyph`](crate::font::Glyph), a `char` or any [`Cell`] in one cell, as
    /// [`draw_cells`](Self::draw_cells) would.
    fn set_cell(&mut self, point: Point, cell: impl Into<Cell>) {
        self.draw_cells(&Pixel(point, cell.into()));
    }

    /// Blanks every cell, and moves the cursor to the top left.
    fn clear_screen(&mut self);

    /// Sets the shape of the cursor. Segments have no cursor, and ignore this.
    fn set_cursor(&mut self, cursor: Cursor);

    /// Moves the cursor to the cell that is nearest to `position`. Segments ignore this.
    fn set_cursor_position(&mut self, position: Point);

    /// Shows `width` cells light on dark until they are written again. Only a `Terminal` can do that, so a
    /// portable menu also marks its selection with a character.
    fn highlight(&mut self, left: Point, width: u32) {
        let _ = (left, width);
    }

    /// Returns how many cells show a box or `?` in place of what was written. A `CharacterLcd` counts them at
    /// a flush.
    fn missing(&self) -> usize;
}

/// Some cells of a [`TextDisplay`], as a target for `write!`.
///
/// Text that is too long is cut without an error. If that would cut a number, the places of that number
/// show dashes, so that it cannot be read as another number.
pub trait TextField: fmt::Write {
    /// Sets the alignment of text that is shorter than the field.
    fn set_alignment(&mut self, alignment: Alignment);

    /// Makes the field cut the text that follows anywhere, even within a number. This is for names.
    fn set_truncated(&mut self);

    /// Appends a [`Glyph`](crate::font::Glyph), a `char` or any [`Cell`]. A `TextLcd` shows a glyph here
    /// only if a slot already has it, and segments show none.
    fn write_cell(&mut self, cell: impl Into<Cell>);

    /// Returns the field after [`set_alignment`](Self::set_alignment).
    #[must_use]
    fn aligned(mut self, alignment: Alignment) -> Self
    where
        Self: Sized,
    {
        self.set_alignment(alignment);
        self
    }

    /// Returns the field after [`set_truncated`](Self::set_truncated).
    #[must_use]
    fn truncated(mut self) -> Self
    where
        Self: Sized,
    {
        self.set_truncated();
        self
    }
}

impl<D: TextDisplay + ?Sized> TextDisplay for &mut D {
    type Field<'a>
        = D::Field<'a>
    where
        Self: 'a;

    fn size(&self) -> Size {
        D::size(self)
    }

    fn field(&mut self, left: Point, width: u32) -> Self::Field<'_> {
        D::field(self, left, width)
    }

    fn draw_cells<T: Drawable<Color = Cell>>(&mut self, drawable: &T) -> T::Output {
        D::draw_cells(self, drawable)
    }

    fn clear_screen(&mut self) {
        D::clear_screen(self);
    }

    fn set_cursor(&mut self, cursor: Cursor) {
        D::set_cursor(self, cursor);
    }

    fn set_cursor_position(&mut self, position: Point) {
        D::set_cursor_position(self, position);
    }

    fn highlight(&mut self, left: Point, width: u32) {
        D::highlight(self, left, width);
    }

    fn missing(&self) -> usize {
        D::missing(self)
    }
}

impl<F: TextField + ?Sized> TextField for &mut F {
    fn set_alignment(&mut self, alignment: Alignment) {
        F::set_alignment(self, alignment);
    }

    fn set_truncated(&mut self) {
        F::set_truncated(self);
    }

    fn write_cell(&mut self, cell: impl Into<Cell>) {
        F::write_cell(self, cell);
    }
}
