//! The `lcd-replay` command. This module is public only for the binary and the tests, and may change.
//!
//! `read` turns a file into the levels of the `pins`. `survey` looks at the first levels, to choose the
//! `bus` and to find out in which state the chip begins. `spikes` drops the pulses that an I2C chip
//! would ignore. `decode` then passes the traffic to the model from `chip`, and `show` prints what the
//! model does.

mod arguments;
mod bus;
mod chip;
mod command;
mod decode;
mod outcome;
mod pins;
mod play;
mod read;
mod show;
mod spikes;
mod survey;
mod units;
mod violations;

pub use command::{main, run};
use outcome::Outcome;
