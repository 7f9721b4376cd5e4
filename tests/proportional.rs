//! Proportional text, on a plain target and by the LH155BA's fast path.

mod common;

use common::*;
use embedded_graphics::{
    image::GetPixel,
    mock_display::MockDisplay,
    mono_font::MonoTextStyle,
    pixelcolor::{
        BinaryColor::{self, Off, On},
        Rgb565,
    },
    prelude::*,
    text::{
        Alignment, Baseline, DecorationColor, Text, TextStyleBuilder,
        renderer::{CharacterStyle, TextRenderer},
    },
};
use embedded_text::TextBox;
use lcd_graphics::{
    Marquee, ProportionalTextStyle as Style,
    font::{ProportionalFont, ProportionalGlyph as G, RW1063_FONT, RW1063_FONT_DATA},
    lh155ba::{Config, Lh155ba, Rotation},
    sim::Dots,
};
use proptest::{prelude::*, sample::select};

include!("../examples/screens/generated/sans.rs");

/// The f hangs over its right neighbour, and the j under its left one.
const STRIP: &[u8] = &[0b1011_0001, 0b1100_0001, 0b1100_0001, 0b0000_0110];
const GLYPHS: &[G] = &[
    G::new(' ', 0, 0, 0, 2),
    G::new('f', 1, 3, 0, 2),
    G::new('j', 5, 3, -2, 2),
    G::new('l', 0, 1, 0, 2),
];
const TINY: ProportionalFont = ProportionalFont::new(4, 2, STRIP, GLYPHS);

#[test]
fn glyphs_stand_by_their_bearings_and_no_background_covers_an_overhang() {
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    let text = Text::new("lj f l", Point::new(0, 2), Style::new(&TINY, On).background(Off));
    assert_eq!(text.draw(&mut display), Ok(Point::new(12, 2)));
    display.assert_pattern(&[
        "#.#....##.#.", //
        "#.#...#...#.",
        "#.#...#...#.",
        "##..........",
    ]);
    assert_eq!(
        Text::new("jf", Point::new(5, 2), text.character_style).bounding_box(),
        area(3, 0, 7, 4)
    );
}

#[test]
fn text_in_any_colour_draws_each_dot_of_its_box_once() {
    let mut display = MockDisplay::new();
    let text = Text::new(
        "Wig 17°",
        Point::new(1, 9),
        Style::new(&SANS, Rgb565::RED).background(Rgb565::BLUE),
    );
    text.draw(&mut display).unwrap();
    assert_eq!(display.affected_area(), text.bounding_box());
    assert!(text.bounding_box().points().all(|point| display.get_pixel(point).is_some()));
}

#[test]
fn a_missing_character_is_the_replacement_or_else_a_blank() {
    const MIXED: &[G] = &[GLYPHS[3], GLYPHS[1], GLYPHS[0]];
    let drawn = |text, font: &ProportionalFont| {
        let mut display = MockDisplay::new();
        Text::new(text, Point::new(0, 2), Style::new(font, On)).draw(&mut display).unwrap();
        display
    };
    drawn("léll", &TINY).assert_pattern(&["#  # #"; 3]);
    drawn("gé", &TINY.replacement('l')).assert_eq(&drawn("ll", &TINY));
    drawn("f l", &ProportionalFont::new(4, 2, STRIP, MIXED)).assert_eq(&drawn("f l", &TINY));
}

#[test]
fn embedded_text_wraps_it_and_a_marquee_scrolls_it() {
    let style = Style::new(&SANS, On);
    let [mut wrapped, mut by_hand, mut scrolled, mut moved] =
        [(); 4].map(|()| Dots::new(Size::new(44, 27)));
    TextBox::new("Light rain will clear by noon", area(0, 0, 44, 27), style)
        .draw(&mut wrapped)
        .unwrap();
    Text::with_baseline("Light rain\nwill clear\nby noon", Point::zero(), style, Baseline::Top)
        .draw(&mut by_hand)
        .unwrap();
    assert!(wrapped == by_hand);

    let title = "A title that is too long";
    Marquee::new(title, Point::zero(), 44, style).at_offset(7).draw(&mut scrolled).unwrap();
    Text::with_baseline(title, Point::new(-7, 0), style, Baseline::Top).draw(&mut moved).unwrap();
    assert!(scrolled == moved);
}

