//! A 40x4 module, which is two chips of 40x2 behind one backpack.

use core::{cell::RefCell, fmt::Write};

use embedded_graphics::{prelude::*, text::Alignment};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_hal_bus::i2c::RefCellDevice;
use lcd_graphics::{
    Error,
    bus::{Backpack, Pcf8574, PinMap},
    character::{Field, Hd44780, TextLcd},
    sim::{BackpackModel, CharacterModel, Picture, Wires},
};

use super::Outcome;

const ADDRESS: u8 = 0x27;
const I2C_HZ: u32 = 100_000;

type Half<'a, I, D> = TextLcd<Backpack<Pcf8574<RefCellDevice<'a, I>>>, D, Hd44780<40, 2>>;

/// The upper and the lower half as one display.
struct FortyByFour<'a, I: I2c, D>([Half<'a, I, D>; 2]);

impl<'a, I: I2c, D: DelayNs + Clone> FortyByFour<'a, I, D> {
    fn new(i2c: &'a RefCell<I>, delay: D) -> Self {
        Self([PinMap::UPPER_OF_40X4, PinMap::LOWER_OF_40X4].map(|pins| {
            let backpack = Backpack::pcf8574(RefCellDevice::new(i2c), ADDRESS, I2C_HZ);
            TextLcd::new(backpack.with_pins(pins), delay.clone(), Hd44780::new())
        }))
    }

    fn row(&mut self, y: i32) -> Field<'_> {
        let [upper, lower] = &mut self.0;
        if y < 2 { upper.row(y) } else { lower.row(y - 2) }
    }

    /// The two halves share one backlight, and every write to either half sets it. So both must have
    /// the same setting.
    fn set_backlight(&mut self, on: bool) {
        self.0.iter_mut().for_each(|half| half.set_backlight(on));
    }

    fn flush(&mut self) -> Result<(), Error<I::Error>> {
        self.0.iter_mut().try_for_each(TextLcd::flush)
    }
}

pub fn departures() -> Outcome<Picture> {
    let wires = Wires::new();
    let chips = [2, 1].map(|e| {
        let backpack =
            BackpackModel::pcf8574(ADDRESS).pins(0, e, [4, 5, 6, 7]).backlight_on_high(3);
        wires.attach(CharacterModel::hd44780(40, 2).behind(backpack))
    });
    let i2c = RefCell::new(wires.i2c(I2C_HZ));
    let mut lcd = FortyByFour::new(&i2c, wires.delay());

    lcd.set_backlight(false);
    write!(lcd.row(0).aligned(Alignment::Center), "Departures")?;
    let trains = [("09:41", "Harbour", 2), ("09:55", "Airport", 11), ("10:08", "Old Town", 4)];
    for (y, (time, place, platform)) in (1..).zip(trains) {
        write!(lcd.row(y), "{time}  {place:<22}Platform {platform:>2}")?;
        lcd.flush()?;
        assert!(chips.iter().all(|chip| !chip.is_backlit()));
    }
    lcd.set_backlight(true);
    lcd.flush()?;

    assert_eq!(chips[1].characters()[1], "10:08  Old Town              Platform  4");
    chips.iter().for_each(|chip| chip.assert_no_violations());
    Ok(join(&chips[0].picture(), &chips[1].picture()))
}

/// Each model draws a whole module, so this leaves out the edges between the two.
fn join(upper: &Picture, lower: &Picture) -> Picture {
    const ROW_PIXELS: u32 = 119;
    let mut module = Picture::new(upper.size() + Size::new(0, 2 * ROW_PIXELS));
    let seam = (upper.size().height / 2 + ROW_PIXELS) as i32;
    let to_lower = Point::new(0, 2 * ROW_PIXELS as i32);
    let color =
        |at: Point| if at.y < seam { upper.get_pixel(at) } else { lower.get_pixel(at - to_lower) };
    let Ok(()) = module.draw_iter(module.bounding_box().points().map(|at| Pixel(at, color(at))));
    module
}
