//! The upper layer, which only `CharacterLcd` has: from any character or drawing to codes and glyphs.
//!
//! `look_up` turns a cell into a `content`, which `screen` holds and `dots` draws on. Before a flush,
//! `census` counts the glyphs and `slots` shares out CGRAM. `underlying` finds the letter in a drawing
//! that got no slot.

mod census;
mod content;
mod dots;
mod look_up;
mod screen;
mod slots;
mod underlying;

pub use dots::Dots;
pub(super) use dots::Gaps;
pub(super) use screen::ComposedScreen;
