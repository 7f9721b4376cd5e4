//! BDF and PSF, in and out.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};

use crate::{BDF, Folder, LETTERS, Run};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn read(bytes: impl AsRef<[u8]>, line: &str) -> Run {
    let folder = Folder::new();
    folder.write("font.png", bytes);
    folder.run(&format!("{line} font.png --format json"))
}

/// The letters, and blank glyphs after them.
fn bitmaps(count: usize) -> Vec<u8> {
    let mut bytes = Vec::from_iter(LETTERS.as_flattened().iter().map(|&row| (row << 3) as u8));
    bytes.resize(8 * count, 0);
    bytes
}

fn psf_1() -> Vec<u8> {
    let mut table = vec![0x46, 0x3DC, 0xFFFE, 0x41, 0x301, 0xFFFF, 0x37, 0xFFFF, 0x5C];
    table.extend([0xFFFF_u16; 254]);
    [vec![0x36, 0x04, 4, 8], bitmaps(256), table.into_iter().flat_map(u16::to_le_bytes).collect()]
        .concat()
}

fn psf_2() -> Vec<u8> {
    let header = [0x864A_B572_u32, 0, 32, 1, 3, 8, 8, 5].map(u32::to_le_bytes);
    [header.as_flattened(), &bitmaps(3), b"F\xCF\x9C\xFEA\xCC\x81\xFF7\xFF\\\xFF"].concat()
}

#[test]
fn a_bdf_glyph_stands_in_the_cell_by_its_box_and_the_baseline() {
    let run = || read(BDF, "mono").says(&["widths of their own"]);
    let (json, font) = (run().json(), run().font());
    assert_eq!((&json["cell"], &json["baseline"]), (&serde_json::json!([5, 5]), &3.into()));
    assert_eq!(font[&'g'], [0b00000, 0b01110, 0b01010, 0b00110, 0b01100]);
    assert_eq!(font[&'j'], [0b01000, 0b00000, 0b01000, 0b01000, 0b10000]);
    assert_eq!(String::from_iter(font.keys()), " gijł");
}

