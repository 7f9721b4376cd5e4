//! X BitMap, which is a picture in the form of a C array.

use super::arrays;
use crate::{
    error::{Result, fail},
    font::Mask,
    read::picture::check_limits,
};

pub(in crate::read::font) fn read(text: &str) -> Result<Mask> {
    let defined = |suffix: &str| {
        text.lines().find_map(|line| match *Vec::from_iter(line.split_whitespace()) {
            ["#define", name, value, ..] if name.to_ascii_lowercase().ends_with(suffix) => {
                value.parse::<u32>().ok()
            }
            _ => None,
        })
    };
    let Some((width, height)) = defined("width").zip(defined("height")) else {
        fail!("this text is not an XBM picture, because it does not #define a width and a height");
    };
    check_limits([width.into(), height.into()])?;
    let (width, height) = (width as usize, height as usize);
    let all = arrays::find(text)?;
    let Some(array) = all.first() else { fail!("the XBM picture has no array of bytes") };
    let numbers = array.unsigned()?;
    // The oldest version of the format has numbers of 16 bits.
    let bits = if text.split_whitespace().any(|word| word == "short") { 16 } else { 8 };
    let stride = width.div_ceil(bits);
    if numbers.len() < stride * height {
        fail!(
            "line {}: {width}x{height} pixels need {} numbers, but `{}` has {}",
            array.line,
            stride * height,
            array.name,
            numbers.len()
        );
    }
    Ok(Mask::from_fn([width, height], |x, y| numbers[y * stride + x / bits] >> (x % bits) & 1 == 1))
}
