//! Transfers to one I2C address. A transfer is repeated if the device does not acknowledge its address.

use embedded_hal::i2c::{Error, ErrorKind, I2c, NoAcknowledgeSource};
use embedded_hal_async::i2c::I2c as AsyncI2c;

/// The most bytes of one write. esp-hal has a FIFO of 32 bytes, of which the address takes one. For a
/// longer write it may report a missed address although some bytes have arrived.
pub const LONGEST_WRITE: usize = 31;

/// This is enough for an unreliable module, and a missing module is still reported within half a
/// millisecond.
const RETRIES: u8 = 3;

/// A HAL's bus and an address on it.
///
/// After a failed write, embassy-rp returns `Ok` for the next one without waiting for its result. So
/// after a failure, the first byte of a transfer is sent alone, as a probe, before the whole
/// transfer. That byte must be harmless: a control byte, a register's number, or a latch's outputs.
#[derive(Debug)]
pub struct I2cDevice<I2C> {
    pub i2c: I2C,
    pub address: u8,
    has_just_failed: bool,
}

impl<I2C> I2cDevice<I2C> {
    pub const fn new(i2c: I2C, address: u8) -> Self {
        Self { i2c, address, has_just_failed: false }
    }

    /// What to send next for a transfer of `bytes`: all of them, or the probe.
    fn attempt<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        if self.has_just_failed { bytes.get(..1).unwrap_or(bytes) } else { bytes }
    }

    /// Takes the result of one attempt. If the transfer is over, returns its final result.
    fn judge<E: Error>(
        &mut self,
        outcome: Result<(), E>,
        retries_left: &mut u8,
    ) -> Option<Result<(), E>> {
        let was_a_probe = core::mem::replace(&mut self.has_just_failed, outcome.is_err());
        match outcome {
            Ok(()) if was_a_probe => None,
            Err(error) if is_missed_address(&error) && *retries_left > 0 => {
                *retries_left -= 1;
                None
            }
            outcome => Some(outcome),
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), I2C::Error>
    where
        I2C: I2c,
    {
        self.transfer(bytes, &mut [])
    }

    /// Writes `bytes`, and then fills `answer` unless that is empty.
    pub fn transfer(&mut self, bytes: &[u8], answer: &mut [u8]) -> Result<(), I2C::Error>
    where
        I2C: I2c,
    {
        let mut retries_left = RETRIES;
        loop {
            let outcome = if answer.is_empty() || self.has_just_failed {
                self.i2c.write(self.address, self.attempt(bytes))
            } else {
                self.i2c.write_read(self.address, bytes, answer)
            };
            if let Some(outcome) = self.judge(outcome, &mut retries_left) {
                return outcome;
            }
        }
    }

    pub async fn transfer_async(
        &mut self,
        bytes: &[u8],
        answer: &mut [u8],
    ) -> Result<(), I2C::Error>
    where
        I2C: AsyncI2c,
    {
        let mut retries_left = RETRIES;
        loop {
            let outcome = if answer.is_empty() || self.has_just_failed {
                self.i2c.write(self.address, self.attempt(bytes)).await
            } else {
                self.i2c.write_read(self.address, bytes, answer).await
            };
            if let Some(outcome) = self.judge(outcome, &mut retries_left) {
                return outcome;
            }
        }
    }
}

/// A retry must not deliver a byte twice. Only an address that was not acknowledged proves that no byte
/// has arrived.
fn is_missed_address(error: &impl Error) -> bool {
    error.kind() == ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)
}
