use super::{
    Glyph,
    lookup::{Order, Packed, order_of, search},
};

/// A character ROM: the dots of each code, and the code of each character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rom {
    glyphs: &'static [Glyph],
    runs: &'static [RomRun],
    order: Order,
    first_code: u8,
    pub(crate) shapes_are_known: bool,
}

/// Neighbouring characters that have neighbouring codes in a [`Rom`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RomRun {
    first: Packed,
    further: u8,
    code: u8,
}

impl RomRun {
    /// The characters `first..=last`, from `code` on.
    pub const fn new(first: char, last: char, code: u8) -> Self {
        let further = (last as u32).saturating_sub(first as u32);
        Self {
            first: Packed::new(first),
            further: if further > 0xFF { 0xFF } else { further as u8 },
            code,
        }
    }
}

impl Rom {
    /// Lower codes show CGRAM, whatever a chart has there.
    pub(crate) const LOWEST_CODE: u8 = 0x10;

    /// Takes the glyphs from `first_code` on. `runs` may be in any order, but must not overlap.
    pub const fn new(first_code: u8, glyphs: &'static [Glyph], runs: &'static [RomRun]) -> Self {
        Self { glyphs, runs, order: order_of!(runs, first), first_code, shapes_are_known: true }
    }

    /// Says that the shapes are a guess. Text uses the codes, but a drawing never does.
    #[must_use]
    pub const fn assumed(mut self) -> Self {
        self.shapes_are_known = false;
        self
    }

    /// The code that shows `character`.
    pub fn code(&self, character: char) -> Option<u8> {
        let run = search(self.runs, self.order, character, |run| run.first)?;
        let offset = u8::try_from(u32::from(character).wrapping_sub(run.first.get())).ok()?;
        run.code
            .checked_add(offset)
            .filter(|&code| offset <= run.further && code >= Self::LOWEST_CODE)
    }

    /// The dots of `code`.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        self.shape(code).copied()
    }

    /// Each character with its code.
    #[cfg(feature = "sim")]
    pub(crate) fn characters(&self) -> impl Iterator<Item = (char, u8)> {
        let numbers = self
            .runs
            .iter()
            .flat_map(|run| run.first.get()..=run.first.get() + u32::from(run.further));
        numbers
            .filter_map(char::from_u32)
            .filter_map(|character| Some((character, self.code(character)?)))
    }

    pub(crate) fn shape(&self, code: u8) -> Option<&'static Glyph> {
        self.glyphs.get(usize::from(code).wrapping_sub(self.first_code.into()))
    }

    pub(crate) fn find(&self, glyph: &Glyph) -> Option<u8> {
        (Self::LOWEST_CODE..=u8::MAX).find(|&code| self.shape(code) == Some(glyph))
    }
}
