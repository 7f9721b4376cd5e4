//! Prints the bus bytes and instructions of each scene, for this crate and for other crates, and then
//! the RAM and stack of each driver.

#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box};

use cortex_m_semihosting::{debug, hprintln};
use cortex_m0::{
    Hal, exit,
    measure::{self, Cost},
    scenes::{CHECKER, LIST, Scene},
};
use embedded_graphics::{
    mono_font::MonoTextStyle,
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use lcd_graphics::{
    ProportionalTextStyle, Terminal, bus,
    character::*,
    font::{RW1063_FONT, RW1063_FONT_DATA},
    lc7584n::Lc7584n,
    lh155ba::*,
};
use ssd1306::{Ssd1306, mode::DisplayConfig, prelude::DisplayRotation, size::DisplaySize128x64};
use st7565::{GraphicsPageBuffer, ST7565, displays::DOGL128_6_EXT12V};

include!("../generated/fixed_6x10.rs");
include!("../../../../examples/screens/generated/sans.rs");

fn run<D: DrawTarget<Color = BinaryColor>>(
    scene: Scene,
    lcd: &mut D,
    flush: impl Fn(&mut D),
    draw: impl Fn(&mut D),
) -> Cost {
    assert!(scene.before(lcd).is_ok());
    flush(lcd);
    measure::cost(&mut || {
        draw(lcd);
        flush(lcd);
    })
}

fn slowly<D: DrawTarget<Color = BinaryColor>>(scene: Scene) -> impl Fn(&mut D) {
    move |lcd| assert!(scene.after(lcd).is_ok())
}

type Ours = Lh155ba<bus::Spi<Hal, Hal>, Hal>;

#[inline(never)]
fn ours(scene: Scene, config: Config, draw: impl Fn(&mut Ours)) -> Cost {
    run(
        scene,
        &mut Lh155ba::new(bus::Spi::new(Hal, Hal), Hal, black_box(config)),
        |lcd| assert!(lcd.flush().is_ok()),
        draw,
    )
}

#[inline(never)]
fn peers(scene: Scene, rotation: Rotation) -> [Cost; 2] {
    let is_turned = rotation == Rotation::Deg90;
    let turn = if is_turned { DisplayRotation::Rotate90 } else { DisplayRotation::Rotate0 };
    let mut ssd1306 = Ssd1306::new(Hal, DisplaySize128x64, turn).into_buffered_graphics_mode();
    assert!(ssd1306.init().is_ok());
    let mut pages = GraphicsPageBuffer::new();
    let mut st7565 = ST7565::new(Hal, DOGL128_6_EXT12V).into_graphics_mode(&mut pages);
    let st7565_cost = if is_turned {
        run(scene, &mut Turned(st7565), |lcd| assert!(lcd.0.flush().is_ok()), slowly(scene))
    } else {
        run(scene, &mut st7565, |lcd| assert!(lcd.flush().is_ok()), slowly(scene))
    };
    [run(scene, &mut ssd1306, |lcd| assert!(lcd.flush().is_ok()), slowly(scene)), st7565_cost]
}

/// st7565 cannot rotate its picture, so this adapter rotates each dot, as a user of that crate would
/// have to.
struct Turned<D>(D);

impl<D> OriginDimensions for Turned<D> {
    fn size(&self) -> Size {
        Size::new(64, 128)
    }
}

impl<D: DrawTarget> DrawTarget for Turned<D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        let turn = |Pixel(at, color): Pixel<_>| Pixel(Point::new(127 - at.y, at.x), color);
        self.0.draw_iter(pixels.into_iter().map(turn))
    }
}

fn row(scene: Scene, path: &str, ours: Cost, [a, b]: [Cost; 2]) {
    let share = (ours.instructions * 100).div_ceil(a.instructions.min(b.instructions));
    hprintln!(
        "| {:?}{} | {} | {} | {} | {}.{:02} |",
        scene,
        path,
        ours,
        a,
        b,
        share / 100,
        share % 100
    );
}

