//! The fonts of well-known libraries, which state their own layout.

mod gfx;
mod glcd;
mod known;
mod md_max72xx;
mod sfont;
mod stated;
mod thingpulse;
mod utft;

pub(super) use known::{Claim, FAMILY_NAMES, claims};
