//! The worst case of each driver's flush, among pictures that are made to be hard for its planner.

#![no_std]
#![no_main]

use core::{convert::Infallible, hint::black_box};

use cortex_m_semihosting::{debug, hprintln};
use cortex_m0::{
    Hal, exit, measure,
    screens::{Screen, noise},
};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_graphics::{
    FlushStep, StepFlush, bus,
    character::*,
    font::{Glyph, RW1063_ROM},
    lc7584n::Lc7584n,
    lh155ba::{self, Lh155ba},
};

const FRAMES: u32 = 24;

/// Every frame is flushed three times: as a change, as a repair, and in steps.
fn worst<L: StepFlush>(name: &str, mut lcd: L, draw: impl Fn(&mut L, u32)) {
    let (mut bytes, mut instructions) = (0, 0);
    for is_repair in [false, true] {
        for frame in 0..FRAMES {
            draw(&mut lcd, frame);
            if is_repair {
                lcd.invalidate();
            }
            let cost = measure::cost(&mut || assert!(lcd.flush().is_ok()));
            bytes = bytes.max(cost.bytes);
            instructions = instructions.max(cost.instructions);
        }
    }
    let mut longest_step = 0;
    for frame in 0..2 * FRAMES {
        draw(&mut lcd, frame % FRAMES);
        if frame >= FRAMES {
            lcd.invalidate();
        }
        let mut has_ended = false;
        while !has_ended {
            longest_step = longest_step
                .max(measure::cost(&mut || has_ended = is_done(lcd.flush_step(4))).instructions);
        }
    }
    lcd.invalidate();
    let repair = measure::cost(&mut || assert!(lcd.flush().is_ok()));
    hprintln!(
        "| {} | {} | {} | {} | {} |",
        name,
        bytes,
        instructions,
        longest_step,
        repair.instructions
    );
}

fn is_done<E>(step: Result<FlushStep, E>) -> bool {
    assert!(step.is_ok());
    matches!(step, Ok(FlushStep::Done))
}

/// Noise that gets sparser from frame to frame, because scattered bytes take longer to plan than a
/// whole frame.
fn thin_noise(frame: u32) -> impl Iterator<Item = BinaryColor> {
    let mut dots = noise(frame);
    core::iter::repeat_with(move || {
        dots.by_ref().take(1 + frame as usize % 8).all(|dot| dot.is_on()).into()
    })
}

#[inline(never)]
fn bitmap() {
    let lcd = Lh155ba::new(bus::Spi::new(Hal, Hal), Hal, black_box(lh155ba::Config::default()));
    worst("LH155BA", lcd, |lcd, frame| {
        // The last frames are one picture, scrolled.
        let (picture, scroll) = if frame < 16 { (frame, 0) } else { (3, frame as usize - 16) };
        let Ok(()) =
            lcd.fill_contiguous(&lcd.bounding_box(), thin_noise(picture).skip(128 * scroll));
    });
}

/// Drawings that the ROM has, or nearly has, each of which is searched for in another way.
fn draw_variants_of_letters(
    lcd: &mut impl DrawTarget<Color = Cell, Error = Infallible>,
    variant: u32,
) {
    let distinct = [80, 40][variant as usize / 4 % 2];
    let glyph = |number: u8| {
        let rows = RW1063_ROM.glyph(b'!' + number % distinct).unwrap_or(Glyph::FULL).rows();
        Cell::Glyph(Glyph::from_rows(match variant % 4 {
            0 => rows,
            1 => rows.map(|row| !row & 0x1F),
            2 => rows.map(|row| row ^ 0x0A),
            _ => rows.map(|row| row.rotate_left(2) & 0x1F | 0x10),
        }))
    };
    let Ok(()) = lcd.fill_contiguous(&lcd.bounding_box(), (0..80).map(glyph));
}

#[inline(never)]
fn characters<C: Chip>(name: &str, bus: impl Connection<C> + bus::Bus, config: C) {
    let lcd = CharacterLcd::new(bus, Hal, black_box(config));
    worst(name, lcd, |lcd, frame| {
        Screen::Noise.draw(lcd, frame);
        if frame % 3 == 0 {
            let mut dots = lcd.dots();
            let Ok(()) = dots.fill_contiguous(&dots.bounding_box(), thin_noise(frame));
        } else if frame % 3 == 1 {
            draw_variants_of_letters(lcd, frame / 3);
        }
    });
}

#[inline(never)]
fn text() {
    let lcd = TextLcd::new(
        bus::Backpack::pcf8574(Hal, 0x27, 100_000),
        Hal,
        black_box(Hd44780::<20, 4>::new()),
    );
    worst("TextLcd 20x4, backpack", lcd, |lcd, frame| {
        let letters = noise(frame).map(|dot| Cell::Char(if dot.is_on() { 'A' } else { 'B' }));
        let Ok(()) = lcd.fill_contiguous(&lcd.bounding_box(), letters);
    });
}

#[inline(never)]
fn segments() {
    let lcd = Lc7584n::new(bus::Ccb::new(Hal, Hal, Hal), Hal, Default::default());
    worst("LC7584N", lcd, |lcd, frame| {
        _ = lcd.set_text(["a{b}c~", "-12.5°C", "x@y#z&", "FM 104.3"][frame as usize % 4]);
    });
}

#[cortex_m_rt::entry]
fn main() -> ! {
    measure::start_clock(cortex_m::Peripherals::take().unwrap().SYST);
    hprintln!(
        "\n| Driver | Most bytes | Most instructions | Longest step | A repair |\n|---|--:|--:|--:|--:|"
    );
    let i2c = || bus::I2c::new(Hal, 0x3C, 100_000);
    bitmap();
    characters("RW1063 16x2", i2c(), Rw1063::<16, 2>::new());
    characters("RW1063 20x4", i2c(), Rw1063::<20, 4>::new());
    characters("LH1592", i2c(), Lh1592::new());
    characters("APU0594", i2c(), Apu0594::new());
    characters(
        "HD44780 16x2, backpack",
        bus::Backpack::pcf8574(Hal, 0x27, 100_000),
        Hd44780::<16, 2>::new(),
    );
    characters(
        "HD44780 20x4, backpack",
        bus::Backpack::pcf8574(Hal, 0x27, 100_000),
        Hd44780::<20, 4>::new(),
    );
    text();
    segments();
    exit(debug::EXIT_SUCCESS)
}
