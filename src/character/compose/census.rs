//! Finds the cells that show the same glyph, in one pass over the screen.

use super::content::Content;
use crate::{character::chip::Blank, font::Glyph};

const BUCKETS: usize = 32;

/// What is counted for one cell.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    /// In the first cell that shows a glyph, this is the number of cells that show it. In all other
    /// cells it is zero.
    pub uses: u8,
    /// The first cell of a glyph links to the first cell of another glyph with the same hash. A later
    /// cell links to the first cell of its own glyph.
    link: Link,
}

/// The number of a cell, counted from 1. Zero means no cell.
#[derive(Clone, Copy, Debug)]
struct Link(u8);

impl Link {
    const NONE: Self = Self(0);

    fn to(cell: usize) -> Self {
        Self(cell as u8 + 1)
    }

    fn cell(self) -> Option<usize> {
        usize::from(self.0).checked_sub(1)
    }
}

impl Blank for Tally {
    /// A cell that shows a ROM code keeps this value.
    const BLANK: Self = Self { uses: 0, link: Link::NONE };
}

impl Tally {
    pub fn is_first(self) -> bool {
        self.uses > 0
    }

    /// The first cell that shows the same glyph as this cell. `index` is the number of this cell.
    pub fn first_cell(self, index: usize) -> Option<usize> {
        if self.is_first() { Some(index) } else { self.link.cell() }
    }
}

/// Fills `tallies`, which has an item for each of the `cells`.
pub fn count(cells: &[Content], tallies: &mut [Tally]) {
    let mut buckets = [Link::NONE; BUCKETS];
    for (index, content) in cells.iter().enumerate() {
        let Some(glyph) = content.own_glyph() else { continue };
        let bucket = &mut buckets[(glyph.hash() >> (u32::BITS - BUCKETS.ilog2())) as usize];
        let tally = match count_again(glyph, *bucket, cells, tallies) {
            Some(first) => Tally { uses: 0, link: first },
            None => Tally { uses: 1, link: core::mem::replace(bucket, Link::to(index)) },
        };
        if let Some(place) = tallies.get_mut(index) {
            *place = tally;
        }
    }
}

/// Looks for `glyph` in the chain that begins at `first`, and adds one to its uses.
fn count_again(
    glyph: &Glyph,
    mut first: Link,
    cells: &[Content],
    tallies: &mut [Tally],
) -> Option<Link> {
    loop {
        let Tally { uses, link } = tallies.get_mut(first.cell()?)?;
        if cells.get(first.cell()?)?.own_glyph() == Some(glyph) {
            *uses += 1;
            return Some(first);
        }
        first = *link;
    }
}

/// A hash of what the cells show. If two pictures share one, a flush in steps ends early, and the next one
/// sends the rest.
pub fn fingerprint(cells: &[Content]) -> u32 {
    /// This is 2^32 divided by the golden ratio.
    const MIXER: u32 = 0x9E37_79B9;
    cells.iter().fold(0, |hash, content| {
        let own = match content {
            Content::Rom(code) => u32::from(*code),
            _ => content.own_glyph().map_or(0, Glyph::hash),
        };
        (hash.rotate_left(13) ^ own).wrapping_mul(MIXER)
    })
}