#[inline(never)]
fn scenes() {
    hprintln!("| Scene | lcd-graphics | ssd1306 | st7565 | Share |\n|---|--:|--:|--:|--:|");
    let turned = |rotation| Config::default().rotation(rotation);
    for (path, rotation) in [("", Rotation::Deg0), (", at 90°", Rotation::Deg90)] {
        for scene in Scene::ALL {
            row(scene, path, ours(scene, turned(rotation), slowly(scene)), peers(scene, rotation));
        }
    }
    for (path, config, at) in [
        (", fast path", Config::default(), Point::zero()),
        (", fast path, mirrored", Config::PG12864, Point::zero()),
        (", fast path, at (3, 3)", Config::default(), Point::new(3, 3)),
        (", fast path, at 90°", turned(Rotation::Deg90), Point::zero()),
        (", fast path, at 270°", turned(Rotation::Deg270), Point::zero()),
    ] {
        let image = ours(Scene::Image, config, |lcd| fast_image(lcd, at));
        row(Scene::Image, path, image, peers(Scene::Image, Rotation::Deg0));
        let text = ours(Scene::Text, config, |lcd| fast_text(lcd, at));
        row(Scene::Text, path, text, peers(Scene::Text, Rotation::Deg0));
    }
}

fn fast_image(lcd: &mut Ours, at: Point) {
    let bitmap = Bitmap::new(black_box(&CHECKER), black_box(lcd.size().width));
    lcd.canvas().draw_bitmap(&bitmap, black_box(at), black_box(Paint::OPAQUE));
}

/// On rotated glass, each line is split in two.
fn fast_text(lcd: &mut Ours, at: Point) {
    let is_turned = lcd.size().width < lcd.size().height;
    let mut at = at;
    let mut draw = |line: &str| {
        let style = MonoTextStyle::new(black_box(&FIXED_6X10), black_box(BinaryColor::On));
        let text = Text::with_baseline(black_box(line), black_box(at), style, Baseline::Top);
        lcd.canvas().draw_text(&text, black_box(FIXED_6X10_DATA));
        at.y += 10;
    };
    for line in &LIST[..6] {
        if is_turned {
            draw(&line[..10]);
            draw(&line[10..]);
        } else {
            draw(line);
        }
    }
}

#[inline(never)]
fn proportional_text() {
    let measure = |draw: fn(&mut Ours, &Text<'_, ProportionalTextStyle<'_, BinaryColor>>)| {
        ours(Scene::Text, Config::default(), |lcd| {
            let style = ProportionalTextStyle::new(black_box(&SANS), black_box(BinaryColor::On));
            for (row, line) in (0..).zip(&LIST[..6]) {
                draw(
                    lcd,
                    &Text::with_baseline(
                        black_box(line),
                        Point::new(0, 10 * row),
                        style,
                        Baseline::Top,
                    ),
                );
            }
        })
    };
    let plain = measure(|lcd, text| _ = text.draw(lcd));
    let fast = measure(|lcd, text| _ = lcd.canvas().draw_proportional_text(text));
    hprintln!("\nProportional text: {}, and {} by the fast path.", plain, fast);
}

/// One more line of a log, on a terminal that is full.
#[inline(never)]
fn terminal() {
    type Log = Terminal<21, 8>;
    let measure = |draw: fn(&mut Ours, &Log)| {
        let mut lcd = Lh155ba::new(bus::Spi::new(Hal, Hal), Hal, black_box(Config::default()));
        let mut log = Log::new(black_box(&RW1063_FONT));
        let mut add = |line: &str| {
            assert!(log.write_char('\n').and_then(|()| log.write_str(black_box(line))).is_ok());
            draw(&mut lcd, &log);
            assert!(lcd.flush().is_ok());
        };
        LIST.iter().cycle().take(12).for_each(|line| add(line));
        measure::cost(&mut || add("one more line: 1234"))
    };
    let plain = measure(|lcd, log| _ = log.draw(lcd));
    let fast = measure(|lcd, log| lcd.canvas().draw_terminal(log, RW1063_FONT_DATA));
    hprintln!("\n| Terminal | RAM | A new line | By the fast path |\n|---|--:|--:|--:|");
    hprintln!("| 21x8 | {} | {} | {} |", size_of::<Log>(), plain, fast);
}

