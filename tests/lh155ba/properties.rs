//! Any program leaves on the glass what embedded-graphics draws on a plain display.

use embedded_graphics::{
    image::{GetPixel, Image, ImageRaw},
    mono_font::MonoTextStyleBuilder,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::*,
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use lcd_graphics::{
    Contrast, bus,
    font::{RW1063_FONT, RW1063_FONT_DATA},
    lh155ba::*,
    sim::{self, Chip, Delay, Dots, Lh155baModel, OpenPoint, Wire, Wires},
};
use proptest::{collection::vec, prelude::*};

use crate::common::Hal;
use crate::common::{AnyBus, Flush, area, seeded};

#[derive(Clone, Copy, Debug)]
struct Board {
    size: Size,
    offset: Point,
    mirror: [bool; 2],
    quarter_turns: usize,
    other_readings: [bool; 3],
}

impl Board {
    fn any() -> impl Strategy<Value = Self> {
        let size = prop_oneof![Just((128, 64)), (1..=128u32, 1..=64u32)];
        (size, any::<(u32, u32, [bool; 2], [bool; 3])>(), 0..4usize).prop_map(
            |((width, height), (x, y, mirror, other_readings), quarter_turns)| {
                let offset = Point::new((x % (129 - width)) as i32, (y % (65 - height)) as i32);
                Self {
                    size: Size::new(width, height),
                    offset,
                    mirror,
                    quarter_turns,
                    other_readings,
                }
            },
        )
    }

    fn config(self) -> Config {
        let rotation = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270]
            [self.quarter_turns];
        let config =
            Config::default().glass_size(self.size).glass_offset(self.offset).segment_display(true);
        config.mirror_x(self.mirror[0]).mirror_y(self.mirror[1]).rotation(rotation)
    }

    /// At 1.8 V, where the timing is strictest.
    fn model(self) -> Lh155baModel {
        let model = Lh155baModel::new()
            .supply_millivolts(1_800)
            .glass_size(self.size)
            .glass_offset(self.offset);
        let points = [
            OpenPoint::ReflectedIncrement,
            OpenPoint::SwapOnReads,
            OpenPoint::ReversedScanPosition,
        ];
        let others = points.into_iter().zip(self.other_readings).filter(|(_, other)| *other);
        others.fold(model.mirror_x(self.mirror[0]).mirror_y(self.mirror[1]), |model, (point, _)| {
            model.other_reading(point)
        })
    }

    /// The glass, turned back so that the picture is upright.
    fn upright(self, chip: &Chip<Lh155baModel>) -> Dots {
        (0..self.quarter_turns).fold(chip.dots(), |dots, _| {
            let Size { width, height } = dots.size();
            paint(Size::new(height, width), |point| {
                dots.get_pixel(Point::new(width as i32 - 1 - point.y, point.x))
            })
        })
    }
}

fn paint(size: Size, color: impl Fn(Point) -> BinaryColor) -> Dots {
    let mut dots = Dots::new(size);
    dots.draw_iter(
        area(0, 0, size.width, size.height).points().map(|point| Pixel(point, color(point))),
    )
    .unwrap();
    dots
}

#[derive(Clone, Debug)]
enum Drawing {
    Clear(bool),
    Fill(Rectangle, bool),
    Colors(Rectangle, Vec<bool>),
    Circle(Point, u32, bool),
    Dots(Vec<(Point, bool)>),
    Bitmap(Point, u32, Vec<u8>, [Option<bool>; 2]),
    Text(Point, String, [Option<bool>; 2], u8),
}

fn drawing() -> impl Strategy<Value = Drawing> {
    let point = || (-30..135, -30..135).prop_map(|(x, y)| Point::new(x, y / 2 + y % 2 * y / 2));
    let rectangle = move || {
        (point(), 0..140u32, 0..70u32)
            .prop_map(|(at, width, height)| area(at.x, at.y, width, height))
    };
    prop_oneof![
        any::<bool>().prop_map(Drawing::Clear),
        (rectangle(), any::<bool>()).prop_map(|(area, lit)| Drawing::Fill(area, lit)),
        (rectangle(), vec(any::<bool>(), 0..900))
            .prop_map(|(area, colors)| Drawing::Colors(area, colors)),
        (point(), 0..70u32, any::<bool>())
            .prop_map(|(at, size, lit)| Drawing::Circle(at, size, lit)),
        vec((point(), any::<bool>()), 0..9).prop_map(Drawing::Dots),
        (point(), 1..70u32, vec(any::<u8>(), 0..300), any::<[Option<bool>; 2]>())
            .prop_map(|(at, width, data, paint)| Drawing::Bitmap(at, width, data, paint)),
        (point(), "[ -~é°\n]{0,24}", any::<([Option<bool>; 2], u8)>())
            .prop_map(|(at, text, (colors, style))| Drawing::Text(at, text, colors, style)),
    ]
}

