//! The line above a glyph, and the settings before the first glyph.

use crate::{
    font::{Hints, Replacement},
    read::{
        limits::MAX_REACH,
        values::{Parsed, code},
    },
    text::compose,
};

/// A line such as `♥ heart code=3`.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Heading {
    pub characters: Vec<char>,
    pub name: Option<String>,
    pub code: Option<u32>,
    /// How far to the right of the pen the first column is.
    pub left: i32,
    pub advance: Option<usize>,
}

impl Heading {
    pub fn parse(line: &str) -> Parsed<Self> {
        let line = line.trim();
        let after_a_space = line.strip_prefix("' '").or(line.strip_prefix("\" \""));
        let mut words = after_a_space.unwrap_or(line).split_whitespace().peekable();
        let mut heading = Self::default();
        if after_a_space.is_some() {
            heading.characters.push(' ');
        } else if let Some(character) =
            words.peek().map(|word| character(word)).transpose()?.flatten()
        {
            heading.characters.push(character);
            words.next();
        }
        let mut name = Vec::new();
        for word in words {
            match word.split_once('=').filter(|(key, _)| !key.is_empty()) {
                None => name.push(word),
                Some(("name", value)) => name.push(value),
                Some(("code", value)) => heading.code = Some(code(value)?),
                Some(("left", value)) => heading.left = offset(value)?,
                Some(("advance", value)) => heading.advance = Some(length(value)?),
                Some(("also", list)) => {
                    for word in list.split(',') {
                        heading.characters.push(one_character(word)?);
                    }
                }
                Some((key, _)) => {
                    return Err(format!(
                        "a heading has no `{key}=`; it can have code=, also=, left= and advance="
                    ));
                }
            }
        }
        heading.name = (!name.is_empty()).then(|| compose(name.join(" ").trim_end_matches(':')));
        Ok(heading)
    }
}

/// Returns `None` if the word is a name.
fn character(word: &str) -> Parsed<Option<char>> {
    if let Some(digits) = ["U+", "u+", "0x"].iter().find_map(|prefix| word.strip_prefix(prefix))
        && digits.len() >= 2
        && digits.chars().all(|digit| digit.is_ascii_hexdigit())
    {
        return char::from_u32(code(word)?)
            .map(Some)
            .ok_or(format!("{word} is not a Unicode character"));
    }
    // A keyboard for emoji adds a variation selector, which cannot be seen.
    let word = compose(word).replace(['\u{FE0E}', '\u{FE0F}'], "");
    Ok(match *Vec::from_iter(word.chars()) {
        [one] | [one, ':'] | ['\'' | '‘', one, '\'' | '’'] | ['"' | '“', one, '"' | '”'] => {
            Some(one)
        }
        _ if word == "space" => Some(' '),
        _ => None,
    })
}

fn one_character(word: &str) -> Parsed<char> {
    character(word)?
        .ok_or(format!("expected one character or a code like U+20AC, but found {word:?}"))
}

fn offset(text: &str) -> Parsed<i32> {
    let number = text.parse().ok().filter(|number| (-MAX_REACH..=MAX_REACH).contains(number));
    number.ok_or(format!("expected a number of dots up to {MAX_REACH}, but found {text:?}"))
}

fn length(text: &str) -> Parsed<usize> {
    offset(text)?.try_into().map_err(|_| format!("{text} must not be negative"))
}

/// What lines such as `baseline = 6` say.
#[derive(Debug, Default)]
pub(crate) struct Settings {
    pub hints: Hints,
    /// The advance of each glyph whose heading gives none.
    pub advance: Option<usize>,
}

impl Settings {
    const KEYS: [&str; 5] = ["baseline", "spacing", "space", "advance", "replacement"];

    /// The key and the value, if the line is a setting.
    pub fn split(line: &str) -> Option<(&str, &str)> {
        let (key, value) = line.split_once('=')?;
        Self::KEYS.contains(&key.trim()).then(|| (key.trim(), value.trim()))
    }

    pub fn set(&mut self, key: &str, value: &str) -> Parsed<()> {
        match key {
            "baseline" => self.hints.baseline = Some(length(value)?),
            "spacing" => self.hints.spacing = Some(length(value)?),
            "space" => self.hints.space = Some(length(value)?),
            "advance" => self.advance = Some(length(value)?),
            _ if value == "none" => self.hints.replacement = Some(Replacement::Blank),
            _ => self.hints.replacement = Some(Replacement::Character(one_character(value)?)),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_has_a_character_or_a_name_or_both() {
        for (line, characters, name) in [
            ("♥ heart", "♥", Some("heart")),
            ("♥\u{FE0F}: big heart", "♥", Some("big heart")),
            ("heart:", "", Some("heart")),
            ("U+0020", " ", None),
            ("' ' gap", " ", Some("gap")),
            ("= equals", "=", Some("equals")),
            ("e\u{301} also=U+002C,è", "é,è", None),
            ("name=x", "", Some("x")),
        ] {
            let heading = Heading::parse(line).unwrap();
            assert_eq!(
                (String::from_iter(heading.characters), heading.name.as_deref()),
                (characters.into(), name)
            );
        }
    }
}
