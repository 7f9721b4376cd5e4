//! The `lcd-replay` command. It is public only for the binary and the tests, and may change.
//!
//! `read` turns a file into the levels of `pins`. `survey` looks at the first of those, to choose the
//! `bus` and to see where the capture begins. `spikes` drops what an I2C chip would ignore.
//! A `decode`r then gives the rest to the model of `chip`,
//! and `show` puts out what that does.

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
