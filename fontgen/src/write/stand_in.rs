//! The ASCII character that is shown in place of a glyph that gets no CGRAM slot.
//!
//! It is chosen by its look and not by its sound, and it must not change a number or a unit. If no
//! character meets both rules, the display shows `?`.

use unicode_normalization::UnicodeNormalization;

/// Characters, and the ASCII character that each looks like.
///
/// Cyrillic м is missing because `M` would turn milli into mega. З and б are missing because they look
/// like numerals. The angle quotes are missing because `<` and `>` would change the meaning of a
/// number.
const LOOK_ALIKES: &[(&str, &str)] = &[
    ("ÐĐðđĦħıĸĿŀŁłŉŊŋØøŦŧ", "DDddHhikLlLlnNnOoTt"),
    ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX"),
    ("αηικμµνορυχγω", "anikuuvopuxyw"),
    ("АВЕЅІЈКМНОРСТУХ", "ABESIJKMHOPCTYX"),
    ("авеѕіјкнорстухь", "aBesijkHopcTyxb"),
    ("‘’‚‛′´", "''''''"),
    ("“”„‟″«»", "\"\"\"\"\"\"\""),
    ("‐‑‒–—―−\u{AD}", "--------"),
    ("×¡¦", "x!|"),
];

pub(super) fn of(character: char) -> Option<char> {
    // The signs for kelvin and ångström also decompose into letters, and ≠ decomposes into =. They must
    // not get those as stand-ins.
    let is_accented_letter = character.is_alphabetic() && character < '\u{2000}';
    let base = if is_accented_letter { character.nfd().next()? } else { character };
    if base.is_ascii_alphabetic() && base != character {
        return Some(base);
    }
    let mut pairs = LOOK_ALIKES.iter().flat_map(|(own, plain)| own.chars().zip(plain.chars()));
    pairs.find(|&(own, _)| own == base).map(|(_, plain)| plain)
}
