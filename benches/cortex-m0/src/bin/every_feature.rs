//! Calls the drivers with values that the compiler cannot see, for the check that they link no
//! panic or formatting code. It is never run.

#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box, time::Duration};

use cortex_m0::Hal;
use embedded_graphics::{
    image::GetPixel,
    mono_font::MonoTextStyle,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Baseline, Text, renderer::TextRenderer},
};
use lcd_graphics::{
    Index, ProportionalTextStyle, bus::*, character, character::*, font::*, lc7584n, lc7584n::*,
    lh155ba, lh155ba::*,
};

fn any<T: Default>() -> T {
    black_box(T::default())
}

fn draw<T: DrawTarget>(target: &mut T, color: T::Color) {
    let (color, area) = (black_box(color), any::<Rectangle>());
    black_box(target.clear(color).is_ok() && target.fill_solid(&area, color).is_ok());
    black_box(
        target.fill_contiguous(&area, core::iter::repeat_n(color, any())).is_ok()
            && Pixel(any(), color).draw(target).is_ok(),
    );
}

fn bitmap(bus: impl lh155ba::Connection + Bus) {
    let mut lcd = Lh155ba::new(bus, Hal, any());
    draw(&mut lcd, BinaryColor::On);
    lcd.canvas().draw_bitmap(&Bitmap::new(any(), any()), any(), black_box(Paint::OPAQUE));
    lcd.canvas().draw_text(
        &black_box(Text::new("", any(), MonoTextStyle::new(&RW1063_FONT, BinaryColor::On))),
        any(),
    );
    let font = black_box(ProportionalFont::new(0, 0, &[], &[]));
    let style = black_box(ProportionalTextStyle::new(&font, BinaryColor::On));
    lcd.canvas().draw_proportional_text(&black_box(Text::new("", any(), style)));
    black_box(style.draw_string(any(), any(), Baseline::Top, &mut lcd).is_ok());
    lcd.set_scroll(any());
    lcd.set_rotation(any());
    lcd.set_segment(SegmentRow::saturating(any()), SegmentColumn::saturating(any()), any());
    black_box((
        lcd.pixel(any()),
        lcd.flush().is_ok(),
        lcd.send(black_box(lh155ba::Command::Reset)).is_ok(),
    ));
    black_box(lcd.flush_step(any()).is_ok());
    black_box((lcd.power_down().is_ok(), lcd.reset(&mut Hal).is_ok()));
}

fn cells<C: Chip>(lcd: &mut CharacterLcd<impl character::Connection<C> + Bus, Hal, C>) {
    draw(lcd, Cell::BLANK);
    draw(&mut lcd.dots_with_gaps(), BinaryColor::On);
    lcd.set_cursor_position(any());
    lcd.set_cursor(any());
    lcd.set_shift(any());
    black_box(lcd.flush_step(any()).is_ok());
    black_box((
        CellStyle::new().draw_string(any(), any(), Baseline::Top, lcd).is_ok(),
        lcd.write_str(any()).is_ok(),
    ));
    black_box((
        black_box(Bar::vertical(any(), any())).draw(lcd).is_ok(),
        BigDigits::new(any(), any()).draw(lcd).is_ok(),
    ));
    black_box((lcd.flush().is_ok(), lcd.send(black_box(character::Command::Home)).is_ok()));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (port, i2c) = (|| (Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal), || I2c::new(Hal, any(), any()));
    loop {
        bitmap(black_box(Spi::new(Hal, Hal)));
        bitmap(Parallel::new_8080(port(), Hal, Hal).with_chip_select(Hal));
        cells(&mut CharacterLcd::new(
            Parallel::new_6800((Hal, Hal, Hal, Hal), Hal, Hal),
            Hal,
            any::<Rw1063<20, 4>>(),
        ));
        cells(&mut CharacterLcd::new(i2c(), Hal, any::<Apu0594>()));
        let hd44780 = any::<Hd44780<20, 4>>().oscillator_hz(any());
        cells(&mut CharacterLcd::new(
            black_box(Backpack::pcf8574(Hal, any(), any())),
            Hal,
            hd44780,
        ));
        cells(&mut CharacterLcd::new(Backpack::mcp23008(Hal, any(), any()), Hal, hd44780));
        cells(&mut CharacterLcd::new(Backpack::hc595(Hal), Hal, hd44780));
        if let Ok(config) = Aip31068::with_size(any(), any()) {
            cells(&mut CharacterLcd::new(i2c(), Hal, config));
        }
        let mut lcd = CharacterLcd::new(i2c(), Hal, any::<St7032<16, 2>>());
        lcd.set_icon(Index::saturating(any()), any());
        lcd.set_double_height(any());
        cells(&mut lcd);
        let mut lcd = CharacterLcd::new(i2c(), Hal, any::<Lh1592>());
        lcd.set_icon(Index::saturating(any()), any());
        lcd.set_annunciator(Index::saturating(any()), any());
        cells(&mut lcd);
        black_box((
            lcd.wait_until_ready(any::<Duration>()).is_ok(),
            lcd.read_icons(Index::saturating(any()), any()).is_ok(),
        ));

        let mut lcd = TextLcd::new(i2c(), Hal, any::<St7032<16, 2>>());
        draw(&mut lcd, Cell::BLANK);
        lcd.set_glyph(Index::saturating(any()), any(), any());
        let mut field = lcd.field(any(), any()).aligned(black_box(Alignment::Right));
        black_box((field.write_str(any()).is_ok(), lcd.write_str(any()).is_ok()));
        black_box((lcd.cursor_position(), lcd.flush().is_ok()));

        let mut lcd = Lc7584n::new(Ccb::new(Hal, Hal, Hal), Hal, any());
        draw(&mut lcd, Digit::BLANK);
        lcd.assume_started();
        black_box(lcd.flush_step(any()).is_ok());
        lcd.set_visible(black_box(Digits::All), black_box(Parts::ALL));
        black_box((
            DigitStyle::new().draw_string(any(), any(), Baseline::Top, &mut lcd).is_ok(),
            lcd.set_text(any()),
        ));
        black_box((lcd.flush().is_ok(), lcd.send(black_box(lc7584n::Command::Reset)).is_ok()));
    }
}
