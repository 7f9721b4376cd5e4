//! Which buses a chip has. A chip with a wrong bus does not compile.

use crate::bus::Interface;

/// A bus that the chip `C` has. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{C}` has no bus like `{Self}`",
    note = "the table in the `bus` module has the buses of each chip",
    note = "an HD44780 has no I2C of its own; the board on its back is a `bus::Backpack`",
    note = "wrap the HAL's own object first: `bus::I2c::new(i2c, address, clock_hz)`, `bus::Backpack::pcf8574(i2c, address, clock_hz)`, `bus::Spi::new(spi, rs)` or `bus::Parallel::new_6800(port, rs, e)`"
)]
pub trait Connection<C>: Interface {}

#[diagnostic::do_not_recommend]
impl<B: Interface, C: Takes<B::Kind>> Connection<C> for B {}

/// A bus over which the chip `C` can be read. This trait is sealed.
#[diagnostic::on_unimplemented(message = "`{C}` cannot be read over `{Self}`")]
pub trait ReadConnection<C>: Connection<C> {}

#[diagnostic::do_not_recommend]
impl<B: Interface, C: Takes<B::Kind> + Answers<B::Kind>> ReadConnection<C> for B {}

/// A chip implements this for each kind of bus that it has.
#[diagnostic::on_unimplemented(message = "`{Self}` does not have this kind of bus")]
pub trait Takes<Kind> {}

/// A chip implements this for each kind of bus over which it can be read.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be read over this kind of bus")]
pub trait Answers<Kind> {}
