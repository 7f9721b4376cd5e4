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
use lcd_graphics::{
    bus::{Ccb, Parallel, SharedPin},
    character::{Apu0594, CharacterLcd, Lh1592, Rw1063},
    font::{RW1063_FONT, RW1063_FONT_DATA},
    lc7584n::{self, Lc7584n},
    lh155ba::{self, Lh155ba},
};
use nrf51_hal::{
    gpio::{Level, p0::Parts},
    pac::Peripherals,
};
use panic_semihosting as _;

/// Counts cycles of the 16 MHz core.
struct Delay;

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, nanos: u32) {
        cortex_m::asm::delay(nanos.div_ceil(62));
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let gpio = Parts::new(Peripherals::take().unwrap().GPIO);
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
        let port: (_, _, _, _, _, _, _, _) = data.each_ref().map(pin).into();
        Parallel::new_8080(port, pin(&rs), pin(&wr)).with_chip_select(pin(cs))
    };
    let four_bit = Parallel::new_6800(
        (pin(&data[4]), pin(&data[5]), pin(&data[6]), pin(&data[7])),
        pin(&rs),
        pin(&e),
    );

    let mut graphic = Lh155ba::new(intel(&cs_lh155ba), Delay, lh155ba::Config::PG12864);
    let mut rw1063 = CharacterLcd::new(four_bit, Delay, Rw1063::<16, 2>::new());
    let mut lh1592 = CharacterLcd::new(intel(&cs_lh1592), Delay, Lh1592::new());
    let mut apu0594 = CharacterLcd::new(intel(&cs_apu0594), Delay, Apu0594::new());
    let mut digits =
        Lc7584n::new(Ccb::new(pin(&ce), pin(&cl), pin(&di)), Delay, lc7584n::Config::default());

    // One reset line serves every chip that has one.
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

        write!(rw1063, "\rCafé {reading}").unwrap();
        rw1063.flush().unwrap();
        write!(lh1592, "\r{reading}").unwrap();
        lh1592.flush().unwrap();
        write!(apu0594, "\r{reading}").unwrap();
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
