use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor::On, prelude::*};
use lcd_graphics::{
    ConfigError, Contrast, Error, bus,
    lh155ba::*,
    sim::{Chip, Lh155baModel, OpenPoint, Received, Wire, Wires, block_on},
};

use crate::{common::*, on_spi, started};

#[test]
fn each_command_has_the_datasheets_bytes() {
    use Command::*;
    let control = |[reverse_scan, segments_on, all_on, display_on]: [bool; 4]| DisplayControl {
        reverse_scan,
        segments_on,
        all_on,
        display_on,
    };
    let mode = |[inverted, alternate, swap_bits, reflect]: [bool; 4]| DisplayMode {
        inverted,
        alternate,
        swap_bits,
        reflect,
    };
    let cases: &[(Command, &[u8])] = &[
        (SetX(Column::MAX), &[0x0F]),
        (SetY(Row::MAX), &[0x22, 0x34]),
        (SetStartLine(Line::saturating(0x2B)), &[0x4B, 0x52]),
        (SetAlternation(Alternation::MAX), &[0x6F, 0x73]),
        (control([true, false, true, false]), &[0x8A]),
        (control([false, false, true, true]), &[0x83]),
        (control([false, true, false, false]), &[0x84]),
        (SegmentSupply { external: true }, &[0xF1, 0x82, 0xF0]),
        (mode([true, false, true, false]), &[0x9A]),
        (mode([false, true, true, true]), &[0x97]),
        (mode([false, false, false, true]), &[0x91]),
        (SetIncrement { increment: Increment::X, writes_only: true }, &[0xA5]),
        (SetIncrement { increment: Increment::Y, writes_only: false }, &[0xA2]),
        (Power { bias: Bias::OneSeventh, asleep: false, supply_on: true }, &[0xBA]),
        (Power { bias: Bias::OneNinth, asleep: true, supply_on: false }, &[0xB4]),
        (SelectRegister(Register::Power), &[0xCB]),
        (SetContrast(Contrast::saturating(9)), &[0xD9]),
        (Icon { clock: IconClock::External, on: false }, &[0xE2]),
        (Icon { clock: IconClock::Internal, on: true }, &[0xE1]),
        (Drive { duty: Duty::Lines32, boost: Boost::Times2 }, &[0xF1, 0xEA, 0xF0]),
        (Reset, &[0xB1]),
    ];
    for &(command, bytes) in cases {
        let (_, chip, mut lcd) = started();
        block_on(lcd.send_async(command)).unwrap();
        assert_eq!(
            chip.take_received(),
            bytes.iter().map(|&byte| Received::Command(byte)).collect::<Vec<_>>(),
            "{command:?}"
        );

        Pixel(Point::new(1, 0), On).draw(&mut lcd).unwrap();
        lcd.flush().unwrap();
        assert_eq!(
            (chip.text().find('#'), chip.text().rfind('#')),
            (Some(1), Some(1)),
            "a flush undoes {command:?}"
        );
        chip.assert_no_violations();
    }
}

#[test]
fn a_slave_refuses_the_software_reset() {
    let (_, _, mut lcd) = on_spi(Lh155baModel::new().slave(), Config::default().role(Role::Slave));
    assert_eq!(lcd.send(Command::Reset), Err(Error::Config(ConfigError::ResetOnSlave)));
}

fn reads_and_modifies(
    wires: &Wires,
    chip: &Chip<Lh155baModel>,
    bus: impl Connection + bus::ReadBus + bus::AsyncReadBus,
) {
    let mut lcd = Lh155ba::new(bus, wires.delay(), Config::default());
    lcd.fill_solid(&area(8, 5, 11, 1), On).unwrap();
    lcd.set_segment(SegmentRow::MAX, SegmentColumn::MAX, true);
    lcd.flush().unwrap();

    let (column, line, mut bytes) = (Column::saturating(1), Line::saturating(5), [0; 3]);
    lcd.read_ram(column, lcd.ram_row(line), &mut bytes).unwrap();
    assert_eq!(bytes, [0xFF, 0x07, 0x00]);
    block_on(lcd.read_ram_async(column, Row::MAX, &mut bytes[..1])).unwrap();
    assert_eq!(bytes[0], 0x08);
    assert_eq!(
        (
            lcd.read_register(Register::Contrast).unwrap(),
            block_on(lcd.read_register_async(Register::Power)).unwrap()
        ),
        (13, 0b0010)
    );
    assert!(matches!(
        lcd.read_ram(Column::MAX, Row::MIN, &mut bytes),
        Err(Error::Config(ConfigError::AddressOutsideRam))
    ));

    lcd.modify_ram(column, line, 2, |byte| byte ^ 0x0F).unwrap();
    block_on(lcd.modify_ram_async(Column::MIN, line, 1, |byte| byte | 0x02)).unwrap();
    assert_eq!(lcd.pixel(Point::new(1, 5)), Some(On));
    for _ in 0..2 {
        assert_eq!(corner(&chip.text(), 24, 6)[5], ".#..........####...#....");
        lcd.invalidate();
        lcd.flush().unwrap();
    }
    chip.assert_no_violations();
}

#[test]
fn ram_and_registers_read_back_on_both_buses_whether_or_not_swap_applies_to_reads() {
    let model = Lh155baModel::new().supply_millivolts(1_800);
    for model in [model.clone(), model.other_reading(OpenPoint::SwapOnReads)] {
        let wires = Wires::new();
        let (chip, pin) = (wires.attach(model), |wire| wires.pin(wire));
        reads_and_modifies(
            &wires,
            &chip,
            bus::Parallel::new_8080(wires.port(), pin(Wire::Rs), pin(Wire::Wr))
                .with_read_pin(pin(Wire::Rd)),
        );
        let bus = bus::Parallel::new_6800(wires.port(), pin(Wire::Rs), pin(Wire::E))
            .with_read_pin(pin(Wire::Rw));
        reads_and_modifies(&wires, &chip, bus.with_chip_select(chip.select_pin()));
    }
}

#[test]
fn cs_can_be_released_after_each_byte() {
    let (wires, _, lcd) = started();
    let (bus, delay) = lcd.release();
    let (bytes, transfers) = (wires.bytes(), wires.transfers());
    Lh155ba::new(bus.release_cs_after_each_byte(), delay, Config::default()).flush().unwrap();
    assert!(wires.transfers() - transfers > wires.bytes() - bytes);
}
