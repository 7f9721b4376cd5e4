//! The strip of black and white pixels in which a template carries its own flags.
//!
//! It is in the pixels because editors drop a PNG's text chunks. From the bottom left, rightwards and
//! then upwards, dark for 1 and highest bit first: the magic, a 32-bit length, the flags as a JSON
//! list, and a 32-bit FNV-1a sum of that list. Numbers are big-endian.

use image::{Rgba, RgbaImage};

use super::{SheetOptions, picture::Picture};
use crate::{
    error::{Result, fail},
    flags,
};

const MAGIC: &[u8; 7] = b"fontgen";
const VERSION: u8 = 1;

fn checksum(bytes: &[u8]) -> [u8; 4] {
    bytes
        .iter()
        .fold(0x811C_9DC5_u32, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
        .to_be_bytes()
}

pub(crate) fn encode(flags: &[String]) -> Vec<u8> {
    let list = serde_json::Value::from(flags).to_string().into_bytes();
    [&MAGIC[..], &[VERSION], &(list.len() as u32).to_be_bytes(), &list, &checksum(&list)].concat()
}

pub(crate) fn draw(footer: &[u8], image: &mut RgbaImage) {
    let bits = footer.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
    for (index, _) in (0..).zip(bits).filter(|(_, bit)| *bit) {
        image.put_pixel(
            index % image.width(),
            image.height() - 1 - index / image.width(),
            Rgba([0, 0, 0, 255]),
        );
    }
}

pub(super) fn read(picture: &Picture) -> Result<Option<SheetOptions>> {
    let mut bits = (0..picture.size()[1])
        .rev()
        .flat_map(|y| picture.row(y))
        .map(|pixel| pixel[1] < 128 && pixel[3] >= 128);
    let mut take = |count: usize| -> Option<Vec<u8>> {
        (0..count)
            .map(|_| (0..8).try_fold(0, |byte, _| Some(byte << 1 | u8::from(bits.next()?))))
            .collect()
    };
    if take(MAGIC.len()).as_deref() != Some(MAGIC) {
        return Ok(None);
    }
    if take(1) != Some(vec![VERSION]) {
        fail!("this template comes from a newer fontgen; upgrade to read it");
    }
    let flags = take(4).and_then(|length| {
        let list = take(u32::from_be_bytes(length.try_into().ok()?) as usize)?;
        (take(4)? == checksum(&list)).then(|| serde_json::from_slice::<Vec<String>>(&list).ok())?
    });
    match flags.map(flags::parse::<SheetOptions>) {
        // A picture has no business naming files.
        Some(Ok(options)) if options.chars_file.is_none() => Ok(Some(options)),
        _ => fail!(
            "the strip at the bottom of this template is damaged; restore it, or erase it and give the flags"
        ),
    }
}

/// The user's flags, with the template's wherever the user gave none.
pub(super) fn merge(user: &SheetOptions, template: SheetOptions) -> SheetOptions {
    let has_characters = user.chars.is_some()
        || user.chars_file.is_some()
        || user.encoding.is_some()
        || user.first.is_some();
    let mut merged = if has_characters {
        user.clone()
    } else {
        let alias = [template.alias, user.alias.clone()].concat();
        let skip = user.skip.or(template.skip);
        SheetOptions {
            chars: template.chars,
            encoding: template.encoding,
            first: template.first,
            skip,
            alias,
            ..user.clone()
        }
    };
    merged.cell = user.cell.or(template.cell);
    merged.origin = user.origin.or(template.origin);
    merged.gap = user.gap.or(template.gap);
    merged.scale = user.scale.or(template.scale);
    merged.grid = user.grid.or(template.grid);
    merged.order = user.order.or(template.order);
    merged.ink = user.ink.or(template.ink);
    if user.names.is_empty() {
        merged.names = template.names;
    }
    merged
}
