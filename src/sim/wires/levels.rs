//! The lines of the board, and their levels.

/// A control line, shared by every chip on the [`Wires`](crate::sim::Wires).
///
/// Each starts at its idle level. Which ones a driver moves decides which bus the chips see.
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

#[derive(Clone, Copy)]
pub struct Levels {
    /// One bit for each [`Wire`].
    high: u16,
    /// Lines that nobody drives are pulled up.
    pub data: u8,
    /// A port drives the data lines both ways. Single pins count as open-drain.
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

    pub fn toggle(&mut self, wire: Wire) {
        self.high ^= 1 << wire as u16;
    }
}
