//! The screens of the gallery and the golden tests. Each runs through driver, wires and chip model.

mod bitmap;
mod character;
mod forty_by_four;
mod segment;

mod generated {
    pub mod icons;
    pub mod readout;
    pub mod sans;
    pub mod splash;
}

use lcd_graphics::sim::Picture;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
type Screen = fn() -> Outcome<Picture>;

pub const ALL: &[(&str, Screen)] = &[
    ("lh155ba-dashboard", bitmap::dashboard),
    ("lh155ba-image", bitmap::image),
    ("lh155ba-splash", bitmap::splash),
    ("lh155ba-test-card", bitmap::test_card),
    ("lh155ba-proportional", bitmap::proportional),
    ("rw1063-text", character::rw1063_text),
    ("rw1063-menu", character::rw1063_menu),
    ("rw1063-big-digits", character::rw1063_big_digits),
    ("rw1063-plot", character::rw1063_plot),
    ("lh1592-text", character::lh1592_text),
    ("lh1592-icons", character::lh1592_icons),
    ("apu0594-bars", character::apu0594_bars),
    ("apu0594-double-height", character::apu0594_double_height),
    ("lc7584n-tuner", segment::tuner),
    ("lc7584n-font", segment::font),
    ("hd44780-status", character::hd44780_status),
    ("hd44780-european", character::hd44780_european),
    ("hd44780-40x4", forty_by_four::departures),
    ("aip31068-digits", character::aip31068_digits),
    ("st7032-icons", character::st7032_icons),
];
