//! The guessers. Each proposes layouts for a picture, and none of them decides.
//!
//! | Guesser | Goes by |
//! |---|---|
//! | `stated` | The flags, or the footer of a template |
//! | `by_boxes` | Marks around, above or below glyphs of different widths |
//! | `by_chart` | The table of a character ROM on a page of a datasheet |
//! | `by_letters` | The cells in which the alphabet appears |
//! | `by_ink` | The blank lines between the glyphs |
//! | `by_digits` | The cells of a strip in which the digits appear |
//! | `by_islands` | Blank lines at a pitch of no whole number, for 14-segment digits |
//!
//! `colors` proposes inks, and `view` prepares the picture for the guessers that search it. Those divide each
//! axis into `slices`, and `place` turns slices into cells, gaps and margins. `labels` then proposes the characters.

pub(super) mod by_boxes;
pub(super) mod by_chart;
pub(super) mod by_digits;
pub(super) mod by_ink;
pub(super) mod by_islands;
pub(super) mod by_letters;
pub(super) mod colors;
pub(super) mod labels;
mod place;
mod slices;
pub(super) mod stated;
mod view;
