//! C tables of no known family, whose layout is guessed and then proved.

use embedded_graphics::mono_font::{
    ascii::{FONT_5X8, FONT_6X10, FONT_7X13, FONT_9X18, FONT_10X20},
    iso_8859_1, iso_8859_7, iso_8859_15,
};

use super::{c_families::*, *};

const TABLE: &str = "const uint8_t f[]";

#[test]
fn every_order_of_bits_and_bytes_is_read() {
    let columns = |dots: &Dots| {
        Vec::from_iter((0..9).flat_map(|x| (0..3).map(move |page| byte(dots, x, page))))
    };
    for (font, lines, length) in
        [(&FONT_10X20, each(&FONT_10X20, rows), 2), (&FONT_9X18, each(&FONT_9X18, columns), 3)]
    {
        for (swaps_bits, swaps_bytes) in
            [(false, false), (false, true), (true, false), (true, true)]
        {
            let mut bytes = Vec::from_iter(
                lines.iter().map(|byte| if swaps_bits { byte.reverse_bits() } else { *byte }),
            );
            bytes.chunks_mut(length).filter(|_| swaps_bytes).for_each(<[u8]>::reverse);
            let folder = Folder::new();
            folder.write("font_10x20.h", array(TABLE, &bytes));
            assert_is(folder.run("mono font_10x20.h --format json"), font);
            folder.assert_flags_reproduce("mono font_10x20.h");
        }
    }
}

#[test]
fn spare_numbers_are_placed_by_evidence() {
    for (font, width) in [(&FONT_5X8, 5), (&FONT_6X10, 6)] {
        for (header, spare) in [
            (vec![0, width, 8, 32], 1),
            (vec![], 1),
            (vec![], 3),
            (vec![width, 9], 0),
            (vec![1; 7], 0),
        ] {
            let source =
                array(TABLE, &[header.clone(), each(font, pages), vec![0; spare]].concat());
            assert_is(read(&source, "mono").says(&[&format!("--header {} ", header.len())]), font);
        }
    }
}

#[test]
fn a_width_in_a_struct_or_a_header_is_kept() {
    let table = each(&FONT_7X13, rows);
    assert_is(read(&(array(TABLE, &table) + "FontDef font = {7, 13, f};"), "mono"), &FONT_7X13);
    assert_is(read(&array(TABLE, &[vec![13, 7], table].concat()), "mono"), &FONT_7X13);
}

#[test]
fn a_table_that_is_nearly_right_is_refused_with_the_reason() {
    let changed = |font: &MonoFont<'_>, change: &dyn Fn(char, &mut Vec<u8>)| {
        let glyph = |character| {
            let mut bytes = if font.character_size.width == 5 {
                pages(&dots_of(font, character))
            } else {
                rows(&dots_of(font, character))
            };
            change(character, &mut bytes);
            bytes
        };
        array(TABLE, &Vec::from_iter((' '..='~').flat_map(glyph)))
    };
    let glyph = |character| rows(&dots_of(&FONT_7X13, character));
    for (source, words) in [
        (changed(&FONT_5X8, &|own, bytes| bytes.truncate(if own == 'm' { 3 } else { 5 })), "drift"),
        (
            changed(&FONT_7X13, &|own, bytes| bytes.truncate(if own == 'K' { 12 } else { 13 })),
            "drift",
        ),
        (
            changed(&FONT_7X13, &|own, bytes| bytes.truncate(if own == 'S' { 0 } else { 13 })),
            "drift",
        ),
        (
            changed(&FONT_7X13, &|own, bytes| *bytes = glyph(if own == 'Y' { 'X' } else { own })),
            "'Y'",
        ),
        (
            changed(&FONT_7X13, &|own, bytes| *bytes = glyph(if own == 'k' { 'o' } else { own })),
            "'k'",
        ),
    ] {
        read(&source, "mono").fails(1, &[words]);
    }
    // No packing has the columns from right to left.
    let mirrored = changed(&FONT_5X8, &|_, bytes| bytes.reverse());
    assert_eq!(read(&mirrored, "mono").status, 1);
    read(
        &changed(&FONT_7X13, &|own, bytes| *bytes = glyph(if own == 'Y' { 'X' } else { own })),
        "mono --cell 7x13 --packing rows-msb",
    )
    .says(&["warning", "'Y'"]);
}

#[test]
fn a_font_with_descriptors_is_refused_by_name() {
    let (mut bitmaps, mut descriptors) = (Vec::new(), String::new());
    for dots in ('!'..='~').map(|character| trimmed(&FONT_10X20, character)) {
        descriptors += &format!("{{{}, {}}},", dots[0].len(), bitmaps.len());
        bitmaps.extend(rows(&dots));
    }
    let source =
        array(TABLE, &bitmaps) + &format!("const FONT_CHAR_INFO info[] = {{{descriptors}}};");
    read(&source, "mono").fails(1, &["vary in length", "`info`", "The Dot Factory"]);
}

#[test]
fn codes_after_latin_1_are_kept_only_while_they_fit() {
    let latin_1 = (' '..='ÿ').map(|character| {
        (&iso_8859_1::FONT_6X10, if character.is_control() { ' ' } else { character })
    });
    let extras = "ŒœŠšŸŽž€"
        .chars()
        .map(|own| (&iso_8859_15::FONT_6X10, own))
        .chain(('α'..='ω').map(|own| (&iso_8859_7::FONT_6X10, own)));
    let bytes = Vec::from_iter(
        latin_1.chain(extras).flat_map(|(font, character)| rows(&dots_of(font, character))),
    );
    let font = read(&array(TABLE, &bytes), "mono").says(&["warning", "left out"]).font();
    assert_eq!(font.keys().last(), Some(&'ÿ'));
}

#[test]
fn an_array_for_each_glyph_is_joined() {
    let source = |glyph: fn(&MonoFont<'_>, char) -> Dots| {
        String::from_iter((' '..='~').map(|own| {
            array(&format!("uint8_t c{}[]", own as u8), &pages(&glyph(&FONT_6X10, own)))
        }))
    };
    assert_is(read(&source(dots_of), "mono").says(&["joined"]), &FONT_6X10);
    read(&source(trimmed), "mono").fails(1, &["one glyph", "differ in length"]);
}

#[test]
fn control_bytes_designators_and_strings_are_ordinary() {
    let row = |own: char| {
        let numbers = String::from_iter(
            pages(&dots_of(&FONT_5X8, own)).iter().map(|byte| format!("{byte},")),
        );
        format!("[{:#x}] = {{{numbers}}}, // \u{1}\0\n", own as u8)
    };
    let rows = String::from_iter(('!'..='~').rev().map(row));
    let source =
        format!("const char *names[] = {{\"a\", \"b\"}};\nconst uint8_t f[128][5] = {{\n{rows}}};");
    assert_eq!(read(&source, "mono").font()[&'g'], rows_of(&FONT_5X8, 'g'));
}

#[test]
fn a_missing_character_is_blank_in_a_font_of_digits() {
    let digits = Vec::from_iter(('0'..='9').flat_map(|digit| rows(&dots_of(&FONT_7X13, digit))));
    assert_eq!(read(&array(TABLE, &digits), "mono").json()["replacement"], Value::Null);
    assert_eq!(read(&array(TABLE, &digits), "mono --replacement 8").json()["replacement"], 8);
}
