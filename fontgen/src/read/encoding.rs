//! What the codes of the 8-bit encodings mean.

use std::{fmt, str::FromStr, sync::LazyLock};

use embedded_graphics::mono_font::mapping::{self, StrGlyphMapping};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// Each code is its code point.
    Unicode,
    /// Only 0x20 to 0x7E have characters.
    Ascii,
    Latin1,
    /// Another part of ISO 8859, by its number.
    Iso8859(u8),
    Cp437,
    Cp850,
    Cp866,
    Cp1250,
    Cp1251,
    Cp1252,
    Koi8R,
    JisX0201,
    /// The Japanese ROM of the HD44780 and its successors.
    A00,
    /// The HD44780's European ROM.
    A02,
    /// The ST7032-0D's ROM. Its characters are model-labelled from the datasheet's chart.
    St7032,
    /// The ROM of modules that are sold for Russian. Only its letters and most of ASCII are confirmed.
    CyrillicRom,
}

const CP437_LOW: &str = "☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const CP437_HIGH: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ\
    áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
    αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

const CP850_HIGH: &str = "\
    ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒ\
    áíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀\
    ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

const ISO_8859: [(u8, &StrGlyphMapping<'static>); 11] = [
    (2, &mapping::ISO_8859_2),
    (3, &mapping::ISO_8859_3),
    (4, &mapping::ISO_8859_4),
    (5, &mapping::ISO_8859_5),
    (7, &mapping::ISO_8859_7),
    (9, &mapping::ISO_8859_9),
    (10, &mapping::ISO_8859_10),
    (13, &mapping::ISO_8859_13),
    (14, &mapping::ISO_8859_14),
    (15, &mapping::ISO_8859_15),
    (16, &mapping::ISO_8859_16),
];

/// The characters from 0xA0 on, for each of those parts. An unassigned code has a question mark or a
/// control character.
static ISO_8859_HIGH: LazyLock<[Vec<char>; 11]> =
    LazyLock::new(|| ISO_8859.map(|(_, mapping)| mapping.chars().skip(0x60).collect()));

/// The full-width forms of 0xA1 to 0xDD.
const FULL_WIDTH_KANA: &str = "\
    。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソ\
    タチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン";

/// The characters from 0xE0 on. A space marks a letter that also has another code, or a sign that is
/// not a single character.
const A00_HIGH: &str = "αäβεμσρ √  ˣ¢Ⱡñö  θ∞ΩüΣπ  千万円÷ █";

/// This table and the next have the characters from 0x10 and from 0x80 on. The codes from 0xC0 on are
/// those of Latin-1.
const A02_LOW: &str = "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";
const A02_HIGH: &str = "\
    БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩\
    ⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω¹º»¼½¾¿";

/// This table and the next two have the characters from 0x00, 0x80 and 0xE0 on. A space marks a sign
/// that also has another code.
const ST7032_LOW: &str = "⌠⌡∞∇↲↑↓  ┌┐└┘ ®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα";
const ST7032_MIDDLE: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿";
const ST7032_HIGH: &str = "áíóú¢£ ₧ƒ¡ÃãÕõØø˙¨˚ ´½¼×÷≤≥«»≠√‾";

/// This table and the next have the characters from 0xA0 and from 0xE0 on.
const CYRILLIC_ROM_MIDDLE: &str = "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя";
const CYRILLIC_ROM_HIGH: &str = "ДЦЩдфцщ";

/// Further characters that a code can show.
type LookAlikes = &'static [(u8, &'static str)];

const IN_EVERY_ROM: LookAlikes = &[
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
];

