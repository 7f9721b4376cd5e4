use super::lookup::{Order, Packed, order_of, search};

/// A font whose glyphs each have their own width. `fontgen proportional` writes one, and
/// [`ProportionalTextStyle`](crate::ProportionalTextStyle) draws it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProportionalFont {
    pub(crate) strip: &'static [u8],
    /// The number of bytes in each row of the strip.
    pub(crate) stride: usize,
    glyphs: &'static [ProportionalGlyph],
    order: Order,
    replacement: ProportionalGlyph,
    height: u8,
    baseline: u8,
}

/// One character of a [`ProportionalFont`]: where its dots are stored, and where they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProportionalGlyph {
    character: Packed,
    /// Three bytes, the lowest first, so that a glyph has no padding.
    column: [u8; 3],
    pub(crate) width: u8,
    pub(crate) left: i8,
    pub(crate) advance: u8,
}

impl ProportionalGlyph {
    /// Creates a glyph. Its dots are `width` columns of the font's strip, starting at `column`, which
    /// must be below 2²⁴.
    ///
    /// The *pen* is the current position in a line of text. The dots are drawn `left` dots to the right
    /// of the pen, and the pen then moves by `advance`.
    pub const fn new(character: char, column: u32, width: u8, left: i8, advance: u8) -> Self {
        let [low, middle, high, _] = column.to_le_bytes();
        Self {
            character: Packed::new(character),
            column: [low, middle, high],
            width,
            left,
            advance,
        }
    }

    pub(crate) const fn column(&self) -> u32 {
        u32::from_le_bytes([self.column[0], self.column[1], self.column[2], 0])
    }
}

impl ProportionalFont {
    /// Creates a font. `strip` is an image of all glyphs side by side. It has `height` rows, each
    /// padded to whole bytes, with the leftmost dot in the highest bit. `baseline` is the row on which
    /// the letters stand.
    ///
    /// A character that the font lacks is drawn as a small blank, unless there is a
    /// [`replacement`](Self::replacement).
    pub const fn new(
        height: u8,
        baseline: u8,
        strip: &'static [u8],
        glyphs: &'static [ProportionalGlyph],
    ) -> Self {
        let stride = if height == 0 { 0 } else { strip.len() / height as usize };
        let replacement = ProportionalGlyph::new(' ', 0, 0, 0, height.div_ceil(4));
        let order = order_of!(glyphs, character);
        Self { strip, stride, glyphs, order, replacement, height, baseline }
    }

    /// Sets the character that is shown for characters that the font lacks. If the font lacks this
    /// character too, the call has no effect.
    #[must_use]
    pub const fn replacement(mut self, character: char) -> Self {
        let mut rest = self.glyphs;
        while let [glyph, others @ ..] = rest {
            if glyph.character.get() == character as u32 {
                self.replacement = *glyph;
            }
            rest = others;
        }
        self
    }

    /// Returns the height of a line of text, in dots.
    pub const fn height(&self) -> u32 {
        self.height as u32
    }

    /// Returns the row on which letters stand, counted from 0 at the top.
    pub const fn baseline(&self) -> u32 {
        self.baseline as u32
    }

    /// Returns the width of one line of `text`, in dots.
    pub fn width_of(&self, text: &str) -> u32 {
        text.chars()
            .fold(0, |width, character| width.saturating_add(self.glyph(character).advance.into()))
    }

    pub(crate) fn glyph(&self, character: char) -> &ProportionalGlyph {
        let is_its = |glyph: &&ProportionalGlyph| glyph.character.get() == character.into();
        // Most fonts begin with all of ASCII, so most text needs no search. That saves a fifth of the
        // time of the fast path.
        let first = self.glyphs.first().map_or(0, |glyph| glyph.character.get());
        let in_place = self.glyphs.get(u32::from(character).wrapping_sub(first) as usize);
        let searched = || search(self.glyphs, self.order, character, |glyph| glyph.character);
        in_place.filter(is_its).or_else(|| searched().filter(is_its)).unwrap_or(&self.replacement)
    }

    /// Lays out a line that begins at `x`, and returns each glyph with the position of the pen.
    pub(crate) fn set(
        &self,
        text: &str,
        mut x: i32,
    ) -> impl Iterator<Item = (i32, &ProportionalGlyph)> {
        text.chars().map(move |character| {
            let (pen, glyph) = (x, self.glyph(character));
            x = x.saturating_add(glyph.advance.into());
            (pen, glyph)
        })
    }

    /// Whether a glyph lights the dot `x` right of the pen, in the row `y`.
    pub(crate) fn is_lit(&self, glyph: &ProportionalGlyph, x: i32, y: u32) -> bool {
        let across = x.wrapping_sub(glyph.left.into()) as u32;
        let column = glyph.column().wrapping_add(across);
        let index = (y as usize).wrapping_mul(self.stride).wrapping_add((column / 8) as usize);
        across < glyph.width.into()
            && self.strip.get(index).is_some_and(|byte| byte << (column % 8) & 0x80 != 0)
    }
}
