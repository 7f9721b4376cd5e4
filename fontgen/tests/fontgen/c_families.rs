//! The C fonts that state their own layout. Each input is made here, from a font of embedded-graphics.

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_6X13, FONT_7X13};

use super::*;

pub type Dots = Vec<Vec<bool>>;

pub fn dots_of(font: &MonoFont<'_>, character: char) -> Dots {
    let width = font.character_size.width;
    rows_of(font, character)
        .iter()
        .map(|row| (0..width).rev().map(|bit| row >> bit & 1 == 1).collect())
        .collect()
}

/// The glyph without the blank columns at its sides. The space keeps three.
pub fn trimmed(font: &MonoFont<'_>, character: char) -> Dots {
    let dots = dots_of(font, character);
    let inked = Vec::from_iter((0..dots[0].len()).filter(|&x| dots.iter().any(|row| row[x])));
    let columns = inked.first().map_or(0..3, |&first| first..inked[inked.len() - 1] + 1);
    dots.iter().map(|row| row[columns.clone()].to_vec()).collect()
}

pub fn byte(dots: &Dots, x: usize, page: usize) -> u8 {
    (0..8).map(|bit| u8::from(dots.get(8 * page + bit).is_some_and(|row| row[x])) << bit).sum()
}

pub fn pages(dots: &Dots) -> Vec<u8> {
    (0..dots.len().div_ceil(8))
        .flat_map(|page| (0..dots[0].len()).map(move |x| byte(dots, x, page)))
        .collect()
}

pub fn rows(dots: &Dots) -> Vec<u8> {
    let byte = |dots: &[bool]| {
        dots.iter().zip((0..8).rev()).map(|(&lit, bit)| u8::from(lit) << bit).sum::<u8>()
    };
    dots.iter().flat_map(|row| row.chunks(8).map(byte)).collect()
}

/// The lines of the source have nothing to do with the glyphs.
pub fn array(declaration: &str, bytes: &[u8]) -> String {
    let lines = bytes
        .chunks(19)
        .map(|line| String::from_iter(line.iter().map(|byte| format!("{byte:#04x},"))) + "\n");
    format!("{declaration} = {{\n{}}};\n", String::from_iter(lines))
}

pub fn read(source: &str, line: &str) -> Run {
    let folder = Folder::new();
    folder.write("font.h", source);
    folder.run(&format!("{line} font.h --format json"))
}

#[track_caller]
pub fn assert_is(run: Run, font: &MonoFont<'_>) {
    let json = run.json();
    assert_eq!(json["cell"][0], font.character_size.width);
    let read = Run { status: 0, stdout: json.to_string().into(), stderr: String::new() }.font();
    assert_eq!(read.len(), 95);
    for character in ' '..='~' {
        let mut expected = rows_of(font, character);
        expected.resize(read[&character].len().max(expected.len()), 0);
        assert_eq!(read[&character], expected, "{character}");
    }
}

#[track_caller]
fn assert_is_trimmed(source: &str, font: &MonoFont<'_>, spacing: usize) {
    let json = read(source, "proportional").json();
    let glyphs = json["glyphs"].as_array().unwrap();
    assert_eq!(glyphs.len(), 95);
    for (glyph, character) in glyphs.iter().zip(' '..) {
        let dots = trimmed(font, character);
        let rows =
            dots.iter().map(|row| row.iter().fold(0, |bits, &lit| bits << 1 | u64::from(lit)));
        assert_eq!(glyph["chars"], character.to_string());
        assert_eq!(glyph["rows"], Value::from_iter(rows), "{character}");
        assert_eq!(glyph["advance"], dots[0].len() + spacing, "{character}");
    }
    let folder = Folder::new();
    folder.write("font.h", source);
    folder.run("proportional font.h -o font.rs --save fonts.toml").ok();
    folder.run("build --check").ok();
}

pub fn each(font: &MonoFont<'_>, pack: impl Fn(&Dots) -> Vec<u8>) -> Vec<u8> {
    (' '..='~').flat_map(|character| pack(&dots_of(font, character))).collect()
}

#[test]
fn a_fixed_glcd_font_has_its_stated_size_and_gap() {
    for (kind, spacing) in [(0, 1), (1, 0)] {
        let source = array(
            "GLCDFONTDECL(f)",
            &[vec![0, kind, 6, 13, 32, 95], each(&FONT_6X13, pages)].concat(),
        );
        let json = read(&source, "mono").json();
        assert_eq!((&json["cell"][1], &json["spacing"]), (&13.into(), &spacing.into()));
        assert_is(read(&source, "mono"), &FONT_6X13);
    }
}

