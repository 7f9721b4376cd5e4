use std::{fmt::Write, time::Duration};

use lcd_graphics::{
    ConfigError, Contrast, Error, Index,
    bus::{self, Parallel},
    character::*,
    sim::{self, CharacterModel, Received, Wire, Wires, block_on},
};

use crate::{Board, mc21605, on_i2c, read};

fn sends<C: Chip>((_, chip, mut lcd): Board<C>, command: impl CommandFor<C>, bytes: &[u8])
where
    bus::I2c<sim::I2c>: Connection<C>,
{
    write!(lcd, "café").unwrap();
    lcd.flush().unwrap();
    let before = chip.picture();
    chip.take_received();
    lcd.send(command).unwrap();
    assert_eq!(
        chip.take_received(),
        bytes.iter().map(|&byte| Received::Command(byte)).collect::<Vec<_>>()
    );
    lcd.flush().unwrap();
    assert!(chip.picture() == before, "a flush undoes {bytes:02X?}");
    chip.assert_no_violations();
}

fn lh1592() -> Board<Lh1592> {
    on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new())
}

fn apu0594() -> Board<Apu0594> {
    on_i2c(CharacterModel::apu0594(), 0x3A, Apu0594::new())
}

#[test]
fn each_command_has_the_datasheets_bytes() {
    for (command, byte) in [
        (Command::Clear, 0x01),
        (Command::Home, 0x02),
        (Command::EntryMode { direction: Direction::Left, shift_display: true }, 0x05),
        (Command::EntryMode { direction: Direction::Right, shift_display: false }, 0x06),
        (Command::DisplayControl { display_on: true, cursor: Cursor::Blinking }, 0x0D),
        (Command::DisplayControl { display_on: false, cursor: Cursor::Underline }, 0x0A),
        (Command::MoveCursor(Direction::Right), 0x14),
        (Command::ShiftDisplay(Direction::Left), 0x18),
        (Command::ShiftDisplay(Direction::Right), 0x1C),
        (Command::SetAddress(Address::Cgram(Index::saturating(63))), 0x7F),
        (Command::SetAddress(Address::Ddram(Index::saturating(0x1F))), 0x9F),
    ] {
        sends(mc21605(), command, &[byte]);
        sends(lh1592(), command, &[byte]);
    }
    sends(mc21605(), Rw1063Command::FunctionSet { two_lines: false, tall_font: true }, &[0x34]);
    sends(
        lh1592(),
        ExtendedCommand::DisplayControl { icon_row: true, inverted: false, all_on: true },
        &[0x24, 0x0D, 0x20],
    );
    sends(lh1592(), ExtendedCommand::SetContrast(Contrast::saturating(5)), &[0x24, 0x85, 0x20]);
    sends(lh1592(), ExtendedCommand::SetSegramAddress(Index::saturating(11)), &[0x24, 0x4B, 0x20]);
    sends(apu0594(), ExtendedCommand::SetLowerAnnunciators(Index::saturating(0x21)), &[0xE1]);
    sends(apu0594(), ExtendedCommand::Reset, &[0x24, 0x11]);
    sends(
        lh1592(),
        Lh1592Command::FunctionSet { icons_blink: true, double_height: Some(DoubleHeight::Third) },
        &[0x3A],
    );
    sends(
        lh1592(),
        Lh1592Command::DisplayMode { reverse_scan: true, three_rows: false },
        &[0x24, 0x06, 0x20],
    );
    sends(lh1592(), Lh1592Command::Power { asleep: true, supply_on: false }, &[0x24, 0x14, 0x20]);
    sends(
        lh1592(),
        Lh1592Command::UpperAnnunciators {
            blinking_row: Index::new(2),
            on: true,
            bits: Index::saturating(1),
        },
        &[0x24, 0xF5, 0x20],
    );
    sends(
        apu0594(),
        Apu0594Command::FunctionSet {
            icons_blink: true,
            double_height: true,
            blink_type: BlinkType::Block,
        },
        &[0x3A],
    );
    sends(apu0594(), Apu0594Command::DisplayMode { one_row: true }, &[0x24, 0x05, 0x20]);
    sends(
        apu0594(),
        Apu0594Command::Power { bias: Bias::OneFourth, asleep: false, supply_on: true },
        &[0x24, 0x1A, 0x20],
    );
    sends(
        apu0594(),
        Apu0594Command::UpperAnnunciators { on: true, bits: Index::saturating(9) },
        &[0x24, 0xE9, 0x20],
    );
}

