//! Text as tools and editors save it. Every reader of the simulator decodes its file here.

use std::io::{self, BufRead, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Streams `source` as UTF-8 with no byte order mark. It may be UTF-16, with or without a mark.
///
/// Bytes of a legacy code page pass through unchanged. They can only be in names and comments.
pub fn as_utf_8(mut source: impl BufRead) -> io::Result<impl Read> {
    let without_a_mark = match source.fill_buf()? {
        [1..=0x7F, 0, 1..=0x7F, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7F, 0, 1..=0x7F, ..] => Some(UTF_16BE),
        _ => None,
    };
    Ok(DecodeReaderBytesBuilder::new()
        .encoding(without_a_mark)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(source))
}

#[cfg(test)]
mod tests {
    use std::{string::String, vec::Vec};

    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let utf_16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            Vec::from_iter(text.encode_utf16().flat_map(bytes))
        };
        for file in [
            "W 5 µs".into(),
            "\u{feff}W 5 µs".into(),
            utf_16("\u{feff}W 5 µs", u16::to_le_bytes),
            utf_16("\u{feff}W 5 µs", u16::to_be_bytes),
            utf_16("W 5 µs", u16::to_le_bytes),
            utf_16("W 5 µs", u16::to_be_bytes),
        ] {
            let mut text = String::new();
            as_utf_8(file.as_slice()).unwrap().read_to_string(&mut text).unwrap();
            assert_eq!(text, "W 5 µs");
        }
    }
}
