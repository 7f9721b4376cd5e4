//! I2C transfers that are repeated while the device misses its address.

use embedded_hal::i2c::{Error, ErrorKind, NoAcknowledgeSource};
use embedded_hal_async::i2c::I2c as AsyncI2c;

/// Enough for a flaky module, while a missing one is still reported within half a millisecond.
const RETRIES: u8 = 3;

/// Only a missed address proves that nothing arrived, so that nothing can arrive twice.
fn is_missed<E: Error>(outcome: &Result<(), E>) -> bool {
    matches!(outcome, Err(error) if error.kind() == ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address))
}

pub fn retrying<E: Error>(mut transfer: impl FnMut() -> Result<(), E>) -> Result<(), E> {
    let mut retries = 0;
    loop {
        let outcome = transfer();
        if retries == RETRIES || !is_missed(&outcome) {
            return outcome;
        }
        retries += 1;
    }
}

/// Writes `bytes`, and then fills `answer` unless that is empty.
///
/// It takes no closure, because an async one would keep the flush from being `Send`.
pub async fn transfer_async<I: AsyncI2c>(
    i2c: &mut I,
    address: u8,
    bytes: &[u8],
    answer: &mut [u8],
) -> Result<(), I::Error> {
    let mut retries = 0;
    loop {
        let outcome = if answer.is_empty() {
            i2c.write(address, bytes).await
        } else {
            i2c.write_read(address, bytes, answer).await
        };
        if retries == RETRIES || !is_missed(&outcome) {
            return outcome;
        }
        retries += 1;
    }
}
