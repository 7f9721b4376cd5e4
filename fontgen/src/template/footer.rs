//! The strip of black and white pixels in which a template stores its own flags.
//!
//! The flags are stored in pixels because editors drop a PNG's text chunks. The bits begin at the
//! bottom left, and run to the right and then upwards. Dark is 1, the highest bit comes first, and
//! numbers are big-endian.
//!
//! The fields are the magic number, the version, a 32-bit length, the flags as a JSON list, and a
//! 32-bit FNV-1a sum of that list. A bit is one pixel in version 1. In version 2 it is 3x3 pixels, so
//! that it survives JPEG.

use image::{Rgba, RgbaImage};

use crate::{
    error::{Result, fail},
    read::{
        Ink, Request,
        picture::{Picture, check_limits},
        segments::{Digit, StatedDigit, TEMPLATE_CELL},
    },
};

const MAGIC: &[u8; 7] = b"fontgen";
const VERSION: u8 = 2;
/// The width and height of a bit in pixels, in the version that is written.
const BIT: u64 = 3;

pub(crate) const GUIDE: [u8; 4] = [205, 215, 230, 255];
pub(crate) const LABEL: [u8; 4] = [30, 70, 160, 255];

const DAMAGED: &str = "this is a template, but the strip at its bottom is damaged; copy the drawing onto a fresh template, or erase the strip and give --cell, --origin, --gap, --scale and --grid";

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

fn bits(bytes: &[u8]) -> impl Iterator<Item = bool> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1))
}

/// Widens a template to a whole number of bits, and so that the magic number fits into one row, where
/// the reader looks for it.
pub(crate) fn width(of_cells: u64) -> u64 {
    BIT * of_cells.div_ceil(BIT).max(8 * MAGIC.len() as u64)
}

/// The pixels that a footer takes below a template of that `width`.
pub(crate) fn height(footer: &[u8], width: u64) -> u64 {
    BIT * (8 * footer.len() as u64).div_ceil(width / BIT)
}

pub(crate) fn draw(footer: &[u8], image: &mut RgbaImage) {
    let side = BIT as u32;
    let columns = image.width() / side;
    for (index, _) in (0..).zip(bits(footer)).filter(|(_, bit)| *bit) {
        for (x, y) in (0..side).flat_map(|x| (0..side).map(move |y| (x, y))) {
            image.put_pixel(
                index % columns * side + x,
                image.height() - 1 - (index / columns * side + y),
                Rgba([0, 0, 0, 255]),
            );
        }
    }
}

fn is_dark(pixel: &[u8; 4]) -> bool {
    pixel[1] < 128 && pixel[3] >= 128
}

/// Where a strip may be in a picture that has been enlarged, or put on a larger canvas.
#[derive(Clone, Copy)]
struct Strip {
    left: f64,
    bottom: f64,
    /// The width and height of a bit in pixels.
    bit: f64,
    columns: usize,
}

impl Strip {
    fn bytes<'a>(&self, picture: &'a Picture) -> impl Iterator<Item = u8> + use<'a> {
        let Self { left, bottom, bit, columns } = *self;
        let get = move |index: usize| {
            let (x, y) = (
                left + ((index % columns) as f64 + 0.5) * bit,
                bottom - ((index / columns) as f64 + 0.5) * bit,
            );
            picture
                .0
                .get_pixel_checked(x as u32, y as u32)
                .filter(|_| y >= 0.0)
                .map(|pixel| is_dark(&pixel.0))
        };
        (0..).map_while(move |byte| {
            (0..8).try_fold(0, |all, bit| Some(all << 1 | u8::from(get(8 * byte + bit)?)))
        })
    }

    /// The version and the list, if the sum is right.
    fn read(&self, picture: &Picture) -> Option<(u8, Vec<u8>)> {
        let mut bytes = self.bytes(picture);
        let head = Vec::from_iter(bytes.by_ref().take(MAGIC.len() + 5));
        let [version, length @ ..]: [u8; 5] = head.strip_prefix(MAGIC)?.try_into().ok()?;
        // JSON has no control characters, so a wrong width is detected after a few bytes.
        let list = Vec::from_iter(
            bytes
                .by_ref()
                .take(u32::from_be_bytes(length) as usize)
                .take_while(|&byte| byte >= b' '),
        );
        bytes.take(4).eq(checksum(&list)).then_some((version, list))
    }
}

