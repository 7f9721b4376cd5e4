//! Recording any driver on any bus, and replaying that, gives the same picture.

use std::fmt::Write;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_graphics::{
    bus::{Backpack, Ccb, I2c, Pacing, Parallel, Spi},
    character::{
        self, Aip31068, Apu0594, CgramSlots, CharacterLcd, Hd44780, Lh1592, Rw1063, St7032,
    },
    lc7584n::Lc7584n,
    lh155ba::{self, Lh155ba},
    sim::{BackpackModel, CharacterModel, Chip, Lc7584nModel, Lh155baModel, Model, Wire, Wires},
};
use proptest::{collection::vec, prelude::*};

use crate::{common::*, replay};

/// A text to draw, and how its flush goes. The last flush is whole.
type Frames = [(String, Flush)];

fn run<L, E: std::fmt::Debug>(
    wires: &Wires,
    frames: &Frames,
    mut lcd: L,
    draw: fn(&mut L, &str),
    flush: fn(&mut L) -> Result<(), E>,
    flush_async: impl AsyncFn(&mut L) -> Result<(), E>,
) {
    for (text, how) in frames {
        draw(&mut lcd, text);
        how.run(wires, &mut lcd, flush, &flush_async);
    }
    flush(&mut lcd).unwrap();
}

fn cells<C: character::Chip>(
    wires: &Wires,
    frames: &Frames,
    bus: impl AnyBus + character::Connection<C>,
    config: C,
) {
    let lcd = CharacterLcd::new(bus, wires.delay(), config);
    run(
        wires,
        frames,
        lcd,
        |lcd, text| lcd.write_str(text).unwrap(),
        CharacterLcd::flush,
        CharacterLcd::flush_async,
    );
}

fn dots(wires: &Wires, frames: &Frames, bus: impl AnyBus + lh155ba::Connection) {
    let draw = |lcd: &mut Lh155ba<_, _>, text: &str| {
        let dots =
            (0..).zip(text.bytes()).map(|(y, x)| Pixel(Point::new(x.into(), y), BinaryColor::On));
        lcd.draw_iter(dots).unwrap();
    };
    run(
        wires,
        frames,
        Lh155ba::new(bus, wires.delay(), Default::default()),
        draw,
        Lh155ba::flush,
        Lh155ba::flush_async,
    );
}

