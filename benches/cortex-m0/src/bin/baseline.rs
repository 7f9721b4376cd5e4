//! A firmware with no display, whose size the others are measured against.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        cortex_m0::count(black_box(&[]));
    }
}
