//! `Terminal` against the character driver and against embedded-graphics' own text.

use std::fmt::Write;

use embedded_graphics::{
    image::Image,
    mono_font::{MonoFont, MonoTextStyle, ascii, iso_8859_1},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Alignment, Baseline, Text},
};
use lcd_graphics::{
    Terminal, bus,
    character::{Cell, CharacterLcd, Cursor, Rw1063},
    font::{Glyph, RW1063_FONT, RW1063_FONT_DATA},
    lh155ba::{Config, Lh155ba, Rotation},
    prelude::*,
    sim::{self, CharacterModel, Dots, Lh155baModel, Wire, Wires, as_text},
};
use proptest::prelude::*;

use crate::common::{area, seeded};

pub const FONT: &MonoFont = &iso_8859_1::FONT_6X10;
const HEART: Glyph = Glyph::from_rows([0, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0, 0]);
const HEART_AS_TEXT: &str = ".....\n.#.#.\n#####\n#####\n.###.\n..#..\n.....\n.....\n";

pub fn rows<const COLUMNS: usize, const ROWS: usize>(
    terminal: &Terminal<COLUMNS, ROWS>,
) -> Vec<String> {
    let letter = |x, y| match terminal.cell(Point::new(x, y)).unwrap() {
        Cell::Char(character) => character,
        cell if cell == Cell::BLANK => ' ',
        _ => '▯',
    };
    let row = |y| String::from_iter((0..COLUMNS as i32).map(|x| letter(x, y))).trim_end().into();
    (0..ROWS as i32).map(row).collect()
}

fn drawn(size: Size, drawable: &impl Drawable<Color = BinaryColor>) -> Dots {
    let mut dots = Dots::new(size);
    drawable.draw(&mut dots).unwrap();
    dots
}

type Lcd = Lh155ba<bus::Spi<sim::SpiDevice, sim::Pin>, sim::Delay>;

fn lh155ba(config: Config) -> (Wires, sim::Chip<Lh155baModel>, Lcd) {
    let wires = Wires::new();
    let chip = wires.attach(Lh155baModel::new());
    let spi = bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs));
    (wires.clone(), chip, Lh155ba::new(spi, wires.delay(), config))
}

fn apply(
    lcd: &mut (impl TextDisplay + Write),
    (kind, x, y, width, text): &(u8, i32, i32, u32, String),
) {
    let at = Point::new(*x, *y);
    match kind {
        0 => write!(lcd.row(*y), "{text}").unwrap(),
        1 => write!(lcd.field(at, *width).aligned(Alignment::Right), "{text}").unwrap(),
        2 => {
            write!(lcd.field(at, *width).aligned(Alignment::Center).truncated(), "{text}").unwrap()
        }
        3 => lcd.set_cursor_position(at),
        4 => lcd.set_cell(at, 'x'),
        5 if *width == 0 => lcd.clear_screen(),
        _ => write!(lcd, "{text}").unwrap(),
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_same_writes_give_the_same_text_as_on_a_character_lcd(
        writes in prop::collection::vec((0..8u8, -3..22, -1..5, 0..24u32, "[a-c0-9 .:é°æ\n\r\t\u{8}-]{0,30}"), 1..20)
    ) {
        let wires = Wires::new();
        let chip = wires.attach(CharacterModel::rw1063(20, 4));
        let mut lcd = CharacterLcd::new(bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000), wires.delay(), Rw1063::<20, 4>::new());
        let mut terminal = Terminal::<20, 4>::new(FONT);
        for write in &writes {
            apply(&mut lcd, write);
            apply(&mut terminal, write);
        }
        lcd.flush().unwrap();
        prop_assert_eq!(rows(&terminal), chip.characters());
        prop_assert_eq!(terminal.cursor_position(), lcd.cursor_position());
    }
}

#[test]
fn it_draws_what_embedded_graphics_draws_in_any_font_at_any_position() {
    for font in [FONT, &ascii::FONT_4X6, &ascii::FONT_10X20, &RW1063_FONT] {
        for at in [Point::zero(), Point::new(7, 3), Point::new(-5, -4)] {
            let mut terminal = Terminal::<32, 10>::new(font).at(at);
            write!(terminal, "boot ok\n{{jgy}} 42").unwrap();
            let style = MonoTextStyle::new(font, BinaryColor::On);
            let text = Text::with_baseline("boot ok\n{jgy} 42", at, style, Baseline::Top);
            assert_eq!(
                as_text(&drawn(Size::new(99, 50), &terminal)),
                as_text(&drawn(Size::new(99, 50), &text))
            );
        }
    }
}

