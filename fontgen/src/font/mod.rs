//! A font in memory. It does not depend on any input or output format.

mod glyphs;
mod mask;
mod meaning;
mod merge;
mod pitch;
pub(crate) mod strokes;

pub(crate) use glyphs::{Font, Hints, Metrics, Replacement, foot_of_capitals, usual_foot};
pub use glyphs::{Glyph, Kind};
pub(crate) use mask::{Mask, Region, runs};
pub(crate) use meaning::{Meaning, by_character};
