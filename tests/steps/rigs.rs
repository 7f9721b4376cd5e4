//! Every driver on its model.

use std::fmt::Write;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_graphics::{
    Contrast, Flush, FlushStep, Index, StepFlush,
    bus::{Backpack, Ccb, I2c, Parallel, Spi},
    character::*,
    font::{Glyph, Strokes},
    lc7584n::{self, Digits, Lc7584n, Meter, Parts},
    lh155ba::{self, Lh155ba, SegmentColumn, SegmentRow},
    sim::{
        self, BackpackModel, CharacterModel, Lc7584nModel, Lh155baModel, Model, Picture, Received,
        Violation, Wire, Wires,
    },
};

use crate::common::area;

/// What a test does to a driver besides flushing it.
pub trait Script: StepFlush<Error = String> {
    /// Draws a part of the screen, or all of it if `seed` is a multiple of four.
    fn draw(&mut self, seed: u32);
    fn change_a_setting(&mut self, seed: u32);
    fn assume_started(&mut self);
}

pub trait Glass {
    fn picture(&self) -> Picture;
    fn text(&self) -> String;
    fn violations(&self) -> Vec<Violation>;
    fn received(&self) -> Vec<Received>;
    fn lose_power(&self);
}

impl<M: Model> Glass for sim::Chip<M> {
    fn picture(&self) -> Picture {
        self.picture()
    }

    fn text(&self) -> String {
        self.text()
    }

    fn violations(&self) -> Vec<Violation> {
        self.take_violations()
    }

    fn received(&self) -> Vec<Received> {
        self.take_received()
    }

    fn lose_power(&self) {
        self.cut_power();
        self.restore_power();
    }
}

struct Scripted<L> {
    lcd: L,
    draw: fn(&mut L, u32),
    change_a_setting: fn(&mut L, u32),
    assume_started: fn(&mut L),
}

/// The errors become text, so that all drivers have one type.
impl<L: Flush<Error: ToString>> Flush for Scripted<L> {
    type Error = String;

    fn flush(&mut self) -> Result<(), String> {
        self.lcd.flush().map_err(|error| error.to_string())
    }
}

impl<L: StepFlush<Error: ToString>> StepFlush for Scripted<L> {
    fn flush_step(&mut self, bytes: usize) -> Result<FlushStep, String> {
        self.lcd.flush_step(bytes).map_err(|error| error.to_string())
    }

    fn invalidate(&mut self) {
        self.lcd.invalidate();
    }
}

impl<L: StepFlush<Error: ToString>> Script for Scripted<L> {
    fn draw(&mut self, seed: u32) {
        (self.draw)(&mut self.lcd, seed);
    }

    fn change_a_setting(&mut self, seed: u32) {
        (self.change_a_setting)(&mut self.lcd, seed);
    }

    fn assume_started(&mut self) {
        (self.assume_started)(&mut self.lcd);
    }
}

/// A chip, and a way to make a new driver for it.
pub struct Rig {
    pub glass: Box<dyn Glass>,
    pub new_driver: Box<dyn Fn() -> Box<dyn Script>>,
}

macro_rules! rig {
    ($wires:ident, $chip:ident = $model:expr, $lcd:expr, $draw:expr, $setting:expr) => {{
        let ($wires, $chip) = ($wires.clone(), $wires.attach($model));
        Rig {
            glass: Box::new($chip.clone()),
            new_driver: Box::new(move || {
                Box::new(Scripted {
                    lcd: $lcd,
                    draw: $draw,
                    change_a_setting: $setting,
                    assume_started: |lcd| lcd.assume_started(),
                })
            }),
        }
    }};
}

fn noise(mut seed: u32) -> impl Iterator<Item = u32> {
    std::iter::repeat_with(move || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        seed >> 16
    })
}

fn draw_noise<T: DrawTarget>(lcd: &mut T, seed: u32, color: impl Fn(u32) -> T::Color) {
    let Size { width, height } = lcd.bounding_box().size;
    let [x, y, across, down] = [2, 9, 15, 21].map(|shift| seed >> shift);
    let part = area((x % width) as i32, (y % height) as i32, 1 + across % width, 1 + down % height);
    let area = if seed.is_multiple_of(4) { lcd.bounding_box() } else { part };
    assert!(lcd.fill_contiguous(&area, noise(seed).map(color)).is_ok());
}

