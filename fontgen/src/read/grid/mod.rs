//! Finding the cells of a sheet from where its ink is, for a sheet that has no letters.

mod axis;
mod finder;
mod geometry;
mod layout;
mod margins;
mod scale;

pub(super) use finder::{Finder, region};
pub(crate) use geometry::Grid;
pub(super) use scale::greatest_common_divisor;
