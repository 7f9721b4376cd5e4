//! Arrays with one item for each cell, whose size is the chip's.

use core::{
    fmt::Debug,
    ops::{Deref, DerefMut},
};

use crate::character::content::{Content, SPACE};

/// A size in cells. A trait stands for it, because a constant of a trait cannot size an array.
pub trait Grid {
    /// The items, row by row.
    type Of<T: Copy + Debug>: Copy + Debug + DerefMut<Target = [T]>;

    const BLANKS: Self::Of<Content>;
    const SPACES: Self::Of<u8>;

    fn filled<T: Copy + Debug>(item: T) -> Self::Of<T>;
}

/// The grid of `COLUMNS` by `ROWS` cells.
pub enum Cells<const COLUMNS: usize, const ROWS: usize> {}

impl<const COLUMNS: usize, const ROWS: usize> Grid for Cells<COLUMNS, ROWS> {
    type Of<T: Copy + Debug> = Rows<T, COLUMNS, ROWS>;

    const BLANKS: Self::Of<Content> = Rows([[Content::BLANK; COLUMNS]; ROWS]);
    const SPACES: Self::Of<u8> = Rows([[SPACE; COLUMNS]; ROWS]);

    fn filled<T: Copy + Debug>(item: T) -> Self::Of<T> {
        Rows([[item; COLUMNS]; ROWS])
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rows<T, const COLUMNS: usize, const ROWS: usize>([[T; COLUMNS]; ROWS]);

impl<T, const COLUMNS: usize, const ROWS: usize> Deref for Rows<T, COLUMNS, ROWS> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.0.as_flattened()
    }
}

impl<T, const COLUMNS: usize, const ROWS: usize> DerefMut for Rows<T, COLUMNS, ROWS> {
    fn deref_mut(&mut self) -> &mut [T] {
        self.0.as_flattened_mut()
    }
}
