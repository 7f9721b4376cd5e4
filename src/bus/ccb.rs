use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::Nanos;

/// Meets the longest of the bus's minimum times, the set-up of CE.
const PHASE: Nanos = Nanos::micros(1);

/// Sanyo's three-wire bus. Its timing is from the LC7584N's datasheet, and its framing is inferred
/// from sibling chips: the address with CE low, the data with CE high, bits taken as CL rises.
///
/// Two chips can share the pins through [`SharedPin`](super::SharedPin).
#[derive(Debug)]
pub struct Ccb<CE, CL, DI> {
    ce: CE,
    cl: CL,
    di: DI,
}

/// The bits of one transfer in wire order, and the wait after it. With no bits, it idles the wires.
pub(crate) struct CcbFrame {
    pub address_bits: usize,
    pub length: usize,
    pub wait: Nanos,
    bits: [u8; Self::CAPACITY / 8],
}

impl CcbFrame {
    pub const CAPACITY: usize = 128;
    /// Each bit takes three phases: DI, CL up, CL down.
    pub const BIT_TIME: Nanos = Nanos(3 * PHASE.0);

    pub const fn new(wait: Nanos) -> Self {
        Self { address_bits: 0, length: 0, wait, bits: [0; Self::CAPACITY / 8] }
    }

    pub fn push(&mut self, bit: bool) {
        self.bits[self.length % Self::CAPACITY / 8] |= u8::from(bit) << (self.length % 8);
        self.length += 1;
    }
}

#[derive(Clone, Copy)]
enum Phase {
    IdleClock,
    IdleEnable,
    Enable,
    Data,
    Rise,
    Fall,
    Execute,
}

impl<CE, CL, DI> Ccb<CE, CL, DI> {
    /// Creates the bus. The pins may be of different types, as long as they share an error type.
    pub const fn new(ce: CE, cl: CL, di: DI) -> Self {
        Self { ce, cl, di }
    }

    /// Gives CE, CL and DI back.
    pub fn release(self) -> (CE, CL, DI) {
        (self.ce, self.cl, self.di)
    }
}

impl<CE: OutputPin, CL: OutputPin<Error = CE::Error>, DI: OutputPin<Error = CE::Error>>
    Ccb<CE, CL, DI>
{
    /// Drives one pin and returns the next phase. Each frame first idles the wires, which another
    /// chip's broken frame may have left anywhere.
    fn step(
        &mut self,
        frame: &CcbFrame,
        phase: Phase,
        bit: &mut usize,
    ) -> Result<Option<Phase>, CE::Error> {
        match phase {
            Phase::IdleClock | Phase::Fall => self.cl.set_low(),
            Phase::IdleEnable | Phase::Execute => self.ce.set_low(),
            Phase::Enable => self.ce.set_high(),
            Phase::Data => self.di.set_state(PinState::from(
                frame.bits[*bit % CcbFrame::CAPACITY / 8] >> (*bit % 8) & 1 == 1,
            )),
            Phase::Rise => self.cl.set_high(),
        }?;
        Ok(Some(match phase {
            Phase::IdleClock => Phase::IdleEnable,
            Phase::Enable => Phase::Data,
            Phase::Data => Phase::Rise,
            Phase::Rise => {
                *bit += 1;
                Phase::Fall
            }
            Phase::Execute => return Ok(None),
            _ if *bit == frame.length => Phase::Execute,
            _ if *bit == frame.address_bits => Phase::Enable,
            _ => Phase::Data,
        }))
    }

    pub(crate) fn write(
        &mut self,
        frame: &CcbFrame,
        delay: &mut impl DelayNs,
    ) -> Result<(), CE::Error> {
        let (mut next, mut bit) = (Some(Phase::IdleClock), 0);
        while let Some(phase) = next {
            next = self.step(frame, phase, &mut bit)?;
            delay.delay_ns(if next.is_some() { PHASE } else { frame.wait }.0);
        }
        Ok(())
    }

    pub(crate) async fn write_async(
        &mut self,
        frame: &CcbFrame,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), CE::Error> {
        let (mut next, mut bit) = (Some(Phase::IdleClock), 0);
        while let Some(phase) = next {
            next = self.step(frame, phase, &mut bit)?;
            delay.delay_ns(if next.is_some() { PHASE } else { frame.wait }.0).await;
        }
        Ok(())
    }
}
