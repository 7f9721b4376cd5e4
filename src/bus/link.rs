//! The only place where plans meet a bus: one short loop for blocking code and one for async.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    AsyncBus, AsyncReadBus, Bus, Micros, Packet, Progress, Protocol, ReadBus, Register, Wait,
};
use crate::Error;

/// A source of bus transfers that does no I/O itself.
pub(crate) trait Plan {
    /// Puts the next transfer into `packet`, which is empty.
    fn fill(&mut self, packet: &mut Packet) -> Progress;
}

/// A plan that was worked out beforehand.
impl<const N: usize> Plan for core::array::IntoIter<Packet, N> {
    fn fill(&mut self, packet: &mut Packet) -> Progress {
        let Some(next) = self.next() else { return Progress::Done };
        *packet = next;
        Progress::More
    }
}

/// How a chip's active-low reset pin is pulsed.
pub(crate) struct ResetPulse {
    pub low: Micros,
    pub recovery: Micros,
}

/// A bus, and the delay that paces it.
#[derive(Debug)]
pub(crate) struct Link<B, D> {
    pub bus: B,
    pub delay: D,
}

impl<B, D: DelayNs> Link<B, D> {
    // Kept apart, its packet is not on the stack while a plan is made, which saves 5% of the stack.
    #[inline(never)]
    pub fn run(&mut self, protocol: &Protocol, plan: &mut impl Plan) -> Result<(), Error<B::Error>>
    where
        B: Bus,
    {
        let mut packet = Packet::new();
        while plan.fill(packet.emptied()) == Progress::More {
            self.bus.write(protocol, &packet, &mut self.delay).map_err(Error::Bus)?;
            Wait::at_least(packet.wait).spend(&mut self.delay);
        }
        Ok(())
    }

    pub fn read(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        B: ReadBus,
    {
        self.bus.read(protocol, register, bytes, &mut self.delay).map_err(Error::Bus)
    }

    pub fn reset<P: OutputPin>(
        &mut self,
        pin: &mut P,
        pulse: ResetPulse,
    ) -> Result<(), Error<P::Error>> {
        pin.set_low().map_err(Error::Bus)?;
        Wait::at_least(pulse.low).spend(&mut self.delay);
        pin.set_high().map_err(Error::Bus)?;
        Wait::at_least(pulse.recovery).spend(&mut self.delay);
        Ok(())
    }
}

impl<B, D: AsyncDelayNs> Link<B, D> {
    pub async fn run_async(
        &mut self,
        protocol: &Protocol,
        plan: &mut impl Plan,
    ) -> Result<(), Error<B::Error>>
    where
        B: AsyncBus,
    {
        let mut packet = Packet::new();
        while plan.fill(packet.emptied()) == Progress::More {
            self.bus.write_async(protocol, &packet, &mut self.delay).await.map_err(Error::Bus)?;
            Wait::at_least(packet.wait).spend_async(&mut self.delay).await;
        }
        Ok(())
    }

    pub async fn read_async(
        &mut self,
        protocol: &Protocol,
        register: Register,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>>
    where
        B: AsyncReadBus,
    {
        self.bus.read_async(protocol, register, bytes, &mut self.delay).await.map_err(Error::Bus)
    }

    pub async fn reset_async<P: OutputPin>(
        &mut self,
        pin: &mut P,
        pulse: ResetPulse,
    ) -> Result<(), Error<P::Error>> {
        pin.set_low().map_err(Error::Bus)?;
        Wait::at_least(pulse.low).spend_async(&mut self.delay).await;
        pin.set_high().map_err(Error::Bus)?;
        Wait::at_least(pulse.recovery).spend_async(&mut self.delay).await;
        Ok(())
    }
}
