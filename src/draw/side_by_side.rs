use core::convert::Infallible;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::area;
use crate::{AsyncFlush, Flush};

/// Two displays as one wide draw target, such as 256x64 dots on two LH155BAs, or twelve digits on two
/// LC7584Ns.
///
/// Draw on the pair. Then flush the pair through the trait [`Flush`], or flush each display.
#[derive(Debug)]
pub struct SideBySide<'a, L, R> {
    left: &'a mut L,
    right: &'a mut R,
}

impl<'a, L, R> SideBySide<'a, L, R> {
    /// Creates a draw target in which `right` begins where `left` ends.
    pub fn new(left: &'a mut L, right: &'a mut R) -> Self {
        Self { left, right }
    }
}

impl<L: OriginDimensions, R: OriginDimensions> OriginDimensions for SideBySide<'_, L, R> {
    fn size(&self) -> Size {
        let (left, right) = (self.left.size(), self.right.size());
        Size::new(left.width.saturating_add(right.width), left.height.max(right.height))
    }
}

impl<L, R> DrawTarget for SideBySide<'_, L, R>
where
    L: DrawTarget<Error = Infallible> + OriginDimensions,
    R: DrawTarget<Color = L::Color, Error = Infallible> + OriginDimensions,
{
    type Color = L::Color;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<L::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let seam = self.left.size().width;
        for Pixel(point, color) in pixels {
            match point.x.saturating_sub_unsigned(seam) {
                x @ 0.. => self.right.draw_iter([Pixel(Point::new(x, point.y), color)])?,
                _ => self.left.draw_iter([Pixel(point, color)])?,
            }
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = L::Color>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        area::for_each_color(area, self.size(), colors.into_iter(), |point, color| {
            let Ok(()) = self.draw_iter([Pixel(point, color)]);
        });
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: L::Color) -> Result<(), Infallible> {
        let Some((columns, _)) = area::visible(area, self.size()) else {
            return Ok(());
        };
        let x = (columns.start as i32).saturating_sub_unsigned(self.left.size().width);
        let size = Size::new(columns.end - columns.start, area.size.height);
        self.left.fill_solid(area, color)?;
        self.right.fill_solid(&Rectangle::new(Point::new(x, area.top_left.y), size), color)
    }

    fn clear(&mut self, color: L::Color) -> Result<(), Infallible> {
        self.left.clear(color)?;
        self.right.clear(color)
    }
}

impl<L: Flush, R: Flush<Error = L::Error>> Flush for SideBySide<'_, L, R> {
    type Error = L::Error;

    fn flush(&mut self) -> Result<(), L::Error> {
        self.left.flush()?;
        self.right.flush()
    }
}

impl<L: AsyncFlush, R: AsyncFlush<Error = L::Error>> AsyncFlush for SideBySide<'_, L, R> {
    type Error = L::Error;

    async fn flush_async(&mut self) -> Result<(), L::Error> {
        self.left.flush_async().await?;
        self.right.flush_async().await
    }
}
