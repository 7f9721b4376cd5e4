//! What the codes of the 8-bit encodings mean.

use std::{fmt, str::FromStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Latin1,
    Cp437,
    JisX0201,
    /// The Japanese ROM of the HD44780 and its successors.
    A00,
}

const CP437_LOW: &str = "☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const CP437_HIGH: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ\
    áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
    αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

/// The full-width forms of 0xA1 to 0xDD.
const FULL_WIDTH_KANA: &str = "\
    。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ\
    タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン";

/// From 0xE0. A space stands for a repeated letter, or for a sign that is no single character.
const A00_HIGH: &str = "αäβεμσρ √  ˣ¢Ⱡñö  θ∞ΩüΣπ  千万円÷ █";

/// Further characters that an A00 code can show.
const A00_LOOK_ALIKES: &[(u8, &str)] = &[
    (0x20, "\u{a0}"),
    (0x2D, "\u{2010}\u{2011}\u{2012}\u{2013}\u{2014}\u{2015}\u{2212}"),
    (0x41, "\u{410}"),
    (0x42, "\u{412}"),
    (0x43, "\u{421}"),
    (0x45, "\u{415}"),
    (0x48, "\u{41d}"),
    (0x4B, "\u{41a}"),
    (0x4D, "\u{41c}"),
    (0x4F, "\u{41e}"),
    (0x50, "\u{420}"),
    (0x54, "\u{422}"),
    (0x58, "\u{425}"),
    (0xA5, "\u{b7}"),
    (0xDE, "\u{309b}\u{3099}"),
    (0xDF, "°\u{309c}\u{309a}"),
    (0xE2, "ß"),
    (0xE4, "\u{b5}"),
    (0xF2, "\u{3f4}"),
    (0xF4, "\u{2126}"),
    (0xF6, "\u{2211}"),
    (0xFF, "■▮"),
];

impl Encoding {
    /// The characters that `code` shows, the usual one first.
    pub fn characters(self, code: u8) -> Vec<char> {
        let nth = |table: &str, first: u8| table.chars().nth(usize::from(code - first));
        let usual = match (self, code) {
            (Self::JisX0201 | Self::A00, 0x5C) => Some('¥'),
            (Self::JisX0201, 0x7E) => Some('‾'),
            (Self::A00, 0x7E) => Some('→'),
            (Self::A00, 0x7F) => Some('←'),
            (_, 0x20..=0x7E) | (Self::Latin1, 0xA0..) => Some(char::from(code)),
            (Self::Cp437, 0x01..=0x1F) => nth(CP437_LOW, 0x01),
            (Self::Cp437, 0x7F) => Some('⌂'),
            (Self::Cp437, 0x80..) => nth(CP437_HIGH, 0x80),
            (Self::JisX0201 | Self::A00, 0xA1..=0xDF) => {
                char::from_u32(0xFF61 + u32::from(code - 0xA1))
            }
            (Self::A00, 0xE0..) => nth(A00_HIGH, 0xE0).filter(|&character| character != ' '),
            _ => None,
        };
        let mut characters = Vec::from_iter(usual);
        if matches!(self, Self::JisX0201 | Self::A00) && code >= 0xA1 {
            characters.extend(nth(FULL_WIDTH_KANA, 0xA1));
        }
        if self == Self::A00 {
            let look_alikes = A00_LOOK_ALIKES.iter().filter(|(other, _)| *other == code);
            characters.extend(look_alikes.flat_map(|(_, text)| text.chars()));
        }
        characters
    }
}

impl FromStr for Encoding {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.to_ascii_lowercase().replace(['-', '_', ' '], "").as_str() {
            "latin1" | "iso88591" => Ok(Self::Latin1),
            "cp437" | "ibm437" => Ok(Self::Cp437),
            "jisx0201" => Ok(Self::JisX0201),
            "a00" => Ok(Self::A00),
            _ => Err("expected Latin-1, CP437, JIS-X-0201 or A00"),
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Latin1 => "Latin-1",
            Self::Cp437 => "CP437",
            Self::JisX0201 => "JIS-X-0201",
            Self::A00 => "A00",
        })
    }
}
