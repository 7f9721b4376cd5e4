//! Showing a chip live, in a terminal or in a window.
//!
//! `viewer` runs the frames, `tiles` turns a module into coloured characters, and `terminal` owns the
//! terminal's modes and its keys.

mod key;
#[cfg(feature = "viewer")]
mod terminal;
#[cfg(feature = "viewer")]
mod tiles;
#[cfg(feature = "viewer")]
mod viewer;
#[cfg(feature = "window")]
mod window;

pub use key::Key;
#[cfg(feature = "viewer")]
pub use viewer::Viewer;
#[cfg(feature = "window")]
pub use window::Window;
