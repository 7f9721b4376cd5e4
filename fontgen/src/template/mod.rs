//! Labelled sheets to draw on, which carry their own flags in a footer.

mod draw;
pub(crate) mod footer;

pub(crate) use draw::{Model, draw};
