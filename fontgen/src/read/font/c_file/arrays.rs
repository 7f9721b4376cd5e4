//! The arrays and structures that a source file initialises.

use super::tokens::{MAX_DEPTH, Token, Tokens, evaluate};
use crate::error::{Result, fail};

/// C fills missing elements up to the declared length with zeros. At most this many are added here.
const MOST_ZEROS: usize = 64;
/// A designator such as `[0x21] =` may leave out at most this many numbers.
const LONGEST_GAP: usize = 1 << 20;
/// Only the last this many tokens of a declaration are kept.
const LONGEST_DECLARATION: usize = 256;

#[derive(Debug, Default)]
pub(super) struct Array<'a> {
    pub name: &'a str,
    pub line: usize,
    /// The words of its declaration, such as its type.
    pub declaration: Vec<&'a str>,
    /// All its numbers, however they are nested.
    pub numbers: Vec<i64>,
    /// The length of the innermost lists, if it is nested and they are all equally long.
    pub row_length: Option<usize>,
    /// Whether it is nested, and its innermost lists are not equally long.
    pub is_ragged: bool,
    /// The index of the first number of each line of the source.
    pub line_starts: Vec<usize>,
    /// Whether it has strings, so that it is no table of dots.
    pub has_text: bool,
    /// The line and the last word of each element that is not a number, such as the name of another array.
    pub words: Vec<(usize, &'a str)>,
}

impl Array<'_> {
    /// Returns `None` unless every element is a byte.
    pub fn bytes(&self) -> Option<Vec<u8>> {
        self.unsigned().ok()?.into_iter().map(|number| number.try_into().ok()).collect()
    }

    /// Whether one of its elements is the name of the `other` array.
    pub fn points_to(&self, other: &Self) -> bool {
        self.words.iter().any(|(_, word)| *word == other.name)
    }

    /// The numbers as they lie in memory. Negative ones are those of a signed type, or of `~`.
    pub fn unsigned(&self) -> Result<Vec<u32>> {
        if let Some((line, word)) = self.words.first() {
            let word = String::from_iter(word.chars().take(40));
            fail!(
                "line {line}: an element of `{}` is not a number ({word}); fontgen knows only numbers and simple #defines of this file",
                self.name
            );
        }
        let fits = |bits: u32| {
            self.numbers.iter().all(|number| (-(1 << bits)..1 << bits).contains(number))
        };
        let Some(bits) = [8, 16, 32].into_iter().find(|&bits| fits(bits)) else {
            fail!("line {}: `{}` has numbers of more than 32 bits", self.line, self.name);
        };
        Ok(self.numbers.iter().map(|number| (number & ((1 << bits) - 1)) as u32).collect())
    }
}

pub(super) fn find(text: &str) -> Result<Vec<Array<'_>>> {
    let (mut tokens, mut declaration, mut arrays) = (Tokens::new(text), Vec::new(), Vec::new());
    while let Some(token) = tokens.next() {
        if token == Token::Sign('{')
            && let Some(name) = name_in(&declaration)
        {
            let words = declaration.iter().filter_map(Token::word).collect();
            let array = Array { name, line: tokens.line, declaration: words, ..Array::default() };
            arrays.push(read_elements(&mut tokens, array, last_length(&declaration))?);
        }
        if matches!(token, Token::Sign(';' | '{' | '}')) {
            declaration.clear();
        } else {
            declaration.push(token);
        }
        if declaration.len() > 2 * LONGEST_DECLARATION {
            declaration.drain(..LONGEST_DECLARATION);
        }
    }
    Ok(arrays)
}

/// The name of the variable, if `declaration` can be followed by an initialiser in braces.
fn name_in<'a>(declaration: &[Token<'a>]) -> Option<&'a str> {
    let before_a_bracket = declaration.windows(2).rev().find_map(|pair| match pair {
        [Token::Word(name), Token::Sign('[')] => Some(*name),
        _ => None,
    });
    match declaration.last()? {
        // A parameter of a function can be an array too.
        Token::Sign(')') => None,
        Token::Sign('=') => before_a_bracket.or_else(|| {
            let outside_attributes =
                declaration.split(|token| *token == Token::Word("__attribute__")).next()?;
            outside_attributes.iter().rev().find_map(|token| match token {
                Token::Word(name) if *name != "PROGMEM" => Some(*name),
                _ => None,
            })
        }),
        _ => before_a_bracket,
    }
}

