//! Golden tests.
//!
//! `file` compares and updates a golden image, and `diff` draws the picture of a difference. `pixels` has the
//! tests of any picture, and `chip` those of a chip, whose difference `explain` puts into words.

mod chip;
mod diff;
mod explain;
mod file;
mod pixels;

pub use pixels::{assert_golden, check_golden};