#[test]
fn far_positions_and_senseless_fonts_draw_nothing_and_do_not_panic() {
    const SENSELESS: &[G] = &[G::new('a', u32::MAX, 255, -128, 255), G::new('b', 3, 255, 127, 0)];
    let fonts = [
        ProportionalFont::new(0, 9, &[], &[]),
        ProportionalFont::new(255, 255, &[0; 300], SENSELESS),
    ];
    let mut lcd = Lh155ba::new((), (), Config::default());
    let far = extreme_areas().map(|area| (area.top_left, SANS));
    for (position, font) in far.chain(fonts.map(|font| (Point::new(5, 5), font))) {
        let style = Style::new(&font, On).background(Off);
        style.draw_string("abab", position, Baseline::Bottom, &mut lcd).unwrap();
        style.measure_string("abab", position, Baseline::Middle);
        lcd.canvas().draw_proportional_text(&Text::with_alignment(
            "ab\nab",
            position,
            style,
            Alignment::Right,
        ));
    }
    assert!(lcd.bounding_box().points().all(|point| lcd.pixel(point) == Some(Off)));
}

fn dress(
    style: &mut impl CharacterStyle<Color = BinaryColor>,
    paper: Option<BinaryColor>,
    is_struck: bool,
) {
    style.set_background_color(paper);
    style.set_strikethrough_color(if is_struck {
        DecorationColor::TextColor
    } else {
        DecorationColor::None
    });
}

/// The RW1063's font as a proportional one, in which every glyph has the same advance.
fn fixed_pitch() -> ProportionalFont {
    let atlas_rows = Vec::from_iter(RW1063_FONT_DATA.chunks(10));
    let strip = (0..8)
        .flat_map(|y| atlas_rows.iter().skip(y).step_by(8).flat_map(|row| row.iter().copied()));
    let glyph = |character| {
        G::new(character, 5 * RW1063_FONT.glyph_mapping.index(character) as u32, 5, 0, 5)
    };
    ProportionalFont::new(
        8,
        RW1063_FONT.baseline as u8,
        Vec::from_iter(strip).leak(),
        Vec::from_iter((' '..='z').map(glyph)).leak(),
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn it_lays_text_out_as_embedded_graphics_does_and_the_fast_path_agrees(
        text in "[ -zfjl\n]{0,24}",
        (x, y) in (-30..140, -12..76),
        (ink, paper, is_struck, is_underlined) in (any::<bool>(), any::<Option<bool>>(), any::<bool>(), any::<bool>()),
        alignment in select(vec![Alignment::Left, Alignment::Center, Alignment::Right]),
        baseline in select(vec![Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom]),
        rotation in select(vec![Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270]),
        is_mirrored: bool,
    ) {
        let (position, layout) = (Point::new(x, y), TextStyleBuilder::new().alignment(alignment).baseline(baseline).build());
        let (ink, paper) = (BinaryColor::from(ink), paper.map(BinaryColor::from));
        let striped = || {
            let mut lcd = Lh155ba::new((), (), Config::default().rotation(rotation).mirror_x(is_mirrored));
            lcd.fill_contiguous(&lcd.bounding_box(), [On, Off, Off].into_iter().cycle()).unwrap();
            lcd
        };
        let dots = |lcd: &Lh155ba<(), ()>| Vec::from_iter(lcd.bounding_box().points().map(|point| lcd.pixel(point)));

        let (fixed, mono) = (fixed_pitch(), embedded_graphics::mono_font::MonoFont { character_spacing: 0, ..RW1063_FONT });
        let (mut own, mut reference) = (Style::new(&fixed, ink), MonoTextStyle::new(&mono, ink));
        dress(&mut own, paper, is_struck);
        dress(&mut reference, paper, is_struck);
        let [mut first, mut second] = [striped(), striped()];
        let next = Text::with_text_style(&text, position, own, layout).draw(&mut first);
        prop_assert_eq!(next, Text::with_text_style(&text, position, reference, layout).draw(&mut second));
        prop_assert!(dots(&first) == dots(&second));

        for font in [&SANS, &TINY] {
            let mut style = Style::new(font, ink);
            dress(&mut style, paper, is_struck);
            style.set_underline_color(if is_underlined { DecorationColor::Custom(On) } else { DecorationColor::None });
            let (text, [mut slow, mut fast]) = (Text::with_text_style(&text, position, style, layout), [striped(), striped()]);
            prop_assert_eq!(text.draw(&mut slow), Ok(fast.canvas().draw_proportional_text(&text)));
            prop_assert!(dots(&slow) == dots(&fast));
        }
    }
}