/// The number in the last pair of brackets.
fn last_length(declaration: &[Token<'_>]) -> Option<usize> {
    let after = declaration.rsplit(|token| *token == Token::Sign('[')).next()?;
    evaluate(after.split(|token| *token == Token::Sign(']')).next()?)?.try_into().ok()
}

/// Reads up to the brace that closes the array.
fn read_elements<'a>(
    tokens: &mut Tokens<'a>,
    mut array: Array<'a>,
    declared: Option<usize>,
) -> Result<Array<'a>> {
    let (mut depth, mut element, mut lengths) = (1, Vec::new(), Vec::new());
    // The index at which the current list began, as long as that list has no other list inside it.
    let mut innermost_start = Some(0);
    // Each index that a designator states, with the number of numbers before it.
    let mut designators = Vec::new();
    let (mut line, mut line_before) = (tokens.line, 0);
    while depth > 0 {
        let Some(token) = tokens.next() else {
            fail!("line {}: the brace that begins `{}` is never closed", array.line, array.name);
        };
        match token {
            Token::Sign('{') if depth == MAX_DEPTH => {
                fail!("line {}: braces are nested over the limit of {MAX_DEPTH}", tokens.line)
            }
            Token::Sign('{') => (depth, innermost_start) = (depth + 1, Some(array.numbers.len())),
            Token::Sign('=') => match *element.as_slice() {
                [Token::Sign('['), ref index @ .., Token::Sign(']')] if depth == 1 => {
                    match evaluate(index).and_then(|index| usize::try_from(index).ok()) {
                        Some(index) => designators.push((index, array.numbers.len())),
                        None => array.words.push((line, last_word(&element))),
                    }
                    element.clear();
                }
                // The fields of a struct are taken to be in their usual order.
                [Token::Sign('.'), Token::Word(_)] => element.clear(),
                _ => element.push(token),
            },
            Token::Sign(',' | '}') if !element.is_empty() => {
                match evaluate(&element) {
                    Some(number) if line == line_before => array.numbers.push(number),
                    Some(number) => {
                        array.line_starts.push(array.numbers.len());
                        array.numbers.push(number);
                        line_before = line;
                    }
                    None => array.words.push((line, last_word(&element))),
                }
                array.has_text |= element.contains(&Token::Text);
                element.clear();
            }
            Token::Sign(',' | '}') => {}
            _ => {
                line = if element.is_empty() { tokens.line } else { line };
                element.push(token);
            }
        }
        if token == Token::Sign('}') {
            depth -= 1;
            if let Some(start) = innermost_start.take() {
                let length = array.numbers.len() - start;
                let length = declared
                    .filter(|_| depth > 0 || designators.is_empty())
                    .filter(|declared| (length..=length + MOST_ZEROS).contains(declared))
                    .unwrap_or(length);
                array.numbers.resize(start + length, 0);
                if depth > 0 && lengths.last() != Some(&length) {
                    lengths.push(length);
                }
            }
        }
    }
    array.row_length = lengths.first().copied().filter(|&length| lengths.len() == 1 && length > 0);
    array.is_ragged = lengths.len() > 1;
    if !designators.is_empty() && !array.is_ragged {
        move_to_their_indices(&mut array, &designators)?;
    }
    Ok(array)
}

/// Moves the numbers after each designator to the index that it states, and fills the rest with zeros.
fn move_to_their_indices(array: &mut Array<'_>, designators: &[(usize, usize)]) -> Result<()> {
    let written = std::mem::take(&mut array.numbers);
    let ends = designators.iter().skip(1).map(|&(_, start)| start).chain([written.len()]);
    array.numbers.extend(&written[..designators[0].1]);
    array.line_starts.clear();
    for (&(index, start), end) in designators.iter().zip(ends) {
        let place = index.saturating_mul(array.row_length.unwrap_or(1));
        if place > written.len() + LONGEST_GAP {
            fail!("line {}: the index {index} in `{}` is too large", array.line, array.name);
        }
        array.numbers.resize(array.numbers.len().max(place + end - start), 0);
        array.numbers[place..][..end - start].copy_from_slice(&written[start..end]);
    }
    Ok(())
}

fn last_word<'a>(element: &[Token<'a>]) -> &'a str {
    let cause =
        if element.contains(&Token::Text) { "it is a string" } else { "a comma may be missing" };
    element.iter().rev().find_map(Token::word).unwrap_or(cause)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn attributes_functions_and_short_rows_are_ordinary() {
        let text = "void f(int a[]) { byte x[3] = {1, 2}; }\n\
                    const uint8_t y[][2] __attribute__((aligned(4))) PROGMEM = {{1}, {2, 3},};\n\
                    const Font z PROGMEM = {(uint8_t *)y, 7};";
        let arrays = find(text).unwrap();
        let found = arrays
            .iter()
            .map(|array| (array.name, array.line, array.numbers.clone(), array.row_length));
        assert_eq!(
            Vec::from_iter(found),
            [
                ("x", 1, vec![1, 2, 0], None),
                ("y", 2, vec![1, 0, 2, 3], Some(2)),
                ("z", 3, vec![7], None)
            ]
        );
        assert_eq!(arrays[2].words, [(3, "y")]);
    }

    #[test]
    fn designators_place_rows_and_numbers_in_any_order() {
        let numbers = |text| find(text).unwrap().remove(0).numbers;
        assert_eq!(
            numbers("int a[][2] = {[2] = {5, 6}, {7}, [0] = {1, 2}};"),
            [1, 2, 0, 0, 5, 6, 7, 0]
        );
        assert_eq!(numbers("int a[8] = {9, ['B' - 'A' + 1] = 4, 5};"), [9, 0, 4, 5]);
        assert_eq!(numbers("sFONT a = {.Width = 7, .Height = 12};"), [7, 12]);
    }
}