#[test]
fn a_position_at_the_end_of_the_range_draws_nothing() {
    for far in [i32::MIN, i32::MAX - 3, i32::MAX] {
        for at in [Point::new(far, 0), Point::new(0, far)] {
            let mut terminal = Terminal::<4, 2>::new(FONT).at(at);
            write!(terminal, "text").unwrap();
            assert!(!as_text(&drawn(Size::new(30, 30), &terminal)).contains('#'));
            assert!(!as_text(&drawn(Size::new(30, 30), &Image::new(&HEART, at))).contains('#'));
        }
    }
}

#[test]
fn a_glyph_has_the_same_dots_as_an_image_and_in_a_cell() {
    assert_eq!(as_text(&drawn(Size::new(5, 8), &Image::new(&HEART, Point::zero()))), HEART_AS_TEXT);
    let mut terminal = Terminal::<1, 1>::new(&RW1063_FONT);
    terminal.set_cell(Point::zero(), HEART);
    assert_eq!(as_text(&drawn(Size::new(5, 8), &terminal)), HEART_AS_TEXT);
}

#[test]
fn a_highlight_inverts_whole_cells_and_the_cursor_underlines_one() {
    let mut terminal = Terminal::<3, 1>::new(&ascii::FONT_4X6);
    terminal.highlight(Point::new(-1, 0), 2);
    terminal.set_cursor(Cursor::Underline);
    terminal.set_cursor_position(Point::new(2, 0));
    let text = as_text(&drawn(Size::new(12, 6), &terminal));
    assert_eq!(text, "####........\n".repeat(5) + "####....####\n");
}

#[test]
fn a_character_that_the_font_lacks_gets_a_stand_in_or_is_counted() {
    let mut terminal = Terminal::<8, 1>::new(&ascii::FONT_6X10);
    write!(terminal, "Café 語").unwrap();
    assert_eq!(terminal.missing(), 1);
    let style = MonoTextStyle::new(&ascii::FONT_6X10, BinaryColor::On);
    let plain = Text::with_baseline("Cafe ?", Point::zero(), style, Baseline::Top);
    assert_eq!(drawn(Size::new(48, 10), &terminal), drawn(Size::new(48, 10), &plain));
}

#[test]
fn the_fast_path_gives_the_same_dots_in_every_rotation() {
    let mut terminal = Terminal::<12, 7>::new(&RW1063_FONT).at(Point::new(-2, 3));
    write!(terminal, "one\ntwo 語\nthree and more").unwrap();
    terminal.set_cell(Point::new(5, 0), HEART);
    terminal.highlight(Point::new(1, 1), 4);
    terminal.set_cursor(Cursor::Underline);
    for rotation in [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270] {
        let [slow, fast] = [false, true].map(|is_fast| {
            let (_, chip, mut lcd) = lh155ba(Config::default().rotation(rotation));
            lcd.fill_solid(&area(0, 0, 50, 50), BinaryColor::On).unwrap();
            if is_fast {
                lcd.canvas().draw_terminal(&terminal, RW1063_FONT_DATA)
            } else {
                terminal.draw(&mut lcd).unwrap()
            }
            lcd.flush().unwrap();
            chip.text()
        });
        assert!(slow.contains('#'));
        assert_eq!(slow, fast);
    }
}

#[test]
fn one_more_line_of_a_log_costs_at_most_200_bytes() {
    let (wires, _, mut lcd) = lh155ba(Config::default());
    let mut terminal = Terminal::<21, 8>::new(&RW1063_FONT);
    for line in 0..40u32 {
        write!(terminal, "\n{line:3} sensor {:010}", line.wrapping_mul(2_654_435_761)).unwrap();
        terminal.draw(&mut lcd).unwrap();
        let before = wires.bytes();
        lcd.flush().unwrap();
        assert!(
            line == 0 || wires.bytes() - before <= 200,
            "line {line}: {}",
            wires.bytes() - before
        );
    }
}

#[test]
fn it_draws_the_same_in_bands() {
    let mut terminal = Terminal::<21, 6>::new(FONT).at(Point::new(1, 2));
    write!(terminal, "one\ntwo\n\n\n\nsix").unwrap();
    let (_, chip, lcd) = lh155ba(Config::default());
    let (spi, delay) = lcd.release();
    Lh155ba::in_bands(spi, delay, Config::default())
        .flush_with(|canvas| terminal.draw(canvas))
        .unwrap();
    assert_eq!(chip.text(), as_text(&drawn(Size::new(128, 64), &terminal)));
}
