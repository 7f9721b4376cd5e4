//! Proposes the table of a character ROM on a page of a datasheet.
//!
//! Charts differ in their ruled lines, their colours and the way they draw a dot. But in every chart,
//! everything except the glyphs is the same in each cell. So `page` finds the pitch at which the page
//! repeats, and the part of a cell that does not repeat. `dots` fits a lattice of dots to that part,
//! and `table` finds the cells of the lattice that hold the ROM.

mod dots;
mod page;
mod table;

pub(super) use table::propose;