impl Drawing {
    fn as_text(
        &self,
    ) -> Option<Text<'_, embedded_graphics::mono_font::MonoTextStyle<'static, BinaryColor>>> {
        let &Self::Text(at, ref text, [ink, paper], choice) = self else { return None };
        let builder = MonoTextStyleBuilder::new().font(&RW1063_FONT);
        let builder = if choice & 16 != 0 { builder.underline() } else { builder };
        let mut style = if choice & 32 != 0 {
            builder.strikethrough_with_color(BinaryColor::Off)
        } else {
            builder
        }
        .build();
        (style.text_color, style.background_color) = (ink.map(Into::into), paper.map(Into::into));
        let alignment =
            [Alignment::Left, Alignment::Center, Alignment::Right][usize::from(choice) % 3];
        let baseline = [Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom]
            [usize::from(choice >> 6)];
        Some(Text::with_text_style(
            text,
            at,
            style,
            TextStyleBuilder::new().alignment(alignment).baseline(baseline).build(),
        ))
    }

    fn draw_slowly(
        &self,
        target: &mut impl DrawTarget<Color = BinaryColor, Error = core::convert::Infallible>,
    ) {
        let Ok(()) = match self {
            Self::Clear(lit) => target.clear((*lit).into()),
            Self::Fill(area, lit) => target.fill_solid(area, (*lit).into()),
            Self::Colors(area, colors) => {
                target.fill_contiguous(area, colors.iter().map(|&lit| lit.into()))
            }
            Self::Circle(at, size, lit) => Circle::new(*at, *size)
                .into_styled(PrimitiveStyle::with_stroke((*lit).into(), 2))
                .draw(target),
            Self::Dots(dots) => {
                target.draw_iter(dots.iter().map(|&(at, lit)| Pixel(at, lit.into())))
            }
            Self::Bitmap(at, width, data, [Some(true), Some(false)]) => {
                Image::new(&ImageRaw::<BinaryColor>::new(data, *width), *at).draw(target)
            }
            Self::Bitmap(at, width, data, paint) => {
                let raw = ImageRaw::<BinaryColor>::new(data, *width);
                let color = |point| paint[usize::from(raw.pixel(point).unwrap().is_off())];
                target.draw_iter(
                    raw.bounding_box()
                        .points()
                        .filter_map(|point| Some(Pixel(*at + point, color(point)?.into()))),
                )
            }
            Self::Text(..) => self.as_text().unwrap().draw(target).map(drop),
        };
    }

    fn draw_fast(&self, canvas: &mut Canvas<'_>) {
        match (self, self.as_text()) {
            (Self::Bitmap(at, width, data, [ink, paper]), _) => {
                canvas.draw_bitmap(
                    &Bitmap::new(data, *width),
                    *at,
                    Paint::new(ink.map(Into::into), paper.map(Into::into)),
                );
            }
            (_, Some(text)) => assert_eq!(
                Ok(canvas.draw_text(&text, RW1063_FONT_DATA)),
                text.draw(&mut Dots::new(Size::zero()))
            ),
            _ => self.draw_slowly(canvas),
        }
    }
}

#[derive(Clone, Debug)]
enum Action {
    Draw(Drawing, bool),
    /// Redraws the picture moved up and left, as a scrolling program would.
    Move(i32),
    Scroll(i32),
    Switch(usize, bool),
    Segment(u8, u8, bool),
    Contrast(u8),
    Invalidate,
    Flush(Flush),
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        8 => (drawing(), any::<bool>()).prop_map(|(drawing, fast)| Action::Draw(drawing, fast)),
        2 => (-20..20).prop_map(Action::Move),
        1 => (-70..70).prop_map(Action::Scroll),
        2 => (0..5usize, proptest::bool::weighted(0.3)).prop_map(|(which, on)| Action::Switch(which, on)),
        1 => (0..3u8, 0..12u8, any::<bool>()).prop_map(|(row, column, on)| Action::Segment(row, column, on)),
        1 => prop_oneof![(0..16u8).prop_map(Action::Contrast), Just(Action::Invalidate)],
        8 => Flush::any(14_000).prop_map(Action::Flush),
    ]
}

