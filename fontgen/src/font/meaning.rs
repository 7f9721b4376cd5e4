//! What a glyph stands for.

use std::collections::BTreeMap;

use crate::{
    error::{Result, fail},
    text::describe,
};

#[derive(Clone, Debug, Default)]
pub(crate) struct Meaning {
    /// The cell's place in a ROM or an encoding.
    pub position: u32,
    /// The character's code point if the characters were given as a list, and otherwise the position.
    pub code: Option<u32>,
    pub characters: Vec<char>,
    pub name: Option<String>,
    /// The line of the list, if this character is a space at the start or end of that line. Such a
    /// space is easy to overlook.
    pub edge_space_line: Option<usize>,
}

impl Meaning {
    pub fn at(code: u32, characters: Vec<char>) -> Self {
        Self { position: code, code: Some(code), characters, ..Self::default() }
    }

    /// Names the cell in a message.
    pub fn describe(&self, index: usize) -> String {
        match (&self.name, self.characters.first()) {
            (Some(name), _) => format!("{name:?} (cell {index})"),
            (_, Some(&character)) => format!("{} (cell {index})", describe(character)),
            _ => format!("code 0x{:02X} (cell {index})", self.position),
        }
    }

    /// Checks a cell that has ink. It must not be labelled by a stray space, which would move each
    /// later character to the wrong glyph.
    pub fn check_inked(&self, index: usize) -> Result<()> {
        if let (Some(line), Some(_)) = (self.edge_space_line, self.characters.first()) {
            fail!(
                "line {line} of the characters begins or ends with a space, but its cell {index} is not blank; remove the space, or if it is intended, put the list on one line"
            );
        }
        Ok(())
    }
}

/// Each character with the index of its cell.
pub(crate) fn by_character<'a>(
    meanings: impl IntoIterator<Item = &'a Meaning>,
) -> Result<BTreeMap<char, usize>> {
    let mut cells = BTreeMap::new();
    for (index, meaning) in meanings.into_iter().enumerate() {
        for &character in &meaning.characters {
            if let Some(earlier) = cells.insert(character, index) {
                let place = meaning.edge_space_line.map_or(String::new(), |line| {
                    format!(", at an end of line {line} of the list")
                });
                fail!(
                    "duplicate character {} in cells {earlier} and {index}{place}; remove one, or mark unused cells with --skip",
                    describe(character)
                );
            }
        }
    }
    Ok(cells)
}
