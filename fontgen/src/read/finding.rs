//! What a reader has worked out or noticed, which a person should be told.

use std::collections::BTreeSet;

use super::{
    encoding::Encoding,
    values::{Ink, Omitted},
};
use crate::xy::Xy;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Finding {
    /// The picture is a page with a chart, whose headings are left out.
    Chart,
    /// This colour marks the width of each glyph.
    Padding([u8; 3]),
    /// Nothing shows the code of the first cell.
    DefaultFirstCode {
        cells: usize,
        first: u32,
    },
    /// The runs are at their positions in ASCII. `anchor` is `A`, or `0` if there are no letters.
    AsciiOrder {
        anchor: char,
        cell: u32,
        upper: Option<(Encoding, Omitted)>,
    },
    /// These codes are left out, because their cells do not look like their characters.
    DoubtfulCodes(BTreeSet<u32>),
    /// The cells after ASCII are left out.
    UnknownEncoding,
    /// The first character and the first cell of each run, in a sheet that is not in ASCII order.
    OwnOrder(Vec<(char, usize)>),
    /// This many glyphs got no character.
    Unrecognised(usize),
    /// This many glyphs lie after code 0xFF, and are left out of a ROM.
    PastTheRom(usize),
    /// Only the top eight rows of these codes go into a ROM.
    TallGlyphs(Vec<u32>),
    /// Dots of these colours count as paper, but would be lit with the ink `rescue`.
    DroppedColors {
        colors: BTreeSet<[u8; 3]>,
        rescue: Ink,
    },
    /// This many dots have a tone between ink and paper.
    Antialiased(usize),
    /// No cell has ink.
    Blank,
    /// The picture was cut into a few large cells with no letters.
    LikeOneDrawing,
    /// Only the first frame of an animation is read as a sheet.
    Animated,
    /// No dot of an image is lit.
    BlankImage,
    /// Many of the picture's edges do not show in the image.
    LostParts,
    LargeImage(Xy<usize>),
    /// The picture is pixel art of its `own` size, enlarged by this factor.
    PixelArt {
        factor: usize,
        own: Xy<usize>,
    },
}
