//! Images and animations, which need only embedded-graphics.

use quote::quote;

use super::item::{Item, number};
use crate::write::{image::Image, names::Name};

pub(super) fn image(image: &Image, name: &Name) -> Vec<Item> {
    let [data, width, frames, frame_data] =
        ["DATA", "WIDTH", "FRAMES", "FRAME_DATA"].map(|suffix| name.with(suffix));
    let raw = quote!(::embedded_graphics::image::ImageRaw);
    let kind = quote!(#raw<'static, ::embedded_graphics::pixelcolor::BinaryColor>);
    let ([dots_wide, dots_high], count) = (image.size, image.frames.len());
    let mut items = Vec::new();
    if count == 1 {
        let doc = format!("An image of {dots_wide}x{dots_high} dots.");
        items.push(Item::constant(&doc, name, &kind, &quote!(#raw::new(#data, #width))));
    } else {
        let doc = format!("The first of {count} frames of {dots_wide}x{dots_high} dots.");
        let (indices, length) = ((0..count).map(number), number(image.bytes_a_frame()));
        let starts = (0..count).map(|index| number(index * image.bytes_a_frame()));
        let delays = image.delays_ms.iter().map(|&delay| number(delay as usize));
        items.extend([
            Item::constant(&doc, name, &kind, &quote!(#frames[0])),
            Item::constant(
                "Every frame.",
                &frames,
                &quote!(&[#kind]),
                &quote!(&[#(#raw::new(#frame_data[#indices], #width)),*]),
            ),
            Item::constant(
                "How many milliseconds each frame is shown.",
                &name.with("DELAYS_MS"),
                &quote!(&[u32]),
                &quote!(&[#(#delays),*]),
            ),
            Item::constant(
                "The bytes of each frame.",
                &frame_data,
                &quote!(&[&[u8]]),
                &quote!(&[#(#data.split_at(#starts).1.split_at(#length).0),*]),
            ),
        ]);
    }
    let dots_wide = number(dots_wide);
    items.push(Item::constant("The width in dots.", &width, &quote!(u32), &quote!(#dots_wide)));
    items.push(Item::with_bytes(image.bytes(), |bytes| {
        Item::constant(
            "The rows, each padded to whole bytes. A set bit is a lit dot.",
            &data,
            &quote!(&[u8]),
            &bytes,
        )
    }));
    items
}
