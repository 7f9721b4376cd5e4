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
    /// If the character is a space at an end of a line of a list, which is easy to miss: that line.
    pub edge_space_line: Option<usize>,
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

    /// For a cell that has ink. A stray space would move each later character to the wrong glyph.
    pub fn check_inked(&self, index: usize) -> Result<()> {
        if let (Some(line), Some(_)) = (self.edge_space_line, self.characters.first()) {
            fail!(
                "line {line} of the characters begins or ends with a space, but its cell {index} is not blank; remove the space, or if it is meant, put the list on one line"
            );
        }
        Ok(())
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

/// One character of `--chars` or `--chars-file`.
#[derive(Clone, Copy)]
pub(crate) struct Listed {
    pub character: char,
    edge_space_line: Option<usize>,
}

pub(crate) fn listed(options: &SheetOptions) -> Result<Option<Vec<Listed>>> {
    let text = match (&options.chars, &options.chars_file) {
        (Some(text), _) => compose(text),
        (_, Some(path)) => files::read_text(path)?,
        _ => return Ok(None),
    };
    let text = text.replace("\r\n", "\n");
    let lines = || text.split(['\n', '\r']);
    let has_several = lines().filter(|line| !line.is_empty()).count() > 1;
    let mut characters = Vec::new();
    for (number, line) in (1..).zip(lines()) {
        let inner = line.len() - line.trim_start().len()..line.trim_end().len();
        characters.extend(line.char_indices().map(|(offset, character)| Listed {
            character,
            edge_space_line: (has_several && !inner.contains(&offset)).then_some(number),
        }));
    }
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
        let entry = listed.as_ref().and_then(|listed| listed.get(index));
        let mut characters = match (&listed, options.encoding, u8::try_from(position)) {
            (Some(_), ..) => Vec::from_iter(entry.map(|entry| entry.character)),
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
        let edge_space_line = entry.and_then(|entry| entry.edge_space_line);
        meanings.push(Meaning { position, code, characters, name, edge_space_line });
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
