use core::marker::PhantomData;

use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    AsyncBus, AsyncReadBus, Bus, Fault, Form, InputPort, Interface, Nanos, OutputPort, Packet,
    Protocol, ReadBus, Register, Sealed, WireError, Wiring, port::Width,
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

/// Stands for a line that the board ties to a fixed level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoPin;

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
    port: PORT,
    rs: RS,
    strobe: STROBE,
    read: READ,
    cs: CS,
}

impl<PORT, RS, WR> Parallel<Intel8080, PORT, RS, WR> {
    /// An 80-family bus (M86 low).
    pub const fn new_8080(port: PORT, rs: RS, wr: WR) -> Self {
        Self::new(port, rs, wr)
    }
}

impl<PORT, RS, E> Parallel<Motorola6800, PORT, RS, E> {
    /// A 68-family bus (M86 high), which is also the bus of the RW1063.
    pub const fn new_6800(port: PORT, rs: RS, e: E) -> Self {
        Self::new(port, rs, e)
    }
}

impl<F, PORT, RS, STROBE> Parallel<F, PORT, RS, STROBE> {
    const fn new(port: PORT, rs: RS, strobe: STROBE) -> Self {
        Self { family: PhantomData, port, rs, strobe, read: NoPin, cs: NoPin }
    }
}

impl<F, PORT, RS, STROBE, CS> Parallel<F, PORT, RS, STROBE, NoPin, CS> {
    /// Adds RD (8080) or R/W (6800). With an [`InputPort`], the bus can then read.
    pub fn with_read_pin<READ>(self, read: READ) -> Parallel<F, PORT, RS, STROBE, READ, CS> {
        let Self { family, port, rs, strobe, cs, .. } = self;
        Parallel { family, port, rs, strobe, read, cs }
    }
}

impl<F, PORT, RS, STROBE, READ> Parallel<F, PORT, RS, STROBE, READ> {
    /// Adds the active-low chip select, which is released between transfers.
    pub fn with_chip_select<CS>(self, cs: CS) -> Parallel<F, PORT, RS, STROBE, READ, CS> {
        let Self { family, port, rs, strobe, read, .. } = self;
        Parallel { family, port, rs, strobe, read, cs }
    }
}

impl<F, PORT, RS, STROBE, READ, CS> Parallel<F, PORT, RS, STROBE, READ, CS> {
    /// Gives back the port, RS, the strobe, the read pin and the chip select.
    pub fn release(self) -> (PORT, RS, STROBE, READ, CS) {
        (self.port, self.rs, self.strobe, self.read, self.cs)
    }
}

/// Each strobe takes three steps: set up, begin, end.
const PHASES: usize = 3;

/// The wait after a step, or `None` when the transfer is over.
type Step<B> = Result<Option<Nanos>, <B as Interface>::Error>;

