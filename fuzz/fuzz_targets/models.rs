//! All five models on one board, with any traffic on every wire.

#![no_main]

use std::time::Duration;

use embedded_hal::{
    digital::OutputPin,
    i2c::I2c as _,
    spi::{MODE_0, SpiBus as _},
};
use lcd_graphics::{
    bus::{InputPort, OutputPort},
    sim::*,
};

const WIRES: [Wire; 9] =
    [Wire::Rs, Wire::Wr, Wire::Rd, Wire::E, Wire::Rw, Wire::Reset, Wire::Ce, Wire::Cl, Wire::Di];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [columns, rows, steps @ ..] = bytes else { return };
    let wires = Wires::new();
    let (bitmap, digits) = (wires.attach(Lh155baModel::new()), wires.attach(Lc7584nModel::new()));
    let models = [
        CharacterModel::rw1063(*columns, *rows),
        CharacterModel::lh1592(),
        CharacterModel::apu0594().i2c_address(0x3B),
    ];
    let characters = models.map(|model| wires.attach(model.external_supply()));
    let set = |wire, high: bool| wires.pin(wire).set_state(high.into());
    wires.wait(Duration::from_millis(40));
    for &[action, value] in steps.as_chunks().0 {
        let address = 0x3A + action / 16 % 3;
        let _ = match action % 10 {
            0 => set(WIRES[usize::from(value / 2) % 9], value % 2 == 1),
            1 => wires.port().write(value).and(set(Wire::E, true)).and(set(Wire::E, false)),
            2 => wires.port().read().map(drop),
            3 => wires.spi_bus(100_000, MODE_0).write(&[value]),
            4 => wires.i2c(100_000).write(address, &[action & 0x40, value]),
            5 => wires.i2c(100_000).write_read(address, &[value], &mut [0; 2]),
            6 => (0..8).try_for_each(|bit| {
                set(Wire::Di, value >> bit & 1 == 1)
                    .and(set(Wire::Cl, true))
                    .and(set(Wire::Cl, false))
            }),
            7 => Ok(digits.set_input_millivolts(u32::from(value) << (action / 8), 0)),
            8 if value % 2 == 0 => Ok(characters[usize::from(value) % 3].cut_power()),
            8 => Ok(characters[usize::from(value) % 3].restore_power()),
            _ => Ok(wires.wait(Duration::from_nanos(1 << (value % 64)))),
        };
    }
    let _ = (
        bitmap.text(),
        bitmap.segments(),
        digits.text(),
        characters.map(|chip| (chip.text(), chip.icons(), chip.annunciators())),
    );
});
