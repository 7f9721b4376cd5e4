//! Reading a picture in three steps: guess, prove, and then read.
//!
//! ```text
//! picture --guess--> Reading --prove--> Doubts --sample--> Font
//!            flags --^
//! ```
//!
//! - A *cell* is the rectangle of one glyph. It is made of *dots*, and a dot may be many *pixels* wide.
//! - *Ink* is the colour of a lit dot, and *paper* is the colour of a dark one.
//! - A [`Reading`] says where every dot is, what counts as ink, and which character each cell has.
//! - The guessers in `guess` only propose readings. They never change the picture.
//! - `sample` takes the dots from the picture, and `proof` looks for signs that the reading is wrong.
//! - `choose` tries the proposals in turn, and `opinion` holds the user's flags against the letters.

mod atlas;
mod boxes;
mod candidate;
mod choose;
mod guess;
mod ink;
mod opinion;
pub(crate) mod picture;
mod proof;
mod reading;
mod sample;

pub(super) use atlas::ink_of_atlas;
pub(crate) use candidate::{Candidate, Job, Purpose};
pub(super) use guess::labels::Recognised;
pub(crate) use opinion::read;
pub(crate) use reading::{Cells, Grid, Reading, Sampling, Spacing};
