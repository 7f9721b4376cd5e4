//! Pictures that fontgen makes for people: to draw on, and to check what was read.

pub(crate) mod overlay;
pub(crate) mod template;
