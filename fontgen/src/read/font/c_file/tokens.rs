//! The tokens of C source, without its comments and its preprocessor lines.

use std::collections::HashMap;

/// Parentheses may be nested this deep.
pub(super) const MAX_DEPTH: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Word(&'a str),
    /// A number, a character, or a macro that stands for a number.
    Number(i64),
    Text,
    Sign(char),
}

impl<'a> Token<'a> {
    pub fn word(&self) -> Option<&'a str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    /// The line of the token that was taken last.
    pub line: usize,
    braces: usize,
    macros: HashMap<&'a str, i64>,
}

impl<'a> Tokens<'a> {
    /// Lines must end with `\n`.
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, braces: 0, macros: HashMap::new() }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !belongs(character)).unwrap_or(self.rest.len()))
    }

    fn take_through(&mut self, end: &str) -> &'a str {
        self.take(self.rest.find(end).map_or(self.rest.len(), |at| at + end.len()))
    }

    /// Takes a string or a character, which ends with its quote or with its line.
    fn take_quoted(&mut self, quote: char) -> &'a str {
        let mut is_escaped = false;
        let end = self.rest.char_indices().skip(1).find(|&(_, character)| {
            let ends = !is_escaped && (character == quote || character == '\n');
            is_escaped = !is_escaped && character == '\\';
            ends
        });
        self.take(end.map_or(self.rest.len(), |(at, _)| at + 1))
    }

    /// The next token, with `#` as an ordinary sign. With `within_line`, there are no more tokens at
    /// the end of a line.
    fn plain(&mut self, within_line: bool) -> Option<Token<'a>> {
        loop {
            self.take_while(|character| {
                character.is_whitespace() && !(within_line && character == '\n')
            });
            match self.rest.as_bytes() {
                [b'/', b'/', ..] => self.take_while(|character| character != '\n'),
                [b'/', b'*', ..] => {
                    self.take(2);
                    self.take_through("*/")
                }
                [b'\\', b'\n', ..] => self.take(2),
                _ => break,
            };
        }
        Some(match self.rest.chars().next().filter(|&first| first != '\n')? {
            '"' => {
                self.take_quoted('"');
                Token::Text
            }
            '\'' => match self.take_quoted('\'').as_bytes() {
                [_, byte, _] | [_, b'\\', byte @ (b'\\' | b'\''), _] => {
                    Token::Number((*byte).into())
                }
                _ => Token::Text,
            },
            first if first.is_ascii_alphanumeric() || first == '_' => {
                let is_a_number = first.is_ascii_digit();
                let word = self.take_while(|character| {
                    character.is_ascii_alphanumeric()
                        || character == '_'
                        || is_a_number && character == '\''
                });
                self.macros
                    .get(word)
                    .copied()
                    .or_else(|| number(word))
                    .map_or(Token::Word(word), Token::Number)
            }
            sign => {
                self.take(sign.len_utf8());
                Token::Sign(sign)
            }
        })
    }

    fn rest_of_line(&mut self) -> Vec<Token<'a>> {
        Vec::from_iter(std::iter::from_fn(|| self.plain(true)))
    }

    /// Conditions are not evaluated, except for `#if 0`. Within an array, the first branch is taken.
    /// Outside an array, all branches are taken, so that the user can choose any array of the file.
    fn directive(&mut self) {
        let word = self.plain(true);
        self.take_while(|character| character == ' ' || character == '\t');
        let name = self
            .rest
            .split(|character: char| !character.is_ascii_alphanumeric() && character != '_')
            .next()
            .unwrap_or_default();
        match (word, self.rest_of_line().as_slice()) {
            (Some(Token::Word("define")), [_, value @ ..]) => {
                self.macros.extend(evaluate(value).map(|value| (name, value)))
            }
            (Some(Token::Word("if")), [Token::Number(0)]) => {
                self.skip_branch(&["else", "elif", "endif"])
            }
            (Some(Token::Word("else" | "elif")), _) if self.braces > 0 => {
                self.skip_branch(&["endif"])
            }
            _ => {}
        }
    }

    fn skip_branch(&mut self, ends: &[&str]) {
        let mut depth = 0_usize;
        while let Some(token) = self.plain(false) {
            let Some(Token::Word(word)) =
                (token == Token::Sign('#')).then(|| self.plain(true)).flatten()
            else {
                continue;
            };
            self.rest_of_line();
            match word {
                _ if depth == 0 && ends.contains(&word) => return,
                "if" | "ifdef" | "ifndef" => depth += 1,
                "endif" => depth -= 1,
                _ => {}
            }
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let token = self.plain(false)?;
            match token {
                Token::Sign('#') => {
                    self.directive();
                    continue;
                }
                Token::Sign('{') => self.braces += 1,
                Token::Sign('}') => self.braces = self.braces.saturating_sub(1),
                _ => {}
            }
            return Some(token);
        }
    }
}

