//! The data lines of a parallel bus.

use core::fmt::Debug;

use embedded_hal::digital::{OutputPin, PinState};

/// A port of eight data lines, D0 to D7.
#[derive(Debug)]
pub enum EightBit {}

/// A port of four data lines, wired to the chip's D4 to D7. Only the RW1063 and the HD44780 accept such
/// a port.
#[derive(Debug)]
pub enum FourBit {}

pub trait Width {
    const LINES: u8;
}

impl Width for EightBit {
    const LINES: u8 = 8;
}

impl Width for FourBit {
    const LINES: u8 = 4;
}

/// The data lines of a [`Parallel`](super::Parallel) bus.
///
/// An array or a tuple of eight or four pins is a port, lowest line first. The pins of a tuple may be
/// of different types, as long as they share an error type. Implement the trait yourself to write a
/// whole GPIO register at once:
///
/// ```
/// use lcd_graphics::bus::{EightBit, OutputPort};
/// # struct Gpio; impl Gpio { fn set_low_byte(&mut self, _: u8) {} }
///
/// struct PortA(Gpio);
///
/// impl OutputPort for PortA {
///     type Width = EightBit;
///     type Error = core::convert::Infallible;
///
///     fn write(&mut self, value: u8) -> Result<(), Self::Error> {
///         self.0.set_low_byte(value);
///         Ok(())
///     }
/// }
/// ```
pub trait OutputPort {
    /// [`EightBit`] or [`FourBit`].
    type Width: Width;
    /// The HAL's error.
    type Error: Debug;

    /// Drives the lines with `value`; a four-bit port gets it in the low bits.
    ///
    /// After [`InputPort::listen`], this also turns the lines back into outputs.
    fn write(&mut self, value: u8) -> Result<(), Self::Error>;
}

/// Data lines that can also be switched to inputs. embedded-hal has no trait for such pins, so
/// implement this one to read from a chip.
pub trait InputPort: OutputPort {
    /// Stops driving the lines, so that the chip can.
    fn listen(&mut self) -> Result<(), Self::Error>;

    /// Samples the lines; a four-bit port returns them in the low bits.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

fn bit(value: u8, index: u8) -> PinState {
    PinState::from(value >> index & 1 == 1)
}

impl<D4, D5, D6, D7> OutputPort for (D4, D5, D6, D7)
where
    D4: OutputPin,
    D5: OutputPin<Error = D4::Error>,
    D6: OutputPin<Error = D4::Error>,
    D7: OutputPin<Error = D4::Error>,
{
    type Width = FourBit;
    type Error = D4::Error;

    fn write(&mut self, value: u8) -> Result<(), Self::Error> {
        self.0.set_state(bit(value, 0))?;
        self.1.set_state(bit(value, 1))?;
        self.2.set_state(bit(value, 2))?;
        self.3.set_state(bit(value, 3))
    }
}

impl<D0, D1, D2, D3, D4, D5, D6, D7> OutputPort for (D0, D1, D2, D3, D4, D5, D6, D7)
where
    D0: OutputPin,
    D1: OutputPin<Error = D0::Error>,
    D2: OutputPin<Error = D0::Error>,
    D3: OutputPin<Error = D0::Error>,
    D4: OutputPin<Error = D0::Error>,
    D5: OutputPin<Error = D0::Error>,
    D6: OutputPin<Error = D0::Error>,
    D7: OutputPin<Error = D0::Error>,
{
    type Width = EightBit;
    type Error = D0::Error;

    fn write(&mut self, value: u8) -> Result<(), Self::Error> {
        (&mut self.0, &mut self.1, &mut self.2, &mut self.3).write(value)?;
        (&mut self.4, &mut self.5, &mut self.6, &mut self.7).write(value >> 4)
    }
}

impl<P: OutputPin> OutputPort for [P; 4] {
    type Width = FourBit;
    type Error = P::Error;

    fn write(&mut self, value: u8) -> Result<(), Self::Error> {
        write_each(self, value)
    }
}

impl<P: OutputPin> OutputPort for [P; 8] {
    type Width = EightBit;
    type Error = P::Error;

    fn write(&mut self, value: u8) -> Result<(), Self::Error> {
        write_each(self, value)
    }
}

fn write_each<P: OutputPin>(pins: &mut [P], value: u8) -> Result<(), P::Error> {
    (0..).zip(pins).try_for_each(|(line, pin)| pin.set_state(bit(value, line)))
}
