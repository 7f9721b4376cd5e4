//! Which code and which characters each cell stands for.

use std::collections::BTreeSet;

use super::{SheetOptions, encoding::Encoding, options::Omitted};
use crate::{
    error::{Result, fail},
    files,
    font::{Meaning, by_character},
    text::{compose, describe},
};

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

/// The codes that are `left_out` get no character.
pub(crate) fn assign(
    options: &SheetOptions,
    cells: usize,
    left_out: &BTreeSet<u32>,
) -> Result<Vec<Meaning>> {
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
    let encoding = options.encoding.unwrap_or(Encoding::Unicode);
    for (index, position) in
        options.omit.unwrap_or(Omitted::NONE).codes_from(first).take(cells).enumerate()
    {
        let entry = listed.as_ref().and_then(|listed| listed.get(index));
        let mut characters = match &listed {
            Some(_) => Vec::from_iter(entry.map(|entry| entry.character)),
            None if left_out.contains(&position) => Vec::new(),
            None if position <= 0xFF || encoding.is_endless() => encoding.characters(position),
            None => fail!(
                "{cells} cells from code 0x{first:02X} run past the end of {encoding}; check --first and --grid"
            ),
        };
        characters.retain(|&character| Some(character) != options.skip);
        let code =
            if listed.is_some() { characters.first().map(|&c| c.into()) } else { Some(position) };
        let name = name(options, index);
        let edge_space_line = entry.and_then(|entry| entry.edge_space_line);
        meanings.push(Meaning { position, code, characters, name, edge_space_line });
    }
    add_aliases(&mut Vec::from_iter(&mut meanings), options)?;
    by_character(&meanings)?;
    Ok(meanings)
}

pub(super) fn add_aliases(meanings: &mut [&mut Meaning], options: &SheetOptions) -> Result<()> {
    for alias in &options.alias {
        let Some(meaning) =
            meanings.iter_mut().find(|meaning| meaning.characters.contains(&alias.target))
        else {
            fail!("--alias points at {}, which no cell has", describe(alias.target));
        };
        meaning.characters.extend(&alias.characters);
    }
    Ok(())
}

/// The name that `--names` gives the glyph at `index`.
pub(super) fn name(options: &SheetOptions, index: usize) -> Option<String> {
    options.names.get(index).map(|name| compose(name.trim())).filter(|name| !name.is_empty())
}
