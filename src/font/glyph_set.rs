use super::{
    Glyph,
    lookup::{Order, Packed, order_of, search},
};

/// Glyphs for characters that a ROM lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GlyphSet {
    pub(crate) glyphs: &'static [SetGlyph],
    order: Order,
    /// Whether any glyph is preferred to the ROM's. If none is, this set is not searched for characters
    /// that the ROM has.
    pub(crate) has_any_over_rom: bool,
}

/// One character of a [`GlyphSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SetGlyph {
    character: Packed,
    pub(crate) glyph: Glyph,
    /// An ASCII character, and [`OVER_ROM`].
    plain: u8,
    /// The base letter and the mark, or zeros.
    parts: [u8; 3],
}

/// This flag is stored in the top bit of an ASCII character, which saves a byte for every glyph.
const OVER_ROM: u8 = 0x80;

/// Packs a base letter and a mark. Returns `None` if the letter is above U+FFFF, or if the mark is not
/// one of U+0300 to U+036F.
const fn parts(base: char, mark: char) -> Option<[u8; 3]> {
    match (base, mark) {
        ('\u{1}'..='\u{FFFF}', '\u{300}'..='\u{36F}') => {
            Some([base as u8, (base as u32 >> 8) as u8, mark as u8])
        }
        _ => None,
    }
}

impl SetGlyph {
    /// Creates an entry that shows `character` with this glyph.
    pub const fn new(character: char, glyph: Glyph) -> Self {
        Self { character: Packed::new(character), glyph, plain: b'?', parts: [0; 3] }
    }

    /// Sets the stand-in: the ASCII character that is shown when CGRAM is full. The default is `?`.
    #[must_use]
    pub const fn or_plain(mut self, plain: char) -> Self {
        if plain.is_ascii() {
            self.plain = self.plain & OVER_ROM | plain as u8;
        }
        self
    }

    /// Shows this glyph even where the ROM has the character, as long as a CGRAM slot is free.
    #[must_use]
    pub const fn over_rom(mut self) -> Self {
        self.plain |= OVER_ROM;
        self
    }

    pub(crate) const fn is_over_rom(&self) -> bool {
        self.plain & OVER_ROM != 0
    }

    pub(crate) fn plain(&self) -> char {
        (self.plain & !OVER_ROM).into()
    }

    pub(crate) fn character(&self) -> Option<char> {
        char::from_u32(self.character.get())
    }

    /// Also shows this glyph for `base` followed by the combining `mark`.
    #[must_use]
    pub const fn composed_of(mut self, base: char, mark: char) -> Self {
        if let Some(parts) = parts(base, mark) {
            self.parts = parts;
        }
        self
    }
}

impl GlyphSet {
    /// Creates a set. The `glyphs` may be in any order, but the search is faster if they are sorted by
    /// character.
    pub const fn new(glyphs: &'static [SetGlyph]) -> Self {
        let mut rest = glyphs;
        while let [entry, others @ ..] = rest
            && !entry.is_over_rom()
        {
            rest = others;
        }
        Self { glyphs, order: order_of!(glyphs, character), has_any_over_rom: !rest.is_empty() }
    }

    /// Returns the glyph of `character`, if the set has one.
    pub fn glyph(&self, character: char) -> Option<Glyph> {
        self.entry(character).map(|entry| entry.glyph)
    }

    /// Returns each character with its glyph, in the order of the set.
    pub fn iter(&self) -> impl Iterator<Item = (char, Glyph)> + Clone + use<> {
        self.glyphs.iter().filter_map(|entry| Some((entry.character()?, entry.glyph)))
    }

    pub(crate) fn entry(&self, character: char) -> Option<&'static SetGlyph> {
        search(self.glyphs, self.order, character, |entry| entry.character)
            .filter(|entry| entry.character.get() == character.into())
    }

    pub(crate) fn compose(&self, base: char, mark: char) -> Option<char> {
        let [low, high, mark] = parts(base, mark)?;
        let entry = self.glyphs.iter().find(|entry| {
            entry.parts[0] == low && entry.parts[1] == high && entry.parts[2] == mark
        })?;
        char::from_u32(entry.character.get())
    }
}
