//! fontgen as its users run it.

mod bad_input;
mod bmfont;
mod c_arrays;
mod c_families;
mod c_proof;
mod charts;
mod corpus;
mod corrections;
mod detection;
mod editor;
mod font_files;
mod frozen;
mod images;
mod layouts;
mod letters;
mod manifest;
mod outlines;
mod proportional;
mod real_fonts;
mod regions;
mod saving;
mod screenshots;
mod segments;
mod subsets;
mod tables;
mod templates;
mod typed;
mod widths;

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use assert_cmd::cargo::cargo_bin_cmd;
use embedded_graphics::{
    mock_display::MockDisplay,
    mono_font::{MonoFont, MonoTextStyle},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use image::{Rgba, RgbaImage};
use serde_json::Value;

const BLACK: [u8; 4] = [0, 0, 0, 255];
const WHITE: [u8; 4] = [255; 4];

/// F, 7 and a backslash.
const LETTERS: [[u64; 8]; 3] =
    [[31, 16, 16, 30, 16, 16, 16, 0], [31, 1, 2, 4, 8, 8, 8, 0], [0, 16, 8, 4, 2, 1, 0, 1]];

/// An i, a g with a tail, a j that hangs under its left neighbour, a space, and an ł.
const BDF: &str = include_str!("small.bdf");

struct Run {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn ok(self) -> Self {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self
    }

    #[track_caller]
    fn fails(&self, status: i32, words: &[&str]) {
        assert!(
            self.status == status && words.iter().all(|word| self.stderr.contains(word)),
            "status {}, wanted {words:?}: {}",
            self.status,
            self.stderr
        );
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_slice(&self.ok().stdout).unwrap()
    }

    #[track_caller]
    fn column<T: serde::de::DeserializeOwned>(self, key: &str) -> Vec<T> {
        self.json()["glyphs"]
            .as_array()
            .unwrap()
            .iter()
            .map(|glyph| serde_json::from_value(glyph[key].clone()).unwrap())
            .collect()
    }

    #[track_caller]
    fn rows(self) -> Vec<Vec<u64>> {
        self.column("rows")
    }

    /// The rows of each character.
    #[track_caller]
    fn font(self) -> BTreeMap<char, Vec<u64>> {
        let json = self.json();
        let glyphs = json["glyphs"].as_array().unwrap().iter().flat_map(|glyph| {
            let rows: Vec<u64> = serde_json::from_value(glyph["rows"].clone()).unwrap();
            glyph["chars"].as_str().unwrap().chars().map(move |character| (character, rows.clone()))
        });
        glyphs.collect()
    }

    #[track_caller]
    fn says(self, words: &[&str]) -> Self {
        self.fails(0, words);
        self
    }
}

/// A folder that holds `small.bdf`, and `letters.png`: the letters, black on white, with margins and gaps of 1.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        letters().save(folder.path("letters.png")).unwrap();
        folder.write("small.bdf", BDF);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    fn run(&self, line: &str) -> Run {
        self.run_with(line, &[])
    }

    /// Pastes the first line that a table command prints into a shell, after the same command.
    #[track_caller]
    fn assert_flags_reproduce(&self, line: &str) {
        let first = self.run(&format!("{line} --format json")).ok();
        let script =
            format!("\"$0\" {line} --format json {}", first.stderr.lines().next().unwrap());
        let mut shell = std::process::Command::new("sh");
        let again = shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_fontgen")])
            .current_dir(self.0.path())
            .output()
            .unwrap();
        assert!(
            again.stdout == first.stdout,
            "{script}: {}",
            String::from_utf8_lossy(&again.stderr)
        );
    }

    /// `more` are arguments that may hold spaces.
    fn run_with(&self, line: &str, more: &[&str]) -> Run {
        let output = cargo_bin_cmd!("fontgen")
            .current_dir(self.0.path())
            .args(line.split_whitespace())
            .args(more)
            .output()
            .unwrap();
        Run {
            status: output.status.code().unwrap(),
            stdout: output.stdout,
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

fn letters() -> RgbaImage {
    RgbaImage::from_fn(19, 10, |x, y| {
        let lit = x % 6 > 0
            && (1..9).contains(&y)
            && LETTERS[x as usize / 6][y as usize - 1] >> (5 - x % 6) & 1 == 1;
        Rgba(if lit { BLACK } else { WHITE })
    })
}

/// The rows of a character in one of embedded-graphics' fonts.
fn rows_of(font: &MonoFont<'_>, character: char) -> Vec<u64> {
    let mut display = MockDisplay::new();
    let style = MonoTextStyle::new(font, BinaryColor::On);
    Text::with_baseline(&character.to_string(), Point::zero(), style, Baseline::Top)
        .draw(&mut display)
        .unwrap();
    let [width, height] = <[u32; 2]>::from(font.character_size).map(|side| side as i32);
    let row = |y| {
        (0..width)
            .fold(0, |row, x| row << 1 | u64::from(display.get_pixel(Point::new(x, y)).is_some()))
    };
    (0..height).map(row).collect()
}

/// The rows of the 95 printable characters of ASCII, and a blank.
fn ascii(font: &MonoFont<'_>) -> Vec<Vec<u64>> {
    (' '..='~').chain([' ']).map(|character| rows_of(font, character)).collect()
}

/// Glyphs of this `width` in black on white, with a margin as wide as the gaps.
fn sheet_of(glyphs: &[Vec<u64>], width: u32, columns: u32, gap: u32) -> RgbaImage {
    let pitch = [width + gap, glyphs[0].len() as u32 + gap];
    let rows = (glyphs.len() as u32).div_ceil(columns);
    let mut picture =
        RgbaImage::from_pixel(columns * pitch[0] + gap, rows * pitch[1] + gap, Rgba(WHITE));
    for (glyph, index) in glyphs.iter().zip(0..) {
        for (row, y) in glyph.iter().zip(gap + index / columns * pitch[1]..) {
            for x in (0..width).filter(|x| row >> (width - 1 - x) & 1 == 1) {
                picture.put_pixel(gap + index % columns * pitch[0] + x, y, Rgba(BLACK));
            }
        }
    }
    picture
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}
