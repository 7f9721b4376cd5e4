//! Makes a face of typed glyphs.

use std::collections::BTreeMap;

use super::blocks::{Block, parse};
use crate::{
    error::{Result, fail},
    font::{Kind, Mask, Meaning, Replacement},
    read::{
        Request,
        characters::Labels,
        font::face::{Face, FaceGlyph, Line},
        sheet::Purpose,
    },
    remark::warning,
    text::describe,
};

/// The dots of a cell of a character display.
const CELL: [usize; 2] = [5, 8];

pub(in crate::read::font) fn read(
    text: &str,
    kind: Kind,
    purpose: Purpose,
    request: &Request,
    is_needed: impl Fn(char) -> bool,
) -> Result<Face> {
    let (settings, blocks) = parse(text)?;
    let meanings = match blocks.first() {
        None => fail!("the file has no glyph"),
        Some(Block { heading: None, .. }) => meanings_from_flags(&blocks, request)?,
        Some(_) if request.has_list() || request.encoding.is_some() => {
            fail!(
                "the headings already give each glyph its character; to choose some characters, give --subset"
            )
        }
        Some(_) => meanings_from_headings(&blocks, kind, request)?,
    };
    let mut face = Face::new(Vec::new(), Line::Cells);
    for (block, meaning) in blocks.iter().zip(meanings) {
        check_contents(block, kind)?;
        let is_used =
            meaning.characters.is_empty() || meaning.characters.iter().copied().any(&is_needed);
        if matches!(kind, Kind::Cgram | Kind::Cgrom) && is_used {
            check_size(block)?;
        }
        if !matches!(kind, Kind::Cgram | Kind::Cgrom) && meaning.characters.is_empty() {
            face.report.remarks.push(warning!(
                "line {}: the glyph has no character, so no text can show it; begin its heading with one",
                block.line
            ));
        }
        let (left, stated) =
            block.heading.as_ref().map_or((0, None), |heading| (heading.left, heading.advance));
        let stated = stated.or(settings.advance);
        let advance = stated.unwrap_or(block.dots.size[0].saturating_add_signed(left as isize));
        let differs = face.glyphs.first().is_some_and(|first| first.advance != advance);
        if kind == Kind::Proportional || stated.is_some() || kind == Kind::Mono && differs {
            face.line = Line::Boxes;
        }
        let glyph = FaceGlyph::new(meaning, block.dots.clone(), [left, 0], advance);
        face.glyphs.push(FaceGlyph { strokes: block.strokes.unwrap_or_default(), ..glyph });
    }
    face.hints = settings.hints;
    let height = blocks.iter().map(|block| block.dots.size[1]).max().unwrap_or(0);
    if let Some(baseline) = face.hints.baseline.filter(|&row| row >= height) {
        fail!(
            "the baseline {baseline} lies below the glyphs, whose {height} rows are counted from 0"
        );
    }
    if purpose == Purpose::Addition && face.hints.baseline.is_none() {
        // Each icon stands on its own last row, however high the others are.
        face.glyphs
            .iter_mut()
            .for_each(|glyph| glyph.corner[1] = (height - glyph.dots.size[1]) as i32);
        face.hints.foot = height.checked_sub(1);
    }
    let has = |character: char| {
        face.glyphs.iter().any(|glyph| glyph.meaning.characters.contains(&character))
    };
    match face.hints.replacement {
        Some(Replacement::Character(stated)) if !has(stated) => {
            fail!("no glyph has the replacement {}", describe(stated))
        }
        None if !has('?') && !has(char::REPLACEMENT_CHARACTER) => {
            face.hints.replacement = Some(Replacement::Blank)
        }
        _ => {}
    }
    Ok(face)
}

