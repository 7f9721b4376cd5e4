//! Which code and which characters each cell stands for.

use std::collections::BTreeMap;

use crate::{
    error::{Result, fail},
    files,
    options::SheetOptions,
};

#[derive(Clone, Debug, Default)]
pub(crate) struct Meaning {
    /// The cell's place in a ROM or an encoding.
    pub position: u32,
    /// The character's number where the characters were listed, and otherwise the position.
    pub code: Option<u32>,
    pub characters: Vec<char>,
    pub name: Option<String>,
}

impl Meaning {
    /// Names the cell in a message.
    pub fn describe(&self, index: usize) -> String {
        match (&self.name, self.characters.first()) {
            (Some(name), _) => format!("{name:?} (cell {index})"),
            (_, Some(&character)) => format!("{} (cell {index})", describe(character)),
            _ => format!("code 0x{:02X} (cell {index})", self.position),
        }
    }
}

pub(crate) fn describe(character: char) -> String {
    format!("{character:?} U+{:04X}", u32::from(character))
}

/// Joins letters with their combining marks. Unlike NFC, it leaves Ω (U+2126) and its kind alone.
pub(crate) fn compose(text: &str) -> String {
    let mut characters: Vec<char> = Vec::new();
    for character in text.chars() {
        let pair = characters
            .last()
            .and_then(|&last| unicode_normalization::char::compose(last, character));
        if pair.is_some() {
            characters.pop();
        }
        characters.push(pair.unwrap_or(character));
    }
    characters.into_iter().collect()
}

/// The characters of `--chars` or `--chars-file`.
pub(crate) fn listed(options: &SheetOptions) -> Result<Option<Vec<char>>> {
    let text = match (&options.chars, &options.chars_file) {
        (Some(text), _) => compose(text),
        (_, Some(path)) => files::read_text(path)?,
        _ => return Ok(None),
    };
    let characters: Vec<char> = text.chars().filter(|c| !matches!(c, '\n' | '\r')).collect();
    if characters.is_empty() {
        fail!("the list of characters is empty; give one character for each cell");
    }
    Ok(Some(characters))
}

pub(crate) fn first_code(options: &SheetOptions, cells: usize) -> u32 {
    options.first.unwrap_or(if cells >= 256 { 0 } else { 0x20 })
}

pub(crate) fn assign(options: &SheetOptions, cells: usize) -> Result<Vec<Meaning>> {
    let listed = listed(options)?;
    for (count, what) in
        [(listed.as_ref().map_or(0, Vec::len), "characters"), (options.names.len(), "names")]
    {
        if count > cells {
            fail!(
                "there are {count} {what} but only {cells} cells; shorten the list, or check --cell and --grid"
            );
        }
    }
    let first = first_code(options, cells);
    let mut meanings = Vec::with_capacity(cells);
    for (index, position) in (first..).take(cells).enumerate() {
        let mut characters = match (&listed, options.encoding, u8::try_from(position)) {
            (Some(listed), ..) => Vec::from_iter(listed.get(index).copied()),
            (_, Some(encoding), Ok(code)) => encoding.characters(code),
            (_, Some(encoding), Err(_)) => {
                fail!(
                    "{cells} cells from code 0x{first:02X} run past the end of {encoding}; check --first and --grid"
                )
            }
            _ => Vec::from_iter(char::from_u32(position)),
        };
        characters.retain(|&character| Some(character) != options.skip);
        let code =
            if listed.is_some() { characters.first().map(|&c| c.into()) } else { Some(position) };
        let name = options
            .names
            .get(index)
            .map(|name| compose(name.trim()))
            .filter(|name| !name.is_empty());
        meanings.push(Meaning { position, code, characters, name });
    }
    for alias in &options.alias {
        let Some(meaning) =
            meanings.iter_mut().find(|meaning| meaning.characters.contains(&alias.target))
        else {
            fail!("--alias points at {}, which no cell has", describe(alias.target));
        };
        meaning.characters.extend(&alias.characters);
    }
    by_character(&meanings)?;
    Ok(meanings)
}

/// Each character with the index of its cell.
pub(crate) fn by_character<'a>(
    meanings: impl IntoIterator<Item = &'a Meaning>,
) -> Result<BTreeMap<char, usize>> {
    let mut cells = BTreeMap::new();
    for (index, meaning) in meanings.into_iter().enumerate() {
        for &character in &meaning.characters {
            if let Some(earlier) = cells.insert(character, index) {
                fail!(
                    "duplicate character {} in cells {earlier} and {index}; remove one, or mark unused cells with --skip",
                    describe(character)
                );
            }
        }
    }
    Ok(cells)
}
