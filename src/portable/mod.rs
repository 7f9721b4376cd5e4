//! What joins the families: the traits for text on any display, and a terminal on the LH155BA's fast path.

mod cells;
mod digits;
mod fast_terminal;
mod traits;

pub use traits::{TextDisplay, TextField};
