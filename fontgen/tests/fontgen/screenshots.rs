//! Other people's screenshots, from the folder that `LCD_CORPUS` names.

use crate::{Folder, Run, corpus::corpus, repository};

fn read(folder: &Folder, file: &str, line: &str) -> Run {
    folder.run_with(line, &[&corpus(&format!("sheets/screenshots/{file}.png"))])
}

/// Saves the table, and returns it as `build` makes it.
#[track_caller]
fn saved(file: &str, line: &str) -> Run {
    let folder = Folder::new();
    let run = read(&folder, file, &format!("{line} -o table.json --save fonts.toml")).ok();
    assert!(
        !run.stderr.contains("check the result") && !run.stderr.contains("contradict"),
        "{}",
        run.stderr
    );
    folder.run("build --check").ok();
    Run { stdout: folder.read("table.json"), ..run }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn rough_regions_give_what_measured_flags_give() {
    let index = std::fs::read_to_string(corpus("sheets/screenshots/INDEX.tsv")).unwrap();
    for (file, region, flags) in [
        ("sb_ascii_shot", [13, 22, 543, 272], "--cell 6x8 --grid 16x6"),
        ("dino_custom", [21, 12, 659, 482], "--cell 5x8 --grid 4x2"),
        ("dino_charset", [137, 45, 415, 790], "--cell 5x8 --grid 12x16"),
        ("upiir_bigdigits", [409, 78, 1098, 144], "--cell 5x8 --grid 8x1"),
    ] {
        let row =
            Vec::from_iter(index.lines().find(|line| line.starts_with(file)).unwrap().split('\t'));
        let measured =
            read(&Folder::new(), file, &format!("{} {} --format json", row[1], row[2])).json();
        for errors in [[-4, -4, 8, 8], [3, -2, -1, -2], [-9, 2, 14, 6]] {
            let [x, y, width, height] = [0, 1, 2, 3].map(|part| region[part] + errors[part]);
            let line = format!("{} --region {x},{y},{width}x{height} {flags}", row[1]);
            assert!(saved(file, &line).json() == measured, "{file}: {line}");
        }
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn a_chart_with_two_sizes_of_dots_is_read_in_two_parts() {
    let folder = Folder::new();
    read(&folder, "tolly_chars", "cgrom").says(&["does not line up", "'α'"]);
    let rom = folder
        .run_with("cgrom --format json", &[repository().join("fonts/a00.png").to_str().unwrap()])
        .font();
    let large =
        saved("tolly_chars", "cgrom --region 150,58,503x670 --cell 5x8 --grid 12x16").font();
    let small = "mono --region 653,58,84x670 --cell 5x10 --grid 2x16 --order columns --first 0xE0 --encoding A00";
    let small = saved("tolly_chars", small).font();
    assert!("0189AQZaz".chars().all(|character| large[&character] == rom[&character]));
    assert_eq!(small[&'ä'][..8], rom[&'ä']);
    assert_eq!(small[&'µ'], [0, 0, 17, 17, 17, 19, 29, 16, 16, 16]);
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn padded_sheets_have_their_widths_and_a_sparse_one_its_signs() {
    for file in ["pino_base7_vwf", "pino_picken_vwf"] {
        let json = saved(file, "proportional").says(&["--padding"]).json();
        let glyphs = json["glyphs"].as_array().unwrap();
        let advance = |text: &str| {
            glyphs.iter().find(|glyph| glyph["chars"] == text).unwrap()["advance"].as_u64()
        };
        assert!(advance("i") < advance("n") && advance("n") < advance("m"));
        assert!(file == "pino_base7_vwf" || advance("€").is_some());
    }
    assert!(saved("pino_tvpass", "mono").font().contains_key(&'?'));
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn wrong_readings_are_refused_or_doubted() {
    let folder = Folder::new();
    read(&folder, "sb_ascii_shot", "mono").fails(1, &["enlarged", "--region"]);
    let uneven = "cgrom --cell 5x8 --origin 136.5,45 --gap 10.45,10 --scale 5 --grid 12x16 --snap --omit 0x80-0x9F";
    read(&folder, "dino_charset", uneven).says(&["does not line up"]);
    folder
        .run_with("cgrom", &[&corpus("inputs-made/chart_4_wide.png")])
        .fails(1, &["does not line up"]);
    let [upside_down, on_its_side] = ["exif_3", "exif_6"].map(|file| {
        folder.run_with("mono --format json", &[&corpus(&format!("inputs-made/{file}.jpg"))]).font()
    });
    assert_eq!(upside_down, on_its_side);
    let inked = Vec::from_iter(upside_down[&'L'].iter().filter(|&&row| row > 0));
    assert!(inked[0].count_ones() < inked[inked.len() - 1].count_ones(), "L stands on its head");
}
