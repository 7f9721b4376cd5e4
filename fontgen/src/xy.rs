//! Values that come in pairs: one across the picture, and one down it.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    /// From left to right.
    X,
    /// From top to bottom.
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub fn other(self) -> Self {
        if self == Self::X { Self::Y } else { Self::X }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Xy<T> {
    pub x: T,
    pub y: T,
}

impl<T> Xy<T> {
    pub const fn new(x: T, y: T) -> Self {
        Self { x, y }
    }

    pub fn from_fn(mut along: impl FnMut(Axis) -> T) -> Self {
        Self { x: along(Axis::X), y: along(Axis::Y) }
    }

    /// Puts `along` on `axis`, and `across` on the other axis.
    pub fn oriented(axis: Axis, along: T, across: T) -> Self {
        if axis == Axis::X { Self::new(along, across) } else { Self::new(across, along) }
    }

    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Xy<U> {
        Xy { x: change(self.x), y: change(self.y) }
    }

    pub fn with(mut self, axis: Axis, value: T) -> Self {
        self[axis] = value;
        self
    }

    pub fn into_array(self) -> [T; 2] {
        [self.x, self.y]
    }
}

impl<T> From<[T; 2]> for Xy<T> {
    fn from([x, y]: [T; 2]) -> Self {
        Self { x, y }
    }
}

impl<T> Index<Axis> for Xy<T> {
    type Output = T;

    fn index(&self, axis: Axis) -> &T {
        if axis == Axis::X { &self.x } else { &self.y }
    }
}

impl<T> IndexMut<Axis> for Xy<T> {
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        if axis == Axis::X { &mut self.x } else { &mut self.y }
    }
}