fn check(
    board: Board,
    actions: &[Action],
    wires: &Wires,
    chip: &Chip<Lh155baModel>,
    bus: impl AnyBus + Connection,
) {
    let mut lcd: Lh155ba<_, Delay> = Lh155ba::new(bus, wires.delay(), board.config());
    let (mut picture, mut segments) = (Dots::new(lcd.size()), Dots::new(Size::new(12, 3)));
    let (mut switches, mut scroll) = ([false; 5], 0);
    let down =
        if board.quarter_turns.is_multiple_of(2) { Point::new(0, 1) } else { Point::new(1, 0) };
    let at = |dots: &Dots, point| {
        if dots.bounding_box().contains(point) { dots.get_pixel(point) } else { BinaryColor::Off }
    };
    for action in actions.iter().chain([&Action::Flush(Flush::Blocking)]) {
        match *action {
            Action::Draw(ref drawing, fast) => {
                drawing.draw_slowly(&mut picture);
                if fast {
                    drawing.draw_fast(&mut lcd.canvas())
                } else {
                    drawing.draw_slowly(&mut lcd)
                }
            }
            Action::Move(by) => {
                picture = paint(picture.size(), |point| at(&picture, point + down * by));
                lcd.clear(BinaryColor::Off).unwrap();
                lcd.draw_iter(
                    picture
                        .bounding_box()
                        .points()
                        .map(|point| Pixel(point, picture.get_pixel(point))),
                )
                .unwrap();
            }
            Action::Scroll(lines) => {
                scroll = lines;
                lcd.set_scroll(lines);
            }
            Action::Switch(which, on) => {
                switches[which] = on;
                match which {
                    0 => lcd.set_inverted(on),
                    1 => lcd.set_all_on(on),
                    2 => lcd.set_display_on(!on),
                    3 if on => lcd.sleep(),
                    3 => lcd.wake(),
                    _ => lcd.set_icon(on),
                }
            }
            Action::Segment(row, column, on) => {
                Pixel(Point::new(column.into(), row.into()), on.into())
                    .draw(&mut segments)
                    .unwrap();
                lcd.set_segment(SegmentRow::saturating(row), SegmentColumn::saturating(column), on);
            }
            Action::Contrast(level) => lcd.set_contrast(Contrast::saturating(level)),
            Action::Invalidate => lcd.invalidate(),
            Action::Flush(flush)
                if flush.run(wires, &mut lcd, Lh155ba::flush, Lh155ba::flush_async) =>
            {
                let [inverted, all_on, off, asleep, icon] = switches;
                let expected = paint(picture.size(), |point| {
                    let line = point.x * down.x + point.y * down.y;
                    let lit = at(&picture, point + down * ((line + scroll).rem_euclid(64) - line))
                        .is_on();
                    (!off && !asleep && (all_on || lit != inverted)).into()
                });
                let actual = board.upright(chip);
                assert!(
                    actual == expected,
                    "{}\n{}",
                    sim::as_text(&actual),
                    sim::as_text(&expected)
                );
                assert_eq!(chip.icon(), icon && !asleep);
                assert!(
                    chip.segments()
                        == if off || asleep {
                            Dots::new(segments.size())
                        } else {
                            segments.clone()
                        }
                );
                assert!(
                    picture
                        .bounding_box()
                        .points()
                        .all(|point| lcd.pixel(point) == Some(picture.get_pixel(point)))
                );
            }
            Action::Flush(_) => {}
        }
        chip.assert_no_violations();
        assert!(!chip.has_shown_random_ram());
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_glass_matches_embedded_graphics_on_every_bus(hal in Hal::any(), board in Board::any(), bus in 0..5, actions in vec(action(), 0..30)) {
        let wires = hal.wires();
        let chip = wires.attach(board.model());
        let (pin, spi) = (|wire| wires.pin(wire), bus::Spi::new(chip.spi(500_000), wires.pin(Wire::Rs)));
        let pins = wires.data_pins();
        match bus {
            0 | 1 => check(board, &actions, &wires, &chip, spi),
            2 => check(board, &actions, &wires, &chip, spi.release_cs_after_each_byte()),
            3 => check(board, &actions, &wires, &chip, bus::Parallel::new_8080(pins, pin(Wire::Rs), pin(Wire::Wr)).with_chip_select(chip.select_pin())),
            _ => check(board, &actions, &wires, &chip, bus::Parallel::new_6800(wires.port(), pin(Wire::Rs), pin(Wire::E)).with_read_pin(pin(Wire::Rw))),
        }
    }

    #[test]
    fn bands_show_the_same_picture(hal in Hal::any(), board in Board::any(), drawings in vec(drawing(), 0..6), flush in Flush::any(1_100)) {
        let wires = hal.wires();
        let chip = wires.attach(board.model());
        let mut lcd = Lh155ba::in_bands(bus::Spi::new(chip.spi(500_000), wires.pin(Wire::Rs)), wires.delay(), board.config());
        let mut picture = Dots::new(lcd.size());
        drawings.iter().for_each(|drawing| drawing.draw_slowly(&mut picture));
        let fill = |canvas: &mut Canvas<'_>| canvas.clear(BinaryColor::On);
        flush.run(&wires, &mut lcd, |lcd| lcd.flush_with(|canvas| canvas.clear(BinaryColor::On)), async |lcd| lcd.flush_with_async(fill).await);
        lcd.flush_with(|canvas| {
            drawings.iter().for_each(|drawing| drawing.draw_fast(canvas));
            Ok(())
        }).unwrap();
        prop_assert!(board.upright(&chip) == picture);
        chip.assert_no_violations();
    }
}
