//! Which pins a parallel bus has, and what their levels mean.

use core::marker::PhantomData;

use embedded_hal::digital::{OutputPin, PinState};

use super::{
    OutputPort, Width,
    cycle::{Part, Phase},
};
use crate::{
    ConfigError,
    bus::{Interface, Nanos, Pacing, Protocol, Sealed, WireError, Wiring},
};

/// The 80-family bus: WR and RD are active-low strobes.
#[derive(Debug)]
pub enum Intel8080 {}

/// The 68-family bus: E is an active-high strobe, and R/W gives the direction.
#[derive(Debug)]
pub enum Motorola6800 {}

pub trait Family {
    /// The level of WR or E during a strobe.
    const STROBE_ACTIVE: PinState;
    /// The level of RD or R/W during a read.
    const READ_ACTIVE: PinState;
    /// Whether a read pulses the same pin as a write.
    const ONE_STROBE: bool;
}

impl Family for Intel8080 {
    const STROBE_ACTIVE: PinState = PinState::Low;
    const READ_ACTIVE: PinState = PinState::Low;
    const ONE_STROBE: bool = false;
}

impl Family for Motorola6800 {
    const STROBE_ACTIVE: PinState = PinState::High;
    const READ_ACTIVE: PinState = PinState::High;
    const ONE_STROBE: bool = true;
}

/// A placeholder for a line that the board ties to a fixed level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoPin;

/// A pin that the board may have tied to a fixed level.
pub trait OptionalPin<E> {
    fn drive(&mut self, level: PinState) -> Result<(), E>;
}

impl<E> OptionalPin<E> for NoPin {
    fn drive(&mut self, _: PinState) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin<P::Error> for P {
    fn drive(&mut self, level: PinState) -> Result<(), P::Error> {
        self.set_state(level)
    }
}

/// An 8080 or 6800 bus on GPIO pins.
///
/// Without [`with_chip_select`](Self::with_chip_select), tie CS low. Without
/// [`with_read_pin`](Self::with_read_pin), tie RD high or R/W low. The control pins may be of
/// different types, as long as they share an error type.
#[derive(Debug)]
pub struct Parallel<F, PORT, RS, STROBE, READ = NoPin, CS = NoPin> {
    family: PhantomData<F>,
    pub(super) port: PORT,
    pub(super) rs: RS,
    pub(super) strobe: STROBE,
    pub(super) read: READ,
    pub(super) cs: CS,
    pub(super) pacing: Pacing,
}

impl<PORT, RS, WR> Parallel<Intel8080, PORT, RS, WR> {
    /// An 80-family bus (M86 low).
    pub const fn new_8080(port: PORT, rs: RS, wr: WR) -> Self {
        Self::new(port, rs, wr)
    }
}

impl<PORT, RS, E> Parallel<Motorola6800, PORT, RS, E> {
    /// Creates a 68-family bus. This is the parallel bus of the RW1063 and HD44780, and of the other
    /// chips when M86 is high.
    pub const fn new_6800(port: PORT, rs: RS, e: E) -> Self {
        Self::new(port, rs, e)
    }
}

impl<F, PORT, RS, STROBE> Parallel<F, PORT, RS, STROBE> {
    const fn new(port: PORT, rs: RS, strobe: STROBE) -> Self {
        Self {
            family: PhantomData,
            port,
            rs,
            strobe,
            read: NoPin,
            cs: NoPin,
            pacing: Pacing::AnyDelay,
        }
    }
}

impl<F, PORT, RS, STROBE, CS> Parallel<F, PORT, RS, STROBE, NoPin, CS> {
    /// Adds RD (8080) or R/W (6800). With an [`InputPort`](super::InputPort), the bus can then read.
    pub fn with_read_pin<READ>(self, read: READ) -> Parallel<F, PORT, RS, STROBE, READ, CS> {
        let Self { family, port, rs, strobe, cs, pacing, .. } = self;
        Parallel { family, port, rs, strobe, read, cs, pacing }
    }
}

impl<F, PORT, RS, STROBE, READ> Parallel<F, PORT, RS, STROBE, READ> {
    /// Adds the active-low chip select, which is released between transfers.
    pub fn with_chip_select<CS>(self, cs: CS) -> Parallel<F, PORT, RS, STROBE, READ, CS> {
        let Self { family, port, rs, strobe, read, pacing, .. } = self;
        Parallel { family, port, rs, strobe, read, cs, pacing }
    }
}

impl<F, PORT, RS, STROBE, READ, CS> Parallel<F, PORT, RS, STROBE, READ, CS> {
    /// Sets how the bus waits between pin changes. With a precise delay or slow pins, it can be much
    /// faster than the default.
    #[must_use]
    pub const fn with_pacing(mut self, pacing: Pacing) -> Self {
        self.pacing = pacing;
        self
    }

    /// Returns the port, RS, the strobe, the read pin and the chip select.
    pub fn release(self) -> (PORT, RS, STROBE, READ, CS) {
        (self.port, self.rs, self.strobe, self.read, self.cs)
    }
}

impl<F, PORT, RS, STROBE, READ, CS> Sealed for Parallel<F, PORT, RS, STROBE, READ, CS> {}

impl<F, PORT: OutputPort, RS: OutputPin, STROBE, READ, CS> Interface
    for Parallel<F, PORT, RS, STROBE, READ, CS>
{
    type Error = WireError<PORT::Error, RS::Error>;
    type Kind = (F, PORT::Width);

    fn wiring(&self, _: &Protocol) -> Result<Wiring, ConfigError> {
        Ok(if PORT::Width::LINES == 8 { Wiring::EightBit } else { Wiring::FourBit })
    }

    fn read_time(&self, protocol: &Protocol) -> Nanos {
        let waits = Part::of_a_byte::<PORT::Width>().iter().flat_map(|part| {
            Phase::ALL
                .map(|phase| part.wait(phase, protocol.strobes.read_pulse, protocol, self.pacing))
        });
        Nanos(waits.map(|wait| wait.nanos().0).sum())
    }
}
