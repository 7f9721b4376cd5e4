use core::time::Duration;

use embedded_graphics::prelude::*;
use lcd_graphics::{
    bus::Ccb,
    lc7584n::{Config, Lc7584n, Meter},
    sim::{Chip, Delay, Lc7584nModel, Picture, Pin, Wire, Wires},
};

use super::Outcome;

type Display = Lc7584n<Ccb<Pin, Pin, Pin>, Delay>;

fn board(wires: &Wires) -> (Chip<Lc7584nModel>, Display) {
    let bus = Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
    (wires.attach(Lc7584nModel::new()), Lc7584n::new(bus, wires.delay(), Config::default()))
}

pub fn tuner() -> Outcome<Picture> {
    let wires = Wires::new();
    let (chip, mut lcd) = board(&wires);
    lcd.set_text("FM 98.5");
    lcd.set_meter(Meter::StereoLog { peak_hold: true });
    lcd.flush()?;
    chip.set_direct_inputs([true, false]);
    for (left, right) in [(2_700, 1_800), (1_100, 700)] {
        chip.set_input_millivolts(left, right);
        wires.wait(Duration::from_millis(200));
    }
    chip.assert_no_violations();
    Ok(chip.picture())
}

/// Sixteen screens of six characters, at half size and without the meter.
pub fn font() -> Outcome<Picture> {
    let (chip, mut lcd) = board(&Wires::new());
    let characters: Vec<char> = (' '..='~').chain(['°']).collect();
    let tile = Size::new(310, 70);
    let mut sheet = Picture::new(tile.component_mul(Size::new(2, 8)));
    for (number, six) in (0..).zip(characters.chunks(6)) {
        lcd.draw_iter(
            (0..).zip(six).map(|(x, &character)| Pixel(Point::new(x, 0), character.into())),
        )?;
        lcd.flush()?;
        let (picture, corner) = (chip.picture(), Point::new(number % 2 * 310, number / 2 * 70));
        let points = embedded_graphics::primitives::Rectangle::new(Point::zero(), tile).points();
        sheet.draw_iter(points.map(|point| {
            Pixel(corner + point, picture.get_pixel(point * 2 + Point::new(22, 22)))
        }))?;
    }
    chip.assert_no_violations();
    Ok(sheet)
}
