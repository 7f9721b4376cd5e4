//! Rust, through `quote` and `prettyplease`.
//!
//! The output has no `use` and no inner attribute, so it works as a module and through `include!`.
//! Each item is exempt from rustfmt, whose layout depends on the user's settings.

mod fonts;
mod images;
mod item;
mod tables;

pub(super) use item::library_path;
pub(super) use tables::write;
