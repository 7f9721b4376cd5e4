//! The user's text.

/// Names a character in a message.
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
