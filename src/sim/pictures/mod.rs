//! Pictures of the glass, and their files.

mod animation;
mod glass;
mod module;
mod palette;
mod png;

pub use animation::Animation;
pub use glass::{Dots, Picture, as_text};
pub(super) use glass::{dots_from, in_color, paint};
pub(super) use module::{Layer, Module, Part, backlight_of};
pub use palette::Palette;
pub(super) use palette::distance;
pub use png::{ImageError, save_png};
