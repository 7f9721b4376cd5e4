//! What the tests of several chips share.
#![allow(dead_code)]

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_graphics::{
    bus::{AsyncBus, Bus},
    sim::{DelayKind, I2cErrors, SpiStop, Wires, block_on, poll_at_most},
};
use proptest::{prelude::*, test_runner::RngSeed};

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 400,
        ..ProptestConfig::default()
    }
}

pub trait AnyBus: Bus + AsyncBus {}
impl<B: Bus + AsyncBus> AnyBus for B {}

pub fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Areas at the ends of the coordinate range.
pub fn extreme_areas() -> impl Iterator<Item = Rectangle> {
    let places = [i32::MIN, i32::MIN + 1, -1_000_000, 1_000_000, i32::MAX - 1, i32::MAX];
    places
        .into_iter()
        .flat_map(|at| [area(at, 0, 9, 9), area(0, at, 9, 9), area(at, at, 1_000, 1_000)])
}

#[derive(Clone, Copy, Debug)]
pub enum Flush {
    Blocking,
    Async,
    Failing { transfer: u64, bytes: Option<usize> },
    Dropped { polls: usize },
    Flaky { miss_period: u64 },
}

impl Flush {
    /// Early faults are more frequent, because a short flush has only a few transfers.
    pub fn any(longest: u64) -> impl Strategy<Value = Self> {
        let when = move || prop_oneof![0..12u64, 0..200u64, 0..longest];
        prop_oneof![
            Just(Self::Blocking),
            Just(Self::Async),
            (3..12u64).prop_map(|miss_period| Self::Flaky { miss_period }),
            (when(), proptest::option::of(0..20usize))
                .prop_map(|(transfer, bytes)| Self::Failing { transfer, bytes }),
            when().prop_map(|polls| Self::Dropped { polls: polls as usize }),
        ]
    }

    /// Returns whether the flush got to its end.
    pub fn run<L, E: std::fmt::Debug>(
        self,
        wires: &Wires,
        lcd: &mut L,
        flush: fn(&mut L) -> Result<(), E>,
        flush_async: impl AsyncFnOnce(&mut L) -> Result<(), E>,
    ) -> bool {
        match self {
            Self::Blocking => flush(lcd).map(|()| true).unwrap(),
            Self::Async => block_on(flush_async(lcd)).map(|()| true).unwrap(),
            Self::Flaky { miss_period } => {
                wires.miss_every_nth_address(miss_period);
                block_on(flush_async(lcd)).unwrap();
                wires.miss_every_nth_address(0);
                true
            }
            Self::Dropped { polls } => {
                poll_at_most(polls, flush_async(lcd)).map(Result::unwrap).is_some()
            }
            Self::Failing { transfer, bytes } => {
                match bytes {
                    Some(bytes) => wires.fail_part_way(transfer, bytes),
                    None => wires.fail_transfer(transfer),
                }
                let (before, succeeded) = (wires.transfers(), flush(lcd).is_ok());
                assert_eq!(
                    succeeded,
                    wires.transfers() - before <= transfer,
                    "a failed transfer must fail the flush"
                );
                wires.cancel_fault();
                succeeded
            }
        }
    }
}

/// The bus bytes that `action` takes.
pub fn bytes_of(wires: &Wires, action: impl FnOnce()) -> u64 {
    let before = wires.bytes();
    action();
    wires.bytes() - before
}

/// The top left of a glass in text form.
pub fn corner(text: &str, width: usize, height: usize) -> Vec<&str> {
    text.lines().take(height).map(|line| &line[..width]).collect()
}

/// The imperfections of a HAL.
#[derive(Clone, Copy, Debug)]
pub struct Hal {
    delay: DelayKind,
    stop: SpiStop,
    errors: I2cErrors,
}

impl Hal {
    pub fn any() -> impl Strategy<Value = Self> {
        use DelayKind::*;
        let stop = prop_oneof![
            Just(SpiStop::BetweenBytes),
            (1..8u8).prop_map(SpiStop::AfterBits),
            Just(SpiStop::KeepsClocking)
        ];
        let delay = proptest::sample::select(&[Exact, WholeMicroseconds, Ticks, Worst, Stm32Timer]);
        let errors = proptest::sample::select(&[I2cErrors::AtOnce, I2cErrors::Late]);
        (delay, stop, errors).prop_map(|(delay, stop, errors)| Self { delay, stop, errors })
    }

    pub fn wires(self) -> Wires {
        let wires = Wires::new();
        wires.set_delay_kind(self.delay);
        wires.set_spi_stop(self.stop);
        wires.set_i2c_errors(self.errors);
        wires
    }
}
