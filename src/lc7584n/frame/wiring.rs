//! Which line lights which stroke.

use super::TableError;
use crate::{font::Strokes, lc7584n::Lines};

/// Which stroke of the glass each of M1 to M14, A1 and A2 lights. **The default is a guess.**
///
/// ```
/// use lcd_graphics::{font::Strokes as S, lc7584n::{Config, Wiring, checked}};
///
/// const GLASS: Wiring = checked!(Wiring::new([
///     S::F, S::E, S::H, S::G1, S::A, S::L, S::J, S::M, S::K, S::D, S::G2, S::N, S::B, S::C,
///     S::EXTRA, S::POINT,
/// ]));
/// let config = Config::default().wiring(&GLASS).without_pla();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring(
    /// For each line, the number of its stroke's bit.
    [u8; 16],
);

impl Wiring {
    /// M1 to M14 are a to n in order, A1 is the point, and A2 the extra segment.
    pub const DEFAULT: Self = Self([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

    /// Creates a wiring from the strokes that M1 to M14, A1 and A2 light, in that order.
    pub const fn new(strokes: [Strokes; 16]) -> Result<Self, TableError> {
        let mut numbers = [0; 16];
        let mut seen = Strokes::NONE;
        let mut line = 0;
        while line < strokes.len() {
            let stroke = strokes[line];
            match stroke.bits().count_ones() {
                0 => return Err(TableError::Omitted),
                1 if seen.contains(stroke) => return Err(TableError::Repeated),
                1 => numbers[line] = stroke.bits().trailing_zeros() as u8,
                _ => return Err(TableError::Foreign),
            }
            seen = seen.union(stroke);
            line += 1;
        }
        Ok(Self(numbers))
    }

    /// The lines that light `strokes`.
    pub fn lines(&self, strokes: Strokes) -> Lines {
        let is_lit = |stroke: &u8| strokes.bits() >> (stroke % 16) & 1;
        Lines(self.0.iter().rev().fold(0, |later, stroke| later << 1 | is_lit(stroke)))
    }

    /// The PLA only drives M1 to M14, so it can be used only if all fourteen strokes are wired to those
    /// lines.
    pub(crate) const fn suits_the_pla(&self) -> bool {
        self.0[14] >= 14 && self.0[15] >= 14
    }
}
