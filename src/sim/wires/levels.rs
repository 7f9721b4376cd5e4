//! The lines of the board, and their levels.

use std::vec::Vec;

/// A control line, shared by every chip on the [`Wires`](crate::sim::Wires).
///
/// Each line starts at its idle level. The chips recognise the kind of bus from the lines that a driver
/// changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wire {
    /// Register select.
    Rs,
    /// The write strobe of the 8080 bus, active low.
    Wr,
    /// The read strobe of the 8080 bus, active low.
    Rd,
    /// The strobe of the 6800 bus, active high.
    E,
    /// The direction of the 6800 bus, high for a read.
    Rw,
    /// Reset, active low.
    Reset,
    /// The chip enable of the three-wire bus.
    Ce,
    /// Its clock.
    Cl,
    /// Its data.
    Di,
}

impl Wire {
    pub(in crate::sim) const ALL: [Self; 9] = [
        Self::Rs,
        Self::Rw,
        Self::E,
        Self::Wr,
        Self::Rd,
        Self::Reset,
        Self::Ce,
        Self::Cl,
        Self::Di,
    ];
}

#[derive(Clone, Copy)]
pub enum Change {
    Wire(Wire),
    Data,
}

#[derive(Clone, Copy)]
pub struct Levels {
    /// One bit for each [`Wire`].
    high: u16,
    /// Lines that nobody drives are pulled up.
    pub data: u8,
    /// A port drives the data lines both high and low. Single pins count as open-drain.
    pub port_is_driving: bool,
}

/// Every line is idle.
impl Default for Levels {
    fn default() -> Self {
        Self {
            high: 1 << Wire::Wr as u16 | 1 << Wire::Rd as u16 | 1 << Wire::Reset as u16,
            data: u8::MAX,
            port_is_driving: false,
        }
    }
}

impl Levels {
    pub fn is_high(&self, wire: Wire) -> bool {
        self.high >> wire as u16 & 1 == 1
    }

    pub fn set(&mut self, wire: Wire, high: bool) {
        self.high = self.high & !(1 << wire as u16) | u16::from(high) << wire as u16;
    }

    /// Splits a change of several lines at once into steps, from these levels to `next`.
    ///
    /// The order is the one that the host most likely intended: a strobe or clock that ends goes first,
    /// and one that begins goes last.
    pub fn steps_to(mut self, next: Self) -> impl Iterator<Item = (Change, Self)> {
        use Wire::*;
        let is_active = |wire| next.is_high(wire) == matches!(wire, E | Cl);
        let strobes =
            |active| [E, Wr, Rd, Cl].into_iter().filter(move |&wire| is_active(wire) == active);
        let wires = strobes(false).chain([Reset, Rs, Rw, Ce, Di]).map(Change::Wire);
        let changes =
            Vec::from_iter(wires.chain([Change::Data]).chain(strobes(true).map(Change::Wire)));
        changes.into_iter().filter_map(move |change| {
            let before = (self.high, self.data);
            match change {
                Change::Wire(wire) => self.set(wire, next.is_high(wire)),
                Change::Data => self.data = next.data,
            }
            (before != (self.high, self.data)).then_some((change, self))
        })
    }
}
