//! The dot target.

use core::{convert::Infallible, ops::Range};

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::content::{Changed, Content, RomSearch};
use crate::{
    character::chip::{GlassSize, SPACE},
    draw::area::{self, OutOfColors},
    font::{Fonts, Glyph},
};

const CELL: Size = Size::new(5, 8);

/// Whether the space between two cells counts as a dot.
#[derive(Clone, Copy, Debug)]
pub enum Gaps {
    Ignored = 0,
    Counted = 1,
}

/// The screen of a [`CharacterLcd`](crate::character::CharacterLcd) as a `BinaryColor` draw target. A
/// drawing on a cell that holds text is added to the dots of that text.
#[derive(Debug)]
pub struct Dots<'a> {
    /// Row by row.
    pub(super) cells: &'a mut [Content],
    pub(super) changed: &'a mut Changed,
    pub(super) glass: GlassSize,
    pub(super) fonts: Option<Fonts>,
    pub(super) gaps: Gaps,
}

/// A place along one axis, as a cell and a dot within it. In a gap, that dot lies outside the glyph.
#[derive(Clone, Copy)]
struct Place {
    cell: u32,
    dot: u32,
}

impl Place {
    /// Each branch divides a short number by a constant, because only that is fast on a Cortex-M0.
    fn new<const DOTS: u16>(at: u32, gaps: Gaps) -> Self {
        let cell = match gaps {
            Gaps::Ignored => at as u16 / DOTS,
            Gaps::Counted => at as u16 / (DOTS + 1),
        };
        Self { cell: cell.into(), dot: at - u32::from(cell) * (u32::from(DOTS) + gaps as u32) }
    }
}

/// Splits `range` into the dots of each cell. `first` is the place where the range starts. The last dot
/// of a cell may be a gap.
fn pieces(
    range: Range<u32>,
    first: Place,
    pitch: u32,
) -> impl Iterator<Item = (u32, Range<u32>)> + Clone {
    let mut place = first;
    let mut left = range.end - range.start;
    core::iter::from_fn(move || {
        let count = left.min(pitch - place.dot);
        let piece = (place.cell, place.dot..place.dot + count);
        left -= count;
        place = Place { cell: place.cell + 1, dot: 0 };
        (count > 0).then_some(piece)
    })
}

/// The glyph whose lit dots are a rectangle.
fn rectangle(columns: &Range<u32>, rows: &Range<u32>) -> Glyph {
    let column = ((1_u32 << rows.end) - (1 << rows.start)) as u8;
    let mut mask = [0; CELL.width as usize];
    for (x, dots) in (0..).zip(&mut mask) {
        *dots = if columns.contains(&x) { column } else { 0 };
    }
    Glyph::from_columns(mask)
}

/// A ROM code whose shape is not known has no dots.
fn dots_of(fonts: Option<Fonts>, content: &Content) -> &Glyph {
    let glyph = match *content {
        Content::Rom(code) => fonts.and_then(|fonts| fonts.rom.shape(code)),
        _ => content.own_glyph(),
    };
    glyph.unwrap_or(&Glyph::BLANK)
}

fn solid(color: BinaryColor) -> &'static Glyph {
    if color.is_on() { &Glyph::FULL } else { &Glyph::BLANK }
}

