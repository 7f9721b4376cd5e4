use core::{fmt, sync::atomic::Ordering::Relaxed};

use cortex_m::peripheral::{SYST, syst::SystClkSource};

use crate::BYTES;

const TICK_MASK: u32 = 0x00FF_FFFF;

#[derive(Clone, Copy)]
pub struct Cost {
    pub bytes: usize,
    pub instructions: u32,
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} / {}", self.bytes, self.instructions)
    }
}

pub fn start_clock(mut systick: SYST) {
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(TICK_MASK);
    systick.clear_current();
    systick.enable_counter();
}

/// With `-icount shift=6`, an instruction takes 64 ns and a tick 62.5.
#[inline(never)]
pub fn cost(work: &mut dyn FnMut()) -> Cost {
    BYTES.store(0, Relaxed);
    let start = SYST::get_current();
    work();
    let ticks = start.wrapping_sub(SYST::get_current()) & TICK_MASK;
    Cost { bytes: BYTES.load(Relaxed), instructions: (u64::from(ticks) * 625 / 640) as u32 }
}

/// The most stack that `work` uses. It is found by filling the stack with a pattern first.
#[inline(never)]
pub fn stack(work: &mut dyn FnMut()) -> usize {
    const PAINT: u32 = 0xC5A3_96E1;
    const WORDS: usize = 512;
    let top = cortex_m::register::msp::read() as *mut u32;
    // SAFETY: no interrupt is enabled, and the 2 KB below the stack pointer are unused RAM.
    unsafe {
        let mut word = top.sub(WORDS);
        while word < top {
            word.write_volatile(PAINT);
            word = word.add(1);
        }
        work();
        word = top.sub(WORDS);
        while word.read_volatile() == PAINT {
            word = word.add(1);
        }
        top as usize - word as usize
    }
}