const IN_A00: LookAlikes = &[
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

const IN_A02: LookAlikes = &[
    (0x27, "’"),
    (0x92, "\u{413}"),
    (0x94, "\u{2211}"),
    (0x99, "\u{3f4}"),
    (0x9A, "\u{2126}"),
    (0x9D, "❤"),
    (0xB5, "\u{3bc}"),
    (0xD8, "\u{3a6}\u{424}"),
];

const IN_ST7032: LookAlikes = &[
    (0x14, "\u{413}"),
    (0x19, "\u{41f}"),
    (0x1A, "\u{2211}"),
    (0x1C, "\u{424}"),
    (0x1E, "\u{2126}"),
    (0xA5, "\u{b7}"),
    (0xDE, "\u{309b}\u{3099}"),
    (0xDF, "°\u{309c}\u{309a}"),
];

const IN_CYRILLIC_ROM: LookAlikes = &[
    (0x61, "\u{430}"),
    (0x62, "\u{42c}"),
    (0x63, "\u{441}"),
    (0x65, "\u{435}"),
    (0x6F, "\u{43e}"),
    (0x70, "\u{440}"),
    (0x78, "\u{445}"),
    (0x79, "\u{443}"),
];

impl Encoding {
    /// The encodings that the letters of a sheet are compared with. If two fit equally well, the first
    /// is taken.
    pub const RECOGNISED: [Self; 19] = {
        use Encoding::*;
        [
            Unicode,
            Cp437,
            JisX0201,
            A00,
            A02,
            St7032,
            Cp850,
            Iso8859(2),
            Iso8859(3),
            Iso8859(4),
            Iso8859(5),
            Iso8859(7),
            Iso8859(9),
            Iso8859(10),
            Iso8859(13),
            Iso8859(14),
            Iso8859(15),
            Iso8859(16),
            CyrillicRom,
        ]
    };

    pub fn is_like(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::Latin1, Self::Unicode))
    }

    /// Whether the encoding has codes above 0xFF.
    pub fn is_endless(self) -> bool {
        matches!(self, Self::Unicode | Self::Ascii)
    }

    /// The usual character of `code`.
    pub fn character(self, code: u32) -> Option<char> {
        if self == Self::Unicode { char::from_u32(code) } else { self.usual(code.try_into().ok()?) }
    }

    /// The characters that `code` shows, the usual one first.
    pub fn characters(self, code: u32) -> Vec<char> {
        let Ok(code) = u8::try_from(code) else { return Vec::from_iter(self.character(code)) };
        let mut characters = Vec::from_iter(self.usual(code));
        if matches!(self, Self::JisX0201 | Self::A00 | Self::St7032) && code >= 0xA1 {
            characters.extend(FULL_WIDTH_KANA.chars().nth(usize::from(code - 0xA1)));
        }
        let look_alikes = match self {
            Self::A00 => [IN_EVERY_ROM, IN_A00],
            Self::A02 => [IN_EVERY_ROM, IN_A02],
            Self::St7032 => [IN_EVERY_ROM, IN_ST7032],
            Self::CyrillicRom => [IN_EVERY_ROM, IN_CYRILLIC_ROM],
            _ => [&[][..]; 2],
        };
        let of_this_code = look_alikes.into_iter().flatten().filter(|(other, _)| *other == code);
        characters.extend(of_this_code.flat_map(|(_, text)| text.chars()));
        characters
    }

    fn usual(self, code: u8) -> Option<char> {
        use Encoding::*;
        let nth = |table: &str, first: u8| {
            table.chars().nth(usize::from(code - first)).filter(|&character| character != ' ')
        };
        match (self, code) {
            (JisX0201 | A00 | St7032, 0x5C) => Some('¥'),
            (CyrillicRom, 0x5C | 0x7B..=0x7F) => None,
            (CyrillicRom, 0xE0..) => nth(CYRILLIC_ROM_HIGH, 0xE0),
            (CyrillicRom, 0xA0..) => nth(CYRILLIC_ROM_MIDDLE, 0xA0),
            (JisX0201, 0x7E) => Some('‾'),
            (A00 | St7032, 0x7E) => Some('→'),
            (A00 | St7032, 0x7F) => Some('←'),
            // Fonts keep icons at the control codes, as they do in Unicode.
            (Unicode, _)
            | (Cp1252, ..=0x7F)
            | (_, 0x20..=0x7E)
            | (Latin1, 0xA0..)
            | (A02, 0xC0..) => Some(char::from(code)),
            (Cp437 | Cp850 | A02, 0x7F) => Some('⌂'),
            (JisX0201 | A00 | St7032, 0xA1..=0xDF) => {
                char::from_u32(0xFF61 + u32::from(code - 0xA1))
            }
            // CP850 has these two signs again in its upper half.
            (Cp850, 0x14 | 0x15) => None,
            (Cp437 | Cp850, 0x01..=0x1F) => nth(CP437_LOW, 0x01),
            (Cp437, 0x80..) => nth(CP437_HIGH, 0x80),
            (Cp850, 0x80..) => nth(CP850_HIGH, 0x80),
            (Iso8859(part), 0xA0..) => {
                let index = ISO_8859.iter().position(|(number, _)| *number == part)?;
                ISO_8859_HIGH[index].get(usize::from(code - 0xA0)).copied().filter(|&character| {
                    character >= '\u{A0}' && character != char::REPLACEMENT_CHARACTER
                })
            }
            (Cp866, 0x80..) => of_code_page(encoding_rs::IBM866, code),
            (Cp1250, 0x80..) => of_code_page(encoding_rs::WINDOWS_1250, code),
            (Cp1251, 0x80..) => of_code_page(encoding_rs::WINDOWS_1251, code),
            (Cp1252, 0x80..) => of_code_page(encoding_rs::WINDOWS_1252, code),
            (Koi8R, 0x80..) => of_code_page(encoding_rs::KOI8_R, code),
            (A00, 0xE0..) => nth(A00_HIGH, 0xE0),
            (A02, 0x10..=0x1F) => nth(A02_LOW, 0x10),
            (A02, 0x80..) => nth(A02_HIGH, 0x80),
            (St7032, ..=0x1F) => nth(ST7032_LOW, 0x00),
            (St7032, 0x80..=0x9F) => nth(ST7032_MIDDLE, 0x80),
            (St7032, 0xE0..) => nth(ST7032_HIGH, 0xE0),
            _ => None,
        }
    }
}

