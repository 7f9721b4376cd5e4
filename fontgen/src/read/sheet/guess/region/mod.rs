//! Finds the exact cells from a rough rectangle and the numbers of cells and dots.
//!
//! In an enlarged picture, the `edges` of the ink lie on the borders between dots. `lattice` finds the
//! dots whose borders meet the most edges, for each axis alone. That leaves open only a shift by whole
//! dots, which `slide` settles.

mod edges;
mod lattice;
mod slide;

pub(super) use slide::propose;
