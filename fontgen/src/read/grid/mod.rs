//! Finding the cells of a sheet from where its ink is.

mod axis;
mod finder;
mod geometry;
mod layout;
mod margins;
mod scale;

pub(super) use finder::{Finder, region};
pub(crate) use geometry::Grid;
