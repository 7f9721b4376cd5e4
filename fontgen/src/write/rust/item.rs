//! Literals, and items as text.

use std::iter::from_fn;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::{Error, error::Result, write::names::Name};

/// A longer array is written as text, because a syntax tree takes 500 bytes for each number.
const LONGEST_IN_TOKENS: usize = 256;
/// The longest line that prettyplease writes.
const MARGIN: usize = 89;
/// A placeholder for a long array. It is long enough to be wrapped as the array would be, and it cannot
/// be mistaken for a real byte.
const STAND_IN: [u32; MARGIN] = [0x100; MARGIN];

impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        format_ident!("{}", self.0).to_tokens(tokens);
    }
}

pub(crate) fn library_path(path: Option<&str>) -> Result<TokenStream> {
    let path = path.unwrap_or("::lcd_graphics");
    let parsed = syn::parse::Parser::parse_str(syn::Path::parse_mod_style, path);
    let library =
        parsed.map_err(|_| Error::usage(format!("--library {path:?} is not a Rust path")))?;
    Ok(quote!(#library::font))
}

pub(super) fn literal(text: &str) -> Literal {
    text.parse().unwrap_or_else(|_| Literal::string(text))
}

pub(super) fn hex(byte: impl Into<u32>) -> Literal {
    literal(&format!("0x{:02X}", byte.into()))
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Letters that are certainly visible are written as themselves. The choice does not depend on Rust's
/// Unicode version.
pub(super) fn character(character: char) -> Literal {
    match character {
        ' '..='~' | '¡'..='¬' | '®'..='ſ' | 'Α'..='Ρ' | 'Σ'..='ω' | 'Ѐ'..='џ' => {
            Literal::character(character)
        }
        _ => literal(&format!("'\\u{{{:X}}}'", u32::from(character))),
    }
}

pub(super) struct Item {
    tokens: TokenStream,
    /// What takes the place of `STAND_IN`.
    long_array: Vec<u8>,
}

impl Item {
    pub fn new(tokens: TokenStream) -> Self {
        Self { tokens, long_array: Vec::new() }
    }

    pub fn constant(doc: &str, name: &Name, kind: &TokenStream, value: &TokenStream) -> Self {
        let doc = format!(" {doc}");
        Self::new(quote! {
            #[doc = #doc]
            #[allow(dead_code)]
            pub const #name: #kind = #value;
        })
    }

    /// `make` is given the `bytes` as an expression.
    pub fn with_bytes(bytes: Vec<u8>, make: impl FnOnce(TokenStream) -> Self) -> Self {
        if bytes.len() > LONGEST_IN_TOKENS {
            return Self { long_array: bytes, ..make(array(STAND_IN)) };
        }
        make(array(bytes))
    }

    pub fn print(self) -> Result<String> {
        let printed = prettyplease::unparse(&syn::parse2(self.tokens).map_err(Error::new)?);
        let mut lines = printed.split_inclusive('\n').peekable();
        let mut text = String::from_iter(from_fn(|| lines.next_if(|line| line.starts_with("///"))));
        text.push_str("#[rustfmt::skip]\n");

        let has_long_array = !self.long_array.is_empty();
        let is_stand_in = |line: &&str| has_long_array && line.trim_start().starts_with("0x100,");
        text.extend(from_fn(|| lines.next_if(|line| !is_stand_in(line))));
        if let Some(line) = lines.next() {
            text.extend(array_lines(&self.long_array, line.len() - line.trim_start().len()));
        }
        text.extend(lines.skip_while(is_stand_in));
        Ok(text)
    }
}

fn array(numbers: impl IntoIterator<Item: Into<u32>>) -> TokenStream {
    let numbers = numbers.into_iter().map(hex);
    quote!(&[#(#numbers),*])
}

/// The lines that prettyplease would write.
fn array_lines(bytes: &[u8], indent: usize) -> impl Iterator<Item = String> {
    let bytes_a_line = (MARGIN + 1 - indent) / "0x00, ".len();
    bytes.chunks(bytes_a_line).map(move |bytes| {
        let numbers = Vec::from_iter(bytes.iter().map(|byte| format!("0x{byte:02X},")));
        format!("{:indent$}{}\n", "", numbers.join(" "))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    // Otherwise `build --check` would report the tables of earlier releases as out of date.
    #[test]
    fn a_long_array_is_written_as_prettyplease_writes_it() {
        for length in 1..120 {
            let name = Name("N".repeat(length));
            let bytes = Vec::from_iter((0..=255).cycle().take(LONGEST_IN_TOKENS + length));
            let make = |array| Item::constant("Doc.", &name, &quote!(&[u8]), &array);
            let by_prettyplease = make(array(bytes.clone())).print().unwrap();
            assert_eq!(Item::with_bytes(bytes, make).print().unwrap(), by_prettyplease);
        }
    }
}
