//! embedded-text and u8g2-fonts on the LH155BA.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_5X8},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use embedded_text::{TextBox, alignment::HorizontalAlignment};
use lcd_graphics::{
    bus,
    lh155ba::{Config, Lh155ba},
    sim::{Lh155baModel, Wire, Wires},
};
use u8g2_fonts::{U8g2TextStyle, fonts::u8g2_font_helvB12_tf};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new());
    let mut lcd = Lh155ba::new(
        bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs)),
        wires.delay(),
        Config::default(),
    );

    Text::new(
        "Filter due",
        Point::new(2, 14),
        U8g2TextStyle::new(u8g2_font_helvB12_tf, BinaryColor::On),
    )
    .draw(&mut lcd)?;
    let advice =
        "Open the front cover, pull out the old filter and push in a new one until it clicks.";
    let area = Rectangle::new(Point::new(2, 22), Size::new(124, 42));
    TextBox::with_alignment(
        advice,
        area,
        MonoTextStyle::new(&FONT_5X8, BinaryColor::On),
        HorizontalAlignment::Justified,
    )
    .draw(&mut lcd)?;
    lcd.flush()?;

    print!("{}", chip.text());
    chip.assert_no_violations();
    Ok(())
}
