//! Which code and which characters each cell stands for.

use super::{
    Request,
    encoding::Encoding,
    values::{Codes, Label, Omitted},
};
use crate::{
    error::{Result, fail},
    font::{Meaning, by_character},
    text::{compose, describe},
};

/// One character of `--chars` or `--chars-file`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Listed {
    pub character: char,
    edge_space_line: Option<usize>,
}

impl From<char> for Listed {
    fn from(character: char) -> Self {
        Self { character, edge_space_line: None }
    }
}

fn listed(request: &Request) -> Result<Option<Vec<Listed>>> {
    let Some(text) = &request.chars else { return Ok(None) };
    let text = compose(text).replace("\r\n", "\n");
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

/// The code of the first cell if neither a flag nor the letters give it.
pub(crate) fn default_first_code(cells: usize) -> u32 {
    if cells >= 256 { 0 } else { 0x20 }
}

/// Which code and which character each cell has, whether that was given or recognised.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    pub first: u32,
    pub encoding: Option<Encoding>,
    pub omit: Omitted,
    pub unused: Codes,
    /// The character of each cell, in place of an encoding.
    pub list: Option<Vec<Listed>>,
    pub skip: Option<char>,
    /// The cells whose characters differ from those of the encoding or the list.
    pub corrections: Vec<Label>,
}

impl Labels {
    /// The labels that the flags give a sheet of this many `cells`, with the defaults for anything that
    /// they leave open.
    pub fn given(request: &Request, cells: usize) -> Result<Self> {
        Ok(Self {
            first: request.first.unwrap_or(default_first_code(cells)),
            encoding: request.encoding,
            omit: request.omit.unwrap_or_default(),
            unused: request.unused.clone().unwrap_or_default(),
            list: listed(request)?,
            skip: request.skip,
            corrections: request.labels.clone(),
        })
    }

    pub fn codes(&self) -> impl Iterator<Item = u32> + use<> {
        self.omit.codes_from(self.first)
    }

    pub fn list_as_text(&self) -> Option<String> {
        Some(self.list.as_ref()?.iter().map(|entry| entry.character).collect())
    }

    /// The meaning of each cell. Blank cells may lie past the end of the encoding, because they fill the last row.
    pub fn meanings(&self, are_blank: &[bool]) -> Result<Vec<Meaning>> {
        let (cells, first) = (are_blank.len(), self.first);
        check_length(self.list.as_ref().map_or(0, Vec::len), "characters", cells)?;
        let encoding = self.encoding.unwrap_or(Encoding::Unicode);
        let meaning = |(index, position): (usize, u32)| {
            let entry = self.list.as_ref().and_then(|list| list.get(index));
            let mut characters = match &self.list {
                _ if self.unused.0.contains(&position) => Vec::new(),
                Some(_) => Vec::from_iter(entry.map(|entry| entry.character)),
                None if position <= 0xFF || encoding.is_endless() => encoding.characters(position),
                None if are_blank[index] => Vec::new(),
                None => fail!(
                    "{cells} cells from code 0x{first:02X} run past the end of {encoding}; check --first and --grid"
                ),
            };
            characters.retain(|&character| Some(character) != self.skip);
            let code = match self.list {
                Some(_) => characters.first().map(|&character| character.into()),
                None => Some(position),
            };
            let edge_space_line = entry.and_then(|entry| entry.edge_space_line);
            Ok(Meaning { position, code, characters, name: None, edge_space_line })
        };
        let mut meanings =
            self.codes().take(cells).enumerate().map(meaning).collect::<Result<Vec<_>>>()?;
        self.correct(&mut meanings)?;
        Ok(meanings)
    }

    /// A corrected cell takes its character away from any other cell that has it.
    fn correct(&self, meanings: &mut [Meaning]) -> Result<()> {
        let count = meanings.len();
        for label in &self.corrections {
            if *label.cells.end() >= count {
                fail!(
                    "--label {label} lies past the last of the {count} cells, which are counted from 0"
                );
            }
            for meaning in meanings.iter_mut() {
                meaning.characters.retain(|character| !label.characters.contains(character));
            }
            for (index, meaning) in meanings[label.cells.clone()].iter_mut().enumerate() {
                let character = label.characters.get(index).copied();
                (meaning.characters, meaning.edge_space_line) = (Vec::from_iter(character), None);
                if self.list.is_some() {
                    meaning.code = character.map(u32::from);
                }
            }
        }
        Ok(())
    }
}

fn check_length(length: usize, what: &str, cells: usize) -> Result<()> {
    if length > cells {
        fail!(
            "there are {length} {what} but only {cells} cells; shorten the list, or check --cell and --grid"
        );
    }
    Ok(())
}

/// Applies `--names` and `--alias`, and checks that no character has two cells.
pub(crate) fn add_names_and_aliases(meanings: &mut [Meaning], request: &Request) -> Result<()> {
    check_length(request.names.len(), "names", meanings.len())?;
    for (index, meaning) in meanings.iter_mut().enumerate() {
        meaning.name = name(request, index);
    }
    add_aliases(&mut Vec::from_iter(meanings.iter_mut()), request)?;
    by_character(meanings.iter()).map(drop)
}

pub(super) fn add_aliases(meanings: &mut [&mut Meaning], request: &Request) -> Result<()> {
    for alias in &request.alias {
        // An alias takes a character away from any glyph that has it.
        let moves =
            |character: &char| *character != alias.target && alias.characters.contains(character);
        meanings
            .iter_mut()
            .for_each(|meaning| meaning.characters.retain(|character| !moves(character)));
        let Some(meaning) =
            meanings.iter_mut().find(|meaning| meaning.characters.contains(&alias.target))
        else {
            fail!("--alias refers to {}, which no cell has", describe(alias.target));
        };
        meaning.characters.extend(alias.characters.iter().filter(|character| moves(character)));
    }
    Ok(())
}

/// The name that `--names` gives the glyph at `index`.
pub(super) fn name(request: &Request, index: usize) -> Option<String> {
    request.names.get(index).map(|name| compose(name.trim())).filter(|name| !name.is_empty())
}
