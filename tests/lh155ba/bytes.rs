//! The number of bus bytes does not vary from run to run, so tests can check its limits.

#[path = "../../benches/cortex-m0/src/scenes.rs"]
mod scenes;

use std::collections::BTreeSet;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    text::Text,
};
use lcd_graphics::{
    lh155ba::{Bitmap, Config, Paint, Rotation},
    sim::{Dots, Lh155baModel, Received},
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

#[test]
fn lines_off_small_glass_are_not_sent_when_it_scrolls() {
    let size = Size::new(128, 32);
    let (wires, _, mut lcd) =
        on_spi(Lh155baModel::new().glass_size(size), Config::default().glass_size(size));
    draw_lines(&mut lcd, 10_000);
    lcd.flush().unwrap();
    for first in [10_003, 10_001] {
        draw_lines(&mut lcd, first);
        assert!(bytes_of(&wires, || lcd.flush().unwrap()) <= 3 * 16 + 6);
    }
}

/// The chip's address, `16 * Y + X`, and how far each byte moves it.
#[derive(Clone, Copy)]
struct Pointer {
    address: usize,
    step: usize,
}

impl Pointer {
    /// Returns `false` if the start line moved, after which the picture lies elsewhere in RAM.
    fn follow(&mut self, received: Received) -> bool {
        let mut set_nibble = |place: usize, byte: u8| {
            self.address = self.address & !(0xF << place) | usize::from(byte % 16) << place;
        };
        match received {
            Received::Command(byte @ 0x00..0x10) => set_nibble(0, byte),
            Received::Command(byte @ 0x20..0x30) => set_nibble(4, byte),
            Received::Command(byte @ 0x30..0x40) => set_nibble(8, byte),
            Received::Command(0xA2) => self.step = 16,
            Received::Command(0xA3) => self.step = 1,
            Received::Command(_) => return false,
            _ => self.address = (self.address + self.step) % 1024,
        }
        true
    }

    /// The bytes of the best walk along the rows, with each step priced on its own.
    fn by_rows(self, changed: &BTreeSet<usize>) -> usize {
        let (mut at, mut cost) = ((self.step == 1).then_some(self.address), 0);
        for &to in changed {
            cost += 1 + at.map_or(4, |at| {
                let jump = usize::from(at % 16 != to % 16) + 2 * usize::from(at / 16 != to / 16);
                jump.min((1024 + to - at) % 1024)
            });
            at = Some(to + 1);
        }
        cost
    }

    /// The bytes of a walk down the columns that sets both X and Y for each column.
    fn by_columns(self, changed: &BTreeSet<usize>) -> usize {
        let column = |x| {
            let lines = Vec::from_iter((0..64).filter(|y| changed.contains(&(16 * y + x))));
            let gaps: usize = lines.windows(2).map(|pair| (pair[1] - pair[0] - 1).min(2)).sum();
            if lines.is_empty() { 0 } else { 3 + lines.len() + gaps }
        };
        usize::from(self.step != 16) + (0..16).map(column).sum::<usize>()
    }
}

/// A few bytes close together, where the two directions cost nearly the same, or large blocks.
fn changes() -> impl Strategy<Value = BTreeSet<usize>> {
    let corner = prop_oneof![0..1024usize, Just(0), Just(14)];
    let cluster = (corner, 1..5usize, 1..9usize, vec((0..4usize, 0..8usize), 1..12)).prop_map(
        |(corner, width, height, places)| {
            places.iter().map(|(x, y)| (corner + x % width + 16 * (y % height)) % 1024).collect()
        },
    );
    let blocks = vec((0..16, 0..64, 1..17u32, 1..65u32, 1..4usize), 0..6).prop_map(|blocks| {
        let points = blocks.into_iter().flat_map(|(x, y, width, height, step)| {
            area(x, y, width, height).intersection(&area(0, 0, 16, 64)).points().step_by(step)
        });
        points.map(|point| (16 * point.y + point.x) as usize).collect()
    });
    prop_oneof![20 => cluster, 1 => blocks]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_flush_never_costs_more_than_the_rows_the_columns_or_a_full_frame(flushes in vec(changes(), 1..40)) {
        let (_, chip, mut lcd) = started();
        let (mut pointer, mut bytes) = (Pointer { address: 0, step: 1 }, [0u8; 1024]);
        for changed in flushes {
            for &address in &changed {
                bytes[address] = bytes[address].wrapping_add(address as u8 | 1);
            }
            lcd.canvas().draw_bitmap(&Bitmap::new(&bytes, 128), Point::zero(), Paint::OPAQUE);
            lcd.flush().unwrap();
            let received = chip.take_received();
            let limit = pointer.by_rows(&changed).min(pointer.by_columns(&changed)).min(1028);
            prop_assert!(received.len() <= limit, "{} bytes for {changed:?}", received.len());
            if !received.into_iter().all(|byte| pointer.follow(byte)) {
                break;
            }
        }
    }
}
