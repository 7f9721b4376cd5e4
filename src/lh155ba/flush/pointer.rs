//! The chip's address counter, and the commands that move it.

use crate::{
    bus::Packet,
    lh155ba::{
        Column, Command, Increment, Row,
        frame::{COLUMNS, LINES},
    },
};

/// The bytes of the commands that set the increment mode, X and Y.
pub const INCREMENT_COST: usize = 1;
pub const X_COST: usize = 1;
pub const Y_COST: usize = 2;

/// Where the chip's address goes after each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The increment mode is not known, and then neither is the address.
    Unknown,
    AlongRows,
    DownColumns,
}

/// A byte of graphic RAM, and the direction in which the next ones follow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pointer {
    pub direction: Direction,
    /// `16 * Y + X`.
    address: u16,
}

impl Pointer {
    pub const UNKNOWN: Self = Self::new(Direction::Unknown, 0, 0);

    /// A column past the last one is on the next line, and the line after the last one is the first
    /// line.
    pub const fn new(direction: Direction, line: usize, column: usize) -> Self {
        Self { direction, address: ((line * COLUMNS + column) % (LINES * COLUMNS)) as u16 }
    }

    pub fn line(self) -> usize {
        usize::from(self.address) / COLUMNS % LINES
    }

    pub fn column(self) -> usize {
        usize::from(self.address) % COLUMNS
    }

    /// Where the chip points after it has received that many data bytes.
    pub fn after(self, bytes: usize) -> Self {
        match self.direction {
            Direction::DownColumns => Self::new(self.direction, self.line() + bytes, self.column()),
            _ => Self::new(self.direction, self.line(), self.column() + bytes),
        }
    }

    /// How many data bytes would move the pointer to `target`, if data bytes alone can reach it.
    fn gap_to(self, target: Self) -> Option<usize> {
        let distance = usize::from(target.address.wrapping_sub(self.address)) % (LINES * COLUMNS);
        match target.direction {
            _ if self.direction != target.direction => None,
            Direction::DownColumns => {
                distance.is_multiple_of(COLUMNS).then_some(distance / COLUMNS)
            }
            _ => Some(distance),
        }
    }

    /// The number of bytes that [`jump_to`](Self::jump_to) appends.
    fn jump_cost(self, target: Self) -> usize {
        if self.direction != target.direction {
            return INCREMENT_COST + X_COST + Y_COST;
        }
        let x_cost = if self.column() == target.column() { 0 } else { X_COST };
        let y_cost = if self.line() == target.line() { 0 } else { Y_COST };
        x_cost + y_cost
    }

    /// The number of unchanged bytes to resend on the way to `target`, if that costs no more than
    /// setting the address.
    pub fn bridge_to(self, target: Self) -> Option<usize> {
        self.gap_to(target).filter(|&gap| gap <= self.jump_cost(target))
    }

    /// The number of bytes to reach `target` in the cheaper way: by resending data or by setting the
    /// address.
    pub fn cost_to(self, target: Self) -> usize {
        if self == target {
            return 0;
        }
        self.gap_to(target).unwrap_or(usize::MAX).min(self.jump_cost(target))
    }

    /// Appends the commands for the parts of the pointer that differ. A new increment mode leaves X and
    /// Y undefined.
    pub fn jump_to(self, target: Self, packet: &mut Packet) {
        let turns = self.direction != target.direction;
        if turns {
            let increment = match target.direction {
                Direction::DownColumns => Increment::Y,
                _ => Increment::XThenY,
            };
            Command::SetIncrement { increment, writes_only: false }.append_to(packet);
        }
        if turns || self.column() != target.column() {
            Command::SetX(Column::saturating(target.column() as u8)).append_to(packet);
        }
        if turns || self.line() != target.line() {
            Command::SetY(Row::saturating(target.line() as u8)).append_to(packet);
        }
    }
}