/// Six of these need a slot, so every chip can show them all.
fn draw_cells(lcd: &mut (impl DrawTarget<Color = Cell> + Write), seed: u32) {
    let letters =
        Vec::from_iter(('A'..='Z').chain("éèàçåø".chars().filter(|_| seed != WITHOUT_GLYPHS)));
    draw_noise(lcd, seed, |number| letters[number as usize % letters.len()].into());
    if seed % 8 == 1 {
        write!(lcd, "{seed}").unwrap();
    }
}

fn draw_dots(lcd: &mut impl DrawTarget<Color = BinaryColor>, seed: u32) {
    if seed % 4 == 1 {
        // One picture at different heights, which a flush takes for a scroll.
        let lines_above = (seed / 4 % 5) as usize;
        let dots = noise(7).skip(128 * lines_above).map(|number| (number % 3 == 0).into());
        assert!(lcd.fill_contiguous(&area(0, 0, 128, 64), dots).is_ok());
    } else {
        draw_noise(lcd, seed, |number| (number % 2 == 0).into());
    }
}

fn draw_digits(lcd: &mut impl DrawTarget<Color = lc7584n::Digit>, seed: u32) {
    draw_noise(lcd, seed, |number| match number % 5 {
        0 => Strokes::from_bits((number / 5) as u16).into(),
        _ => char::from(b'A' + (number / 5 % 26) as u8).into(),
    });
}

macro_rules! cell_settings {
    (|$lcd:ident, $value:ident| $($own:expr),*) => {
        |$lcd, seed| {
            let $value = seed / 8;
            match seed % 8 {
                0 => $lcd.set_shift($value as i32 % 50),
                1 => $lcd.set_cursor([Cursor::Hidden, Cursor::Underline][$value as usize % 2]),
                2 => $lcd.set_cursor_position(Point::new($value as i32 % 20, $value as i32 % 3)),
                3 => $lcd.set_display_on($value % 4 != 0),
                _ => { $($own;)* }
            }
        }
    };
}

pub const BACKPACKS: [usize; 3] = [0, 1, 2];
/// With this seed, no cell needs a slot.
pub const WITHOUT_GLYPHS: u32 = 400;
pub const COUNT: usize = 12;

