//! The drivers on HALs that are as coarse and as flaky as real ones.

use std::{fmt::Write, time::Duration};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
use embedded_hal::{
    delay::DelayNs,
    spi::{MODE_0, SpiDevice as _},
};
use lcd_graphics::{
    Error,
    bus::{self, Pacing},
    character::{CharacterLcd, Hd44780, Lh1592, Rw1063, St7032},
    lc7584n::Lc7584n,
    lh155ba::{Config, Lh155ba},
    sim::{DelayKind::*, *},
};

fn ring() -> Styled<Circle, PrimitiveStyle<BinaryColor>> {
    Circle::new(Point::new(9, 2), 50).into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 7))
}

fn ring_as_text() -> String {
    let mut dots = Dots::new(Size::new(128, 64));
    ring().draw(&mut dots).unwrap();
    as_text(&dots)
}

#[test]
fn the_coarse_delays_fall_short_as_the_real_ones_do() {
    for (kind, asked, taken) in [
        (WholeMicroseconds, 26_300, 26_000),
        (Ticks, 10_000, 518),
        (Worst, 40_900, 9_482),
        (Stm32Timer, 450, 450_000),
    ] {
        let wires = Wires::new();
        wires.wait(Duration::from_micros(30));
        wires.set_delay_kind(kind);
        wires.delay().delay_ns(asked);
        assert_eq!(wires.now().as_nanos() - 30_000, taken, "{kind:?}");
    }
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new());
    wires.set_delay_kind(WholeMicroseconds);
    wires.delay().delay_ns(450);
    assert!(chip.take_violations()[0].message.contains("hangs"));
}

#[test]
fn resets_and_frames_hold_at_every_phase_of_a_tick() {
    for (kind, phase) in
        (0..31).map(|phase| (Ticks, phase)).chain([(Worst, 0), (WholeMicroseconds, 0)])
    {
        let wires = Wires::new();
        wires.set_delay_kind(kind);
        let dots = wires.attach_unreset(Lh155baModel::new());
        let digits = wires.attach_unreset(Lc7584nModel::new());
        wires.wait(Duration::from_micros(phase));

        let spi = bus::Spi::new(dots.spi(1_000_000), wires.pin(Wire::Rs));
        let mut lcd = Lh155ba::new(spi, wires.delay(), Config::default());
        lcd.reset(&mut wires.pin(Wire::Reset)).unwrap();
        lcd.flush().unwrap();
        let ccb = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
        let mut lcd = Lc7584n::new(ccb, wires.delay(), Default::default());
        lcd.set_text("FM 98.7");
        lcd.flush().unwrap();

        assert_eq!(digits.characters(), ["FM 98.7"]);
        dots.assert_no_violations();
        digits.assert_no_violations();
    }
}

#[test]
fn a_chip_that_was_never_reset_says_so() {
    let wires = Wires::new();
    let chip = wires.attach_unreset(Lh155baModel::new());
    let spi = bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs));
    Lh155ba::new(spi, wires.delay(), Config::default()).flush().unwrap();
    assert!(chip.take_violations()[0].message.contains("never reset"));
}

#[test]
fn slow_pins_and_a_precise_delay_pay_for_no_margin() {
    for (pacing, pin_micros, millis) in [
        (Pacing::AnyDelay, 0, 100..110),
        (Pacing::PreciseDelay, 0, 1..3),
        (Pacing::SlowPins, 1, 4..6),
    ] {
        let wires = Wires::new();
        wires.set_pin_time(Duration::from_micros(pin_micros));
        let chip = wires.attach(Lh155baModel::new().supply_millivolts(1_800));
        let port = bus::Parallel::new_8080(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::Wr));
        let mut lcd = Lh155ba::new(port.with_pacing(pacing), wires.delay(), Config::default());
        ring().draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(chip.text(), ring_as_text());
        assert!(millis.contains(&wires.now().as_millis()), "{pacing:?} {:?}", wires.now());
        chip.assert_no_violations();
    }
}

#[test]
fn bits_that_a_stopped_master_left_shift_the_next_byte() {
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new());
    wires.set_spi_stop(SpiStop::AfterBits(4));
    wires.fail_part_way(0, 0);
    chip.spi(1_000_000).write(&[0xA0]).unwrap_err();
    chip.spi(1_000_000).write(&[0x50]).unwrap();
    chip.spi(1_000_000).write(&[0x33]).unwrap();
    assert_eq!(chip.take_received(), [Received::Data(0xA5), Received::Data(0x33)]);
}

