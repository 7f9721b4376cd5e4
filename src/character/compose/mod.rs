//! The upper layer, which only `CharacterLcd` has. It turns any character or drawing into ROM codes and
//! CGRAM glyphs.
//!
//! `look_up` turns a cell into a `content`. `screen` holds the contents, and `dots` draws on them.
//! Before a flush, `census` counts the glyphs and `slots` assigns the CGRAM slots. `stand_ins` then finds
//! the nearest code for each drawing that got no slot, and `underlying` finds the letter in such a drawing.

mod census;
mod content;
mod dots;
mod look_up;
mod screen;
mod slots;
mod stand_ins;
mod underlying;

pub use dots::Dots;
pub(super) use dots::Gaps;
pub(super) use screen::ComposedScreen;
