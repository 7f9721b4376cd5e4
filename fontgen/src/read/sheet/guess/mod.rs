//! The guessers. Each proposes layouts for a picture, and none of them decides.
//!
//! | Guesser | Goes by |
//! |---|---|
//! | `stated` | The user's numbers, the footer of a template, or a rough `region` with the numbers of cells and dots |
//! | `by_boxes` | Marks around, above or below glyphs of different widths |
//! | `by_chart` | The table of a character ROM on a page of a datasheet |
//! | `by_letters` | The cells in which the alphabet or the digits appear |
//! | `by_ink` | The blank lines between the glyphs |
//! | `by_islands` | Blank lines at a pitch of no whole number, for 14-segment digits |
//!
//! `colors` proposes inks, and `view` prepares the picture for the guessers that search it. Those find a
//! `pitch`, divide each axis into `slices`, and let `place` turn slices into cells, gaps and margins.
//! `complete` makes a reading of a layout. `choose` asks the guessers in turn, and `opinion` compares the
//! user's reading with the letters.

mod by_boxes;
mod by_chart;
mod by_ink;
mod by_islands;
mod by_letters;
mod choose;
mod colors;
mod complete;
mod opinion;
mod outcome;
mod pitch;
mod place;
mod region;
mod search;
mod slices;
mod stated;
mod view;

pub(in crate::read) use colors::ink_of_atlas;
pub(crate) use opinion::guess;
pub(crate) use outcome::{Guess, Refusal};
