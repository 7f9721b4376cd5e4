use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{EdgeTime, Micros, Pacing, Wait};

/// The pause after each pin change. It meets the longest of the bus's minimum times, the set-up of CE.
const PHASE: EdgeTime = EdgeTime::LONGEST;

/// Sanyo's three-wire bus (CCB), on the output pins CE, CL and DI.
///
/// The timing is from the LC7584N's datasheet. The framing is inferred from related chips: the address
/// is sent with CE low, the data is sent with CE high, and the chip samples DI when CL rises.
///
/// Two chips can share the pins through [`SharedPin`](super::SharedPin).
#[derive(Debug)]
pub struct Ccb<CE, CL, DI> {
    ce: CE,
    cl: CL,
    di: DI,
    pacing: Pacing,
}

/// The bits of one transfer in wire order, and the wait after it. A frame with no bits only returns the
/// wires to their idle levels.
pub struct CcbFrame {
    pub address_bits: usize,
    pub length: usize,
    pub wait: Micros,
    bits: [u8; Self::CAPACITY / 8],
}

impl CcbFrame {
    pub const CAPACITY: usize = 128;
    /// Each bit takes three phases: DI, CL up, CL down.
    pub const BIT_TIME: Micros = Micros(3);

    pub const fn new(wait: Micros) -> Self {
        Self { address_bits: 0, length: 0, wait, bits: [0; Self::CAPACITY / 8] }
    }

    pub fn push(&mut self, bit: bool) {
        self.bits[self.length % Self::CAPACITY / 8] |= u8::from(bit) << (self.length % 8);
        self.length += 1;
    }

    fn bit(&self, index: usize) -> bool {
        self.bits[index % Self::CAPACITY / 8] >> (index % 8) & 1 == 1
    }

    /// A frame first returns the wires to their idle levels, because an interrupted frame for another
    /// chip may have left them at any level.
    fn steps(&self) -> Steps<'_> {
        Steps { frame: self, next: Some(PinChange::IdleClock), bits_sent: 0 }
    }
}

/// One pin change of a frame.
#[derive(Clone, Copy, PartialEq)]
enum PinChange {
    IdleClock,
    IdleEnable,
    PutBit(bool),
    RaiseClock,
    LowerClock,
    /// CE rises between the address and the data.
    EndAddress,
    /// CE falls, and the chip carries the command out.
    Execute,
}

struct Steps<'a> {
    frame: &'a CcbFrame,
    next: Option<PinChange>,
    bits_sent: usize,
}

impl Iterator for Steps<'_> {
    type Item = PinChange;

    fn next(&mut self) -> Option<PinChange> {
        let step = self.next?;
        if step == PinChange::RaiseClock {
            self.bits_sent += 1;
        }
        self.next = match step {
            PinChange::IdleClock => Some(PinChange::IdleEnable),
            PinChange::PutBit(_) => Some(PinChange::RaiseClock),
            PinChange::RaiseClock => Some(PinChange::LowerClock),
            PinChange::Execute => None,
            _ if self.bits_sent == self.frame.length => Some(PinChange::Execute),
            PinChange::LowerClock if self.bits_sent == self.frame.address_bits => {
                Some(PinChange::EndAddress)
            }
            _ => Some(PinChange::PutBit(self.frame.bit(self.bits_sent))),
        };
        Some(step)
    }
}

impl<CE, CL, DI> Ccb<CE, CL, DI> {
    /// Creates the bus. The pins may be of different types, as long as they share an error type.
    pub const fn new(ce: CE, cl: CL, di: DI) -> Self {
        Self { ce, cl, di, pacing: Pacing::AnyDelay }
    }

    /// Sets how the bus waits between pin changes. With a precise delay or slow pins, it can be much
    /// faster than the default.
    #[must_use]
    pub const fn with_pacing(mut self, pacing: Pacing) -> Self {
        self.pacing = pacing;
        self
    }

    /// Gives CE, CL and DI back.
    pub fn release(self) -> (CE, CL, DI) {
        (self.ce, self.cl, self.di)
    }
}

impl<CE: OutputPin, CL: OutputPin<Error = CE::Error>, DI: OutputPin<Error = CE::Error>>
    Ccb<CE, CL, DI>
{
    /// Drives one pin, and returns how long to wait afterwards.
    fn take(&mut self, step: PinChange, frame: &CcbFrame) -> Result<Wait, CE::Error> {
        match step {
            PinChange::IdleClock | PinChange::LowerClock => self.cl.set_low()?,
            PinChange::RaiseClock => self.cl.set_high()?,
            PinChange::IdleEnable | PinChange::Execute => self.ce.set_low()?,
            PinChange::EndAddress => self.ce.set_high()?,
            PinChange::PutBit(bit) => self.di.set_state(PinState::from(bit))?,
        }
        Ok(match step {
            // The clock can only be high here after an interrupted frame. That frame is lost anyway, so
            // its timing does not matter.
            PinChange::IdleClock => self.pacing.between_edges(PHASE).min(Wait::Long(Micros(1))),
            PinChange::Execute => self.pacing.while_busy(frame.wait),
            _ => self.pacing.between_edges(PHASE),
        })
    }

    pub(crate) fn write(
        &mut self,
        frame: &CcbFrame,
        delay: &mut impl DelayNs,
    ) -> Result<(), CE::Error> {
        for step in frame.steps() {
            let wait = self.take(step, frame)?;
            wait.spend(delay);
        }
        Ok(())
    }

    pub(crate) async fn write_async(
        &mut self,
        frame: &CcbFrame,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), CE::Error> {
        for step in frame.steps() {
            let wait = self.take(step, frame)?;
            wait.spend_async(delay).await;
        }
        Ok(())
    }
}
