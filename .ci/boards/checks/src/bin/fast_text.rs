//! The fast path for text, on the wiring of `graphic`.

#![no_std]
#![no_main]

use embedded_graphics::{
    image::ImageRaw,
    mono_font::{MonoFont, MonoTextStyle, ascii::FONT_5X7, mapping::StrGlyphMapping},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use lcd_graphics::{
    bus,
    lh155ba::{Config, Lh155ba},
};
use uno::{Delay, Pin, Spi};

/// H and i, side by side.
const DATA: &[u8] = &[0b1010_0100, 0b1110_0000, 0b1010_0100];
const FONT: MonoFont = MonoFont {
    image: ImageRaw::new(DATA, 8),
    glyph_mapping: &StrGlyphMapping::new("Hi", 0),
    character_size: Size::new(4, 3),
    ..FONT_5X7
};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let spi = Spi::new(Pin::output(10), Pin::output(11), Pin::output(13));
    let mut lcd = Lh155ba::in_bands(bus::Spi::new(spi, Pin::output(8)), Delay, Config::default());
    _ = lcd.reset(&mut Pin::output(7));
    let style = MonoTextStyle::new(&FONT, BinaryColor::On);
    let text = Text::with_baseline("HiH", Point::new(1, 7), style, Baseline::Top);
    loop {
        _ = lcd.flush_with(|canvas| {
            canvas.draw_text(&text, DATA);
            Ok(())
        });
    }
}