#[test]
fn a_flush_dropped_on_an_exclusive_device_is_repaired() {
    for stop in [SpiStop::AfterBits(1), SpiStop::AfterBits(5), SpiStop::KeepsClocking] {
        for polls in (1..60).chain([500, 1_000]) {
            let wires = Wires::new();
            wires.set_spi_stop(stop);
            let chip = wires.attach(Lh155baModel::new());
            let spi = wires.spi_bus(125_000, MODE_0);
            let device =
                embedded_hal_bus::spi::ExclusiveDevice::new(spi, chip.select_pin(), wires.delay());
            let bus = bus::Spi::new(device.unwrap(), wires.pin(Wire::Rs));
            let mut lcd = Lh155ba::new(bus, wires.delay(), Config::default());
            ring().draw(&mut lcd).unwrap();
            assert!(poll_at_most(polls, lcd.flush_async()).is_none());
            block_on(lcd.flush_async()).unwrap();
            assert_eq!(chip.text(), ring_as_text(), "{stop:?} {polls}");
            chip.assert_no_violations();
        }
    }
}

#[test]
fn a_flaky_i2c_module_keeps_up_and_a_missing_one_fails_at_once() {
    for period in [3, 7, 10] {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::rw1063(16, 2));
        let i2c = bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000);
        let mut lcd = CharacterLcd::new(i2c, wires.delay(), Rw1063::<16, 2>::new());
        wires.miss_every_nth_address(period);
        for count in 0..30 {
            write!(lcd.row(0), "Café {count}").unwrap();
            if count % 2 == 0 { lcd.flush() } else { block_on(lcd.flush_async()) }.unwrap();
            assert_eq!(chip.characters()[0], format!("Café {count}"));
        }
        chip.assert_no_violations();

        chip.cut_power();
        let start = wires.now();
        write!(lcd.row(1), "gone").unwrap();
        assert_eq!(lcd.flush(), Err(Error::Bus(BusError::NoAcknowledge)));
        assert!(wires.now() - start < Duration::from_micros(500));
    }
}

#[test]
fn one_function_flushes_any_display() {
    fn twice(lcd: &mut (impl lcd_graphics::Flush + lcd_graphics::AsyncFlush), between: impl Fn()) {
        lcd.flush().unwrap();
        between();
        block_on(lcd.flush_async()).unwrap();
    }
    let wires = Wires::new();
    let (dots, digits) = (wires.attach(Lh155baModel::new()), wires.attach(Lc7584nModel::new()));
    let spi = bus::Spi::new(dots.spi(1_000_000), wires.pin(Wire::Rs));
    let mut lcd = Lh155ba::new(spi, wires.delay(), Config::default());
    ring().draw(&mut lcd).unwrap();
    twice(&mut lcd, || assert_eq!(dots.text(), ring_as_text()));

    let ccb = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
    let mut lcd = Lc7584n::new(ccb, wires.delay(), Default::default());
    ufmt::uwrite!(lcd, "VOL {}", 123).unwrap();
    twice(&mut lcd, || assert_eq!(digits.characters(), ["VOL --"]));
}

#[test]
fn an_stm32_timer_takes_no_longer_than_an_exact_delay() {
    let time_of_everything = |kind| {
        let wires = Wires::new();
        wires.set_delay_kind(kind);
        let (pin, delay) = (|wire| wires.pin(wire), || wires.delay());
        wires.attach(CharacterModel::hd44780(16, 2).behind(BackpackModel::pcf8574(0x27)));
        wires.attach(CharacterModel::st7032(16, 2));
        let spi = wires.attach(Lh155baModel::new()).spi(1_000_000);

        let backpack = bus::Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000);
        CharacterLcd::new(backpack, delay(), Hd44780::<16, 2>::new()).flush().unwrap();
        let i2c = bus::I2c::new(wires.i2c(100_000), 0x3E, 100_000);
        block_on(CharacterLcd::new(i2c, delay(), St7032::<16, 2>::new()).flush_async()).unwrap();
        let mut dots = Lh155ba::new(bus::Spi::new(spi, pin(Wire::Rs)), delay(), Config::default());
        dots.reset(&mut pin(Wire::Reset)).unwrap();
        dots.power_down().unwrap();
        let ccb = bus::Ccb::new(pin(Wire::Ce), pin(Wire::Cl), pin(Wire::Di));
        Lc7584n::new(ccb, delay(), Default::default()).flush().unwrap();
        let port = bus::Parallel::new_8080(wires.port(), pin(Wire::Rs), pin(Wire::Wr));
        let mut cells =
            CharacterLcd::new(port.with_read_pin(pin(Wire::Rd)), delay(), Lh1592::new());
        _ = cells.wait_until_ready(Duration::from_millis(1));
        wires.now()
    };
    assert_eq!(time_of_everything(Stm32Timer), time_of_everything(Exact));
    assert!(time_of_everything(Exact) < Duration::from_millis(500));
}

