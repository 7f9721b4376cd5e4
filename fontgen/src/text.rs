//! The user's text.

/// Names a character in a message.
pub(crate) fn describe(character: char) -> String {
    format!("{character:?} U+{:04X}", u32::from(character))
}

/// Joins letters with their combining marks. Unlike NFC, it does not replace signs such as Ω (U+2126)
/// with letters.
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

/// Formats ascending numbers as text such as `0x80-0x8F, 0xA0`.
pub(crate) fn ranges_in_hex(numbers: impl IntoIterator<Item = u32>) -> String {
    let numbers = Vec::from_iter(numbers);
    let range = |run: &[u32]| match run {
        [first, .., last] => format!("0x{first:02X}-0x{last:02X}"),
        _ => format!("0x{:02X}", run[0]),
    };
    Vec::from_iter(numbers.chunk_by(|a, b| a + 1 == *b).map(range)).join(", ")
}

/// Quotes text for a shell, if that is needed.
pub(crate) fn quoted(word: &str) -> String {
    let is_plain = word
        .chars()
        .all(|character| character.is_ascii_alphanumeric() || ",-.".contains(character));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
