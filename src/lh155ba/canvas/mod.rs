//! The picture that the user draws on. It does not depend on a bus.
//!
//! `target` is the `DrawTarget`. The fast path is in `text`, `proportional` and `blit`. They copy a
//! `bitmap` in `strips` if the picture is upright, and in `blocks` if it is rotated.

mod bitmap;
mod blit;
mod blocks;
mod dot_by_dot;
mod mapping;
mod proportional;
mod strips;
mod target;
mod text;

pub use bitmap::{Bitmap, Paint};
pub(super) use mapping::{Glass, Mapping};
pub use target::Canvas;