#[test]
fn a_glcd_font_with_widths_has_its_last_rows_in_the_highest_bits() {
    let glyphs = Vec::from_iter((' '..='~').map(|character| trimmed(&FONT_6X13, character)));
    let mut bytes = vec![0x12, 0x34, 6, 13, 32, 95];
    bytes.extend(glyphs.iter().map(|dots| dots[0].len() as u8));
    for dots in &glyphs {
        bytes.extend((0..dots[0].len()).map(|x| byte(dots, x, 0)));
        bytes.extend((0..dots[0].len()).map(|x| byte(dots, x, 1) << 3));
    }
    assert_is_trimmed(&array("static const uint8_t f[] PROGMEM", &bytes), &FONT_6X13, 1);
}

#[test]
fn a_thingpulse_font_leaves_out_the_blank_end_of_each_glyph() {
    let (mut jumps, mut data) = (vec![6, 13, 32, 95], Vec::new());
    for dots in (' '..='~').map(|character| trimmed(&FONT_6X13, character)) {
        let mut own =
            Vec::from_iter((0..dots[0].len()).flat_map(|x| [byte(&dots, x, 0), byte(&dots, x, 1)]));
        own.truncate(own.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1));
        jumps.extend(if own.is_empty() { 0xFFFF } else { data.len() as u16 }.to_be_bytes());
        jumps.extend([own.len() as u8, dots[0].len() as u8]);
        data.extend(own);
    }
    assert_is_trimmed(&array("const char f[] PROGMEM", &[jumps, data].concat()), &FONT_6X13, 0);
}

#[test]
fn md_max72xx_has_three_versions() {
    let glyph = |dots: Dots| [vec![dots[0].len() as u8], pages(&dots)].concat();
    let glyphs =
        Vec::from_iter((' '..='~').flat_map(|character| glyph(trimmed(&FONT_5X8, character))));
    for (before, after) in
        [(vec![b'F', 2, 0, 32, 0, 126, 8], 0), (vec![b'F', 1, 32, 126, 8], 0), (vec![0; 32], 129)]
    {
        let source = array("const uint8_t f[]", &[before, glyphs.clone(), vec![0; after]].concat());
        assert_is_trimmed(&source, &FONT_5X8, 1);
    }
}

#[test]
fn utft_and_sfont_state_a_width_that_the_ink_does_not_fill() {
    let table = each(&FONT_7X13, rows);
    let json =
        read(&array("fontdatatype f[]", &[vec![8, 13, 32, 95], table.clone()].concat()), "mono")
            .says(&["UTFT"])
            .json();
    assert_eq!(json["cell"], Value::from([8, 13]));
    assert_eq!(
        json["glyphs"][33]["rows"],
        Value::from_iter(rows_of(&FONT_7X13, 'A').iter().map(|row| row << 1))
    );
    let sfont =
        array("const uint8_t table[]", &table) + "sFONT Font13 = {table, 7, /* Width */ 13};";
    assert_is(read(&sfont, "mono").says(&["sFONT"]), &FONT_7X13);
    assert_is(read(&sfont, "mono --array table"), &FONT_7X13);
}

#[test]
fn letters_overrule_a_header_that_another_library_has_too() {
    let square =
        |dots: &Dots| pages(&dots.iter().map(|row| [&row[..], &[false; 3]].concat()).collect());
    let font = read(
        &array("const uint8_t f[]", &[vec![8, 8, 32, 95], each(&FONT_5X8, square)].concat()),
        "mono",
    )
    .font();
    assert_eq!(font[&'F'], Vec::from_iter(rows_of(&FONT_5X8, 'F').iter().map(|row| row << 3)));
}

#[test]
fn codes_after_ascii_need_evidence_where_the_library_does_not_say() {
    let source = array(
        "GLCDFONTDECL(f)",
        &[vec![0, 0, 5, 8, 32, 97], each(&FONT_5X8, pages), vec![0x55; 10]].concat(),
    );
    assert!(!read(&source, "mono").says(&["left out"]).font().contains_key(&'\u{80}'));
    assert!(read(&source, "mono --encoding CP437").font().contains_key(&'Ç'));
}

#[test]
fn another_alphabet_in_a_thingpulse_font_is_not_taken_for_latin_1() {
    let character = |code: u8| {
        if code < 0xC0 {
            char::from(code)
        } else {
            char::from_u32(0x350 + u32::from(code)).unwrap()
        }
    };
    let (mut jumps, mut data) = (vec![6, 13, 32, 224], Vec::new());
    for code in 32..=255 {
        let font = &embedded_graphics::mono_font::iso_8859_5::FONT_6X13;
        let dots = dots_of(font, if (0x7F..0xC0).contains(&code) { ' ' } else { character(code) });
        jumps.extend([(data.len() >> 8) as u8, data.len() as u8, 12, 6]);
        data.extend((0..6).flat_map(|x| [byte(&dots, x, 0), byte(&dots, x, 1)]));
    }
    let font = read(&array("const char f[]", &[jumps, data].concat()), "mono").font();
    assert!(font.contains_key(&'a') && !font.contains_key(&'ä'));
}