pub fn rig(wires: &Wires, number: usize) -> Rig {
    let i2c = |wires: &Wires, address| I2c::new(wires.i2c(100_000), address, 100_000);
    let pcf8574 = |wires: &Wires| Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000);
    let on_pcf8574 = CharacterModel::hd44780(20, 4).behind(BackpackModel::pcf8574(0x27));
    match number {
        0 => rig!(
            wires,
            _chip = on_pcf8574,
            CharacterLcd::new(pcf8574(&wires), wires.delay(), Hd44780::<20, 4>::new()),
            draw_cells,
            cell_settings!(|lcd, value| lcd.set_backlight(value % 2 == 0))
        ),
        1 => rig!(
            wires,
            _chip = on_pcf8574,
            TextLcd::new(pcf8574(&wires), wires.delay(), Hd44780::with_size(20, 4).unwrap()),
            draw_cells,
            cell_settings!(|lcd, value| lcd.set_glyph(
                Index::saturating(value as u8 % 8),
                char::from(b'A' + value as u8 % 8),
                Glyph::from_rows([(value >> 3) as u8; 8])
            ))
        ),
        2 => rig!(
            wires,
            _chip = CharacterModel::hd44780(16, 2).behind(BackpackModel::mcp23008(0x20)),
            CharacterLcd::new(
                Backpack::mcp23008(wires.i2c(100_000), 0x20, 100_000),
                wires.delay(),
                Hd44780::<16, 2>::new()
            ),
            draw_cells,
            cell_settings!(|lcd, value| lcd.set_backlight(value % 2 == 0))
        ),
        3 => rig!(
            wires,
            _chip = CharacterModel::hd44780(16, 1).wired_as_two_rows(),
            TextLcd::new(
                Parallel::new_6800(wires.four_bit_port(), wires.pin(Wire::Rs), wires.pin(Wire::E)),
                wires.delay(),
                Hd44780::with_size(16, 1).unwrap().wired_as_two_rows()
            ),
            draw_cells,
            cell_settings!(|lcd, value|)
        ),
        4 => rig!(
            wires,
            chip = CharacterModel::rw1063(40, 2),
            CharacterLcd::new(
                Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs)),
                wires.delay(),
                Rw1063::with_size(40, 2).unwrap()
            ),
            draw_cells,
            cell_settings!(|lcd, value|)
        ),
        5 => rig!(
            wires,
            _chip = CharacterModel::aip31068(16, 2),
            CharacterLcd::new(
                I2c::new(wires.i2c(400_000), 0x3E, 400_000),
                wires.delay(),
                Aip31068::with_size(16, 2).unwrap()
            ),
            draw_cells,
            cell_settings!(|lcd, value|)
        ),
        6 => rig!(
            wires,
            _chip = CharacterModel::st7032(16, 2),
            CharacterLcd::new(i2c(&wires, 0x3E), wires.delay(), St7032::with_size(16, 2).unwrap()),
            draw_cells,
            cell_settings!(
                |lcd, value| lcd.set_double_height(value % 2 == 0),
                lcd.set_icon(Index::saturating(value as u8 % 80), true),
                lcd.set_contrast(St7032Contrast::saturating(30 + value as u8 % 8))
            )
        ),
        7 => rig!(
            wires,
            _chip = CharacterModel::lh1592(),
            CharacterLcd::new(i2c(&wires, 0x3A), wires.delay(), Lh1592::new()),
            draw_cells,
            cell_settings!(
                |lcd, value| lcd.set_inverted(value % 2 == 0),
                lcd.set_annunciator(Index::saturating(value as u8 % 8), value % 3 == 0),
                lcd.set_all_on(value % 7 == 0),
                lcd.set_contrast(Contrast::saturating(value as u8 % 16)),
                if value % 5 == 0 { lcd.sleep() } else { lcd.wake() },
                lcd.set_double_height((value % 11 < 4).then_some(DoubleHeight::First))
            )
        ),
        8 => rig!(
            wires,
            _chip = CharacterModel::apu0594(),
            TextLcd::new(
                Parallel::new_8080(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::Wr)),
                wires.delay(),
                Apu0594::new()
            ),
            draw_cells,
            cell_settings!(
                |lcd, value| lcd.set_double_height(value % 2 == 0),
                lcd.set_contrast(Contrast::saturating(value as u8 % 16)),
                lcd.set_inverted(value % 3 == 0),
                lcd.set_all_on(value % 7 == 0),
                lcd.set_annunciator(Index::saturating(value as u8 % 10), value % 3 == 0),
                if value % 5 == 0 { lcd.sleep() } else { lcd.wake() }
            )
        ),
        9 => rig!(
            wires,
            chip = Lh155baModel::new(),
            Lh155ba::new(
                Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs)),
                wires.delay(),
                lh155ba::Config::default()
            ),
            draw_dots,
            change_a_dot_setting
        ),
        10 => rig!(
            wires,
            _chip = Lh155baModel::new().glass_size(Size::new(96, 40)),
            Lh155ba::new(
                Parallel::new_8080(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::Wr)),
                wires.delay(),
                lh155ba::Config::default().glass_size(Size::new(96, 40))
            ),
            draw_dots,
            change_a_dot_setting
        ),
        _ => rig!(
            wires,
            _chip = Lc7584nModel::new(),
            Lc7584n::new(
                Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di)),
                wires.delay(),
                lc7584n::Config::default()
            ),
            draw_digits,
            |lcd, seed| match seed % 8 {
                0 => lcd.sleep(),
                1..=3 => lcd.wake(),
                4 => lcd.set_display_on(seed / 8 % 2 == 0),
                5 => {
                    lcd.set_meter_visible(seed / 8 % 2 == 0);
                    lcd.set_meter(
                        [Meter::StereoLog { peak_hold: true }, Meter::Mono][seed as usize / 16 % 2],
                    );
                }
                _ => lcd.set_visible(
                    Digits::One(Index::saturating((seed / 8 % 6) as u8)),
                    [Parts::ALL, Parts::NONE][seed as usize / 64 % 2]
                ),
            }
        ),
    }
}

fn change_a_dot_setting<B, D>(lcd: &mut Lh155ba<B, D>, seed: u32) {
    let value = seed / 8;
    match seed % 8 {
        4 => lcd.set_display_on(!value.is_multiple_of(3)),
        5 => lcd.set_all_on(value.is_multiple_of(5)),
        6 if value.is_multiple_of(4) => lcd.sleep(),
        6 => lcd.wake(),
        7 => lcd.set_contrast(Contrast::saturating(value as u8 % 16)),
        0 => lcd.set_scroll(value as i32 % 64),
        1 => lcd.set_inverted(value.is_multiple_of(2)),
        2 => lcd.set_icon(value.is_multiple_of(2)),
        _ => lcd.set_segment(
            SegmentRow::saturating(value as u8 % 3),
            SegmentColumn::saturating(value as u8 % 12),
            true,
        ),
    }
}
