//! Characters that take no room, and those that a plainer one can replace.

pub(crate) const BACKSPACE: char = '\u{8}';
pub(crate) const FORM_FEED: char = '\u{C}';

/// Control characters, and the invisible ones that come with pasted text.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\0'..='\u{1F}' | '\u{7F}'..='\u{9F}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

/// An accent that combines with the letter before it.
pub(crate) fn is_mark(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

/// What a typewriter has for typographic punctuation.
pub(crate) fn plain_punctuation(character: char) -> Option<char> {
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
        _ => return None,
    })
}

/// A Latin letter without its accent.
pub(crate) fn plain_letter(character: char) -> Option<char> {
    /// From U+00C0 to U+017F, with `?` for those that have no plain form.
    const LETTERS: &[u8; 192] = b"\
        AAAAAA?CEEEEIIIIDNOOOOOxOUUUUY??aaaaaa?ceeeeiiiidnooooo/ouuuuy?y\
        AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKkkLlLlLlL\
        lLlNnNnNnnNnOoOoOo??RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
    match character {
        'µ' | 'μ' => Some('u'),
        'À'..='ſ' => LETTERS.get(character as usize - 0xC0).map(|&letter| letter.into()),
        _ => None,
    }
}
