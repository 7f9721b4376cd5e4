//! Reading bytes, one pin change after another.

use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    InputPort, Parallel, Width,
    cycle::{Part, Phase},
    wiring::{Family, OptionalPin},
};
use crate::bus::{AsyncReadBus, Interface, Protocol, ReadBus, Register, Wait, WireError};

/// The steps that read one byte.
fn steps<W: Width>() -> impl Iterator<Item = (Part, Phase)> {
    Part::of_a_byte::<W>()
        .iter()
        .flat_map(|&part| Phase::ALL.iter().map(move |&phase| (part, phase)))
}

impl<F, PORT, RS, STROBE, READ, CS> Parallel<F, PORT, RS, STROBE, READ, CS>
where
    F: Family,
    PORT: InputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OutputPin<Error = RS::Error>,
    CS: OptionalPin<RS::Error>,
{
    /// Moves the pins for one step, and returns how long to wait afterwards.
    fn take_reading(
        &mut self,
        (part, phase): (Part, Phase),
        protocol: &Protocol,
        register: Register,
        byte: &mut u8,
    ) -> Result<Wait, <Self as Interface>::Error> {
        match phase {
            Phase::SetUp => {
                self.port.listen().map_err(WireError::Data)?;
                self.rs.set_state(protocol.level(register)).map_err(WireError::Pin)?;
                self.cs.drive(PinState::Low).map_err(WireError::Pin)?;
                if F::ONE_STROBE {
                    self.read.set_state(F::READ_ACTIVE).map_err(WireError::Pin)?;
                }
            }
            Phase::BeginStrobe => {
                self.set_read_strobe(F::STROBE_ACTIVE).map_err(WireError::Pin)?;
            }
            Phase::EndStrobe => {
                part.put_into(byte, self.port.read().map_err(WireError::Data)?);
                self.set_read_strobe(!F::STROBE_ACTIVE).map_err(WireError::Pin)?;
            }
        }
        Ok(part.wait(phase, protocol.strobes.read_pulse, protocol, self.pacing))
    }

    /// Drives E on a 6800 bus, and RD on an 8080 bus.
    fn set_read_strobe(&mut self, level: PinState) -> Result<(), RS::Error> {
        if F::ONE_STROBE { self.strobe.set_state(level) } else { self.read.set_state(level) }
    }

    fn end_reading(&mut self) -> Result<(), RS::Error> {
        self.read.set_state(!F::READ_ACTIVE)?;
        self.cs.drive(PinState::High)
    }
}

impl<F, PORT, RS, STROBE, READ, CS> ReadBus for Parallel<F, PORT, RS, STROBE, READ, CS>
where
    F: Family,
    PORT: InputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OutputPin<Error = RS::Error>,
    CS: OptionalPin<RS::Error>,
{
    fn read(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        for byte in bytes {
            for step in steps::<PORT::Width>() {
                let wait = self.take_reading(step, protocol, register, byte)?;
                wait.spend(delay);
            }
        }
        self.end_reading().map_err(WireError::Pin)
    }
}

impl<F, PORT, RS, STROBE, READ, CS> AsyncReadBus for Parallel<F, PORT, RS, STROBE, READ, CS>
where
    F: Family,
    PORT: InputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OutputPin<Error = RS::Error>,
    CS: OptionalPin<RS::Error>,
{
    async fn read_async(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        for byte in bytes {
            for step in steps::<PORT::Width>() {
                let wait = self.take_reading(step, protocol, register, byte)?;
                wait.spend_async(delay).await;
            }
        }
        self.end_reading().map_err(WireError::Pin)
    }
}
