//! Draws the cells of a `Terminal` as dots.

use embedded_graphics::{
    image::{GetPixel, ImageDrawable},
    mono_font::MonoFont,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
};

use super::{
    Terminal,
    screen::{Content, Place},
};
use crate::{character::Cursor, draw::area, font::Glyph};

/// No display is this large. Far beyond it, the arithmetic of embedded-graphics overflows.
const FAR: u32 = 1 << 29;
/// No font has a cell of this many dots across or down.
const LARGEST_CELL: u32 = 1 << 12;
/// The row of a 5x8 glyph on which letters stand.
const GLYPH_BASELINE: u32 = 6;

/// Draws every cell with its background, so nothing has to be cleared first.
impl<const COLUMNS: usize, const ROWS: usize> Drawable for Terminal<COLUMNS, ROWS> {
    type Color = BinaryColor;
    type Output = ();

    fn draw<T: DrawTarget<Color = BinaryColor>>(&self, target: &mut T) -> Result<(), T::Error> {
        self.draw_cells_where(target, |_| true)
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Terminal<COLUMNS, ROWS> {
    /// Whether every dot of the terminal has coordinates that can be calculated.
    pub(crate) fn is_within_reach(&self) -> bool {
        let (Point { x, y }, Size { width, height }) = (self.top_left, self.cell_size());
        x.unsigned_abs().max(y.unsigned_abs()) < FAR && width.max(height) < LARGEST_CELL
    }

    /// Draws the cursor, the inverted cells, and the other cells whose content `is_wanted`.
    pub(crate) fn draw_cells_where<T: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut T,
        is_wanted: impl Fn(Content) -> bool,
    ) -> Result<(), T::Error> {
        if !self.is_within_reach() {
            return Ok(());
        }
        let (size, visible, cursor) =
            (self.cell_size(), target.bounding_box(), self.cursor_position());
        let is_blinking =
            matches!(self.cursor, Cursor::Blinking | Cursor::BlinkingUnderline) && self.is_blink_on;
        let is_underlined = matches!(self.cursor, Cursor::Underline | Cursor::BlinkingUnderline);
        for (y, row) in (0..).zip(&self.screen.rows) {
            for (x, &Place { content, is_inverted }) in (0..).zip(row) {
                let has_the_cursor = Point::new(x, y) == cursor;
                if !(is_wanted(content) || is_inverted || has_the_cursor) {
                    continue;
                }
                let cell = Rectangle::new(
                    self.top_left + Point::new(x * size.width as i32, y * size.height as i32),
                    size,
                );
                if area::overlap(&cell, &visible).rectangle().is_none() {
                    continue;
                }
                let paper = BinaryColor::from(is_inverted != (has_the_cursor && is_blinking));
                self.draw_content(
                    content,
                    &mut OnPaper { target, top_left: cell.top_left, paper },
                )?;
                if has_the_cursor && is_underlined {
                    let last_row = cell.top_left + Point::new(0, size.height as i32 - 1);
                    target.fill_solid(
                        &Rectangle::new(
                            last_row,
                            Size::new(self.screen.font.character_size.width, 1),
                        ),
                        paper.invert(),
                    )?;
                }
            }
        }
        Ok(())
    }

    fn draw_content<T: DrawTarget<Color = BinaryColor>>(
        &self,
        content: Content,
        cell: &mut T,
    ) -> Result<(), T::Error> {
        let (font, whole) = (*self.screen.font, Rectangle::new(Point::zero(), self.cell_size()));
        let index = match content {
            Content::Blank => None,
            Content::Glyph(glyph) => {
                return cell
                    .fill_contiguous(&whole, whole.points().map(|dot| dot_of(&glyph, font, dot)));
            }
            Content::Letter { index, .. } => Some(u16::from_le_bytes(index).into()),
            Content::Missing => Some(self.screen.replacement()),
        };
        let Some(part) = index.and_then(|index| part_of_the_image(font, index)) else {
            return cell.fill_solid(&whole, BinaryColor::Off);
        };
        font.image.draw_sub_image(cell, &part)?;
        match font.character_spacing {
            0 => Ok(()),
            spacing => cell.fill_solid(
                &Rectangle::new(
                    Point::new(part.size.width as i32, 0),
                    Size::new(spacing, part.size.height),
                ),
                BinaryColor::Off,
            ),
        }
    }
}

/// Returns `None` if the font's image does not hold a glyph of this index.
fn part_of_the_image(font: &MonoFont<'_>, index: usize) -> Option<Rectangle> {
    let (size, index) = (font.character_size, u32::try_from(index).ok()?);
    let in_a_row = font.image.size().width.checked_div(size.width)?;
    let (row, column) = (index.checked_div(in_a_row)?, index.checked_rem(in_a_row)?);
    let is_inside = row < font.image.size().height.checked_div(size.height)?;
    is_inside.then(|| {
        Rectangle::new(Point::new((column * size.width) as i32, (row * size.height) as i32), size)
    })
}

/// A dot of a cell that shows a 5x8 glyph. The glyph is enlarged by a whole number, or shrunk to fit.
fn dot_of(glyph: &Glyph, font: &MonoFont<'_>, dot: Point) -> BinaryColor {
    let (room, own) = (font.character_size, glyph.size());
    let zoom = (room.width / own.width).min(room.height / own.height).max(1);
    let shown = (own * zoom).component_min(room);
    let top = (font.baseline.saturating_add(1))
        .saturating_sub((GLYPH_BASELINE + 1) * zoom)
        .min(room.height - shown.height);
    let left = (room.width - shown.width) / 2;
    // The middle of the dot decides, so that a shrunk glyph keeps both of its edges.
    let source = |at: i32, start: u32, shown: u32, own: u32| {
        ((2 * (at as u32).checked_sub(start)? + 1) * own).checked_div(2 * shown)
    };
    let within = source(dot.x, left, shown.width, own.width).zip(source(
        dot.y,
        top,
        shown.height,
        own.height,
    ));
    within
        .and_then(|(x, y)| glyph.pixel(Point::new(x as i32, y as i32)))
        .unwrap_or(BinaryColor::Off)
}

/// One cell of a display, on which `Off` is the colour of the `paper`.
struct OnPaper<'a, T> {
    target: &'a mut T,
    top_left: Point,
    paper: BinaryColor,
}

fn on(paper: BinaryColor, color: BinaryColor) -> BinaryColor {
    BinaryColor::from(color != paper)
}

impl<T: Dimensions> Dimensions for OnPaper<'_, T> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(Point::zero(), Size::new_equal(LARGEST_CELL))
    }
}

impl<T: DrawTarget<Color = BinaryColor>> DrawTarget for OnPaper<'_, T> {
    type Color = BinaryColor;
    type Error = T::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), T::Error> {
        self.target.draw_iter(
            pixels
                .into_iter()
                .map(|Pixel(dot, color)| Pixel(dot + self.top_left, on(self.paper, color))),
        )
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), T::Error> {
        let paper = self.paper;
        self.target.fill_contiguous(
            &area.translate(self.top_left),
            colors.into_iter().map(move |color| on(paper, color)),
        )
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), T::Error> {
        self.target.fill_solid(&area.translate(self.top_left), on(self.paper, color))
    }
}
