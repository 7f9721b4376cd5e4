use std::{cell::RefCell, sync::Mutex};

use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoTextStyle, ascii::FONT_4X6},
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    text::{Baseline, Text},
};
use embedded_hal::spi::MODE_0;
use embedded_hal_bus::spi::RefCellDevice;
use lcd_graphics::{
    SideBySide, bus,
    font::*,
    lh155ba::*,
    sim::{Lh155baModel, Wire, Wires},
};

use crate::{common::*, on_spi, started};

#[test]
fn drawing_far_off_the_glass_is_clipped() {
    let (_, chip, mut lcd) = started();
    for area in extreme_areas() {
        lcd.fill_solid(&area, On).unwrap();
        lcd.fill_contiguous(&area, std::iter::repeat(On)).unwrap();
        Pixel(area.top_left, On).draw(&mut lcd).unwrap();
        lcd.canvas().draw_bitmap(&Bitmap::new(&[0xFF; 8], 16), area.top_left, Paint::OPAQUE);
        lcd.canvas().draw_text(
            &Text::new("far\noff", area.top_left, MonoTextStyle::new(&RW1063_FONT, On)),
            RW1063_FONT_DATA,
        );
        assert_eq!(lcd.pixel(area.top_left), None);
    }
    lcd.flush().unwrap();
    assert!(!chip.text().contains('#'));

    lcd.fill_solid(&area(i32::MIN, i32::MIN, u32::MAX, u32::MAX), On).unwrap();
    lcd.flush().unwrap();
    assert!(!chip.text().contains('.'));
}

#[test]
fn drawing_across_an_edge_does_not_wrap() {
    let (_, chip, mut lcd) = started();
    lcd.fill_solid(&area(-5, -5, 7, 6), On).unwrap();
    lcd.fill_solid(&area(126, 63, 9, 9), On).unwrap();
    lcd.flush().unwrap();
    assert_eq!(chip.text().matches('#').count(), 4);
    assert!(chip.text().starts_with("##.") && chip.text().ends_with(".##\n"));
}

#[test]
fn fill_contiguous_spends_colours_on_clipped_dots_and_stops_at_either_end() {
    let (_, chip, mut lcd) = started();
    lcd.fill_contiguous(&area(-1, -1, 3, 3), [On, Off].into_iter().cycle()).unwrap();
    lcd.fill_contiguous(&area(3, 0, 3, 3), [On; 4]).unwrap();
    lcd.fill_contiguous(&area(7, 0, 1, 2), [On; 9]).unwrap();
    lcd.flush().unwrap();
    assert_eq!(corner(&chip.text(), 9, 3), ["#..###.#.", ".#.#...#.", "........."]);
}

#[test]
fn text_is_upright_and_in_place_on_small_turned_and_mirrored_glass() {
    let cases = [
        (Rotation::Deg0, ["###...", "#.....", "##....", "#.....", "#.....", "......"]),
        (Rotation::Deg90, [".#####", "...#.#", ".....#", "......", "......", "......"]),
        (Rotation::Deg180, ["......", ".....#", ".....#", "....##", ".....#", "...###"]),
        (Rotation::Deg270, ["......", "......", "......", "#.....", "#.#...", "#####."]),
    ];
    for ((rotation, expected), mirror) in
        cases.into_iter().flat_map(|case| (0..4).map(move |mirror| (case, mirror)))
    {
        let (size, offset, x, y) =
            (Size::new(6, 6), Point::new(29, 13), mirror & 1 == 1, mirror & 2 == 2);
        let model =
            Lh155baModel::new().glass_size(size).glass_offset(offset).mirror_x(x).mirror_y(y);
        let (_, chip, mut lcd) = on_spi(
            model,
            Config::default().glass_size(size).glass_offset(offset).mirror_x(x).mirror_y(y),
        );
        lcd.set_rotation(rotation);
        Text::with_baseline("F", Point::zero(), MonoTextStyle::new(&FONT_4X6, On), Baseline::Top)
            .draw(&mut lcd)
            .unwrap();
        lcd.flush().unwrap();
        assert_eq!(corner(&chip.text(), 6, 6), expected, "{rotation:?} {mirror}");
    }
}

