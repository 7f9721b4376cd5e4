//! The fonts for a bitmap display.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::item::{Item, character, number};
use crate::{
    error::Result,
    font::by_character,
    write::{
        bits::packed,
        mono::Mono,
        names::Name,
        proportional::Proportional,
        runs::{Run, runs},
    },
};

const ATLAS_COLUMNS: usize = 16;

pub(super) fn mono_font(mono: &Mono, name: &Name) -> Result<Vec<Item>> {
    let [width, height] = mono.cell;
    let columns = mono.glyphs.len().min(ATLAS_COLUMNS);
    let mut bytes = Vec::new();
    // A cell after the last glyph is blank.
    let replacement = mono.replacement.unwrap_or(mono.glyphs.len());
    for first in (0..mono.glyphs.len().max(replacement + 1)).step_by(columns) {
        let glyphs = &mono.glyphs[first..];
        for y in 0..height {
            let row = (0..columns * width)
                .map(|x| glyphs.get(x / width).is_some_and(|glyph| glyph.dots.get(x % width, y)));
            bytes.extend(packed(&Vec::from_iter(row)));
        }
    }
    let runs = runs(&mono.glyphs)?.into_iter().map(|Run { first, last, index }| {
        let (first, last, index) = (character(first), character(last), number(index));
        quote!((#first, #last, #index))
    });

    let (data, index_of) = (name.with("DATA"), format_ident!("{}_index", name.0.to_lowercase()));
    let baseline = mono.baseline;
    let [atlas_width, underline, strikethrough, baseline, spacing, replacement, w, h] = [
        columns * width,
        baseline + 2,
        height / 2,
        baseline,
        mono.spacing,
        replacement,
        width,
        height,
    ]
    .map(number);
    let graphics = quote!(::embedded_graphics);
    let font = quote! {
        #graphics::mono_font::MonoFont {
            image: #graphics::image::ImageRaw::new(#data, #atlas_width),
            glyph_mapping: &#index_of,
            character_size: #graphics::geometry::Size::new(#w, #h),
            character_spacing: #spacing,
            baseline: #baseline,
            underline: #graphics::mono_font::DecorationDimensions::new(#underline, 1),
            strikethrough: #graphics::mono_font::DecorationDimensions::new(#strikethrough, 1),
        }
    };
    let doc = format!("A {width}x{height} font of {} glyphs.", mono.glyphs.len());
    Ok(vec![
        Item::constant(&doc, name, &quote!(#graphics::mono_font::MonoFont<'static>), &font),
        Item::with_bytes(bytes, |bytes| {
            Item::constant(
                "The font's image, for drawing it as bytes.",
                &data,
                &quote!(&[u8]),
                &bytes,
            )
        }),
        Item::new(quote! {
            fn #index_of(character: char) -> usize {
                const RUNS: &[(char, char, usize)] = &[#(#runs),*];
                match RUNS.get(RUNS.partition_point(|run| run.1 < character)) {
                    Some(&(first, _, index)) if first <= character => index + (character as usize - first as usize),
                    _ => #replacement,
                }
            }
        }),
    ])
}

pub(super) fn proportional_font(
    table: &Proportional,
    name: &Name,
    font: &TokenStream,
) -> Result<Item> {
    let mut strip = Vec::new();
    for y in 0..table.height {
        let row = table
            .glyphs
            .iter()
            .flat_map(|glyph| (0..glyph.width()).map(move |x| glyph.dots.get(x, y)));
        strip.extend(packed(&Vec::from_iter(row)));
    }
    let mut columns = vec![0];
    table.glyphs.iter().for_each(|glyph| columns.push(columns[columns.len() - 1] + glyph.width()));

    let cells = by_character(table.glyphs.iter().map(|glyph| &glyph.meaning))?;
    let entries = cells.iter().map(|(&letter, &index)| {
        let glyph = &table.glyphs[index];
        let [column, width, advance] = [columns[index], glyph.width(), glyph.advance].map(number);
        let (letter, left) = (character(letter), Literal::isize_unsuffixed(glyph.left));
        quote!(G::new(#letter, #column, #width, #left, #advance))
    });
    let replacement =
        table.replacement.and_then(|index| table.glyphs[index].meaning.characters.first());
    let replacement =
        replacement.copied().map(character).map(|letter| quote!(.replacement(#letter)));
    let [height, baseline] = [table.height, table.baseline].map(number);
    let doc =
        format!("A proportional font of {} characters, {} dots high.", cells.len(), table.height);
    Ok(Item::with_bytes(strip, |strip| {
        let value = quote!({
            type G = #font::ProportionalGlyph;
            const STRIP: &[u8] = #strip;
            const GLYPHS: &[G] = &[#(#entries),*];
            #font::ProportionalFont::new(#height, #baseline, STRIP, GLYPHS) #replacement
        });
        Item::constant(&doc, name, &quote!(#font::ProportionalFont), &value)
    }))
}