/// Cuts one drawing into the cells of a character display.
pub(in crate::read::font) fn read_sprite(text: &str, request: &Request) -> Result<Face> {
    let drawing = match parse(text)?.1.as_slice() {
        [one] if !one.lines_of_rows.is_empty() => one.dots.clone(),
        [_, second, ..] => {
            fail!("line {}: a sprite is one drawing, but a second one begins here", second.line)
        }
        _ => fail!("the file has no rows of dots"),
    };
    let [columns, rows] = [0, 1].map(|axis| drawing.size[axis].div_ceil(CELL[axis]));
    let cell = |index: usize| {
        Mask::from_fn(CELL, |x, y| {
            drawing.get(index % columns * CELL[0] + x, index / columns * CELL[1] + y)
        })
    };
    let face = Face::of_cells(
        (0..columns * rows).map(cell).collect(),
        &Labels::given(request, columns * rows)?,
    )?;
    Ok(Face { columns: Some(columns), ..face })
}

/// Glyphs with no headings get numbers for names, unless a flag gives them characters.
fn meanings_from_flags(blocks: &[Block], request: &Request) -> Result<Vec<Meaning>> {
    if request.has_labels() {
        let are_blank = Vec::from_iter(blocks.iter().map(|block| block.dots.is_blank()));
        return Labels::given(request, blocks.len())?.meanings(&are_blank);
    }
    let numbered = |position: u32| Meaning {
        position,
        name: Some(position.to_string()),
        ..Meaning::default()
    };
    Ok((0..blocks.len() as u32).map(numbered).collect())
}

/// In a ROM, a glyph with no `code=` has the code of its character if that is one byte, and otherwise
/// follows the glyph before it. With `--first`, they all follow each other.
fn meanings_from_headings(blocks: &[Block], kind: Kind, request: &Request) -> Result<Vec<Meaning>> {
    let (mut lines_of_characters, mut lines_of_codes) = (BTreeMap::new(), BTreeMap::new());
    let (mut meanings, mut next) = (Vec::new(), request.first.unwrap_or(0));
    for (line, heading) in
        blocks.iter().filter_map(|block| Some((block.line, block.heading.as_ref()?)))
    {
        for &character in &heading.characters {
            if let Some(earlier) = lines_of_characters.insert(character, line) {
                fail!(
                    "line {line}: {} already has a glyph, at line {earlier}",
                    describe(character)
                );
            }
        }
        let code_point = heading.characters.first().map(|&character| u32::from(character));
        let own_code = code_point.filter(|&code| code <= 0xFF && request.first.is_none());
        let position =
            if kind == Kind::Cgrom { heading.code.or(own_code).unwrap_or(next) } else { next };
        if kind == Kind::Cgrom && position > 0xFF {
            fail!(
                "line {line}: a ROM ends at code 0xFF, but this glyph has code 0x{position:X}; give it a code="
            );
        }
        if let Some(earlier) = lines_of_codes.insert(position, line) {
            fail!(
                "line {line}: code 0x{position:02X} already has a glyph, at line {earlier}; give one of them another code="
            );
        }
        next = position + 1;
        meanings.push(Meaning {
            position,
            code: heading.code.or(code_point),
            characters: heading.characters.clone(),
            name: heading.name.clone(),
            edge_space_line: None,
        });
    }
    Ok(meanings)
}

fn check_contents(block: &Block, kind: Kind) -> Result<()> {
    let has_advance = block.heading.as_ref().is_some_and(|heading| heading.advance.is_some());
    let fault = match (kind, block.strokes) {
        (Kind::Pla, None) => "a 14-segment glyph needs a line such as `strokes: a b c`",
        (Kind::Pla, Some(_)) => return Ok(()),
        (_, Some(_)) => "this glyph has strokes, which are only for `fontgen pla`",
        _ if block.lines_of_rows.is_empty() && !has_advance => {
            "this heading has no rows right under it. A comment begins with //"
        }
        _ => return Ok(()),
    };
    fail!("line {}: {fault}", block.line)
}

fn check_size(Block { dots, lines_of_rows, .. }: &Block) -> Result<()> {
    let Some([columns, rows]) = dots.bounds() else { return Ok(()) };
    match dots.points().find(|[x, y]| *x >= columns.start + CELL[0] || *y >= rows.start + CELL[1]) {
        None => Ok(()),
        Some([_, y]) => fail!(
            "line {}: the ink of this glyph is {}x{} dots and does not fit 5x8; make it smaller, give --sprite for a picture of several cells, or use `fontgen mono`",
            lines_of_rows[y],
            columns.len(),
            rows.len()
        ),
    }
}
