//! All five drivers on an nRF51822 (Cortex-M0), which QEMU emulates as the micro:bit.
//!
//! `cargo run --release` runs it under QEMU, where no display is attached. For your own board, change
//! the HAL and the pins, and keep the drivers that you need. Semihosting needs a debugger.

#![no_std]
#![no_main]
#![forbid(unsafe_code)]

use core::{cell::RefCell, fmt::Write};

use cortex_m_semihosting::{debug, hprintln};
use embedded_graphics::{
    mono_font::MonoTextStyle, pixelcolor::BinaryColor, prelude::*, text::Text,
};
use embedded_hal::delay::DelayNs;
use lcd_graphics::{
    bus::{Ccb, Parallel, SharedPin},
    character::{Apu0594, CharacterLcd, Lh1592, Rw1063},
    font::{RW1063_FONT, RW1063_FONT_DATA},
    lc7584n::{self, Lc7584n},
    lh155ba::{self, Lh155ba},
};
use nrf51_hal::{
    Timer,
    gpio::{Level, p0::Parts},
    pac::{Peripherals, TIMER0},
};
use panic_semihosting as _;

/// The HAL's timer, lent to each driver. A board with one display gives it the `Timer` itself.
#[derive(Clone, Copy)]
struct SharedTimer<'a>(&'a RefCell<Timer<TIMER0>>);

impl DelayNs for SharedTimer<'_> {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.borrow_mut().delay_ns(nanos);
    }

    fn delay_us(&mut self, micros: u32) {
        self.0.borrow_mut().delay_us(micros);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let peripherals = Peripherals::take().unwrap();
    let timer = RefCell::new(Timer::new(peripherals.TIMER0));
    let delay = SharedTimer(&timer);
    let gpio = Parts::new(peripherals.GPIO);
    macro_rules! outputs {
        ($level:ident: $($pin:ident)*) => { [$(RefCell::new(gpio.$pin.into_push_pull_output(Level::$level).degrade())),*] };
    }
    let data = outputs!(Low: p0_00 p0_01 p0_02 p0_03 p0_04 p0_05 p0_06 p0_07);
    let [rs, e, ce, cl, di] = outputs!(Low: p0_08 p0_09 p0_10 p0_11 p0_12);
    let [wr, reset, cs_lh155ba, cs_lh1592, cs_apu0594] =
        outputs!(High: p0_13 p0_14 p0_15 p0_16 p0_17);

    // Three chips share one 8080 bus, and the RW1063 uses four of its data lines.
    let pin = SharedPin::new;
    let intel = |cs| {
        Parallel::new_8080(data.each_ref().map(pin), pin(&rs), pin(&wr)).with_chip_select(pin(cs))
    };
    let four_bit = Parallel::new_6800(
        (pin(&data[4]), pin(&data[5]), pin(&data[6]), pin(&data[7])),
        pin(&rs),
        pin(&e),
    );

    let mut graphic = Lh155ba::new(intel(&cs_lh155ba), delay, lh155ba::Config::PG12864);
    let mut rw1063 = CharacterLcd::new(four_bit, delay, Rw1063::<16, 2>::new());
    let mut lh1592 = CharacterLcd::new(intel(&cs_lh1592), delay, Lh1592::new());
    let mut apu0594 = CharacterLcd::new(intel(&cs_apu0594), delay, Apu0594::new());
    let mut digits =
        Lc7584n::new(Ccb::new(pin(&ce), pin(&cl), pin(&di)), delay, lc7584n::Config::default());

    // One reset line is shared by every chip that has a reset pin.
    graphic.reset(&mut pin(&reset)).unwrap();

    for reading in ["21.5°C", "21.6°C"] {
        let Ok(()) = graphic.clear(BinaryColor::Off);
        let text = Text::new(
            reading,
            Point::new(4, 12),
            MonoTextStyle::new(&RW1063_FONT, BinaryColor::On),
        );
        graphic.canvas().draw_text(&text, RW1063_FONT_DATA);
        graphic.flush().unwrap();

        write!(rw1063.row(0), "Café {reading}").unwrap();
        rw1063.flush().unwrap();
        write!(lh1592.row(0), "{reading}").unwrap();
        lh1592.flush().unwrap();
        write!(apu0594.row(0), "{reading}").unwrap();
        apu0594.flush().unwrap();
        digits.set_text(reading);
        digits.flush().unwrap();
        hprintln!("five displays flushed: {}", reading);
    }

    debug::exit(debug::EXIT_SUCCESS);
    loop {
        cortex_m::asm::wfi();
    }
}