impl<F, PORT, RS, STROBE, READ, CS> Parallel<F, PORT, RS, STROBE, READ, CS>
where
    F: Family,
    PORT: OutputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OptionalPin<RS::Error>,
    CS: OptionalPin<RS::Error>,
{
    fn select(&mut self, level: PinState) -> Result<(), RS::Error> {
        self.rs.set_state(level)?;
        self.cs.drive(PinState::Low)
    }

    /// Ends a strobe that was cut short before it touches the other lines, so that the chip sees
    /// a whole cycle.
    fn idle_step(&mut self, protocol: &Protocol, step: usize) -> Result<Option<Nanos>, RS::Error> {
        match step {
            0 => return Ok(Some(protocol.strobes.read_pulse)),
            1 => self.strobe.set_state(!F::STROBE_ACTIVE)?,
            2 => self.read.drive(!F::READ_ACTIVE)?,
            3 => self.cs.drive(PinState::High)?,
            _ => return Ok(None),
        }
        Ok(Some(protocol.strobes.rest))
    }

    fn write_step(&mut self, protocol: &Protocol, packet: &Packet, step: usize) -> Step<Self> {
        let strobes_per_byte = match packet.form {
            Form::Idle => return self.idle_step(protocol, step).map_err(WireError::Pin),
            Form::SingleStrobe => 1,
            Form::Bytes => PORT::Width::STROBES_PER_BYTE,
        };
        let (strobe, phase) = (step / PHASES, step % PHASES);
        let Some((register, byte)) = packet.get(strobe / strobes_per_byte) else {
            self.cs.drive(PinState::High).map_err(WireError::Pin)?;
            return Ok(None);
        };
        let part = strobe % strobes_per_byte;
        Ok(Some(match phase {
            0 => {
                let value = match (PORT::Width::STROBES_PER_BYTE, part) {
                    (1, _) => byte,
                    (_, 0) => byte >> 4,
                    _ => byte & 0x0F,
                };
                self.select(protocol.level(register)).map_err(WireError::Pin)?;
                self.port.write(value).map_err(WireError::Data)?;
                protocol.strobes.setup
            }
            1 => {
                self.strobe.set_state(F::STROBE_ACTIVE).map_err(WireError::Pin)?;
                protocol.strobes.write_pulse
            }
            _ => {
                self.strobe.set_state(!F::STROBE_ACTIVE).map_err(WireError::Pin)?;
                rest(protocol, strobes_per_byte - part)
            }
        }))
    }

    fn read_strobe(&mut self, write_level: PinState) -> Result<(), RS::Error> {
        if F::ONE_STROBE {
            self.strobe.set_state(write_level)
        } else {
            self.read.drive(write_level)
        }
    }

    fn read_step(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
        step: usize,
    ) -> Step<Self>
    where
        PORT: InputPort,
    {
        let strobes_per_byte = PORT::Width::STROBES_PER_BYTE;
        let (strobe, phase) = (step / PHASES, step % PHASES);
        let Some(byte) = bytes.get_mut(strobe / strobes_per_byte) else {
            self.read.drive(!F::READ_ACTIVE).map_err(WireError::Pin)?;
            self.cs.drive(PinState::High).map_err(WireError::Pin)?;
            return Ok(None);
        };
        Ok(Some(match phase {
            0 => {
                self.port.listen().map_err(WireError::Data)?;
                self.select(protocol.level(register)).map_err(WireError::Pin)?;
                if F::ONE_STROBE {
                    self.read.drive(F::READ_ACTIVE).map_err(WireError::Pin)?;
                }
                protocol.strobes.setup
            }
            1 => {
                self.read_strobe(F::STROBE_ACTIVE).map_err(WireError::Pin)?;
                protocol.strobes.read_pulse
            }
            _ => {
                let value = self.port.read().map_err(WireError::Data)?;
                *byte = if strobes_per_byte == 1 { value } else { *byte << 4 | value & 0x0F };
                self.read_strobe(!F::STROBE_ACTIVE).map_err(WireError::Pin)?;
                rest(protocol, strobes_per_byte - strobe % strobes_per_byte)
            }
        }))
    }
}

/// The wait after a strobe. The chip turns busy only on the last strobe of a byte.
fn rest(protocol: &Protocol, strobes_left: usize) -> Nanos {
    let busy = if strobes_left == 1 { protocol.byte_time } else { Nanos::ZERO };
    Nanos(protocol.strobes.rest.0.max(busy.0))
}

impl<F, PORT, RS, STROBE, READ, CS> Sealed for Parallel<F, PORT, RS, STROBE, READ, CS> {}

impl<F, PORT: OutputPort, RS: OutputPin, STROBE, READ, CS> Interface
    for Parallel<F, PORT, RS, STROBE, READ, CS>
{
    type Error = WireError<PORT::Error, RS::Error>;
    type Kind = (F, PORT::Width);

    fn wiring(&self, _: &Protocol) -> Result<Wiring, Fault> {
        Ok(if PORT::Width::STROBES_PER_BYTE == 1 { Wiring::EightBit } else { Wiring::FourBit })
    }
}

impl<
    F: Family,
    PORT: OutputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OptionalPin<RS::Error>,
    CS: OptionalPin<RS::Error>,
> Bus for Parallel<F, PORT, RS, STROBE, READ, CS>
{
    fn write(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        let mut step = 0;
        while let Some(wait) = self.write_step(protocol, packet, step)? {
            delay.delay_ns(wait.0);
            step += 1;
        }
        Ok(())
    }
}

impl<
    F: Family,
    PORT: OutputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OptionalPin<RS::Error>,
    CS: OptionalPin<RS::Error>,
> AsyncBus for Parallel<F, PORT, RS, STROBE, READ, CS>
{
    async fn write_async(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        let mut step = 0;
        while let Some(wait) = self.write_step(protocol, packet, step)? {
            delay.delay_ns(wait.0).await;
            step += 1;
        }
        Ok(())
    }
}

impl<
    F: Family,
    PORT: InputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OutputPin<Error = RS::Error>,
    CS: OptionalPin<RS::Error>,
> ReadBus for Parallel<F, PORT, RS, STROBE, READ, CS>
{
    fn read(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        let mut step = 0;
        while let Some(wait) = self.read_step(protocol, register, bytes, step)? {
            delay.delay_ns(wait.0);
            step += 1;
        }
        Ok(())
    }
}

impl<
    F: Family,
    PORT: InputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OutputPin<Error = RS::Error>,
    CS: OptionalPin<RS::Error>,
> AsyncReadBus for Parallel<F, PORT, RS, STROBE, READ, CS>
{
    async fn read_async(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        let mut step = 0;
        while let Some(wait) = self.read_step(protocol, register, bytes, step)? {
            delay.delay_ns(wait.0).await;
            step += 1;
        }
        Ok(())
    }
}