#[test]
fn flush_after_a_bus_error_at_any_transfer_restores_the_picture() {
    for transfer in 0.. {
        let (wires, chip, mut lcd) = on_spi(Lh155baModel::new().seed(transfer), Config::default());
        lcd.fill_solid(&area(0, 0, 128, 32), On).unwrap();
        wires.fail_part_way(transfer, 1);
        if lcd.flush().is_ok() {
            return assert!(transfer > 64);
        }
        lcd.flush().unwrap();
        assert_eq!(
            (chip.text().matches('#').count(), chip.text().rfind('#')),
            (128 * 32, Some(129 * 32 - 2))
        );
        assert!(!chip.has_shown_random_ram());
        chip.assert_no_violations();
    }
}

#[test]
fn invalidate_cures_a_brown_out() {
    let (_, chip, mut lcd) = started();
    lcd.fill_solid(&area(3, 3, 9, 9), On).unwrap();
    lcd.flush().unwrap();
    let before = chip.text();
    chip.cut_power();
    assert!(!chip.text().contains('#'));
    chip.restore_power();
    lcd.invalidate();
    lcd.flush().unwrap();
    assert_eq!(chip.text(), before);
}

#[test]
fn two_chips_share_a_bus_as_one_target_and_give_it_back() {
    let wires = Wires::new();
    let chips = [Lh155baModel::new().external_supply(), Lh155baModel::new().slave()]
        .map(|model| wires.attach(model));
    let spi = RefCell::new(wires.spi_bus(1_000_000, MODE_0));
    let [mut left, mut right] = [(0, Role::Master), (1, Role::Slave)].map(|(chip, role)| {
        let device = RefCellDevice::new(&spi, chips[chip].select_pin(), wires.delay()).unwrap();
        Lh155ba::new(
            bus::Spi::new(device, wires.pin(Wire::Rs)),
            wires.delay(),
            Config::default().supply(Supply::External).role(role),
        )
    });
    let mut pair = SideBySide::new(&mut left, &mut right);
    assert_eq!(pair.size(), Size::new(256, 64));
    pair.fill_solid(&area(126, 0, 5, 1), On).unwrap();
    pair.fill_contiguous(&area(127, 1, 3, 1), [On, Off, On]).unwrap();
    extreme_areas().for_each(|area| pair.fill_solid(&area, On).unwrap());
    left.flush().unwrap();
    right.flush().unwrap();
    assert_eq!(
        chips[0].text().lines().take(2).map(|line| &line[125..]).collect::<Vec<_>>(),
        [".##", "..#"]
    );
    assert_eq!(corner(&chips[1].text(), 4, 2), ["###.", ".#.."]);

    let (bus, delay) = right.release();
    let (device, rs) = bus.release();
    Lh155ba::new(bus::Spi::new(device, rs), delay, Config::default().role(Role::Slave))
        .flush()
        .unwrap();
    assert_eq!(chips.each_ref().map(|chip| chip.text().matches('#').count()), [3, 0]);
    chips.iter().for_each(|chip| chip.assert_no_violations());
}

#[test]
fn the_buffers_can_live_in_a_static() {
    static BUFFERS: Mutex<Buffers> = Mutex::new(Buffers::new());
    let (_, chip, lcd) = started();
    let ((bus, delay), mut buffers) = (lcd.release(), BUFFERS.lock().unwrap());
    let mut lcd = Lh155ba::with_buffers(bus, delay, Config::default(), &mut buffers);
    Pixel(Point::new(1, 0), On).draw(&mut lcd).unwrap();
    lcd.flush().unwrap();
    assert!(chip.text().starts_with(".#."));
    assert!(size_of::<Lh155ba<(), (), &mut Buffers>>() <= 80);
}
