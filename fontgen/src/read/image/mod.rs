//! Logos, photographs and animations, which are turned into dots as a whole.
//!
//! `frames` decodes the file, and `scaling` makes the frames fit. `convert` chooses a `conversion` if the
//! user gave none, and applies it. For a logo that is `details`, which judges each of its `parts`.

mod conversion;
mod convert;
mod details;
mod frames;
mod parts;
mod scaling;

pub(crate) use conversion::{Dither, ImageRequest};
pub(crate) use convert::{Converted, convert};
pub(crate) use frames::{Frames, is_animated};
