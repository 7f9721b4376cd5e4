//! Pictures of the glass, and what a test can do with them.

mod animation;
mod glass;
mod golden;
#[cfg(feature = "window")]
mod window;

pub use animation::Animation;
pub use glass::{Dots, Picture, as_text};
pub(super) use glass::{Palette, Pane, dots_from};
pub use golden::{ImageError, assert_golden, check_golden, save_png};
#[cfg(feature = "window")]
pub use window::Window;