/// Returns the flags for the chip, what it shows, and whether it broke a rule.
fn drive(
    setup: u8,
    wires: &Wires,
    frames: &Frames,
    pacing: Pacing,
) -> (&'static str, String, bool) {
    fn after<M: Model>(
        flags: &'static str,
        chip: Chip<M>,
        drive: impl FnOnce(&Chip<M>),
    ) -> (&'static str, String, bool) {
        drive(&chip);
        (flags, chip.text(), !chip.take_violations().is_empty())
    }
    let (pin, i2c) = (|wire| wires.pin(wire), |address, hz| I2c::new(wires.i2c(hz), address, hz));
    let intel = Parallel::new_8080(wires.port(), pin(Wire::Rs), pin(Wire::Wr)).with_pacing(pacing);
    let motorola =
        Parallel::new_6800(wires.port(), pin(Wire::Rs), pin(Wire::E)).with_pacing(pacing);
    let four_lines =
        Parallel::new_6800(wires.four_bit_port(), pin(Wire::Rs), pin(Wire::E)).with_pacing(pacing);
    let (hd44780, rw1063) = (CharacterModel::hd44780(16, 2), CharacterModel::rw1063(16, 2));
    let (hd, rw) = (Hd44780::<16, 2>::new(), Rw1063::<16, 2>::new());
    let lh155ba = || wires.attach(Lh155baModel::new());
    match setup {
        0 => after("lh155ba", lh155ba(), |chip| {
            dots(wires, frames, Spi::new(chip.spi(1_000_000), pin(Wire::Rs)))
        }),
        1 => after("lh155ba", lh155ba(), |chip| {
            dots(wires, frames, intel.with_chip_select(chip.select_pin()))
        }),
        2 => after("lh155ba", lh155ba(), |_| dots(wires, frames, motorola)),
        3 => after("rw1063", wires.attach(rw1063.i2c_address(0x3D)), |_| {
            cells(wires, frames, i2c(0x3D, 400_000), rw)
        }),
        4 => after("rw1063", wires.attach(rw1063), |chip| {
            cells(wires, frames, Spi::new(chip.spi(1_500_000), pin(Wire::Rs)), rw)
        }),
        5 => after("rw1063", wires.attach(rw1063), |_| cells(wires, frames, four_lines, rw)),
        6 => after("lh1592", wires.attach(CharacterModel::lh1592()), |_| {
            cells(wires, frames, i2c(0x3A, 100_000), Lh1592::new())
        }),
        7 => after("apu0594", wires.attach(CharacterModel::apu0594()), |_| {
            cells(wires, frames, intel, Apu0594::new())
        }),
        8 => after("hd44780", wires.attach(hd44780), |_| cells(wires, frames, four_lines, hd)),
        9 => after("hd44780", wires.attach(hd44780), |_| cells(wires, frames, motorola, hd)),
        10 => after("hd44780", wires.attach(hd44780.behind(BackpackModel::pcf8574(0x3F))), |_| {
            cells(wires, frames, Backpack::pcf8574(wires.i2c(100_000), 0x3F, 100_000), hd)
        }),
        11 => after("hd44780", wires.attach(hd44780.behind(BackpackModel::mcp23008(0x20))), |_| {
            cells(wires, frames, Backpack::mcp23008(wires.i2c(400_000), 0x20, 400_000), hd)
        }),
        12 => after("hd44780", wires.attach(hd44780.behind(BackpackModel::hc595())), |chip| {
            cells(wires, frames, Backpack::hc595(chip.spi(4_000_000)), hd)
        }),
        13 => after("aip31068", wires.attach(CharacterModel::aip31068(16, 2)), |_| {
            cells(wires, frames, i2c(0x3E, 400_000), Aip31068::<16, 2>::new())
        }),
        14 => after("st7032", wires.attach(CharacterModel::st7032(16, 2).cgram_slots(8)), |_| {
            cells(
                wires,
                frames,
                i2c(0x3E, 300_000),
                St7032::<16, 2>::new().cgram_slots(CgramSlots::Eight),
            )
        }),
        _ => after("lc7584n", wires.attach(Lc7584nModel::new()), |_| {
            let ccb = Ccb::new(pin(Wire::Ce), pin(Wire::Cl), pin(Wire::Di)).with_pacing(pacing);
            let lcd = Lc7584n::new(ccb, wires.delay(), Default::default());
            run(
                wires,
                frames,
                lcd,
                |lcd, text| _ = lcd.set_text(text),
                Lc7584n::flush,
                Lc7584n::flush_async,
            );
        }),
    }
}

proptest! {
    #![proptest_config(seeded(160))]

    #[test]
    fn a_recording_replays_to_the_same_picture(
        setup in 0..16_u8,
        hal in proptest::option::of(Hal::any()),
        frames in vec(("[ -~éß€°]{1,24}", Flush::any(500)), 1..4),
    ) {
        let wires = hal.map_or_else(Wires::new, Hal::wires);
        // On real wires, every pin change takes some time.
        wires.set_pin_time(std::time::Duration::from_nanos(10));
        let recording = wires.record();
        let pacing = if hal.is_some() { Pacing::AnyDelay } else { Pacing::PreciseDelay };
        let (chip, shown, broke_a_rule) = drive(setup, &wires, &frames, pacing);

        let missed_an_address = frames.iter().any(|(_, flush)| matches!(flush, Flush::Flaky { .. }));

        let outcome = replay(&format!("--chip {chip}"), recording.vcd());
        assert_eq!(outcome.output, shown, "{}", outcome.errors);
        assert!(outcome.status == 0 || (broke_a_rule || missed_an_address) && outcome.status == 1, "{}", outcome.errors);
    }
}
