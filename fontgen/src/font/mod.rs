//! The one font in memory. It knows neither where it came from nor where it goes.

mod glyphs;
mod mask;
mod meaning;
pub(crate) mod strokes;

pub(crate) use glyphs::{Font, Metrics};
pub use glyphs::{Glyph, Kind};
pub(crate) use mask::{Mask, Region, runs};
pub(crate) use meaning::{Meaning, by_character};
