use std::{fs, process::Command};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use lcd_graphics::{
    bus,
    lc7584n::Lc7584n,
    lh155ba::{Config, Lh155ba},
    sim::*,
};

use crate::{again, break_a_rule, role, showing};

fn text(text: &str) -> Chip<CharacterModel> {
    showing(CharacterModel::rw1063(16, 2), text).1
}

fn dots(
    model: Lh155baModel,
    config: Config,
    lit: impl IntoIterator<Item = Point>,
) -> Chip<Lh155baModel> {
    let wires = Wires::new();
    let chip = wires.attach(model);
    let mut lcd = Lh155ba::new(
        bus::Spi::new(chip.spi(1_000_000), wires.pin(Wire::Rs)),
        wires.delay(),
        config,
    );
    lcd.draw_iter(lit.into_iter().map(|point| Pixel(point, BinaryColor::On))).unwrap();
    lcd.flush().unwrap();
    chip
}

fn plain(lit: impl IntoIterator<Item = Point>) -> Chip<Lh155baModel> {
    dots(Lh155baModel::new(), Config::default(), lit)
}

/// The message and the diff image. An update would make every comparison pass, so then there are none.
fn failure<C: PixelColor + Into<Rgb888>>(
    golden: &SimulatorDisplay<C>,
    chip: &Chip<impl Model>,
) -> Option<(String, Picture)> {
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        return None;
    }
    let folder = tempfile::tempdir().unwrap();
    save_png(golden, folder.path().join("a.png")).unwrap();
    let message = chip.check_golden(folder.path().join("a.png")).unwrap_err().to_string();
    println!("{message}");
    assert!(message.lines().count() < 45);
    Some((message, Picture::load_png(folder.path().join("a.diff.png")).unwrap()))
}

fn assert_says(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in:\n{message}");
    }
}

#[test]
fn a_text_display_gives_both_rows_from_a_picture_or_from_bare_dots() {
    let (old, new) = (text("Café 21°C\nfan on"), text("Café 22°C\nfan on"));
    for (message, _) in
        [failure(&old.picture(), &new), failure(&old.dots(), &new)].into_iter().flatten()
    {
        assert_says(
            &message,
            &["|Café 21°C|  |Café 22°C|  <\n", "|fan on   |  |fan on   |\n", "at column 6, row 0"],
        );
    }
}

#[test]
fn dots_are_counted_placed_and_drawn() {
    let Some((message, _)) = failure(&plain([]).picture(), &plain([Point::new(40, 9)])) else {
        return;
    };
    assert_says(&message, &["1 dot, at x 40, y 9", "9  .....     ..#..     ..+.."]);
    let area = Rectangle::new(Point::new(3, 4), Size::new(4, 3));
    let (message, _) = failure(&plain(area.points()).picture(), &plain([])).unwrap();
    assert_says(&message, &["12 dots, at x 3 to 6, y 4 to 6", "..####..  ........  ..----.."]);
    let all = Rectangle::new(Point::zero(), Size::new(128, 64));
    assert_says(
        &failure(&plain(all.points()).picture(), &plain([])).unwrap().0,
        &["8192 dots", "the other 7328 dots"],
    );
}

#[test]
fn the_diff_has_three_panels_and_a_colour_each_for_added_and_removed_dots() {
    let (old, new) = (plain([Point::new(1, 1)]), plain([Point::new(9, 1), Point::new(9, 2)]));
    let Some((_, diff)) = failure(&old.picture(), &new) else { return };
    assert!(diff.size().width > 3 * new.picture().size().width);
    let below_the_title = || diff.bounding_box().points().filter(|point| point.y > 30);
    let count = |color| below_the_title().filter(|&point| diff.get_pixel(point) == color).count();
    // A dot has four pixels by four.
    assert_eq!([count(Rgb888::new(0, 114, 178)), count(Rgb888::new(230, 159, 0))], [32, 16]);
}

