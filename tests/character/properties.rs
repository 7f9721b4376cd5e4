//! Any screen with at most eight custom glyphs appears dot for dot, on every chip and bus.

use embedded_graphics::prelude::*;
use lcd_graphics::{
    bus::{Backpack, I2c, Parallel, Spi},
    character::{
        Aip31068, Apu0594, Cell, CgramSlots, CharacterLcd, Chip, Connection, Cursor, Hd44780,
        Lh1592, Rw1063, St7032,
    },
    font::{Glyph, LATIN_1, RW1063_ROM},
    sim::{self, BackpackModel, CharacterModel, Wire, Wires},
};
use proptest::{collection::vec, prelude::*};

use crate::{common::*, glyphs, rom};

#[derive(Clone, Debug)]
struct Screen {
    custom: Vec<Cell>,
    /// Each picks a custom glyph or a letter for one cell. The other cells keep their letters.
    edits: Vec<(usize, usize)>,
    cursor: Option<usize>,
    flush: Flush,
}

fn screen() -> impl Strategy<Value = Screen> {
    let custom = prop_oneof![
        any::<[u8; 8]>().prop_map(|rows| Cell::Glyph(Glyph::from_rows(rows))),
        (1..12u8).prop_map(|row| Cell::Glyph(Glyph::from_rows([row; 8]))),
        proptest::sample::select(vec!['é', 'Å', '€', '\\', '~']).prop_map(Cell::Char),
    ];
    let edits =
        prop_oneof![vec((0..80usize, 0..36usize), 0..4), vec((0..80usize, 0..36usize), 0..120)];
    (vec(custom, 0..=8), edits, proptest::option::of(0..80usize), Flush::any(2_500))
        .prop_map(|(custom, edits, cursor, flush)| Screen { custom, edits, cursor, flush })
}

