//! What is known about an input before it is read: what the user has said, and what the footer of a
//! template adds. The readers work out whatever is left open.

use super::{
    encoding::Encoding,
    limits::check_count,
    segments::StatedDigit,
    values::{
        Alias, BitOrder, Codes, Ink, Label, Marking, Move, Omitted, Order, Packing, Padding,
        Rectangle, Threshold,
    },
};
use crate::{error::Result, xy::Xy};

/// What the letters that are recognised on a sheet may decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Letters {
    /// The cells, their order and their characters.
    #[default]
    Follow,
    /// Only the cells. A warning says where they disagree with the rest. This is how a manifest of version 1 reads.
    Warn,
    /// Nothing.
    Ignore,
}

/// `fontgen --help` describes each field under its name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub region: Option<Rectangle>,
    pub cell: Option<Xy<usize>>,
    pub origin: Option<Xy<f64>>,
    pub gap: Option<Xy<f64>>,
    pub scale: Option<Xy<f64>>,
    pub grid: Option<Xy<usize>>,
    /// The moves of columns, and those of rows.
    pub moves: Xy<Vec<Move>>,
    pub snap: bool,
    pub boxes: Option<Marking>,
    pub padding: Option<Padding>,
    pub order: Option<Order>,
    pub ink: Option<Ink>,
    pub threshold: Option<Threshold>,
    pub picture_size: Option<Xy<usize>>,
    pub digit: StatedDigit,
    pub first: Option<u32>,
    pub chars: Option<String>,
    pub encoding: Option<Encoding>,
    pub omit: Option<Omitted>,
    pub unused: Option<Codes>,
    pub labels: Vec<Label>,
    pub letters: Letters,
    pub skip: Option<char>,
    pub alias: Vec<Alias>,
    pub names: Vec<String>,
    pub array: Option<String>,
    pub packing: Option<Packing>,
    pub swap_bytes: bool,
    pub header: Option<u16>,
    pub prefix: Option<u8>,
    pub bits: Option<BitOrder>,
    pub size: Option<u16>,
}

impl Request {
    pub fn has_list(&self) -> bool {
        self.chars.is_some()
    }

    /// Whether it says something about the places of the cells, beyond their size.
    pub fn has_places(&self) -> bool {
        self.origin.is_some() || self.gap.is_some() || self.grid.is_some() || self.scale.is_some()
    }

    pub fn has_moves(&self) -> bool {
        !self.moves.x.is_empty() || !self.moves.y.is_empty()
    }

    pub fn has_geometry(&self) -> bool {
        self.cell.is_some() || self.has_places() || self.snap || self.boxes.is_some()
    }

    /// Whether it says how a C array stores its glyphs.
    pub fn states_a_storage(&self) -> bool {
        self.cell.is_some()
            || self.packing.is_some()
            || self.swap_bytes
            || self.header.is_some()
            || self.prefix.is_some()
    }

    pub fn describes_an_array(&self) -> bool {
        self.array.is_some()
            || self.swap_bytes
            || self.packing.is_some()
            || self.header.is_some()
            || self.prefix.is_some()
            || self.bits.is_some()
    }

    /// Whether it says which character each cell has.
    pub fn has_labels(&self) -> bool {
        self.has_list() || self.first.is_some() || self.encoding.is_some()
    }

    /// Refuses a picture before it is decoded, if the request says how many cells it has.
    pub fn check_estimate(&self, size: Xy<usize>) -> Result<()> {
        let size = self.region.map_or(size, |region| region.size.map(|length| length as usize));
        let count = Xy::from_fn(|axis| match (self.grid, self.cell) {
            (Some(grid), _) => grid[axis],
            (_, Some(cell)) => {
                let gap = self.gap.map_or(0.0, |gap| gap[axis].max(0.0));
                let scale = self.scale.map_or(1.0, |scale| scale[axis]);
                ((size[axis] as f64 + gap) / (cell[axis] as f64 * scale + gap)) as usize
            }
            _ => 0,
        });
        check_count(count.x * count.y)
    }
}
