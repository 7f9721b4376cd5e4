//! The only place where plans meet a bus: one short loop for blocking code and one for async.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use crate::{
    Error,
    bus::{AsyncBus, AsyncReadBus, Bus, Nanos, Packet, Protocol, ReadBus, Register},
};

/// A pure source of bus transfers.
pub(crate) trait Plan {
    /// Fills the emptied `packet` with the next transfer, or returns `None` at the end.
    fn next(&mut self, packet: &mut Packet) -> Option<()>;
}

/// A plan that was worked out beforehand.
impl<const N: usize> Plan for core::array::IntoIter<Packet, N> {
    fn next(&mut self, packet: &mut Packet) -> Option<()> {
        *packet = Iterator::next(self)?;
        Some(())
    }
}

/// How a chip's active-low reset pin is pulsed.
pub(crate) struct ResetPulse {
    pub low: Nanos,
    pub recovery: Nanos,
}

#[derive(Debug)]
pub(crate) struct Link<B, D> {
    pub bus: B,
    pub delay: D,
}

impl<B, D: DelayNs> Link<B, D> {
    #[inline(never)] // Keeps the packet off the stack while a plan is made.
    pub fn run(&mut self, protocol: &Protocol, plan: &mut impl Plan) -> Result<(), Error<B::Error>>
    where
        B: Bus,
    {
        let mut packet = Packet::new();
        while plan.next(packet.emptied()).is_some() {
            self.bus.write(protocol, &packet, &mut self.delay).map_err(Error::Bus)?;
            if packet.wait != Nanos::ZERO {
                self.delay.delay_ns(packet.wait.0);
            }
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
        self.delay.delay_ns(pulse.low.0);
        pin.set_high().map_err(Error::Bus)?;
        self.delay.delay_ns(pulse.recovery.0);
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
        while plan.next(packet.emptied()).is_some() {
            self.bus.write_async(protocol, &packet, &mut self.delay).await.map_err(Error::Bus)?;
            if packet.wait != Nanos::ZERO {
                self.delay.delay_ns(packet.wait.0).await;
            }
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
        self.delay.delay_ns(pulse.low.0).await;
        pin.set_high().map_err(Error::Bus)?;
        self.delay.delay_ns(pulse.recovery.0).await;
        Ok(())
    }
}
