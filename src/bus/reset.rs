//! A chip's reset pin.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{Micros, Wait};
use crate::Error;

/// How a chip's active-low reset pin is pulsed.
pub(crate) struct ResetPulse {
    pub low: Micros,
    pub recovery: Micros,
}

impl ResetPulse {
    pub fn give<P: OutputPin>(
        self,
        pin: &mut P,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<P::Error>> {
        pin.set_low().map_err(Error::Bus)?;
        Wait::at_least(self.low).spend(delay);
        pin.set_high().map_err(Error::Bus)?;
        Wait::at_least(self.recovery).spend(delay);
        Ok(())
    }

    pub async fn give_async<P: OutputPin>(
        self,
        pin: &mut P,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Error<P::Error>> {
        pin.set_low().map_err(Error::Bus)?;
        Wait::at_least(self.low).spend_async(delay).await;
        pin.set_high().map_err(Error::Bus)?;
        Wait::at_least(self.recovery).spend_async(delay).await;
        Ok(())
    }
}
