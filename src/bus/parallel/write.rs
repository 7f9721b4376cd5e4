//! Writing a packet, one pin change after another.

use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    OutputPort, Parallel, Width,
    cycle::{Part, Phase},
    wiring::{Family, OptionalPin},
};
use crate::bus::{AsyncBus, Bus, Form, Interface, Packet, Protocol, Register, Wait, WireError};

#[derive(Clone, Copy)]
enum WireAction {
    /// An interrupted transfer may have left the strobe active. This step waits until that strobe is
    /// long enough to be valid.
    OutlastStrobe,
    IdleStrobe,
    IdleReadPin,
    IdleChipSelect,
    Cycle {
        register: Register,
        byte: u8,
        part: Part,
        phase: Phase,
    },
}

/// An interrupted strobe is ended before any other line changes, so that the chip sees a complete
/// cycle.
const IDLE: &[WireAction] = &[
    WireAction::OutlastStrobe,
    WireAction::IdleStrobe,
    WireAction::IdleReadPin,
    WireAction::IdleChipSelect,
];

fn steps<W: Width>(packet: &Packet) -> impl Iterator<Item = WireAction> {
    let idle = if packet.form == Form::Idle { IDLE } else { &[] };
    let parts = match packet.form {
        Form::SingleStrobe => Part::of_a_single_strobe::<W>(),
        _ => Part::of_a_byte::<W>(),
    };
    let cycles = packet.bytes().flat_map(move |(register, byte)| {
        parts.iter().flat_map(move |&part| {
            Phase::ALL.iter().map(move |&phase| WireAction::Cycle { register, byte, part, phase })
        })
    });
    idle.iter().copied().chain(cycles)
}

impl<F, PORT, RS, STROBE, READ, CS> Parallel<F, PORT, RS, STROBE, READ, CS>
where
    F: Family,
    PORT: OutputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OptionalPin<RS::Error>,
    CS: OptionalPin<RS::Error>,
{
    /// Moves the pins for one step, and returns how long to wait afterwards.
    fn take(
        &mut self,
        step: WireAction,
        protocol: &Protocol,
    ) -> Result<Wait, <Self as Interface>::Error> {
        let moved = match step {
            WireAction::OutlastStrobe => Ok(()),
            WireAction::IdleStrobe => self.strobe.set_state(!F::STROBE_ACTIVE),
            WireAction::IdleReadPin => self.read.drive(!F::READ_ACTIVE),
            WireAction::IdleChipSelect => self.cs.drive(PinState::High),
            WireAction::Cycle { phase: Phase::SetUp, register, byte, part } => {
                self.rs.set_state(protocol.level(register)).map_err(WireError::Pin)?;
                self.cs.drive(PinState::Low).map_err(WireError::Pin)?;
                self.port.write(part.take_from(byte)).map_err(WireError::Data)?;
                Ok(())
            }
            WireAction::Cycle { phase: Phase::BeginStrobe, .. } => {
                self.strobe.set_state(F::STROBE_ACTIVE)
            }
            WireAction::Cycle { phase: Phase::EndStrobe, .. } => {
                self.strobe.set_state(!F::STROBE_ACTIVE)
            }
        };
        moved.map_err(WireError::Pin)?;

        let strobes = &protocol.strobes;
        Ok(match step {
            WireAction::Cycle { phase, part, .. } => {
                part.wait(phase, strobes.write_pulse, protocol, self.pacing)
            }
            WireAction::OutlastStrobe => self.pacing.between_edges(strobes.read_pulse),
            _ => self.pacing.between_edges(strobes.rest),
        })
    }
}

impl<F, PORT, RS, STROBE, READ, CS> Bus for Parallel<F, PORT, RS, STROBE, READ, CS>
where
    F: Family,
    PORT: OutputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OptionalPin<RS::Error>,
    CS: OptionalPin<RS::Error>,
{
    fn write(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        for step in steps::<PORT::Width>(packet) {
            let wait = self.take(step, protocol)?;
            wait.spend(delay);
        }
        self.cs.drive(PinState::High).map_err(WireError::Pin)
    }
}

impl<F, PORT, RS, STROBE, READ, CS> AsyncBus for Parallel<F, PORT, RS, STROBE, READ, CS>
where
    F: Family,
    PORT: OutputPort,
    RS: OutputPin,
    STROBE: OutputPin<Error = RS::Error>,
    READ: OptionalPin<RS::Error>,
    CS: OptionalPin<RS::Error>,
{
    async fn write_async(
        &mut self,
        protocol: &Protocol,
        packet: &Packet,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        for step in steps::<PORT::Width>(packet) {
            let wait = self.take(step, protocol)?;
            wait.spend_async(delay).await;
        }
        self.cs.drive(PinState::High).map_err(WireError::Pin)
    }
}
