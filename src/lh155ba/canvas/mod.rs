//! What the user draws on. It knows nothing of a bus.
//!
//! `target` is the `DrawTarget`. The fast path is `text`, `proportional` and `blit`, which copy a
//! `bitmap` in `strips` on upright glass and in `blocks` on rotated glass.

mod bitmap;
mod blit;
mod blocks;
mod mapping;
mod proportional;
mod strips;
mod target;
mod text;

pub use bitmap::{Bitmap, Paint};
pub(super) use mapping::{Glass, Mapping};
pub use target::Canvas;
