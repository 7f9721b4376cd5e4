//! The characters that a user wants of a font.

use std::{collections::BTreeSet, str::FromStr};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::values::{Parsed, code};
use crate::{
    Error,
    error::{Result, fail},
    font::Meaning,
    text::{compose, describe},
};

/// The value of one `--subset`.
#[derive(Clone, Debug)]
pub(crate) struct Wanted(pub Vec<char>);

impl Wanted {
    pub fn in_text(text: &str) -> Self {
        Self(text.chars().filter(|character| !character.is_control()).collect())
    }

    /// The characters of the string and character literals.
    pub fn in_rust(source: &str) -> Result<Self> {
        let not_rust = |_| Error::new("this is not valid Rust: a quote or a bracket is left open");
        Ok(Self::in_text(&literals(source.parse().map_err(not_rust)?)))
    }
}

/// Takes a character, or a code such as `U+20AC`, from the start of `text`.
/// Within a word such as `320x240`, `0x` begins no code.
fn take_character(text: &mut &str, before: Option<char>) -> Parsed<Option<char>> {
    let is_within_a_word = before.is_some_and(char::is_alphanumeric);
    let prefixes: &[&str] = if is_within_a_word { &["U+", "u+"] } else { &["U+", "u+", "0x"] };
    let after_prefix = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix));
    let digits =
        after_prefix.map_or(0, |rest| rest.bytes().take_while(u8::is_ascii_hexdigit).count());
    if digits < 2 {
        let mut characters = text.chars();
        let first = characters.next();
        *text = characters.as_str();
        return Ok(first);
    }
    let (written, rest) = text.split_at(2 + digits);
    // A comma or a space after a code is only a separator.
    *text = rest.trim_start_matches([',', ' ']);
    char::from_u32(code(written)?).map(Some).ok_or(format!("{written} is not a Unicode character"))
}

impl FromStr for Wanted {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        let text = compose(text);
        let (mut rest, mut characters) = (text.as_str(), Vec::new());
        let mut before = None;
        while let Some(first) = take_character(&mut rest, before)? {
            before = text[..text.len() - rest.len()]
                .chars()
                .next_back()
                .filter(|&written| written == first);
            let mut after = rest.strip_prefix('-').unwrap_or_default();
            match take_character(&mut after, None)? {
                Some(last) if first < last => {
                    characters.extend((first..=last).filter(|character| !character.is_control()));
                    (rest, before) = (after, None);
                }
                _ if matches!(first, '\n' | '\r') => {}
                _ => characters.push(first),
            }
        }
        Ok(Self(characters))
    }
}

pub(crate) struct Subset {
    /// The characters in the order in which they were first named.
    pub in_order: Vec<char>,
    all: BTreeSet<char>,
}

impl Subset {
    /// Returns `None` if the whole font is wanted.
    pub fn new(lists: &[Wanted]) -> Result<Option<Self>> {
        if lists.is_empty() {
            return Ok(None);
        }
        let mut in_order = Vec::from_iter(lists.iter().flat_map(|list| &list.0).copied());
        let mut all = BTreeSet::new();
        in_order.retain(|&character| all.insert(character));
        if all.is_empty() {
            fail!("the subset has no characters; check --subset and --subset-from");
        }
        Ok(Some(Self { in_order, all }))
    }

    pub fn contains(&self, character: char) -> bool {
        self.all.contains(&character)
    }

    /// Keeps the wanted characters, and the glyphs that still have one. The font must have them all.
    pub fn apply<G>(&self, glyphs: &mut Vec<G>, meaning: fn(&mut G) -> &mut Meaning) -> Result<()> {
        const MOST_NAMED: usize = 20;
        let mut missing = self.all.clone();
        glyphs.retain_mut(|glyph| {
            let characters = &mut meaning(glyph).characters;
            characters.retain(|character| missing.remove(character));
            !characters.is_empty()
        });
        if missing.is_empty() {
            return Ok(());
        }
        let mut names =
            Vec::from_iter(missing.iter().copied().take(MOST_NAMED).map(describe)).join(", ");
        if missing.len() > MOST_NAMED {
            names += &format!(" and {} more", missing.len() - MOST_NAMED);
        }
        fail!(
            "the font lacks {names}; leave that out of the subset, or use --alias to show it with another character's glyph"
        )
    }
}

fn literals(source: TokenStream) -> String {
    let mut text = String::new();
    let mut unread = Vec::from_iter(source);
    let mut is_in_attribute = false;
    unread.reverse();
    while let Some(token) = unread.pop() {
        let follows_a_hash = is_in_attribute;
        is_in_attribute = matches!(&token, TokenTree::Punct(sign) if sign.as_char() == '#' || follows_a_hash && sign.as_char() == '!');
        match token {
            // Doc comments are attributes too.
            TokenTree::Group(group)
                if follows_a_hash && group.delimiter() == Delimiter::Bracket => {}
            TokenTree::Group(group) => {
                unread.extend(Vec::from_iter(group.stream()).into_iter().rev())
            }
            TokenTree::Literal(literal) => match syn::Lit::new(literal) {
                syn::Lit::Str(string) => text += &without_placeholders(&string.value()),
                syn::Lit::Char(character) => text.push(character.value()),
                _ => {}
            },
            _ => {}
        }
    }
    text
}

/// A format string's `{name:>4}` is never shown.
fn without_placeholders(string: &str) -> String {
    let mut shown = String::new();
    let mut rest = string;
    while let Some((before, after)) = rest.split_once('{') {
        shown += before;
        let is_a_placeholder =
            |(inside, _): &(&str, &str)| inside.is_ascii() && !inside.contains(['{', ' ']);
        rest = match (after.strip_prefix('{'), after.split_once('}').filter(is_a_placeholder)) {
            (None, Some((_, beyond))) => beyond,
            (escaped, _) => {
                shown.push('{');
                escaped.unwrap_or(after)
            }
        };
    }
    shown + rest
}