/// Finds the magic number at any scale, by the lengths of its runs. The width of the strip is not known
/// yet.
fn find_magic(picture: &Picture) -> Option<Strip> {
    let magic = Vec::from_iter(bits(MAGIC).skip(1));
    let lengths = Vec::from_iter(magic.chunk_by(|a, b| a == b).map(<[_]>::len));
    // The last run is white, and merges with any white that follows it.
    let lengths = &lengths[..lengths.len() - 1];
    let total = lengths.iter().sum::<usize>() as f64;
    (0..picture.size().y).rev().find_map(|y| {
        let row = picture.row(y);
        let edges =
            Vec::from_iter((1..row.len()).filter(|&x| is_dark(&row[x]) != is_dark(&row[x - 1])));
        edges.windows(lengths.len() + 1).find_map(|edges| {
            let bit = (edges[lengths.len()] - edges[0]) as f64 / total;
            let fits = |(pair, &length): (&[usize], &usize)| {
                ((pair[1] - pair[0]) as f64 - length as f64 * bit).abs()
                    < (0.45 * bit).max(bit.min(1.4) - 0.5)
            };
            let is_magic = is_dark(&row[edges[0]]) && edges.windows(2).zip(lengths).all(fits);
            is_magic.then_some(Strip {
                left: edges[0] as f64 - bit,
                bottom: y as f64 + 1.0,
                bit,
                columns: 0,
            })
        })
    })
}

/// Returns the template as it was written, and what `parse` makes of its flags.
pub(crate) fn read(
    picture: &Picture,
    parse: fn(Vec<String>) -> Option<Request>,
) -> Result<Option<(Picture, Request)>> {
    let Some(found) = find_magic(picture) else { return Ok(None) };
    let [width, height] = picture.size().map(|length| length as f64).into_array();
    let (whole, widths) = (found.bit.round().max(1.0), 24..=picture.size().x);
    let left = (found.left + found.bit - whole).round().max(0.0);
    let on_a_canvas =
        widths.clone().rev().map(|columns| Strip { left, bit: whole, columns, ..found });
    let on_a_canvas = on_a_canvas.filter(|strip| left + strip.columns as f64 * whole <= width);
    let stretched = widths.map(|columns| Strip {
        left: 0.0,
        bottom: height,
        bit: width / columns as f64,
        columns,
    });
    let stretched = stretched.filter(|strip| (strip.bit / found.bit - 1.0).abs() < 0.05);
    let Some((strip, (version, list))) =
        on_a_canvas.chain(stretched).find_map(|strip| Some((strip, strip.read(picture)?)))
    else {
        fail!("{DAMAGED}");
    };
    let pixels_a_bit = match version {
        1 => 1,
        VERSION => BIT as usize,
        _ => fail!("this template comes from a newer fontgen; upgrade to read it"),
    };
    let options = serde_json::from_slice::<Vec<String>>(&list).ok().and_then(parse);
    let Some(
        options @ Request {
            cell: Some(cell),
            origin: Some(origin),
            gap: Some(gap),
            grid: Some(grid),
            scale: Some(scale),
            ..
        },
    ) = options
    else {
        fail!("{DAMAGED}");
    };
    let cells_height = (origin.y + grid.y as f64 * (cell.y as f64 * scale.y + gap.y)) as u64;
    let strip_height = (8 * (MAGIC.len() + 9 + list.len())).div_ceil(strip.columns) * pixels_a_bit;
    let size = [(strip.columns * pixels_a_bit) as u64, cells_height + strip_height as u64];
    check_limits(size)?;

    let zoom = strip.bit / pixels_a_bit as f64;
    let top = strip.bottom - size[1] as f64 * zoom;
    if top + origin.y * zoom < -zoom {
        fail!(
            "this is a template, but its top has been cut off; copy the drawing onto a fresh template"
        );
    }
    let pixel = |x: u32, y: u32| {
        let [x, y] = [strip.left + (f64::from(x) + 0.5) * zoom, top + (f64::from(y) + 0.5) * zoom];
        picture.0.get_pixel_checked(x as u32, y as u32).copied().unwrap_or(Rgba([255; 4]))
    };
    // Ink of any colour counts.
    let options = Request { ink: Some(Ink::Not([255; 3])), ..options };
    Ok(Some((Picture(RgbaImage::from_fn(size[0] as u32, size[1] as u32, pixel)), options)))
}

/// Refuses a template that has lost its strip, whose guides and labels would be read as glyphs.
pub(crate) fn check_not_stripped(picture: &Picture) -> Result<()> {
    let pixels = picture.pixels();
    if pixels.contains(&GUIDE) && pixels.contains(&LABEL) {
        fail!("{DAMAGED}");
    }
    Ok(())
}

/// The user's flags, completed by the template's flags.
pub(crate) fn merge(user: &Request, template: Request) -> Request {
    let has_characters = user.has_labels();
    let mut merged = if has_characters {
        user.clone()
    } else {
        let alias = [template.alias, user.alias.clone()].concat();
        let skip = user.skip.or(template.skip);
        Request {
            chars: template.chars,
            encoding: template.encoding,
            first: template.first,
            omit: user.omit.or(template.omit),
            unused: user.unused.clone().or(template.unused),
            labels: [template.labels, user.labels.clone()].concat(),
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
    if user.digit == StatedDigit::default() && merged.cell == Some(TEMPLATE_CELL.into()) {
        merged.digit = Digit::OF_A_TEMPLATE.into();
    }
    if user.names.is_empty() {
        merged.names = template.names;
    }
    merged
}
