//! The storage of a driver that keeps a whole picture.

use super::{Frames, Route};
use crate::bus::Packet;

/// The 2 KB in which an [`Lh155ba`](crate::lh155ba::Lh155ba) keeps the picture and its copy of the
/// chip's RAM.
///
/// The driver normally holds the buffers itself. New buffers are all zeros, so in a `static` they take
/// no flash and are never copied through the stack. See
/// [`with_buffers`](crate::lh155ba::Lh155ba::with_buffers).
#[derive(Clone, Debug)]
pub struct Buffers {
    /// This field and the next hold the position at which a flush in steps continues.
    pub(crate) packet: Packet,
    pub(crate) route: Route,
    pub(crate) frames: Frames,
}

impl Buffers {
    /// Blank buffers.
    pub const fn new() -> Self {
        // As one constant, the buffers are zeroed in place. Copying them would link `memcpy`, which
        // adds 7% to the flash.
        const { Self { packet: Packet::new(), route: Route::NONE, frames: Frames::new() } }
    }
}

impl Default for Buffers {
    fn default() -> Self {
        Self::new()
    }
}