#[test]
fn a_late_master_hides_the_failure_after_a_failure() {
    let wires = Wires::new();
    wires.set_i2c_errors(I2cErrors::Late);
    let write = |_| embedded_hal::i2c::I2c::write(&mut wires.i2c(100_000), 0x27, &[0]).is_ok();
    assert_eq!([0; 4].map(write), [false, true, false, true]);
}

#[test]
fn a_flush_to_an_unplugged_display_fails_on_a_late_master_too() {
    fn check<C: lcd_graphics::character::Chip>(
        wires: &Wires,
        model: CharacterModel,
        bus: impl lcd_graphics::character::Connection<C> + bus::AsyncBus,
        config: C,
    ) {
        let chip = wires.attach(model);
        let mut lcd = CharacterLcd::new(bus, wires.delay(), config);
        for count in 0..20 {
            write!(lcd.row(0), "Count {count}").unwrap();
            if count % 3 == 1 {
                chip.cut_power();
                assert!(block_on(lcd.flush_async()).is_err());
                chip.restore_power();
            }
            block_on(lcd.flush_async()).unwrap();
            assert_eq!(chip.characters()[0], format!("Count {count}"));
        }
        chip.assert_no_violations();
    }
    for period in [0, 7] {
        let wires = Wires::new();
        wires.set_i2c_errors(I2cErrors::Late);
        wires.miss_every_nth_address(period);
        let (i2c, hd44780) = (|| wires.i2c(100_000), Hd44780::<16, 2>::new());
        let behind = |backpack| CharacterModel::hd44780(16, 2).behind(backpack);
        check(
            &wires,
            CharacterModel::rw1063(16, 2),
            bus::I2c::new(i2c(), 0x3C, 100_000),
            Rw1063::<16, 2>::new(),
        );
        check(
            &wires,
            behind(BackpackModel::pcf8574(0x27)),
            bus::Backpack::pcf8574(i2c(), 0x27, 100_000),
            hd44780,
        );
        check(
            &wires,
            behind(BackpackModel::mcp23008(0x20)),
            bus::Backpack::mcp23008(i2c(), 0x20, 100_000),
            hd44780,
        );
    }
}

#[test]
fn no_i2c_write_is_longer_than_31_bytes() {
    use embedded_hal::i2c::{ErrorType, Operation};
    struct SmallFifo(I2c);
    impl ErrorType for SmallFifo {
        type Error = BusError;
    }
    impl embedded_hal::i2c::I2c for SmallFifo {
        fn transaction(
            &mut self,
            address: u8,
            operations: &mut [Operation<'_>],
        ) -> Result<(), BusError> {
            assert!(matches!(operations, [Operation::Write(bytes)] if bytes.len() <= 31));
            self.0.transaction(address, operations)
        }
    }
    fn check<C: lcd_graphics::character::Chip>(
        wires: &Wires,
        model: CharacterModel,
        bus: impl lcd_graphics::character::Connection<C> + bus::Bus,
        config: C,
    ) {
        let row = "0123456789abcdefghijklmnopqrstuvwxyzABCD";
        let chip = wires.attach(model);
        let mut lcd = CharacterLcd::new(bus, wires.delay(), config);
        write!(lcd, "{row}{row}").unwrap();
        lcd.flush().unwrap();
        assert_eq!(chip.characters(), [row, row]);
        chip.assert_no_violations();
    }
    for hz in [100_000, 250_000, 400_000] {
        let wires = Wires::new();
        let (i2c, hd44780) = (|| SmallFifo(wires.i2c(hz)), Hd44780::<40, 2>::new());
        let behind = |backpack: BackpackModel| {
            CharacterModel::hd44780(40, 2).behind(backpack.max_clock_hz(hz))
        };
        check(
            &wires,
            CharacterModel::rw1063(40, 2),
            bus::I2c::new(i2c(), 0x3C, hz),
            Rw1063::<40, 2>::new(),
        );
        check(
            &wires,
            CharacterModel::st7032(40, 2),
            bus::I2c::new(i2c(), 0x3E, hz),
            St7032::<40, 2>::new(),
        );
        check(
            &wires,
            behind(BackpackModel::pcf8574(0x27)),
            bus::Backpack::pcf8574(i2c(), 0x27, hz),
            hd44780,
        );
        check(
            &wires,
            behind(BackpackModel::mcp23008(0x20)),
            bus::Backpack::mcp23008(i2c(), 0x20, hz),
            hd44780,
        );
    }
}
