use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use crate::{
    Terminal,
    character::terminal::Content,
    lh155ba::{Canvas, Paint},
};

impl Canvas<'_> {
    /// Draws a terminal. The result is the same as with `Terminal::draw`, but this is several times faster.
    ///
    /// `font_data` is the bytes of the terminal's font, as for [`draw_text`](Self::draw_text).
    pub fn draw_terminal<const COLUMNS: usize, const ROWS: usize>(
        &mut self,
        terminal: &Terminal<COLUMNS, ROWS>,
        font_data: &[u8],
    ) {
        if !terminal.is_within_reach() {
            return;
        }
        let Ok(()) = self.fill_solid(&terminal.area(), BinaryColor::Off);
        for (y, row) in (0..).zip(&terminal.screen.rows) {
            let indices = row.iter().map(|place| match place.content {
                Content::Letter { index, .. } => Some(u16::from_le_bytes(index).into()),
                _ => None,
            });
            let top_left =
                terminal.top_left + Point::new(0, y * terminal.cell_size().height as i32);
            self.copy_glyphs(
                *terminal.screen.font,
                font_data,
                top_left,
                Paint::TRANSPARENT,
                indices,
            );
        }
        let Ok(()) = terminal.draw_cells_where(self, |content| {
            matches!(content, Content::Glyph(_) | Content::Missing)
        });
    }
}