fn of_code_page(page: &'static encoding_rs::Encoding, code: u8) -> Option<char> {
    let bytes = [code];
    let text = page.decode_without_bom_handling_and_without_replacement(&bytes)?;
    text.chars().next().filter(|character| !character.is_control())
}

impl FromStr for Encoding {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name.to_ascii_lowercase().replace(['-', '_', ' '], "").as_str() {
            "latin1" | "iso88591" => Ok(Self::Latin1),
            "unicode" => Ok(Self::Unicode),
            "ascii" => Ok(Self::Ascii),
            "cp850" | "ibm850" => Ok(Self::Cp850),
            "cp437" | "ibm437" => Ok(Self::Cp437),
            "cp866" | "ibm866" => Ok(Self::Cp866),
            "cp1250" | "windows1250" => Ok(Self::Cp1250),
            "cp1251" | "windows1251" => Ok(Self::Cp1251),
            "cp1252" | "windows1252" => Ok(Self::Cp1252),
            "koi8r" => Ok(Self::Koi8R),
            "jisx0201" => Ok(Self::JisX0201),
            "cyrillicrom" | "cyrillic" => Ok(Self::CyrillicRom),
            "a00" => Ok(Self::A00),
            "a02" => Ok(Self::A02),
            "st7032" | "st70320d" => Ok(Self::St7032),
            other => {
                let part = ISO_8859.iter().find(|(part, _)| other == format!("iso8859{part}"));
                part.map(|(part, _)| Self::Iso8859(*part)).ok_or("expected Unicode, ASCII, Latin-1, ISO-8859-N, CP437, CP850, CP866, CP1250, CP1251, CP1252, KOI8-R, JIS-X-0201, A00, A02, ST7032 or Cyrillic-ROM")
            }
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unicode => "Unicode",
            Self::Ascii => "ASCII",
            Self::Latin1 => "Latin-1",
            Self::Iso8859(part) => return write!(f, "ISO-8859-{part}"),
            Self::Cp850 => "CP850",
            Self::Cp866 => "CP866",
            Self::Cp1250 => "CP1250",
            Self::Cp1251 => "CP1251",
            Self::Cp1252 => "CP1252",
            Self::Koi8R => "KOI8-R",
            Self::Cp437 => "CP437",
            Self::JisX0201 => "JIS-X-0201",
            Self::CyrillicRom => "Cyrillic-ROM",
            Self::A00 => "A00",
            Self::A02 => "A02",
            Self::St7032 => "ST7032",
        })
    }
}
