//! Other people's sheets and test suites, from the folder that `LCD_CORPUS` names.

use std::fs;

use crate::Folder;

fn corpus(file: &str) -> String {
    let folder = std::env::var("LCD_CORPUS")
        .ok()
        .filter(|folder| !folder.is_empty())
        .expect("LCD_CORPUS must name the corpus");
    std::path::absolute(format!("{folder}/{file}")).unwrap().display().to_string()
}

fn hex_lines(file: &str) -> Vec<Vec<u64>> {
    let text = fs::read_to_string(corpus(file)).unwrap();
    text.lines()
        .map(|line| {
            line.split_whitespace().map(|word| u64::from_str_radix(word, 16).unwrap()).collect()
        })
        .collect()
}

/// The path, the truth, and the index's cell, origin, gap, scale, grid and order.
fn sheets() -> Vec<(String, Vec<Vec<u64>>, Vec<String>)> {
    let index = fs::read_to_string(corpus("sheets/INDEX.tsv")).unwrap();
    let sheet = |line: &str| {
        let (file, rest) = line.split_once('\t').unwrap();
        let flags = ["cell", "origin", "gap", "scale", "grid", "order"]
            .iter()
            .zip(rest.split('\t'))
            .map(|(flag, value)| format!("--{flag} {value}"));
        (
            corpus(&format!("sheets/{file}")),
            hex_lines(&format!("sheets/truth/{}.txt", file.split('.').next().unwrap())),
            flags.collect(),
        )
    };
    index.lines().skip(1).map(sheet).collect()
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn given_the_cell_eleven_sheets_read_true_and_given_its_geometry_the_chart() {
    for (number, (path, truth, flags)) in sheets().into_iter().enumerate() {
        let flags =
            if number < 11 { format!("{} {}", flags[0], flags[5]) } else { flags.join(" ") };
        assert_eq!(
            Folder::new().run_with(&format!("inspect --json {flags}"), &[&path]).rows(),
            truth,
            "{path}"
        );
    }
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn given_only_the_order_nine_sheets_read_true_and_the_rest_are_refused() {
    let without_padding = |glyphs: Vec<Vec<u64>>| {
        let blank = glyphs.iter().flatten().fold(0, |all, row| all | row).trailing_zeros();
        glyphs
            .into_iter()
            .map(|rows| rows.into_iter().map(|row| row >> blank).collect())
            .collect::<Vec<Vec<_>>>()
    };
    let mut read = 0;
    for (path, truth, flags) in sheets() {
        let run = Folder::new().run_with(&format!("inspect --json {}", flags[5]), &[&path]);
        if run.status == 0 {
            assert_eq!(without_padding(run.rows()), without_padding(truth), "{path}");
            read += 1;
        } else {
            run.fails(1, &["--cell"]);
        }
    }
    assert_eq!(read, 9);
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_slanted_segment_chart_reads_true() {
    let flags =
        "pla --format bin --cell 125x151 --origin 75,75 --gap 25,29 --grid 16x6 --ink #ff0000";
    let bytes = Folder::new().run_with(flags, &[&corpus("sheets/seg14_ascii.png")]).ok().stdout;
    let truth: Vec<u8> = hex_lines("sheets/truth/seg14_ascii.tsv")
        .iter()
        .flat_map(|line| (line[1] as u16).to_le_bytes())
        .collect();
    assert_eq!((bytes.len(), bytes), (2 * 96, truth));
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn every_file_of_the_suites_decodes() {
    let files = ["pngsuite", "bmpsuite"]
        .into_iter()
        .flat_map(|suite| fs::read_dir(corpus(&format!("suites/{suite}"))).unwrap());
    let files: Vec<String> = files
        .map(|file| file.unwrap().path().display().to_string())
        .filter(|path| path.ends_with(".png") || path.ends_with(".bmp"))
        .collect();
    assert!(files.len() > 180);
    let folder = Folder::new();
    for file in files {
        folder
            .run_with(
                "inspect --cell 1x1 --origin 0,0 --gap 0,0 --scale 1 --grid 1x1 --ink dark",
                &[&file],
            )
            .ok();
        let run = folder.run_with("inspect", &[&file]);
        assert!(
            run.status == 0
                || run.status == 1
                    && (run.stderr.contains("give --") || run.stderr.contains("one colour")),
            "{}",
            run.stderr
        );
    }
}
