//! Divides typed text into glyphs.

use super::{
    heading::{Heading, Settings},
    marks::{Marks, bare, is_mark, length_of_row, signs},
};
use crate::{
    Error,
    error::{Result, fail},
    font::{
        Mask,
        strokes::{NAMES, Strokes},
    },
    read::limits::{MAX_REACH, check_font},
    text::{describe, with_plain_line_ends},
};

const STROKES: &str = "strokes:";

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl Line<'_> {
    fn error(self, message: String) -> Error {
        Error::new(format!("line {}: {message}", self.number))
    }

    fn indentation(self) -> usize {
        self.text.chars().take_while(|sign| sign.is_whitespace()).count()
    }

    fn strokes(&self) -> Option<&str> {
        self.text.trim().strip_prefix(STROKES)
    }
}

/// One glyph, as it was typed.
pub(crate) struct Block {
    /// The number of its first line.
    pub line: usize,
    pub heading: Option<Heading>,
    pub dots: Mask,
    /// The number of the line of each row.
    pub lines_of_rows: Vec<usize>,
    pub strokes: Option<Strokes>,
}

/// A C file can have rows of marks in its comments, but it also has the `};` that ends an array.
pub(in crate::read::font) fn is_typed(text: &str) -> bool {
    let is_like_a_row = |line: &str| {
        let marks = signs(line).filter(|&sign| is_mark(sign)).count();
        marks > 0 && 2 * marks >= signs(line).count() || line.trim_start().starts_with(STROKES)
    };
    let ends_an_array = |(at, _): (usize, &str)| text[..at].trim_end().ends_with('}');
    let has_numbers =
        |line: &str| line.contains(", 0x") || line.contains(",0x") || line.contains("] = {");
    !text.match_indices(';').any(ends_an_array)
        && !text.lines().any(has_numbers)
        && text.lines().any(is_like_a_row)
}

pub(crate) fn parse(text: &str) -> Result<(Settings, Vec<Block>)> {
    let text = with_plain_line_ends(text);
    let mut lines = without_comments(&text);
    let settings = take_settings(&mut lines)?;
    let groups = lines.split(|line| line.text.trim().is_empty()).filter(|group| !group.is_empty());
    let groups = Vec::from_iter(groups);
    check_font(groups.len(), 0)?;
    // One file is typed in one way, so a row that has lost its heading is an error and not a new glyph.
    let has_headings = groups.iter().any(|group| !begins_with_a_row(group));
    let rows = groups.iter().flat_map(|group| &group[usize::from(has_headings)..]);
    let marks = Marks::of(rows.filter(|line| line.strokes().is_none()).map(|line| line.text));
    let block = |group: &&[Line<'_>]| {
        let first = group[0];
        if has_headings && begins_with_a_row(group) && !is_like_a_heading(first.text) {
            return Err(first.error(
                "this glyph has no heading. A blank line ends a glyph, so type a dark row as dots"
                    .into(),
            ));
        }
        let heading = has_headings.then(|| Heading::parse(first.text)).transpose();
        let heading = heading.map_err(|message| first.error(message))?;
        let (strokes, rows): (Vec<Line<'_>>, Vec<Line<'_>>) =
            group[usize::from(has_headings)..].iter().partition(|line| line.strokes().is_some());
        let indentation = group.iter().map(|line| line.indentation()).min().unwrap_or(0);
        Ok(Block {
            line: first.number,
            heading,
            dots: dots(&rows, marks, indentation)?,
            lines_of_rows: rows.iter().map(|line| line.number).collect(),
            strokes: strokes.first().map(|&line| lit_strokes(line)).transpose()?,
        })
    };
    Ok((settings, groups.iter().map(block).collect::<Result<_>>()?))
}

/// `# text` is a comment unless a row follows it, because `#` is also a character and a mark.
fn without_comments(text: &str) -> Vec<Line<'_>> {
    let lines = Vec::from_iter(text.lines());
    let is_comment = |index: usize| {
        let own = lines[index].trim();
        let has_rows = lines.get(index + 1).is_some_and(|next| {
            length_of_row(next).is_some_and(|length| length > 1) || next.trim().starts_with(STROKES)
        });
        own.starts_with("//")
            || own.starts_with("# ")
                && length_of_row(own).is_none()
                && !own.contains('=')
                && !has_rows
    };
    let kept = (0..lines.len()).filter(|&index| !is_comment(index));
    kept.map(|index| Line { number: index + 1, text: lines[index] }).collect()
}

