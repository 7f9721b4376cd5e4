//! The loops that send the packets of a plan to a bus: one for blocking code, and one for async code.

use core::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    AsyncBus, AsyncReadBus, Bus, Form, Interface, Micros, Packet, Progress, Protocol, ReadBus,
    Register, Wait,
};
use crate::{Error, FlushStep};

/// A source of bus transfers that does no I/O itself.
pub(crate) trait Plan {
    fn protocol(&self) -> &Protocol;

    /// Puts the next transfer into `packet`, which is empty.
    fn fill(&mut self, packet: &mut Packet) -> Progress;
}

/// Whether the chip has received everything that the plans believe it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Delivery {
    Sound,
    /// A transfer is running. If a later call finds this, the transfer failed or its future was dropped.
    Interrupted,
    /// The driver has been told of an interruption, and the bus has not been used since.
    Recovering,
    /// A step has ended, and its packet holds what is still to send and to wait for.
    Paused,
    /// Like `Paused`, but only the wait is left, and the step has returned that wait to its caller.
    Waiting,
}

/// A bus, and the delay that paces it.
#[derive(Debug)]
pub(crate) struct Link<B, D> {
    delivery: Delivery,
    pub bus: B,
    pub delay: D,
}

impl<B, D> Link<B, D> {
    /// An earlier driver may have left a transfer running, so a new link counts as interrupted.
    pub const fn new(bus: B, delay: D) -> Self {
        Self { delivery: Delivery::Interrupted, bus, delay }
    }

    /// Drops what has not been sent yet, as an error does.
    pub fn interrupt(&mut self) {
        self.delivery = Delivery::Interrupted;
    }

    /// Abandons a flush that is running in steps, because another transfer is about to happen between
    /// two steps.
    pub fn interrupt_steps(&mut self) {
        if matches!(self.delivery, Delivery::Paused | Delivery::Waiting) {
            self.interrupt();
        }
    }

    /// Returns whether the link was interrupted. If so, the caller must forget what the chip holds.
    #[must_use]
    pub fn recover(&mut self) -> bool {
        let was_interrupted = self.delivery == Delivery::Interrupted;
        if was_interrupted {
            self.delivery = Delivery::Recovering;
        }
        was_interrupted
    }

    /// Puts into `packet` whatever must be sent before the next packet of a plan.
    fn begin(&mut self, packet: &mut Packet)
    where
        B: Interface,
    {
        match core::mem::replace(&mut self.delivery, Delivery::Interrupted) {
            Delivery::Paused | Delivery::Waiting => {}
            Delivery::Sound => _ = packet.emptied(),
            Delivery::Interrupted | Delivery::Recovering => {
                packet.emptied().wait = self.bus.longest_transfer()
            }
        }
    }
}

impl<B, D: DelayNs> Link<B, D> {
    /// Sends what a step has left in `packet`, and then every packet of the plan.
    // On AVR, a function with the driver on its stack needs long instructions to reach its variables.
    // Keeping this loop out of that function saves a tenth of an Uno program.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub fn run(&mut self, packet: &mut Packet, plan: &mut impl Plan) -> Result<(), Error<B::Error>>
    where
        B: Bus,
    {
        self.begin(packet);
        loop {
            if !packet.is_empty() {
                self.bus.write(plan.protocol(), packet, &mut self.delay).map_err(Error::Bus)?;
            }
            Wait::at_least(packet.wait).spend(&mut self.delay);
            if plan.fill(packet.emptied()) == Progress::Done {
                self.delivery = Delivery::Sound;
                return Ok(());
            }
        }
    }

    /// Works like [`run`](Self::run), but stops after `most_bytes` bytes or before a wait.
    pub fn step(
        &mut self,
        packet: &mut Packet,
        plan: &mut impl Plan,
        most_bytes: usize,
    ) -> Result<FlushStep, Error<B::Error>>
    where
        B: Bus,
    {
        if self.delivery == Delivery::Waiting {
            packet.wait = Micros::ZERO;
        }
        self.begin(packet);
        let mut sent = 0;
        let (delivery, step) = loop {
            if !packet.is_empty() {
                let room = most_bytes.max(1).saturating_sub(sent);
                if sent > 0 && room < packet.least_cost() {
                    break (Delivery::Paused, FlushStep::MORE_AT_ONCE);
                }
                let part = packet.take_front(room);
                sent += part.len().max(part.least_cost());
                self.bus.write(plan.protocol(), &part, &mut self.delay).map_err(Error::Bus)?;
            } else if packet.wait != Micros::ZERO {
                let wait = Duration::new(0, Wait::at_least(packet.wait).nanos().0);
                break (Delivery::Waiting, FlushStep::More { wait });
            } else if plan.fill(packet.emptied()) == Progress::Done {
                break (Delivery::Sound, FlushStep::Done);
            } else if packet.form == Form::Pause {
                break (Delivery::Paused, FlushStep::MORE_AT_ONCE);
            }
        };
        self.delivery = delivery;
        Ok(step)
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
        self.delivery = Delivery::Interrupted;
        self.bus.read(protocol, register, bytes, &mut self.delay).map_err(Error::Bus)?;
        self.delivery = Delivery::Sound;
        Ok(())
    }
}

impl<B, D: AsyncDelayNs> Link<B, D> {
    pub async fn run_async(
        &mut self,
        packet: &mut Packet,
        plan: &mut impl Plan,
    ) -> Result<(), Error<B::Error>>
    where
        B: AsyncBus,
    {
        self.begin(packet);
        loop {
            if !packet.is_empty() {
                let written = self.bus.write_async(plan.protocol(), packet, &mut self.delay);
                written.await.map_err(Error::Bus)?;
            }
            Wait::at_least(packet.wait).spend_async(&mut self.delay).await;
            if plan.fill(packet.emptied()) == Progress::Done {
                self.delivery = Delivery::Sound;
                return Ok(());
            }
        }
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
        self.delivery = Delivery::Interrupted;
        self.bus
            .read_async(protocol, register, bytes, &mut self.delay)
            .await
            .map_err(Error::Bus)?;
        self.delivery = Delivery::Sound;
        Ok(())
    }
}