fn check<C: Chip>(
    screens: &[Screen],
    wires: &Wires,
    chip: &sim::Chip<CharacterModel>,
    bus: impl AnyBus + Connection<C>,
    config: C,
) {
    let has_backpack = std::any::type_name_of_val(&bus).contains("Backpack");
    let mut was_broken = false;
    let mut lcd = CharacterLcd::new(bus, wires.delay(), config);
    let points: Vec<Point> = lcd.bounding_box().points().collect();
    let mut choices = vec![8; points.len()];
    for (number, screen) in screens.iter().enumerate() {
        screen.edits.iter().for_each(|&(cell, choice)| choices[cell % points.len()] = choice);
        let cells = choices.iter().map(|&choice| {
            screen.custom.get(choice).copied().unwrap_or(Cell::Char(
                " ABCDEFGHIJKLMNOPQRSTUVWXYZ0".chars().nth(choice.saturating_sub(8)).unwrap(),
            ))
        });
        lcd.fill_contiguous(&lcd.bounding_box(), cells.clone()).unwrap();
        let mut expected: Vec<Glyph> = cells
            .map(|cell| match cell {
                Cell::Glyph(glyph) => glyph,
                Cell::Char(letter) => LATIN_1.glyph(letter).unwrap_or_else(|| rom(letter)),
                _ => unreachable!(),
            })
            .collect();
        lcd.set_cursor(if screen.cursor.is_some() { Cursor::Underline } else { Cursor::Hidden });
        if let Some(cell) = screen.cursor.map(|cell| cell % points.len()) {
            lcd.set_cursor_position(points[cell]);
            let mut rows = expected[cell].rows();
            rows[7] = 0x1F;
            expected[cell] = Glyph::from_rows(rows);
        }
        let flush = if number + 1 == screens.len() { Flush::Blocking } else { screen.flush };
        let succeeded = flush.run(wires, &mut lcd, CharacterLcd::flush, CharacterLcd::flush_async);
        was_broken |= !succeeded;
        if succeeded {
            assert_eq!((glyphs(chip).concat(), lcd.approximated()), (expected, 0));
            assert_eq!(bytes_of(wires, || lcd.flush().unwrap()), 0);
        }
        // Where a backpack was left with E high, the repair cannot know what its data lines are.
        let mut violations = chip.take_violations();
        violations.retain(|violation| {
            !(was_broken && has_backpack && violation.message.contains("data hold"))
        });
        assert_eq!(violations, []);
        assert!(!chip.has_shown_random_ram());
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn screens_appear_dot_for_dot_also_after_broken_flushes(hal in Hal::any(), setup in 0..16, screens in vec(screen(), 1..8)) {
        let wires = hal.wires();
        let chip = wires.attach(match setup {
            0 | 3 => CharacterModel::rw1063(16, 2),
            1 => CharacterModel::rw1063(20, 4).i2c_address(0x3F),
            2 => CharacterModel::rw1063(40, 2),
            4 | 5 => CharacterModel::rw1063(16, 4),
            6 => CharacterModel::rw1063(16, 1).wired_as_two_rows(),
            7 => CharacterModel::rw1063(8, 1),
            8..=10 => CharacterModel::lh1592(),
            11 => CharacterModel::lh1592().glass_rows(3).i2c_address(0x3B),
            12..=14 => CharacterModel::apu0594(),
            _ => CharacterModel::apu0594().glass_rows(1),
        });
        let (pin, i2c) = (|wire| wires.pin(wire), |address, hz| I2c::new(wires.i2c(hz), address, hz));
        let [_, _, _, _, d4, d5, d6, d7] = wires.data_pins();
        let (intel, motorola) = (Parallel::new_8080(wires.port(), pin(Wire::Rs), pin(Wire::Wr)), Parallel::new_6800(wires.port(), pin(Wire::Rs), pin(Wire::E)));
        let four_bit = Parallel::new_6800((d4, d5, d6, d7), pin(Wire::Rs), pin(Wire::E));
        match setup {
            0 => check(&screens, &wires, &chip, i2c(0x3C, 100_000), Rw1063::<16, 2>::new()),
            1 => check(&screens, &wires, &chip, i2c(0x3F, 400_000), Rw1063::<20, 4>::new()),
            2 => check(&screens, &wires, &chip, i2c(0x3C, 340_000), Rw1063::<40, 2>::new()),
            3 => check(&screens, &wires, &chip, Spi::new(chip.spi(1_500_000), pin(Wire::Rs)), Rw1063::<16, 2>::new()),
            4 => check(&screens, &wires, &chip, motorola, Rw1063::<16, 4>::new()),
            5 => check(&screens, &wires, &chip, four_bit, Rw1063::<16, 4>::new()),
            6 => check(&screens, &wires, &chip, four_bit, Rw1063::<16, 1>::new().wired_as_two_rows()),
            7 => check(&screens, &wires, &chip, motorola, Rw1063::<8, 1>::new()),
            8 => check(&screens, &wires, &chip, i2c(0x3A, 100_000), Lh1592::new()),
            9 => check(&screens, &wires, &chip, intel, Lh1592::new()),
            10 => check(&screens, &wires, &chip, motorola, Lh1592::new()),
            11 => check(&screens, &wires, &chip, i2c(0x3B, 100_000), Lh1592::new().three_rows()),
            12 => check(&screens, &wires, &chip, i2c(0x3A, 100_000), Apu0594::new()),
            13 => check(&screens, &wires, &chip, intel, Apu0594::new()),
            14 => check(&screens, &wires, &chip, motorola, Apu0594::new().with_icon_row()),
            _ => check(&screens, &wires, &chip, intel, Apu0594::new().one_row()),
        }
    }

    #[test]
    fn screens_appear_dot_for_dot_on_the_hd44780_family(hal in Hal::any(), setup in 0..11, hz in prop_oneof![Just(100_000), Just(400_000), 50_000..400_000_u32], screens in vec(screen(), 1..6)) {
        let wires = hal.wires();
        let pcf8574 = BackpackModel::pcf8574(0x27).max_clock_hz(400_000);
        // With one ROM for all, the same dots are expected.
        let chip = wires.attach(match setup {
            0 => CharacterModel::hd44780(16, 2).behind(pcf8574),
            1 => CharacterModel::hd44780(20, 4).behind(pcf8574),
            2 => CharacterModel::hd44780(16, 1).wired_as_two_rows().behind(pcf8574),
            3 => CharacterModel::hd44780(16, 2).behind(BackpackModel::mcp23008(0x20)),
            4 => CharacterModel::hd44780(16, 2).behind(BackpackModel::hc595()),
            5 => CharacterModel::hd44780(40, 2),
            6 => CharacterModel::hd44780(16, 1),
            7 => CharacterModel::aip31068(16, 2),
            8 => CharacterModel::st7032(16, 2).cgram_slots(8),
            9 => CharacterModel::st7032(8, 1).cgram_slots(8),
            _ => CharacterModel::rw1063(16, 2).behind(pcf8574),
        }.rom(&RW1063_ROM));
        let (rs, e, i2c) = (wires.pin(Wire::Rs), wires.pin(Wire::E), wires.i2c(hz));
        let hd44780 = Hd44780::<16, 2>::new().rom(&RW1063_ROM);
        match setup {
            0 => check(&screens, &wires, &chip, Backpack::pcf8574(i2c, 0x27, hz), hd44780),
            1 => check(&screens, &wires, &chip, Backpack::pcf8574(i2c, 0x27, hz), Hd44780::<20, 4>::new().rom(&RW1063_ROM)),
            2 => check(&screens, &wires, &chip, Backpack::pcf8574(i2c, 0x27, hz), Hd44780::<16, 1>::new().wired_as_two_rows().rom(&RW1063_ROM)),
            3 => check(&screens, &wires, &chip, Backpack::mcp23008(wires.i2c(4 * hz), 0x20, 4 * hz), hd44780),
            4 => check(&screens, &wires, &chip, Backpack::hc595(chip.spi(20 * hz)), hd44780),
            5 => check(&screens, &wires, &chip, Parallel::new_6800(wires.port(), rs, e), Hd44780::<40, 2>::new().rom(&RW1063_ROM)),
            6 => check(&screens, &wires, &chip, Parallel::new_6800(wires.four_bit_port(), rs, e), Hd44780::<16, 1>::new().rom(&RW1063_ROM)),
            7 => check(&screens, &wires, &chip, I2c::new(i2c, 0x3E, hz), Aip31068::<16, 2>::new().rom(&RW1063_ROM)),
            8 => check(&screens, &wires, &chip, I2c::new(i2c, 0x3E, hz), St7032::<16, 2>::new().cgram_slots(CgramSlots::Eight).rom(&RW1063_ROM)),
            9 => check(&screens, &wires, &chip, I2c::new(i2c, 0x3E, hz), St7032::<8, 1>::new().cgram_slots(CgramSlots::Eight).rom(&RW1063_ROM)),
            _ => check(&screens, &wires, &chip, Backpack::pcf8574(i2c, 0x27, hz), Rw1063::<16, 2>::new()),
        }
    }
}
