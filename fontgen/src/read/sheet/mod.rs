//! Reading a picture: `guess` proposes readings, and `apply` takes the glyphs by one of them.
//!
//! ```text
//! picture --guess--> Reading --apply--> glyphs and doubts
//! ```
//!
//! - A *cell* is the rectangle of one glyph. It is made of *dots*, and a dot may be many *pixels* wide.
//! - *Ink* is the colour of a lit dot, and *paper* is the colour of a dark one.
//! - A [`Reading`] says where every dot is, what counts as ink, and which character each cell has.
//! - A [`Candidate`] is a reading after `sample` has taken its dots and `proof` has checked them.

mod alignment;
mod boxes;
mod candidate;
mod guess;
mod ink;
mod proof;
mod reading;
mod sample;

pub(crate) use candidate::{Candidate, Job, Purpose, apply};
pub(super) use guess::ink_of_atlas;
pub(crate) use guess::{Guess, Refusal, guess};
pub(super) use ink::{Tones, tone};
pub(crate) use proof::{Doubt, Fault};
pub(crate) use reading::{Cells, Grid, Reading, Sampling, Spacing};