fn take_settings(lines: &mut Vec<Line<'_>>) -> Result<Settings> {
    let mut settings = Settings::default();
    let is_a_glyph =
        |line: &Line<'_>| !line.text.trim().is_empty() && Settings::split(line.text).is_none();
    let count = lines.iter().position(is_a_glyph).unwrap_or(lines.len());
    for line in lines.drain(..count) {
        if let Some((key, value)) = Settings::split(line.text) {
            settings.set(key, value).map_err(|message| line.error(message))?;
        }
    }
    Ok(settings)
}

/// A single mark, such as `X` or `1`, is the character of the glyph.
fn begins_with_a_row(group: &[Line<'_>]) -> bool {
    let first = group[0].text;
    let length = length_of_row(first).filter(|&length| length > 1);
    let next = group.get(1).and_then(|line| length_of_row(line.text));
    length.is_some() && (length == next || !is_like_a_heading(first))
}

/// Whether the line is one character, with or without a word after it.
fn is_like_a_heading(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next().is_some_and(|first| first.chars().count() == 1)
        && words.all(|word| word.chars().all(char::is_alphabetic))
}

fn dots(lines: &[Line<'_>], marks: Marks, indentation: usize) -> Result<Mask> {
    let row = |line: &Line<'_>| {
        if let Some(stranger) = signs(line.text).find(|&sign| !is_mark(sign)) {
            return Err(line.error(format!(
                "{} is not a dot. Type # for a lit dot and . for a dark one, and put a blank line between two glyphs",
                describe(stranger)
            )));
        }
        let is_enclosed = bare(line.text) != line.text.trim();
        let typed = match marks.spaces_are_dark() {
            true if is_enclosed => Vec::from_iter(bare(line.text).chars()),
            true => Vec::from_iter(line.text.trim_end().chars().skip(indentation)),
            false => Vec::from_iter(signs(line.text)),
        };
        Ok(Vec::from_iter(typed.into_iter().map(|sign| marks.is_lit(sign))))
    };
    let rows = lines.iter().map(row).collect::<Result<Vec<_>>>()?;
    let mut widths = Vec::from_iter(rows.iter().map(Vec::len));
    widths.sort_unstable_by(|a, b| b.cmp(a));
    // Spaces at the end of a row cannot be seen, so such rows may differ in length.
    let width = widths
        .get(if marks.spaces_are_dark() { 0 } else { widths.len() / 2 })
        .copied()
        .unwrap_or(0);
    let is_wrong = |index: &usize| !marks.spaces_are_dark() && rows[*index].len() != width;
    if let Some(index) = (0..rows.len()).find(is_wrong) {
        let (wrong, usual) = match rows.len() {
            2 => (1, rows[0].len()),
            _ => (index, width),
        };
        let own = rows[wrong].len();
        return Err(lines[wrong].error(format!(
            "this row has {own} dots, but the other rows of its glyph have {usual}"
        )));
    }
    if width.max(rows.len()) > MAX_REACH as usize {
        fail!("line {}: the glyph is over the limit of 1,024 dots a side", lines[0].number);
    }
    Ok(Mask::from_fn([width, rows.len()], |x, y| rows[y].get(x) == Some(&true)))
}

fn lit_strokes(line: Line<'_>) -> Result<Strokes> {
    let names =
        line.strokes().unwrap_or_default().split([' ', '\t', ',']).filter(|name| !name.is_empty());
    let bit =
        |name: &str| match NAMES.iter().position(|own| own.eq_ignore_ascii_case(name)) {
            Some(stroke) => Ok(1 << stroke),
            None => Err(line
                .error(format!("{name:?} is not a stroke; the strokes are {}", NAMES.join(" ")))),
        };
    names.map(bit).try_fold(Strokes(0), |all, bit: Result<u16>| Ok(Strokes(all.0 | bit?)))
}
