use core::{cell::RefCell, fmt};

use embedded_hal::digital::{self, ErrorKind, ErrorType, OutputPin};

/// One output pin that several displays share, such as RS, or one of the wires of two LC7584Ns.
///
/// Only one display may use the pin at a time, so let one flush end before the next begins.
#[derive(Debug)]
pub struct SharedPin<'a, P>(&'a RefCell<P>);

/// The error of a [`SharedPin`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SharedPinError<E> {
    /// The pin failed.
    Pin(E),
    /// Other code holds a borrow of the `RefCell`.
    Borrowed,
}

impl<'a, P> SharedPin<'a, P> {
    /// Creates a handle to `pin`. A pin can have any number of handles.
    pub const fn new(pin: &'a RefCell<P>) -> Self {
        Self(pin)
    }
}

impl<P: OutputPin> ErrorType for SharedPin<'_, P> {
    type Error = SharedPinError<P::Error>;
}

impl<P: OutputPin> OutputPin for SharedPin<'_, P> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set_state(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set_state(digital::PinState::High)
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Self::Error> {
        let mut pin = self.0.try_borrow_mut().map_err(|_| SharedPinError::Borrowed)?;
        pin.set_state(state).map_err(SharedPinError::Pin)
    }
}

impl<E: digital::Error> digital::Error for SharedPinError<E> {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Pin(error) => error.kind(),
            Self::Borrowed => ErrorKind::Other,
        }
    }
}

impl<E: fmt::Debug> fmt::Display for SharedPinError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pin(error) => write!(f, "the shared pin failed: {error:?}"),
            Self::Borrowed => f.write_str("the shared pin is borrowed elsewhere"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SharedPinError<E> {}
