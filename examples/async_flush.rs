//! One task flushes while another keeps running.

use core::fmt::Write;

use embassy_futures::{
    block_on,
    select::{Either, select},
    yield_now,
};
use lcd_graphics::{
    bus,
    character::{CharacterLcd, Rw1063},
    sim::{CharacterModel, Wires},
};

async fn read_sensor(samples: &mut u32) -> core::convert::Infallible {
    loop {
        *samples += 1;
        yield_now().await;
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::rw1063(16, 2));
    let mut lcd = CharacterLcd::new(
        bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000),
        wires.delay(),
        Rw1063::<16, 2>::new(),
    );
    write!(lcd, "Still sampling")?;

    let mut samples = 0;
    let Either::First(flushed) = block_on(select(lcd.flush_async(), read_sensor(&mut samples)));
    flushed?;

    println!("{}The other task ran {samples} times during the flush.", chip.text());
    chip.assert_no_violations();
    Ok(())
}