/// The most stack that a flush needs, during the start and during each change in `steps`.
fn memory<L>(name: &str, mut lcd: L, steps: &[fn(&mut L)], flush: fn(&mut L)) {
    let deepest = steps.iter().map(|change| {
        change(&mut lcd);
        measure::stack(&mut || black_box(flush)(&mut lcd))
    });
    hprintln!("| {} | {} | {} |", name, size_of::<L>(), deepest.max().unwrap_or(0));
}

fn character_memory<C: Chip>(
    name: &str,
    bus: impl lcd_graphics::character::Connection<C> + bus::Bus,
    config: C,
) {
    let lcd = CharacterLcd::new(bus, Hal, config);
    let drawing: fn(&mut CharacterLcd<_, _, C>) = |lcd| {
        let Ok(()) = lcd
            .dots()
            .draw_iter((0..60).map(|x| Pixel(Point::new(x, x * x % 13), BinaryColor::On)));
    };
    memory(
        name,
        lcd,
        &[|_| {}, |lcd| assert!(lcd.write_str("àáâãèéêëìíî").is_ok()), drawing],
        |lcd| assert!(lcd.flush().is_ok()),
    );
}

#[inline(never)]
fn drivers() {
    hprintln!("\n| Driver | RAM | Stack of a flush |\n|---|--:|--:|");
    let spi = || bus::Spi::new(Hal, Hal);
    let steps: [fn(&mut Ours); 3] = [
        |_| {},
        |lcd| assert!(Scene::Scroll.before(lcd).is_ok()),
        |lcd| slowly(Scene::Scroll)(lcd),
    ];
    memory("LH155BA", Lh155ba::new(spi(), Hal, Config::default()), &steps, |lcd| {
        assert!(lcd.flush().is_ok())
    });
    memory(
        "LH155BA in bands",
        Lh155ba::in_bands(spi(), Hal, Config::default()),
        &[|_| {}],
        |lcd| {
            assert!(lcd.flush_with(|canvas| canvas.clear(black_box(BinaryColor::On))).is_ok());
        },
    );
    let i2c = || bus::I2c::new(Hal, 0x3C, 100_000);
    character_memory("RW1063 16x2", i2c(), Rw1063::<16, 2>::new());
    character_memory("LH1592", i2c(), Lh1592::new());
    character_memory("APU0594", i2c(), Apu0594::new());
    character_memory(
        "HD44780 16x2, backpack",
        bus::Backpack::pcf8574(Hal, 0x27, 100_000),
        Hd44780::<16, 2>::new(),
    );
    let backpack = bus::Backpack::pcf8574(Hal, 0x27, 100_000);
    memory(
        "TextLcd 16x2, backpack",
        TextLcd::new(backpack, Hal, Hd44780::<16, 2>::new()),
        &[|_| {}, |lcd| assert!(lcd.write_str("21°C").is_ok())],
        |lcd| assert!(lcd.flush().is_ok()),
    );
    let digits = Lc7584n::new(bus::Ccb::new(Hal, Hal, Hal), Hal, Default::default());
    memory("LC7584N", digits, &[|_| {}, |lcd| _ = lcd.set_text("-12.5°C")], |lcd| {
        assert!(lcd.flush().is_ok())
    });
}

#[inline(never)]
fn one_character() {
    let mut lcd = CharacterLcd::new(
        bus::I2c::new(Hal, 0x3C, 100_000),
        Hal,
        black_box(Rw1063::<16, 2>::new()),
    );
    assert!(lcd.write_str("Café 21.5°C\nPressure 1.8 bar").is_ok() && lcd.flush().is_ok());
    let cost = measure::cost(&mut || {
        let Ok(_) = Text::new(black_box("9"), black_box(Point::new(11, 1)), CellStyle::new())
            .draw(&mut lcd);
        assert!(lcd.flush().is_ok());
    });
    hprintln!(
        "\nOne character on a 16x2 screen: {} bytes, {} instructions.",
        cost.bytes,
        cost.instructions
    );
}

#[cortex_m_rt::entry]
fn main() -> ! {
    measure::start_clock(cortex_m::Peripherals::take().unwrap().SYST);
    scenes();
    proportional_text();
    terminal();
    drivers();
    one_character();
    exit(debug::EXIT_SUCCESS)
}
