//! The user's text, in the encodings that editors save.

use crate::{
    Error,
    error::{Result, fail},
};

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
        .all(|character| character.is_ascii_alphanumeric() || ",-./".contains(character));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// The text of a font file, with no BOM and with `\n` line ends. Only comments and names hold other
/// bytes than ASCII, so a wrong guess of their encoding does no harm.
pub(crate) fn decode_leniently(bytes: &[u8]) -> String {
    let text = decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned());
    if text.contains(['\r', '\u{feff}']) { with_plain_line_ends(&text) } else { text }
}

pub(crate) fn with_plain_line_ends(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// From UTF-8 or UTF-16.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            fail!("the file is UTF-32; save it as UTF-8")
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        _ if bytes.contains(&0) => {
            fail!("the file has NUL bytes, like UTF-16 with no BOM; save it as UTF-8")
        }
        _ => {
            return String::from_utf8(bytes.to_vec()).map_err(|error| {
                let before = &bytes[..error.utf8_error().valid_up_to()];
                let line = before.iter().filter(|&&byte| byte == b'\n').count() + 1;
                Error::new(format!(
                    "line {line} is not UTF-8: the file seems to be in a legacy code page, such as Windows-1252; save it as UTF-8"
                ))
            });
        }
    };
    let (pairs, rest) = bytes.as_chunks();
    match String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()) {
        Ok(text) if rest.is_empty() => Ok(text),
        _ => fail!("the file is not valid UTF-16; save it as UTF-8"),
    }
}
