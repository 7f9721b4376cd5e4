//! Turns the user's text into identifiers. Apart from these and character literals, none of the user's
//! text reaches the generated code.

use std::collections::BTreeMap;

use crate::{
    Glyph,
    error::{Result, fail},
    text::compose,
};

/// Upper-case ASCII letters, digits and underscores, so never a keyword.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Name(pub String);

impl Name {
    /// `prefix` goes before text that does not begin with a letter.
    pub fn new(text: &str, prefix: &str) -> Self {
        let plain =
            deunicode::deunicode_with_tofu(&compose(&text.replace(char::is_control, " ")), " ")
                .to_ascii_uppercase();
        let mut words = Vec::from_iter(
            plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()),
        );
        if !words.first().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())) {
            words.insert(0, prefix);
        }
        Self(words.join("_"))
    }

    pub fn with(&self, suffix: &str) -> Self {
        Self(format!("{}_{suffix}", self.0))
    }
}

/// A constant's name for each glyph.
pub(super) fn of_glyphs(glyphs: &[Glyph], table: &Name) -> Result<Vec<Name>> {
    let mut taken = BTreeMap::new();
    let name = |(index, glyph): (usize, &Glyph)| {
        let name = match (&glyph.meaning.name, glyph.meaning.characters.first()) {
            (Some(name), _) => Name::new(name, "GLYPH"),
            (None, character) => {
                table.with(&format!("U{:04X}", character.map_or(0, |&c| c as u32)))
            }
        };
        if let Some(earlier) = taken.insert(name.clone(), index) {
            fail!("the names of cells {earlier} and {index} both become {}; rename one", name.0);
        }
        Ok(name)
    };
    glyphs.iter().enumerate().map(name).collect()
}
