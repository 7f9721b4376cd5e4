//! A log on an LH155BA, from an STM32F405. It has run in QEMU, and not on hardware.
//!
//! | LH155BA | STM32 |
//! |---|---|
//! | RESB, RS, CSB | PA2, PA3, PA4 |
//! | SCL, SDA | PA5, PA7 |

#![no_std]
#![no_main]

use core::fmt::Write;

use embedded_graphics::{mono_font::ascii::FONT_5X8, prelude::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_graphics::{
    Terminal, bus,
    lh155ba::{Config, Lh155ba},
};
use panic_halt as _;
use stm32f4xx_hal::{gpio::PinState, hal::spi::MODE_0, pac, prelude::*, spi::Spi, timer::Timer};

#[cortex_m_rt::entry]
fn main() -> ! {
    let (board, core) = (pac::Peripherals::take().unwrap(), cortex_m::Peripherals::take().unwrap());
    let mut rcc = board.RCC.constrain();
    let pins = board.GPIOA.split(&mut rcc);

    // The HAL rounds to the nearest divider, so a request for 1 MHz can exceed the chip's limit of 1 MHz.
    let spi = Spi::new(
        board.SPI1,
        (Some(pins.pa5), pac::SPI1::NoMiso, Some(pins.pa7)),
        MODE_0,
        500.kHz(),
        &mut rcc,
    );
    let Ok(device) =
        ExclusiveDevice::new_no_delay(spi, pins.pa4.into_push_pull_output_in_state(PinState::High));
    // `core.SYST.delay(..)` would round its clock down to whole megahertz, and so end early.
    let delay = Timer::syst(core.SYST, &rcc.clocks).delay();

    let mut lcd = Lh155ba::new(
        bus::Spi::new(device, pins.pa3.into_push_pull_output()),
        delay,
        Config::default(),
    );
    lcd.reset(&mut pins.pa2.into_push_pull_output_in_state(PinState::High)).unwrap();

    let mut log = Terminal::<25, 8>::new(&FONT_5X8);
    for line in 0..10 {
        write!(log, "\nHello, STM32! {line}").unwrap();
        let Ok(()) = log.draw(&mut lcd);
        // After an error, the next flush repairs the display.
        _ = lcd.flush();
    }
    loop {
        cortex_m::asm::wfi();
    }
}