/// A hexadecimal, binary, octal or decimal number, or one of Arduino's macros such as `B01010`.
fn number(word: &str) -> Option<i64> {
    let word = word.trim_end_matches(['u', 'U', 'l', 'L']).replace('\'', "");
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        [b'B', ..] => (&word[1..], 2),
        [b'0', ..] => (&word[..], 8),
        _ => (&word[..], 10),
    };
    i64::from_str_radix(digits, radix).ok()
}

/// The value of a constant expression, if it has only numbers, casts and the operators that tables use.
pub(super) fn evaluate(mut tokens: &[Token<'_>]) -> Option<i64> {
    operation(&mut tokens, 0, 0).filter(|_| tokens.is_empty())
}

/// The operators, from the lowest precedence to the highest.
const OPERATORS: [&[char]; 6] = [&['|'], &['^'], &['&'], &['<', '>'], &['+', '-'], &['*']];

fn operation(tokens: &mut &[Token<'_>], level: usize, depth: usize) -> Option<i64> {
    let Some(signs) = OPERATORS.get(level) else { return operand(tokens, depth) };
    let mut left = operation(tokens, level + 1, depth)?;
    while let [Token::Sign(sign), rest @ ..] = *tokens
        && signs.contains(sign)
    {
        *tokens = if matches!(sign, '<' | '>') {
            rest.strip_prefix(&[Token::Sign(*sign)])?
        } else {
            rest
        };
        let right = operation(tokens, level + 1, depth)?;
        left = match sign {
            '|' => left | right,
            '^' => left ^ right,
            '&' => left & right,
            '<' => left.checked_shl(right.try_into().ok()?)?,
            '>' => left.checked_shr(right.try_into().ok()?)?,
            '+' => left.checked_add(right)?,
            '-' => left.checked_sub(right)?,
            _ => left.checked_mul(right)?,
        };
    }
    Some(left)
}

fn operand(tokens: &mut &[Token<'_>], depth: usize) -> Option<i64> {
    let first = *tokens.split_off_first().filter(|_| depth < MAX_DEPTH)?;
    let words = tokens.iter().take_while(|token| matches!(token, Token::Word(_))).count();
    match first {
        Token::Number(number) => Some(number),
        Token::Sign('-') => operand(tokens, depth + 1)?.checked_neg(),
        Token::Sign('+') => operand(tokens, depth + 1),
        Token::Sign('~') => Some(!operand(tokens, depth + 1)?),
        // This is a cast.
        Token::Sign('(') if words > 0 => {
            *tokens = tokens[words..].strip_prefix(&[Token::Sign(')')])?;
            operand(tokens, depth + 1)
        }
        Token::Sign('(') => {
            let value = operation(tokens, 0, depth + 1)?;
            (*tokens.split_off_first()? == Token::Sign(')')).then_some(value)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Option<i64> {
        evaluate(&Vec::from_iter(Tokens::new(text)))
    }

    #[test]
    fn numbers_in_every_notation() {
        for text in [
            "10",
            "0x0A",
            "0XaU",
            "012",
            "0b1010",
            "B01010",
            "0b10'10",
            "(unsigned char)10",
            "1 << 3 | 2",
            "'A' - 55",
        ] {
            assert_eq!(value(text), Some(10), "{text}");
        }
        assert_eq!(["BOLD", "1 2", "1 <", "0x", "1 << 99"].map(value), [None; 5]);
    }

    #[test]
    fn macros_stand_for_their_numbers_and_dead_branches_are_skipped() {
        assert_eq!(value("#define A (1 << 1) // two\n#define B A * 4\nA | /* } */ B"), Some(10));
        assert_eq!(value("#if 0\n#ifdef X\n1\n#else\n2\n#endif\n#else\n3\n#endif"), Some(3));
    }
}
