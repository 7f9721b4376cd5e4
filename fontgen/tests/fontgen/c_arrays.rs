//! Fonts and icons in C source files.

use embedded_graphics::mono_font::{MonoFont, ascii};

use crate::{Folder, LETTERS, Run, repository, rows_of};

fn read(source: impl AsRef<[u8]>, line: &str) -> Run {
    let folder = Folder::new();
    folder.write("font.txt", source);
    folder.run(&format!("{line} font.txt --format json"))
}

const SKETCH: &str = "// caf\u{e9} {\n#include <LiquidCrystal.h>\nint pins[] = {12, 11, 5};\n\
    byte bigF[8] = {B11111, B10000, 0b10000, 0x1E, 16, 020, 16};\n\
    void setup() {\n  const uint8_t seven[] PROGMEM = {31, 1, 2, 4, /* 9, */ 8, 8, 8, 0,};\n}\n";

#[test]
fn icons_are_named_after_their_variables_however_the_file_was_saved() {
    let latin_1 = Vec::from_iter(SKETCH.chars().map(|character| character as u8));
    let utf_16 =
        Vec::from_iter(format!("\u{feff}{SKETCH}").encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [
        SKETCH.into(),
        SKETCH.replace('\n', "\r").into(),
        format!("\u{feff}{}", SKETCH.replace('\n', "\r\n")).into(),
        latin_1,
        utf_16,
    ] {
        let run = || read(&bytes, "cgram").says(&["repeat a name: pins"]);
        assert_eq!(run().column::<String>("name"), ["bigF", "seven"]);
        assert_eq!(run().rows(), LETTERS[..2]);
    }
    assert_eq!(read(SKETCH, "cgram --chars F7").font()[&'7'], LETTERS[1]);
}

/// The printable characters of `font`, with each glyph's numbers from `pack`.
fn table(
    font: &MonoFont<'_>,
    head: &str,
    pack: impl Fn(&dyn Fn(u32, u32) -> u32) -> Vec<u32>,
) -> String {
    let width = font.character_size.width;
    let glyph = |character: char| {
        let rows = rows_of(font, character);
        let dot = |x: u32, y: u32| {
            rows.get(y as usize)
                .filter(|_| x < width)
                .map_or(0, |row| (row >> (width - 1 - x) & 1) as u32)
        };
        format!(
            "{} // '{character}'\n",
            String::from_iter(pack(&dot).iter().map(|word| format!("0x{word:02X},")))
        )
    };
    format!("{head}\n{}}};\n", String::from_iter((' '..='~').map(glyph)))
}

fn low_first(dots: impl Iterator<Item = u32>) -> u32 {
    dots.enumerate().map(|(bit, dot)| dot << bit).sum()
}

#[test]
fn a_fixed_font_is_found_in_any_packing() {
    let (small, large) = (&ascii::FONT_5X8, &ascii::FONT_9X18);
    let column = |dot: &dyn Fn(u32, u32) -> u32, x, page: u32| {
        low_first((0..8).map(|y| dot(x, 8 * page + y)))
    };
    for (font, source, packing) in [
        (
            small,
            table(small, "char f[] = {", |dot| (0..5).map(|x| column(dot, x, 0)).collect()),
            "columns-lsb",
        ),
        (
            small,
            table(small, "char f[] = {5, 8, 32, 95,", |dot| {
                (0..5).map(|x| low_first((0..8).rev().map(|y| dot(x, y)))).collect()
            }),
            "columns-msb",
        ),
        (
            small,
            table(small, "char f[] = {", |dot| {
                [5].into_iter().chain((0..5).map(|x| column(dot, x, 0))).collect()
            }),
            "columns-lsb",
        ),
        (
            small,
            table(small, "char f[] = {", |dot| {
                (0..8).map(|y| low_first((0..5).rev().map(|x| dot(x, y)))).collect()
            }),
            "rows-msb",
        ),
        (
            small,
            table(small, "char f5x8[] = {", |dot| {
                (0..8).map(|y| low_first((0..5).map(|x| dot(x, y)))).collect()
            }),
            "rows-lsb",
        ),
        (
            large,
            table(large, "short f9x18[] = {", |dot| {
                (0..18).map(|y| low_first((0..16).rev().map(|x| dot(x, y)))).collect()
            }),
            "rows-msb",
        ),
        (
            large,
            table(large, "char f9x18[] = {", |dot| {
                (0..27).map(|at| column(dot, at % 9, at / 9)).collect()
            }),
            "pages-lsb",
        ),
    ] {
        let folder = Folder::new();
        folder.write("font.h", &source);
        let read = folder.run("mono font.h --format json").says(&[packing]).font();
        for character in ' '..='~' {
            assert_eq!(
                read[&character],
                rows_of(font, character),
                "{character} of {}",
                &source[..20]
            );
        }
        folder.assert_flags_reproduce("mono font.h");
    }
}

#[test]
fn a_flag_chooses_among_fonts_and_states_one_that_has_no_letters() {
    let font = |name| {
        table(&ascii::FONT_5X8, &format!("char {name}[] = {{"), |dot| {
            (0..5).map(|x| low_first((0..8).map(|y| dot(x, y)))).collect()
        })
    };
    let both = font("plain") + &font("other");
    read(&both, "mono").fails(1, &["--array", "plain (line 1), other (line 98)"]);
    assert_eq!(read(&both, "cgrom --array other").font()[&'A'], rows_of(&ascii::FONT_5X8, 'A'));
    let bars = "char bars[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};";
    read(bars, "mono").fails(1, &["no letters", "--packing"]);
    assert_eq!(
        read(bars, "mono --cell 2x4 --packing columns-lsb --first 0x41").font()[&'B'],
        [2, 2, 1, 0]
    );
}

const GFX: &str = "const uint8_t Bits[] PROGMEM = {0xB8, 0x55, 0x60};\n\
    const GFXglyph Glyphs[] PROGMEM = {{0, 1, 5, 2, 0, -4},\n#if EXTRA\n{1, 3, 4, 5, 1, -2}\n#else\n{0, 0, 0, 0, 0, 0}\n#endif\n};\n\
    const GFXfont Tiny PROGMEM = {(uint8_t *)Bits, (GFXglyph *)Glyphs, 0x69, 0x6A, 7};";

#[test]
fn a_gfx_font_keeps_its_offsets_advances_and_line_height() {
    let run = || read(GFX, "proportional");
    assert_eq!(run().column::<u8>("advance"), [2, 5]);
    assert_eq!(run().json()["baseline"], 4);
    assert_eq!(
        run().rows(),
        [[2, 0, 2, 2, 2, 0, 0], [0, 0, 0b00100, 0b01010, 0b00100, 0b01100, 0]]
    );
}

#[test]
fn the_bits_of_segment_masks_are_found_from_the_letters() {
    let sheet = repository().join("fonts/segments.png");
    let bytes = Folder::new().run_with("pla --format bin", &[sheet.to_str().unwrap()]).ok().stdout;
    let masks = Vec::from_iter(bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair)));
    for step in [1, 3, 7, 15] {
        let shuffled = |mask: &u16| {
            (0..16).map(|bit| (mask >> bit & 1) << ((bit * step + 5) % 16)).sum::<u16>()
        };
        let folder = Folder::new();
        folder.write(
            "font.c",
            format!(
                "uint16_t font[] = {{{}}};",
                String::from_iter(masks.iter().map(|mask| format!("0b{:b},", shuffled(mask))))
            ),
        );
        assert_eq!(
            folder.run("pla font.c --format bin").says(&["--bits", "A in cell 33"]).stdout,
            bytes
        );
        folder.assert_flags_reproduce("pla font.c");
    }
    let strokes = read("#define TOP 1\nint m[] = {TOP | 4};", "pla --bits a,-,k --chars x")
        .column::<Vec<String>>("segments");
    assert_eq!(strokes, [["a", "k"]]);
}

#[test]
fn what_cannot_be_read_is_named_with_its_line() {
    for (source, words) in [
        ("\nchar f[] = {1, 2,".to_owned(), "line 2: the brace that begins `f` is never closed"),
        ("char f[] = {1,\n2, OOPS};".into(), "line 2: an element of `f` is not a number (OOPS)"),
        (format!("char f[] = {}", "{".repeat(100_000)), "line 1: braces are nested over the limit"),
        (format!("char f[] = {{{}1}};", "(".repeat(100_000)), "line 1: an element"),
        (
            "const uint8_t u8g2_font_a[9] U8G2_FONT_SECTION(\"a\") = \"\\1\\2\";".into(),
            "compressed u8g2 font; use its BDF",
        ),
        (
            GFX.replace("{1, 3, 4", "{2, 3, 4"),
            "line 2: the glyph of code 0x6A lies past the end of `Bits`",
        ),
    ] {
        read(source, "mono").fails(1, &[words]);
    }
}