#[test]
fn commands_alone_can_drive_a_chip_but_not_past_its_ram() {
    let (_, chip, mut lcd) = mc21605();
    let at = |address| Command::SetAddress(Address::Ddram(Index::saturating(address)));
    for command in [
        Command::DisplayControl { display_on: true, cursor: Cursor::Hidden },
        at(0x41),
        Command::WriteData(b'H'),
        Command::WriteData(b'i'),
    ] {
        block_on(lcd.send_async(command)).unwrap();
    }
    assert_eq!(read(&chip), ["", " Hi"]);
    assert_eq!(lcd.send(at(0x28)), Err(Error::Config(ConfigError::AddressOutsideRam)));
    assert_eq!(
        lh1592().2.send(ExtendedCommand::SetSegramAddress(Index::saturating(12))),
        Err(Error::Config(ConfigError::AddressOutsideRam))
    );
    let (_, _, mut with_icons) =
        on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new().with_icon_row());
    assert_eq!(
        with_icons.send(Command::ShiftDisplay(Direction::Left)),
        Err(Error::Config(ConfigError::ShiftWithIconRow))
    );
    chip.assert_no_violations();
}

fn reads<C: Chip, B: ReadConnection<C> + bus::ReadBus + bus::AsyncReadBus>(
    model: CharacterModel,
    config: C,
    bus: impl Fn(&Wires) -> B,
) {
    let wires = Wires::new();
    let chip = wires.attach(model);
    let mut lcd = CharacterLcd::new(bus(&wires), wires.delay(), config);
    write!(lcd, "ab\\").unwrap();
    lcd.set_cursor(Cursor::Underline);
    lcd.flush().unwrap();
    let (before, status) = (chip.text(), lcd.read_status().unwrap());
    assert_eq!((status.busy, status.address), (false, 3));
    let mut bytes = [0; 3];
    lcd.read_ram(Address::Ddram(Index::saturating(0)), &mut bytes).unwrap();
    assert_eq!(bytes, [b'a', b'b', 0]);
    block_on(lcd.read_ram_async(Address::Cgram(Index::saturating(1)), &mut bytes)).unwrap();
    assert_eq!(bytes, [0x10, 0x08, 0x04]);
    block_on(lcd.wait_until_ready_async(Duration::ZERO)).unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.text(), before);
    chip.assert_no_violations();
}

#[test]
fn status_and_ram_read_back_on_each_bus_that_can() {
    let motorola = |wires: &Wires| {
        Parallel::new_6800(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::E))
            .with_read_pin(wires.pin(Wire::Rw))
    };
    reads(CharacterModel::rw1063(16, 2), Rw1063::<16, 2>::new(), motorola);
    reads(CharacterModel::rw1063(16, 2), Rw1063::<16, 2>::new(), |wires| {
        Parallel::new_6800(wires.four_bit_port(), wires.pin(Wire::Rs), wires.pin(Wire::E))
            .with_read_pin(wires.pin(Wire::Rw))
    });
    reads(CharacterModel::lh1592(), Lh1592::new(), motorola);
    reads(CharacterModel::lh1592(), Lh1592::new(), |wires| {
        bus::I2c::new(wires.i2c(100_000), 0x3A, 100_000)
    });
    reads(CharacterModel::apu0594(), Apu0594::new(), |wires| {
        Parallel::new_8080(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::Wr))
            .with_read_pin(wires.pin(Wire::Rd))
    });

    let (_, _, mut lcd) = on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new().with_icon_row());
    lcd.set_icon(Index::saturating(59), true);
    lcd.flush().unwrap();
    let mut bytes = [9; 2];
    lcd.read_icons(Index::saturating(10), &mut bytes).unwrap();
    assert_eq!(bytes, [0, 1]);
    assert_eq!(
        lcd.read_icons(Index::saturating(11), &mut bytes),
        Err(Error::Config(ConfigError::AddressOutsideRam))
    );
}

