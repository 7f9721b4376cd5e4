//! Bus bytes are exact, so their limits are tests.

#[path = "../../benches/cortex-m0/src/scenes.rs"]
mod scenes;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    text::Text,
};
use lcd_graphics::{
    lh155ba::{Config, Rotation},
    sim::{Dots, Lh155baModel},
};
use proptest::{collection::vec, prelude::*};
use scenes::Scene;

use crate::{Lcd, common::*, on_spi, started};

#[test]
fn each_benchmark_scene_takes_its_bytes() {
    let cost = |scene: Scene| {
        let ((wires, chip, mut lcd), mut expected) = (started(), Dots::new(Size::new(128, 64)));
        scene.before(&mut lcd).unwrap();
        lcd.flush().unwrap();
        scene.after(&mut lcd).unwrap();
        let bytes = bytes_of(&wires, || lcd.flush().unwrap());
        scene.after(&mut expected).unwrap();
        assert!(chip.dots() == expected, "{scene:?}");
        bytes
    };
    assert_eq!(Scene::ALL.map(cost), [1024, 0, 16, 5, 603, 694, 18]);
}

#[test]
fn clearing_and_redrawing_with_two_numbers_changed_sends_only_those() {
    let (wires, _, mut lcd) = started();
    let mut show = |text| {
        lcd.clear(Off).unwrap();
        Text::new(text, Point::new(2, 9), MonoTextStyle::new(&FONT_6X10, On))
            .draw(&mut lcd)
            .unwrap();
        bytes_of(&wires, || lcd.flush().unwrap())
    };
    show("Speed 1 km/h\n\n\nTrip 3 km");
    // Each numeral is 7 rows in at most 2 columns, and a column takes 3 bytes to address.
    assert!((14..=1 + 2 * 2 * (3 + 7)).contains(&show("Speed 2 km/h\n\n\nTrip 4 km")));
    assert_eq!(show("Speed 2 km/h\n\n\nTrip 4 km"), 0);
}

#[test]
fn only_what_differs_is_addressed() {
    let cases: &[(&[(i32, i32)], u64)] = &[
        (&[(0, 0)], 1),
        (&[(8, 0)], 2),
        (&[(64, 0)], 2),
        (&[(0, 9)], 3),
        (&[(64, 9)], 4),
        (&[(0, 9), (16, 9)], 5),
        (&[(120, 9), (8, 10)], 6),
        (&[(64, 9), (64, 10), (64, 11)], 7),
        (&[(64, 9), (64, 11), (64, 12)], 8),
        (&[(64, 9), (64, 10), (64, 40), (64, 41), (72, 41), (72, 42)], 15),
    ];
    for (dots, bytes) in cases {
        let (wires, _, mut lcd) = started();
        lcd.draw_iter(dots.iter().map(|&dot| Pixel(dot.into(), On))).unwrap();
        assert_eq!(bytes_of(&wires, || lcd.flush().unwrap()), *bytes, "{dots:?}");
    }
}

/// Lines that all differ from each other.
fn draw_lines(lcd: &mut Lcd, first: i32) {
    let lit = |point: Point| {
        ((point.y + first) as u32).wrapping_mul(2_654_435_761).rotate_left(point.x as u32 / 3) % 5
            < 2
    };
    lcd.clear(Off).unwrap();
    lcd.fill_contiguous(
        &area(0, 0, 128, 64),
        area(0, 0, 128, 64).points().map(|point| lit(point).into()),
    )
    .unwrap();
}

#[test]
fn a_redrawn_scroll_by_any_number_of_rows_sends_only_the_new_ones() {
    for rotation in [Rotation::Deg0, Rotation::Deg180] {
        let (wires, _, mut lcd) = on_spi(Lh155baModel::new(), Config::default().rotation(rotation));
        let mut first = 10_000;
        draw_lines(&mut lcd, first);
        lcd.flush().unwrap();
        for rows in (-62..=62i32).filter(|&rows| rows != 0) {
            first += rows;
            draw_lines(&mut lcd, first);
            let bytes = bytes_of(&wires, || lcd.flush().unwrap());
            assert!(bytes <= 16 * u64::from(rows.unsigned_abs()) + 6, "{rows} rows took {bytes}");
        }
    }
}

/// The bytes of the best walk along the rows, with each step priced on its own.
fn by_rows(changed: &[usize]) -> u64 {
    let step = |at: usize, to: usize| {
        (to - at).min(usize::from(at % 16 != to % 16) + 2 * usize::from(at / 16 != to / 16))
    };
    changed.iter().fold((0, 0), |(cost, at), &to| (cost + step(at, to) as u64 + 1, to + 1)).0
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_flush_never_costs_more_than_the_rows_or_a_full_frame(blocks in vec((0..128, 0..64, 1..90u32, 1..40u32, 1..4usize), 0..9)) {
        let (wires, _, mut lcd) = started();
        let dots = blocks.iter().flat_map(|&(x, y, width, height, step)| area(x, y, width, height).points().step_by(step * step * step));
        let dots: Vec<Point> = dots.filter(|dot| dot.x < 128 && dot.y < 64).collect();
        lcd.draw_iter(dots.iter().map(|&dot| Pixel(dot, On))).unwrap();
        let changed: std::collections::BTreeSet<usize> = dots.iter().map(|dot| (dot.y * 16 + dot.x / 8) as usize).collect();
        let bytes = bytes_of(&wires, || lcd.flush().unwrap());
        prop_assert!(bytes <= by_rows(&Vec::from_iter(changed)).min(1024));
    }
}
