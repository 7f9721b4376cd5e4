//! Bus bytes and instructions for each character screen, and for text beside other drivers.

#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_semihosting::{debug, hprintln};
use cortex_m0::{
    Hal, exit, measure,
    rivals::{self, Contender, Ours},
    screens::{ASCII, Screen},
};
use lcd_graphics::{bus, character::*, font::CYRILLIC};

#[inline(never)]
fn screen(screen: Screen) {
    let config = black_box(Rw1063::<20, 4>::new().glyph_sets(&[CYRILLIC]));
    let mut lcd = CharacterLcd::new(bus::I2c::new(Hal, 0x3C, 100_000), Hal, config);
    screen.draw(&mut lcd, 0);
    assert!(lcd.flush().is_ok());
    let draw = measure::cost(&mut || screen.draw(&mut lcd, 1));
    let flush = measure::cost(&mut || assert!(lcd.flush().is_ok()));
    let again = measure::cost(&mut || assert!(lcd.flush().is_ok()));
    let both = draw.instructions + flush.instructions;
    hprintln!(
        "| {:?} | {} / {} | {} | {} |",
        screen,
        flush.bytes,
        both,
        flush.instructions,
        again.instructions
    );
}

#[inline(never)]
fn compare(name: &str, lcd: Option<impl Contender>) {
    let mut lcd = lcd.unwrap();
    assert!(lcd.show());
    let mut rows = || {
        assert!((0..).zip(ASCII).all(|(y, row)| lcd.put(0, y, black_box(row))) && lcd.show());
    };
    let (new, same) = (measure::cost(&mut rows), measure::cost(&mut rows));
    let one = measure::cost(&mut || assert!(lcd.put(17, 0, black_box("6")) && lcd.show()));
    hprintln!("| {} | {} | {} | {} |", name, new, same, one);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    measure::start_clock(cortex_m::Peripherals::take().unwrap().SYST);
    hprintln!(
        "\n| Screen | Clear, draw and flush | Of that, the flush | Flushed again |\n|---|--:|--:|--:|"
    );
    Screen::ALL.into_iter().for_each(screen);

    hprintln!("\n| Driver | Four new rows | The same again | One character |\n|---|--:|--:|--:|");
    let i2c = || bus::I2c::new(Hal, 0x3C, 100_000);
    compare("CharacterLcd", Some(Ours(CharacterLcd::new(i2c(), Hal, Rw1063::<20, 4>::new()))));
    compare("TextLcd", Some(Ours(TextLcd::new(i2c(), Hal, Rw1063::<20, 4>::new()))));
    compare("i2c-character-display", rivals::i2c_character_display());
    let (backpack, hd44780) =
        (|| bus::Backpack::pcf8574(Hal, 0x27, 100_000), Hd44780::<20, 4>::new());
    compare("CharacterLcd, backpack", Some(Ours(CharacterLcd::new(backpack(), Hal, hd44780))));
    compare("TextLcd, backpack", Some(Ours(TextLcd::new(backpack(), Hal, hd44780))));
    compare("i2c-character-display, backpack", rivals::i2c_character_display_on_a_backpack());
    compare("lcd-lcm1602-i2c, backpack", rivals::lcd_lcm1602_i2c(&mut Hal, &mut Hal));
    exit(debug::EXIT_SUCCESS)
}