#[test]
fn segments_are_read_as_text() {
    let [old, new] = ["98.5", "98.6"].map(|text| {
        let wires = Wires::new();
        let chip = wires.attach(Lc7584nModel::new());
        let ccb = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
        let mut lcd = Lc7584n::new(ccb, wires.delay(), Default::default());
        lcd.set_text(text);
        lcd.flush().unwrap();
        chip
    });
    let Some((message, _)) = failure(&old.picture(), &new) else { return };
    assert_says(&message, &["1 stroke, at digit 2", "|98.5|", "|98.6|"]);
}

#[test]
fn other_colours_and_another_size_are_named() {
    let palettes = [Palette::GREEN, Palette::AMBER, Palette::GREY];
    for (palette, shown) in palettes.into_iter().zip(["", "hello", "hello"]) {
        let old = showing(CharacterModel::rw1063(16, 2).palette(palette), shown).1.picture();
        let Some((message, _)) = failure(&old, &text(shown)) else { return };
        assert_says(&message, &["differs only in its colours"]);
        assert_says(&failure(&old, &text("help")).unwrap().0, &["colours differ too", "|help"]);
    }
    let larger = Wires::new().attach(CharacterModel::rw1063(20, 4)).picture();
    assert_says(&failure(&larger, &text("hello")).unwrap().0, &["differs in size", "|hello|"]);
}

#[test]
fn a_violation_fails_a_picture_that_matches() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.png");
    let (wires, chip, _) = showing(CharacterModel::rw1063(16, 2), "");
    save_png(&chip.picture(), &path).unwrap();
    chip.assert_golden(&path);
    break_a_rule(&wires);
    assert_says(&chip.check_golden(&path).unwrap_err().to_string(), &["1 violation of", "busy"]);
}

#[test]
fn a_git_lfs_pointer_is_named_and_a_failed_write_does_not_hide_the_difference() {
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.png");
    fs::write(&path, "version https://git-lfs.github.com/spec/v1\n").unwrap();
    assert_says(&text("a").check_golden(&path).unwrap_err().to_string(), &["Git LFS"]);

    save_png(&text("a").picture(), &path).unwrap();
    fs::create_dir(folder.path().join("a.diff.png")).unwrap();
    let message = text("b").check_golden(&path).unwrap_err().to_string();
    assert!(message.find("|b|").unwrap() < message.find("cannot write").unwrap());
}

#[test]
fn an_update_names_its_file_and_refuses_a_second_picture() {
    if let Some(path) = role() {
        text("first").assert_golden(&path);
        text("first").assert_golden(&path);
        return assert_says(
            &text("second").check_golden(&path).unwrap_err().to_string(),
            &["different picture"],
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.png");
    let command = again("goldens::an_update_names_its_file_and_refuses_a_second_picture");
    let output = Command::new(&command[0])
        .args(&command[1..])
        .env("ROLE", &path)
        .env("UPDATE_GOLDEN", "1")
        .output()
        .unwrap();
    assert!(output.status.success());
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        format!("created the golden image {}\n", path.display())
    );
    assert!(Picture::load_png(&path).unwrap() == text("first").picture());
}

#[test]
fn the_pg12864_shows_its_config_upright() {
    let corner = [Point::new(0, 0), Point::new(5, 1)];
    assert_eq!(dots(Lh155baModel::pg12864(), Config::PG12864, corner).text(), plain(corner).text());
}

#[test]
fn an_lc7584n_finds_the_levels_of_its_wires_at_power_on() {
    for polls in 0..200 {
        let wires = Wires::new();
        let chip = wires.attach(Lc7584nModel::new());
        let ccb = bus::Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
        let mut lcd = Lc7584n::new(ccb, wires.delay(), Default::default());
        lcd.set_text("RADIO");
        poll_at_most(polls, lcd.flush_async());
        chip.cut_power();
        lcd.flush().unwrap();
        chip.restore_power();
        lcd.invalidate();
        lcd.flush().unwrap();
        assert_eq!(chip.characters(), ["RADIO"], "after {polls} polls");
    }
}