impl Dots<'_> {
    /// The dots from one cell to the next.
    fn pitch(&self) -> Size {
        CELL + Size::new_equal(self.gaps as u32)
    }

    fn across(&self, x: u32) -> Place {
        Place::new::<{ CELL.width as u16 }>(x, self.gaps)
    }

    fn down(&self, y: u32) -> Place {
        Place::new::<{ CELL.height as u16 }>(y, self.gaps)
    }

    fn index(&self, column: u32, row: u32) -> usize {
        (row * u32::from(self.glass.columns) + column) as usize
    }

    /// Returns the cell that contains a point, and the position within that cell. Returns `None` if the
    /// point lies outside `size`.
    fn locate(&self, point: Point, size: Size) -> Option<(usize, Point)> {
        let (x, y) = (point.x as u32, point.y as u32);
        if x >= size.width || y >= size.height {
            return None;
        }
        let (across, down) = (self.across(x), self.down(y));
        Some((self.index(across.cell, down.cell), Point::new(across.dot as i32, down.dot as i32)))
    }

    fn set_dot(&mut self, index: usize, dot: Point, color: BinaryColor) {
        if dot.x < CELL.width as i32 && dot.y < CELL.height as i32 {
            self.edit(index, |glyph| glyph.set_dot(dot.x as usize, dot.y as usize, color));
        }
    }

    /// Copies the `dots` that `mask` selects into a cell.
    fn paint(&mut self, index: usize, dots: &Glyph, mask: &Glyph) {
        if *mask == Glyph::FULL
            && let Some(content) = self.cells.get_mut(index)
        {
            // The new dots replace any character that was there.
            *content = Content::drawing(*dots);
            *self.changed = Changed::Glyphs;
        } else if *mask != Glyph::BLANK {
            self.edit(index, |glyph| *glyph = glyph.overlaid(dots, mask));
        }
    }

    fn edit(&mut self, index: usize, change: impl FnOnce(&mut Glyph)) {
        let Some(content) = self.cells.get_mut(index) else { return };
        if let Content::Drawing { glyph, search } = content {
            change(glyph);
            *search = RomSearch::NOT_YET;
            *self.changed = Changed::Glyphs;
            return;
        }
        let old = dots_of(self.fonts, content);
        let mut glyph = *old;
        change(&mut glyph);
        // If the dots do not change, the cell stays text. But a code whose shape is unknown must still
        // be erased when dots are turned off.
        if glyph != *old || *old == Glyph::BLANK {
            *content = match *content {
                Content::Rom(SPACE) | Content::Drawing { .. } => Content::drawing(glyph),
                Content::Rom(plain) => Content::Marked { glyph, plain, was_in_rom: true },
                Content::Text { stand_in: plain, .. }
                | Content::Preferred { in_rom: plain, .. } => {
                    Content::Marked { glyph, plain, was_in_rom: false }
                }
                Content::Marked { plain, was_in_rom, .. } => {
                    Content::Marked { glyph, plain, was_in_rom }
                }
            };
            *self.changed = Changed::Glyphs;
        }
    }

    /// Draws one visible row of dots, a cell at a time.
    fn fill_row(
        &mut self,
        columns: Range<u32>,
        y: u32,
        colors: &mut impl Iterator<Item = BinaryColor>,
    ) -> Result<(), OutOfColors> {
        let down = self.down(y);
        for (cell, dots) in pieces(columns.clone(), self.across(columns.start), self.pitch().width)
        {
            let mut drawn = Glyph::BLANK;
            let mut end = dots.start;
            while end < dots.end
                && let Some(color) = colors.next()
            {
                drawn.set_dot(end as usize, down.dot as usize, color);
                end += 1;
            }
            self.paint(
                self.index(cell, down.cell),
                &drawn,
                &rectangle(&(dots.start..end), &(down.dot..down.dot + 1)),
            );
            if end < dots.end {
                return Err(OutOfColors);
            }
        }
        Ok(())
    }
}

impl OriginDimensions for Dots<'_> {
    fn size(&self) -> Size {
        let last_gap = Size::new_equal(self.gaps as u32);
        self.pitch().component_mul(self.glass.into()).saturating_sub(last_gap)
    }
}

/// Reads back what was drawn, before any approximation.
impl GetPixel for Dots<'_> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let (index, dot) = self.locate(point, self.size())?;
        let glyph = dots_of(self.fonts, self.cells.get(index)?);
        Some(glyph.pixel(dot).unwrap_or(BinaryColor::Off))
    }
}

impl DrawTarget for Dots<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let size = self.size();
        for Pixel(point, color) in pixels {
            if let Some((index, dot)) = self.locate(point, size) {
                self.set_dot(index, dot, color);
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        area::for_each_row(area, self.size(), colors.into_iter(), |columns, y, colors| {
            self.fill_row(columns, y, colors)
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let Some((columns, rows)) = area::visible(area, self.size()) else { return Ok(()) };
        let across = pieces(columns.clone(), self.across(columns.start), self.pitch().width);
        for (row, lines) in pieces(rows.clone(), self.down(rows.start), self.pitch().height) {
            for (column, dots) in across.clone() {
                self.paint(self.index(column, row), solid(color), &rectangle(&dots, &lines));
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.cells.fill(Content::drawing(*solid(color)));
        *self.changed = Changed::Glyphs;
        Ok(())
    }
}