#[test]
fn polling_waits_out_a_slow_chip_and_gives_up_on_a_missing_one() {
    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::lh1592().oscillator_hz(10_000));
    let bus = Parallel::new_6800(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::E))
        .with_read_pin(wires.pin(Wire::Rw));
    let mut lcd = CharacterLcd::new(bus, wires.delay(), Lh1592::new());
    lcd.send(Command::Clear).unwrap();
    assert!(lcd.read_status().unwrap().busy);
    assert_eq!(lcd.wait_until_ready(Duration::from_millis(5)), Ok(()));
    chip.cut_power();
    let start = wires.now();
    assert_eq!(lcd.wait_until_ready(Duration::from_millis(5)), Err(Error::Timeout));
    assert_eq!((wires.now() - start).as_millis(), 5);
}

#[test]
fn clear_and_home_are_waited_out() {
    for slow in [Command::Clear, Command::Home] {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::rw1063(16, 2));
        let bus = Parallel::new_6800(wires.port(), wires.pin(Wire::Rs), wires.pin(Wire::E));
        let mut lcd = CharacterLcd::new(bus, wires.delay(), Rw1063::<16, 2>::new());
        lcd.flush().unwrap();
        lcd.send(slow).unwrap();
        lcd.send(Command::WriteData(b'x')).unwrap();
        assert_eq!(read(&chip)[0], "x");
        chip.assert_no_violations();
    }
}

#[test]
fn a_command_cannot_blink_a_row_that_is_not_scanned() {
    let (_, _, mut lcd) = on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new().three_rows());
    let blink = |row| Lh1592Command::UpperAnnunciators {
        blinking_row: Index::new(row),
        on: false,
        bits: Index::saturating(0),
    };
    assert_eq!(lcd.send(blink(2)), Ok(()));
    assert_eq!(lcd.send(blink(3)), Err(Error::Config(ConfigError::TooFewRows)));
}

#[test]
fn a_sleeping_chip_refuses_what_needs_its_oscillator() {
    let (_, chip, mut lcd) = lh1592();
    lcd.sleep();
    lcd.flush().unwrap();
    lcd.wake();
    assert_eq!(lcd.send(Command::Clear), Err(Error::Config(ConfigError::Asleep)));
    assert_eq!(lcd.send(ExtendedCommand::Reset), Err(Error::Config(ConfigError::Asleep)));
    lcd.flush().unwrap();
    lcd.send(Command::Clear).unwrap();
    lcd.send(Lh1592Command::Power { asleep: true, supply_on: true }).unwrap();
    assert_eq!(lcd.send(Command::Clear), Err(Error::Config(ConfigError::Asleep)));
    chip.assert_no_violations();
}

#[test]
fn commands_build_on_each_other_until_the_next_flush() {
    let (_, chip, mut lcd) = apu0594();
    write!(lcd, "big").unwrap();
    lcd.flush().unwrap();
    let plain = chip.text();
    lcd.send(Apu0594Command::FunctionSet {
        icons_blink: false,
        double_height: true,
        blink_type: BlinkType::Block,
    })
    .unwrap();
    let doubled = chip.text();
    lcd.send(ExtendedCommand::SetContrast(Contrast::saturating(3))).unwrap();
    assert!(chip.text() == doubled && doubled != plain && chip.contrast() == 3);
    assert_eq!(
        lcd.send(Apu0594Command::DisplayMode { one_row: true }),
        Err(Error::Config(ConfigError::TooFewRows))
    );
    lcd.flush().unwrap();
    assert_eq!(chip.text(), plain);

    let plus =
        |icon_row| ExtendedCommand::DisplayControl { icon_row, inverted: false, all_on: false };
    let refused = Err(Error::Config(ConfigError::ShiftWithIconRow));
    lcd.send(plus(true)).unwrap();
    assert_eq!(lcd.send(Command::ShiftDisplay(Direction::Left)), refused);
    lcd.send(plus(false)).unwrap();
    lcd.send(Command::EntryMode { direction: Direction::Right, shift_display: true }).unwrap();
    assert_eq!(lcd.send(plus(true)), refused);
    chip.assert_no_violations();
}
