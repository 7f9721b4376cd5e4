use embedded_graphics::{
    image::Image,
    mono_font::{
        MonoTextStyle,
        iso_8859_1::{FONT_4X6, FONT_5X8, FONT_6X10, FONT_10X20},
    },
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::*,
    text::{Alignment, Text},
};
use lcd_graphics::{
    Marquee, ProportionalTextStyle, bus,
    lh155ba::{Bitmap, Config, Lh155ba, Paint, SegmentColumn, SegmentRow},
    sim::{Delay, Lh155baModel, Picture, Pin, SpiDevice, Wire, Wires},
};
use tinybmp::Bmp;

use super::{
    Outcome,
    generated::{
        readout::{READOUT, READOUT_DATA},
        sans::SANS,
        splash::{SPLASH_DATA, SPLASH_WIDTH},
    },
};

type Lcd = Lh155ba<bus::Spi<SpiDevice, Pin>, Delay>;

const LINE: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);
const FILL: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(On);

fn on_a_pg12864(draw: impl FnOnce(&mut Lcd) -> Outcome) -> Outcome<Picture> {
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new().mirror_x(true));
    let bus = bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs));
    let mut lcd = Lh155ba::new(bus, wires.delay(), Config::PG12864.segment_display(true));
    draw(&mut lcd)?;
    lcd.flush()?;
    chip.assert_no_violations();
    Ok(chip.picture())
}

fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn dashboard() -> Outcome<Picture> {
    on_a_pg12864(|lcd| {
        let (title, small) =
            (MonoTextStyle::new(&FONT_5X8, Off), MonoTextStyle::new(&FONT_4X6, On));
        area(0, 0, 128, 10).into_styled(FILL).draw(lcd)?;
        Text::new("Living room", Point::new(3, 7), title).draw(lcd)?;
        Text::with_alignment("18:42", Point::new(125, 7), title, Alignment::Right).draw(lcd)?;

        // A font from fontgen, by the fast path.
        let reading = Text::new("21.5°C", Point::new(2, 31), MonoTextStyle::new(&READOUT, On));
        lcd.canvas().draw_text(&reading, READOUT_DATA);

        for (y, label, percent) in [(14, "HUM 48%", 48), (27, "FAN 75%", 75)] {
            Text::new(label, Point::new(90, y + 3), small).draw(lcd)?;
            area(90, y + 5, 36, 5).into_styled(LINE).draw(lcd)?;
            area(90, y + 5, 36 * percent / 100, 5).into_styled(FILL).draw(lcd)?;
        }

        let history = [3, 2, 2, 1, 1, 2, 5, 9, 11, 10, 9, 9, 10, 12, 13, 12, 13, 15, 16, 15, 15];
        let points: Vec<Point> = (0..)
            .zip(history)
            .map(|(hour, value)| Point::new(14 + 111 * hour / 20, 58 - value))
            .collect();
        Polyline::new(&points).into_styled(LINE).draw(lcd)?;
        Circle::with_center(points[20], 5).into_styled(FILL).draw(lcd)?;
        Polyline::new(&[Point::new(11, 41), Point::new(11, 61), Point::new(127, 61)])
            .into_styled(LINE)
            .draw(lcd)?;
        lcd.draw_iter((14..128).step_by(11).map(|x| Pixel(Point::new(x, 62), On)))?;
        Text::new("22", Point::new(2, 45), small).draw(lcd)?;
        Text::new("17", Point::new(2, 61), small).draw(lcd)?;

        lcd.set_icon(true);
        for (row, column) in [(2, 0), (2, 1), (1, 1), (2, 2), (1, 2), (0, 2)] {
            lcd.set_segment(SegmentRow::saturating(row), SegmentColumn::saturating(column), true);
        }
        Ok(())
    })
}

pub fn image() -> Outcome<Picture> {
    on_a_pg12864(|lcd| {
        let lake = Bmp::<BinaryColor>::from_slice(include_bytes!("lake.bmp"))
            .map_err(|error| format!("{error:?}"))?;
        Ok(Image::new(&lake, Point::zero()).draw(lcd)?)
    })
}

/// A font from `fontgen proportional`, through `Text`, the fast path and a marquee.
pub fn proportional() -> Outcome<Picture> {
    on_a_pg12864(|lcd| {
        let (plain, inverse) =
            (ProportionalTextStyle::new(&SANS, On), ProportionalTextStyle::new(&SANS, Off));
        area(0, 0, 128, 11).into_styled(FILL).draw(lcd)?;
        Text::new("Weather in Lille", Point::new(2, 8), inverse).draw(lcd)?;
        Text::with_alignment("17°C", Point::new(126, 8), inverse, Alignment::Right).draw(lcd)?;

        let forecast = "Light rain will clear by noon,\nleaving a mild, bright day.\nWinds: 15 km/h, easing later.\nFrost is unlikely tonight.";
        lcd.canvas().draw_proportional_text(&Text::new(forecast, Point::new(2, 20), plain));

        Line::new(Point::new(0, 52), Point::new(127, 52)).into_styled(LINE).draw(lcd)?;
        let news = "Sunrise 06:42, sunset 20:15, high tide at Dunkirk 13:08";
        Ok(Marquee::new(news, Point::new(0, 55), 128, plain).at_offset(37).draw(lcd)?)
    })
}

/// A test card that looks different in every rotation and mirror image. Its border shows whether the
/// picture is shifted.
pub fn test_card() -> Outcome<Picture> {
    on_a_pg12864(|lcd| {
        let (screen, text) = (lcd.bounding_box(), MonoTextStyle::new(&FONT_6X10, On));
        screen.into_styled(LINE).draw(lcd)?;
        Triangle::new(Point::zero(), Point::new(14, 0), Point::new(0, 14))
            .into_styled(FILL)
            .draw(lcd)?;
        Text::new("top left", Point::new(14, 12), text).draw(lcd)?;
        Text::with_alignment("bottom right", Point::new(124, 59), text, Alignment::Right)
            .draw(lcd)?;
        Text::new("F", Point::new(14, 38), MonoTextStyle::new(&FONT_10X20, On)).draw(lcd)?;
        Circle::with_center(screen.center(), 27).into_styled(LINE).draw(lcd)?;
        let chequers = area(96, 8, 24, 24);
        lcd.fill_contiguous(
            &chequers,
            chequers.points().map(|point| ((point.x + point.y) % 2 == 0).into()),
        )?;
        Ok(())
    })
}

/// A colour logo that `fontgen image` has turned into dots.
pub fn splash() -> Outcome<Picture> {
    on_a_pg12864(|lcd| {
        lcd.canvas().draw_bitmap(
            &Bitmap::new(SPLASH_DATA, SPLASH_WIDTH),
            Point::zero(),
            Paint::OPAQUE,
        );
        Ok(())
    })
}
