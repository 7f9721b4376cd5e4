//! Characters that take no cell, and the substitutes for characters that a font lacks.

pub(crate) const BACKSPACE: char = '\u{8}';
pub(crate) const FORM_FEED: char = '\u{C}';

/// Control characters, and the invisible ones that come with pasted text.
pub(crate) fn is_invisible(character: char) -> bool {
    // On an 8-bit MCU, comparing two bytes takes half the code of comparing a `char`.
    matches!(
        u16::try_from(character),
        Ok(
            0..=0x1F
            | 0x7F..=0x9F
            | 0x200B..=0x200F
            | 0x2028..=0x202E
            | 0x2060..=0x206F
            | 0xFE00..=0xFE0F
            | 0xFEFF,
        )
    )
}

/// An accent that combines with the letter before it.
pub(crate) fn is_mark(character: char) -> bool {
    matches!(u16::try_from(character), Ok(0x300..=0x36F))
}

/// Returns the first result that `look_up` gives for these, in order: the character, its equivalent
/// form, and that form without its accent. Every driver uses this rule for a character that has no
/// glyph.
pub(crate) fn first_with_a_glyph<T>(
    character: char,
    look_up: impl Fn(char) -> Option<T>,
) -> Option<T> {
    let (mut character, mut steps) = (character, [equivalent, plain_letter].iter());
    loop {
        if let Some(found) = look_up(character) {
            return Some(found);
        }
        character = steps.find_map(|step| step(character))?;
    }
}

/// The character `distance` places after `first`.
fn after(first: char, distance: u32) -> Option<char> {
    char::from_u32(first as u32 + distance)
}

/// A form of the same character that more fonts have. A superscript has none, because 10² is not 102.
pub(crate) fn equivalent(character: char) -> Option<char> {
    let from = |first: char| character as u32 - first as u32;
    Some(match character {
        '\t' | '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{3000}' => ' ',
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{2018}'..='\u{201B}' | '\u{2032}' | '\u{2BC}' | '´' => '\'',
        '\u{201C}'..='\u{201F}' | '\u{2033}' | '«' | '»' => '"',
        '‹' => '<',
        '›' => '>',
        '\u{2044}' | '\u{2215}' => '/',
        '•' | '\u{2219}' | '\u{22C5}' | '\u{387}' => '·',
        '\u{37E}' => ';',
        '\u{212A}' => 'K',
        '\u{212B}' => 'Å',
        '￥' => '¥',
        '₀'..='₉' => after('0', from('₀'))?,
        'ぁ'..='ゖ' => after('ァ', from('ぁ'))?,
        '！'..='～' => after('!', from('！'))?,
        _ => return None,
    })
}

/// A subscript must not become a digit after another digit, because 10₂ is not 102.
pub(crate) fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉')
}

/// Converts a full-width character to ASCII. This happens before any font is searched, so that
/// full-width digits count as numerals.
pub(crate) fn half_width(character: char) -> Option<char> {
    matches!(character, '！'..='～').then(|| equivalent(character))?
}

/// The two characters that replace a sign for a unit, such as `°C` for `℃`.
pub(crate) fn spelt_out(character: char) -> Option<(char, char)> {
    match character {
        '℃' => Some(('°', 'C')),
        '℉' => Some(('°', 'F')),
        _ => None,
    }
}

/// A Latin letter without its accents. In the tables, `?` stands for a letter that has no plain form.
fn plain_letter(character: char) -> Option<char> {
    /// From U+00C0 to U+017F.
    const LETTERS: &[u8] = b"\
        AAAAAA?CEEEEIIIIDNOOOOOxOUUUUY??aaaaaa?ceeeeiiiidnooooo/ouuuuy?y\
        AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKkkLlLlLlL\
        lLlNnNnNnnNnOoOoOo??RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
    /// In the tables below, each capital stands for itself and for the small letter that follows it in
    /// Unicode.
    const PINYIN: &[u8] = b"AIOUUUUU";
    const EXTENDED_B: &[u8] = b"AA??GKOO???G?NA?OAAEEIIOORRUUST?H???AEOOOOY";
    const ADDITIONAL: &[u8] = b"\
        ABBBCDDDDDEEEEEFGHHHHHIIKKKLLLLMMMNNNNOOOOPPRRRRSSSSSTTTTUUUUUVV\
        WWWWWXXYZZZ?????AAAAAAAAAAAAEEEEEEEEIIOOOOOOOOOOOOUUUUUUUYYYY";

    let from = |first: char| (character as u32 - first as u32) as usize;
    let of_pairs = |capitals: &[u8], first: char| {
        let capital = capitals.get(from(first) / 2)?;
        Some(if from(first) % 2 == 0 { *capital } else { capital.to_ascii_lowercase() })
    };
    let letter = match character {
        'µ' | 'μ' => b'u',
        'À'..='ſ' => *LETTERS.get(from('À'))?,
        'Ə' => b'E',
        'ə' => b'e',
        'ǰ' => b'j',
        'Ơ' | 'ơ' => of_pairs(b"O", 'Ơ')?,
        'Ư' | 'ư' => of_pairs(b"U", 'Ư')?,
        'Ǎ'..='ǜ' => of_pairs(PINYIN, 'Ǎ')?,
        'Ǟ'..='ȳ' => of_pairs(EXTENDED_B, 'Ǟ')?,
        'ẖ'..='ẙ' => *b"htwy".get(from('ẖ'))?,
        'Ḁ'..='ỹ' => of_pairs(ADDITIONAL, 'Ḁ')?,
        _ => return None,
    };
    (letter != b'?').then_some(letter.into())
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    fn as_ascii(character: char) -> Option<char> {
        first_with_a_glyph(character, |form| form.is_ascii().then_some(form))
    }

    #[test]
    fn every_letter_that_unicode_decomposes_becomes_its_base() {
        for character in ('À'..'\u{2000}').filter(|character| character.is_alphabetic()) {
            let base = character.nfd().next().filter(char::is_ascii);
            assert!(base.is_none() || as_ascii(character) == base, "{character}");
        }
        assert_eq!(
            ['Ł', 'đ', 'ß', 'Œ', 'Ж'].map(as_ascii),
            [Some('L'), Some('d'), None, None, None]
        );
    }

    #[test]
    fn equivalent_forms_are_those_of_unicode() {
        for character in ('！'..='～').chain('₀'..='₉').chain(['\u{212A}', '\u{212B}', '￥'])
        {
            assert!(character.nfkc().eq(equivalent(character)), "{character}");
        }
        for character in ['℃', '℉'] {
            assert!(character.nfkc().eq(<[char; 2]>::from(spelt_out(character).unwrap())));
        }
    }

    #[test]
    fn only_a_digit_becomes_a_digit() {
        let all = ('\u{80}'..='\u{FFFF}')
            .filter(|&character| as_ascii(character).is_some_and(|ascii| ascii.is_ascii_digit()));
        assert!(all.eq(('₀'..='₉').chain('０'..='９')));
    }
}
