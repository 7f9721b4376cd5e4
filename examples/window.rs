//! The simulator, live: `cargo run --example window --features window`. Needs SDL2.

use embedded_graphics::{
    mono_font::MonoTextStyle,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use lcd_graphics::{
    Marquee, bus,
    font::RW1063_FONT,
    lh155ba::{Config, Lh155ba},
    sim::{Key, Lh155baModel, Window, Wire, Wires},
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new());
    let mut lcd = Lh155ba::new(
        bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs)),
        wires.delay(),
        Config::default(),
    );
    let mut window = Window::new("LH155BA");
    let style = MonoTextStyle::new(&RW1063_FONT, BinaryColor::On);
    let mut ticker = Marquee::new(
        "The real driver, on virtual wires, against a chip model.",
        Point::new(0, 55),
        128,
        style,
    );

    for frame in (0..216_i32).cycle() {
        lcd.clear(BinaryColor::Off)?;
        let ball = Circle::new(Point::new((frame - 108).abs(), (frame % 54 - 27).abs()), 20);
        ball.into_styled(PrimitiveStyle::with_fill(BinaryColor::On)).draw(&mut lcd)?;
        ticker.draw(&mut lcd)?;
        ticker.step();
        lcd.flush()?;
        chip.take_received();
        if !window.show(&chip.picture()) || window.key() == Some(Key::Escape) {
            break;
        }
    }
    Ok(())
}
