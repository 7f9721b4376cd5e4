use core::fmt;

/// The error of a bus that uses two kinds of HAL object, such as an SPI device and a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WireError<D, P> {
    /// The SPI device or the data port failed.
    Data(D),
    /// A control pin failed.
    Pin(P),
}

impl<D: fmt::Debug, P: fmt::Debug> fmt::Display for WireError<D, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Data(error) => write!(f, "the data lines failed: {error:?}"),
            Self::Pin(error) => write!(f, "a control pin failed: {error:?}"),
        }
    }
}

impl<D: fmt::Debug, P: fmt::Debug> core::error::Error for WireError<D, P> {}