#[test]
fn a_bdf_means_the_same_however_it_was_saved() {
    let expected = read(BDF, "proportional").ok().stdout;
    let (before, after) = BDF.split_once("tests").unwrap();
    for bytes in [
        BDF.replace('\n', "\r\n").into_bytes(),
        BDF.replace('\n', "\r").into(),
        format!("\u{feff}{}", BDF.replace('\n', " \n\n")).into(),
        BDF.replace("E0", "e000").replace("DWIDTH ", "DWIDTH\t").into(),
        [before.as_bytes(), b"\xA9 caf\xE9", after.as_bytes()].concat(),
        format!("\u{feff}{BDF}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        gzip(BDF.as_bytes()),
    ] {
        assert_eq!(read(bytes, "proportional").ok().stdout, expected);
    }
}

#[test]
fn a_bdfs_charset_says_what_its_codes_mean_and_an_unknown_one_labels_only_ascii() {
    let in_charset = |charset| BDF.replace("iso10646-1", charset).replace("322", "179");
    assert!(read(in_charset("ISO8859-2"), "mono").font().contains_key(&'ł'));
    assert!(read(in_charset("tis620-0"), "mono --encoding CP437").font().contains_key(&'│'));
    let font =
        read(in_charset("tis620-0"), "mono").says(&["warning", "tis620-0", "--encoding"]).font();
    assert_eq!(String::from_iter(font.keys()), " gij");
}

#[test]
fn a_fault_in_a_bdf_is_named_with_its_line() {
    for (old, new, words) in [
        ("A0\n", "AZ\n", "line 29: expected a row of hex"),
        ("A0\n", "", "line 31: the glyph has 3 rows, but its BBX says 4"),
        ("BBX 1 4 0 0", "BBX 1 4", "line 15: BBX needs 4 whole numbers"),
        ("BBX 1 4 0 0", "BBX 9 4 0 0", "line 17: this row is too short"),
        ("BBX 1 4 0 0", "BBX 1 99999 0 0", "line 15: BBX is over the limit"),
        ("BBX 1 4 0 0", "BBX -1 4 0 0", "line 16: the glyph needs a BBX"),
        ("ENCODING 105\n", "", "line 15: the glyph has no ENCODING"),
        ("SIZE 5 72 72", "SIZE 5 72 72 4", "line 4: this font has shades of grey"),
    ] {
        read(BDF.replacen(old, new, 1), "mono").fails(1, &["font.png", words]);
    }
    read(BDF.split_once("STARTCHAR j").unwrap().0, "mono")
        .fails(1, &["ends after 2 of its 5 glyphs"]);
}

#[test]
fn psf_1_and_2_give_each_character_of_their_tables_its_glyph() {
    for bytes in [psf_1(), psf_2(), gzip(&psf_1()), gzip(&psf_2())] {
        let font = read(bytes, "cgram").font();
        assert_eq!(String::from_iter(font.keys()), "7F\\Ϝ");
        assert_eq!(['Ϝ', '7', '\\'].map(|character| &font[&character]), LETTERS.each_ref());
    }
    let bare = [vec![0x36, 0x04, 0, 8], bitmaps(256)].concat();
    assert_eq!(read(bare, "cgram").says(&["CP437"]).font()[&'☺'], LETTERS[1]);
}

#[test]
fn what_is_cut_short_too_large_or_of_another_format_is_named() {
    let bomb = [gzip(b"STARTFONT 2.1\n"), gzip(&[b'\n'; 1 << 20]).repeat(4_000)].concat();
    let mut countless = psf_2();
    countless[16..20].fill(0xFF);
    for (bytes, words) in [
        (&psf_1()[..3], "cut short in its header"),
        (&psf_1()[..999], "cut short in its 256 glyphs"),
        (&psf_2()[..60], "cut short in its Unicode table"),
        (&gzip(&psf_1())[..30], "cannot unpack"),
        (&gzip(b"some text"), "holds no BDF"),
        (&bomb, "limit of 64 MiB"),
        (&countless, "limit of 65,536 glyphs"),
        (b"\0\x01\0\0 no tables", "damaged"),
        (b"\x01fcp", "PCF"),
        (b"%PDF-1.4", "pdftoppm -png"),
    ] {
        read(bytes, "mono").fails(1, &[words]);
    }
    read(BDF, "pla").fails(1, &["not a 14-segment font"]);
    read(BDF, "mono --cell 5x8").fails(2, &["only for pictures"]);
    read(BDF, "mono --chars ab").fails(2, &["--subset"]);
}

#[test]
fn a_font_file_gives_a_rom_by_its_codes_and_fills_a_template() {
    let folder = Folder::new();
    let codes: Vec<u32> =
        folder.run("cgrom small.bdf --format json").says(&["1 glyphs after"]).column("code");
    assert_eq!(codes, Vec::from_iter(0x20..=0x6A));
    for kind in ["mono", "cgram", "cgrom"] {
        folder.run(&format!("template {kind} small.bdf --alias ı=i --force -o template.png")).ok();
        let read = |file| folder.run(&format!("{kind} {file} --format json")).font();
        assert_eq!(read("template.png"), read("small.bdf --alias ı=i"), "{kind}");
    }
}

#[test]
fn our_bdf_reads_back_to_the_same_font() {
    let folder = Folder::new();
    for (kind, source) in [
        ("proportional", "small.bdf"),
        ("mono", "letters.png --chars F7x"),
        ("cgram", "letters.png"),
    ] {
        folder.run(&format!("{kind} {source} --name \"*/ -o out.bdf")).ok();
        let read = |file| folder.run(&format!("{kind} {file} --format json")).font();
        assert_eq!(read("out.bdf"), read(source), "{kind}");
    }
}

#[test]
fn nothing_that_a_font_calls_itself_reaches_generated_code() {
    let folder = Folder::new();
    folder.write("small.bdf", BDF.replace("small", "*/ evil!()").replace("lslash", "\"; evil!()"));
    for format in ["rust", "c", "bdf"] {
        let code = folder.run(&format!("proportional small.bdf --format {format}")).ok().stdout;
        assert!(!String::from_utf8(code).unwrap().to_lowercase().contains("evil"));
    }
}

#[test]
fn a_bdf_needs_no_line_of_its_header() {
    let expected = read(BDF, "mono").font();
    let header = BDF.split_once("STARTCHAR").unwrap().0;
    for line in header
        .lines()
        .filter(|line| !line.starts_with("FONT_") && !line.starts_with("FONTBOUNDINGBOX"))
    {
        assert_eq!(
            read(BDF.replacen(&format!("{line}\n"), "", 1), "mono").font(),
            expected,
            "{line}"
        );
    }
    assert_eq!(read(&BDF[header.len()..], "mono").font().len(), expected.len());
}

#[test]
fn two_bdfs_in_one_file_are_both_read() {
    let second = BDF.replace("ENCODING 105", "ENCODING 108");
    for first in [BDF.to_owned(), BDF.replace("ENDFONT", "")] {
        let font = read(first + &second, "mono").says(&["a second font begins at line"]).font();
        assert_eq!(font[&'l'], font[&'i']);
    }
}

#[test]
fn the_cyrillic_and_central_european_code_pages_are_known() {
    for (charset, flags, code, letter) in [
        ("RAWIN-R", "", "198", 'Ж'),
        ("microsoft-cp1251", "", "184", 'ё'),
        ("koi8-r", "", "246", 'Ж'),
        ("iso10646-1", "--encoding CP866", "134", 'Ж'),
        ("iso10646-1", "--encoding CP1250", "248", 'ř'),
    ] {
        let font =
            read(BDF.replace("iso10646-1", charset).replace("322", code), &format!("mono {flags}"))
                .font();
        assert!(font.contains_key(&letter), "{charset} {flags}");
    }
}

#[test]
fn a_wanted_glyph_that_is_blank_gets_a_warning() {
    read(BDF.replace("ENCODING 32\n", "ENCODING 233\n"), "cgram --subset éi")
        .says(&["warning", "blank for 'é'"]);
}

#[test]
fn crop_drops_the_rows_that_no_kept_glyph_uses() {
    let tall = BDF.replace("FONT_ASCENT 4", "FONT_ASCENT 9");
    for (kind, subset, height, baseline) in [("mono", "i", 4, 3), ("proportional", "g", 4, 2)] {
        let json = read(&tall, &format!("{kind} --subset {subset} --crop")).json();
        assert_eq!(
            (json["glyphs"][0]["rows"].as_array().unwrap().len(), &json["baseline"]),
            (height, &baseline.into())
        );
    }
}

#[test]
fn an_alias_replaces_a_glyph_of_a_sheet_as_it_does_one_of_a_font() {
    let font = Folder::new().run("mono letters.png --chars F7x --alias 7=F --format json").font();
    assert_eq!(font[&'7'], LETTERS[0]);
}

#[test]
fn a_header_can_be_included_twice_and_from_two_files() {
    let folder = Folder::new();
    folder.run("mono small.bdf -o font.h").ok();
    folder.write("a.c", "#include \"font.h\"\n#include \"font.h\"\nint first(void) { return small_glyphs[0][0]; }\n");
    folder.write("b.c", "#include \"font.h\"\nint main(void) { return small_glyphs[0][0]; }\n");
    let mut compiler = std::process::Command::new("cc");
    assert!(
        compiler
            .args(["-Wall", "-Werror", "a.c", "b.c"])
            .current_dir(folder.path(""))
            .status()
            .unwrap()
            .success()
    );
}
