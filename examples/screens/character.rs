use core::fmt::Write;

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::*,
    text::{Alignment, Text},
};
use lcd_graphics::{
    Index, bus,
    character::*,
    font::{A02_ROM, CYRILLIC, GREEK},
    sim::{BackpackModel, CharacterModel, Delay, I2c, Picture, Wires},
};

use super::{Outcome, generated::icons::ICONS};

fn on_i2c<C: Chip>(
    model: CharacterModel,
    address: u8,
    config: C,
    draw: impl FnOnce(&mut CharacterLcd<bus::I2c<I2c>, Delay, C>) -> Outcome,
) -> Outcome<Picture>
where
    bus::I2c<I2c>: Connection<C>,
{
    let wires = Wires::new();
    let chip = wires.attach(model);
    let mut lcd = CharacterLcd::new(
        bus::I2c::new(wires.i2c(100_000), address, 100_000),
        wires.delay(),
        config,
    );
    draw(&mut lcd)?;
    lcd.flush().map_err(|error| error.to_string())?;
    assert_eq!(lcd.approximated(), 0);
    chip.assert_no_violations();
    Ok(chip.picture())
}

fn cells(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn rw1063_text() -> Outcome<Picture> {
    let config = Rw1063::<16, 2>::new().glyph_sets(&[CYRILLIC]);
    on_i2c(CharacterModel::rw1063(16, 2), 0x3C, config, |lcd| {
        Ok(write!(lcd, "Grüße! Café 21°C\nПривет, мир!")?)
    })
}

pub fn rw1063_menu() -> Outcome<Picture> {
    on_i2c(
        CharacterModel::rw1063(20, 4),
        0x3C,
        Rw1063::<20, 4>::new().glyph_sets(&[ICONS]),
        |lcd| {
            let items = [
                (" 🌡 Target", "21.5°C"),
                ("▶💧 Humidity", "45%"),
                (" 🔔 Alarm", "✓"),
                (" 🔋 Battery", "3.9V"),
            ];
            for (row, (label, value)) in (0..).zip(items) {
                Text::new(label, Point::new(0, row), CellStyle::new()).draw(lcd)?;
                Text::with_alignment(
                    value,
                    Point::new(19, row),
                    CellStyle::new(),
                    Alignment::Right,
                )
                .draw(lcd)?;
            }
            lcd.set_cursor_position(Point::new(18, 1));
            lcd.set_cursor(Cursor::Underline);
            Ok(())
        },
    )
}

pub fn rw1063_big_digits() -> Outcome<Picture> {
    on_i2c(CharacterModel::rw1063(20, 4), 0x3C, Rw1063::<20, 4>::new(), |lcd| {
        BigDigits::new("20:48", Point::new(2, 0)).draw(lcd)?;
        write!(lcd, "\n\n\nVol")?;
        Ok(Bar::horizontal(cells(4, 3, 16, 1), 53).draw(lcd)?)
    })
}

pub fn rw1063_plot() -> Outcome<Picture> {
    on_i2c(CharacterModel::rw1063(16, 2), 0x3C, Rw1063::<16, 2>::new(), |lcd| {
        write!(lcd, "Pulse\n72 bpm")?;
        let beat = [
            (48, 11),
            (56, 11),
            (59, 8),
            (62, 11),
            (66, 11),
            (68, 0),
            (70, 16),
            (72, 11),
            (94, 11),
        ]
        .map(Point::from);
        Ok(Polyline::new(&beat)
            .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
            .draw(&mut lcd.dots_with_gaps())?)
    })
}

pub fn lh1592_text() -> Outcome<Picture> {
    on_i2c(
        CharacterModel::lh1592(),
        0x3A,
        Lh1592::new().glyph_sets(&[CYRILLIC, GREEK, ICONS]),
        |lcd| Ok(write!(lcd, " English\n▶Français\n Español\n Русский")?),
    )
}

pub fn lh1592_icons() -> Outcome<Picture> {
    on_i2c(CharacterModel::lh1592(), 0x3A, Lh1592::new().with_icon_row(), |lcd| {
        write!(lcd, "  € 149.90\nCard  ··4821\n")?;
        Bar::horizontal(cells(0, 2, 12, 1), 37).draw(lcd)?;
        lcd.set_double_height(Some(DoubleHeight::First));
        (0..4).chain(55..60).for_each(|dot| lcd.set_icon(Index::saturating(dot), true));
        [0, 2, 7].into_iter().for_each(|mark| lcd.set_annunciator(Index::saturating(mark), true));
        Ok(())
    })
}

pub fn apu0594_bars() -> Outcome<Picture> {
    on_i2c(CharacterModel::apu0594(), 0x3A, Apu0594::new(), |lcd| {
        write!(lcd, "EQ\nRock")?;
        for (column, level) in (5..).zip([13, 16, 14, 11, 7, 4, 6, 9, 12, 10, 5]) {
            Bar::vertical(cells(column, 0, 1, 2), level).draw(lcd)?;
        }
        Ok(())
    })
}

pub fn apu0594_double_height() -> Outcome<Picture> {
    on_i2c(
        CharacterModel::apu0594(),
        0x3A,
        Apu0594::new().with_icon_row().glyph_sets(&[CYRILLIC]),
        |lcd| {
            write!(lcd, " Вес 1.250 кг ±2")?;
            lcd.set_double_height(true);
            (70..80).for_each(|dot| lcd.set_icon(Index::saturating(dot), true));
            lcd.set_annunciator(Index::saturating(9), true);
            Ok(())
        },
    )
}

fn on_a_backpack<const COLUMNS: usize, const ROWS: usize>(
    model: CharacterModel,
    config: Hd44780<COLUMNS, ROWS>,
    draw: impl FnOnce(
        &mut CharacterLcd<bus::Backpack<bus::Pcf8574<I2c>>, Delay, Hd44780<COLUMNS, ROWS>>,
    ) -> Outcome,
) -> Outcome<Picture> {
    let wires = Wires::new();
    let chip = wires.attach(model.behind(BackpackModel::pcf8574(0x27)));
    let backpack = bus::Backpack::pcf8574(wires.i2c(100_000), 0x27, 100_000);
    let mut lcd = CharacterLcd::new(backpack, wires.delay(), config);
    draw(&mut lcd)?;
    lcd.flush()?;
    chip.assert_no_violations();
    Ok(chip.picture())
}

pub fn hd44780_status() -> Outcome<Picture> {
    on_a_backpack(CharacterModel::hd44780(16, 2), Hd44780::<16, 2>::new(), |lcd| {
        write!(lcd.row(0), "Crème  5°C  2,4€")?;
        Ok(Bar::horizontal(cells(0, 1, 16, 1), 47).draw(lcd)?)
    })
}

pub fn hd44780_european() -> Outcome<Picture> {
    let config = Hd44780::<20, 4>::new().rom(&A02_ROM).glyph_sets(&[CYRILLIC]);
    on_a_backpack(CharacterModel::hd44780(20, 4).rom(&A02_ROM), config, |lcd| {
        Ok(write!(lcd, "▶ Señal débil\n  Größe ändern\n  Ångström ±½ µm\n  Питание ♥ ♪")?)
    })
}

pub fn aip31068_digits() -> Outcome<Picture> {
    on_i2c(CharacterModel::aip31068(16, 2), 0x3E, Aip31068::<16, 2>::new(), |lcd| {
        BigDigits::new("21.5°C", Point::new(1, 0)).draw(lcd)?;
        Ok(())
    })
}

pub fn st7032_icons() -> Outcome<Picture> {
    on_i2c(CharacterModel::st7032(16, 2), 0x3E, St7032::<16, 2>::new(), |lcd| {
        write!(lcd, " Δp ≤ 4,7 kPa")?;
        lcd.set_double_height(true);
        (0..3).chain(75..80).for_each(|segment| lcd.set_icon(Index::saturating(segment), true));
        Ok(())
    })
}
