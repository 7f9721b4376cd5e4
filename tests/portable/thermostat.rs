//! The example, on each display.

use lcd_graphics::sim::{Chip, Model};

use crate::example::{
    displays::{self, Outcome, Task},
    program::{Button::*, Thermostat},
};

/// Walks through the three pages and back, and compares them with the golden images of a name.
struct Walk(Option<&'static str>);

impl Task for Walk {
    fn run(self, chip: &Chip<impl Model>, mut show: impl FnMut(&Thermostat) -> Outcome) -> Outcome {
        let (mut thermostat, mut pages) = (Thermostat::new(), Vec::new());
        for (page, buttons) in [
            ("home", &[][..]),
            ("menu", &[Enter, Down, Down, Down, Down]),
            ("editor", &[Enter, Down]),
            ("home", &[Back, Back]),
        ] {
            buttons.iter().for_each(|&button| thermostat.press(button));
            show(&thermostat)?;
            if let Some(name) = self.0 {
                chip.assert_golden(format!("tests/golden/thermostat-{name}-{page}.png"));
            }
            pages.push(chip.text());
        }
        chip.assert_no_violations();
        assert!(pages[0] != pages[1] && pages[1] != pages[2] && pages[0] == pages[3]);
        Ok(())
    }
}

#[test]
fn each_page_matches_its_golden_image_and_both_character_drivers_share_one() {
    for (display, golden) in [
        ("hd44780", "hd44780"),
        ("hd44780-text", "hd44780"),
        ("lh155ba", "lh155ba"),
        ("lc7584n", "lc7584n"),
    ] {
        displays::run(display, Walk(Some(golden))).unwrap();
    }
}

#[test]
fn every_display_shows_three_different_pages_and_comes_back() {
    for display in displays::NAMES.split([',', ' ']).filter(|word| word.len() > 2) {
        displays::run(display, Walk(None)).unwrap();
    }
}

#[test]
fn the_menu_scrolls_and_the_editor_keeps_a_value_only_after_enter() {
    let mut thermostat = Thermostat::new();
    let mut after = |buttons: &[_]| {
        let mut terminal = lcd_graphics::Terminal::<12, 4>::new(crate::terminal::FONT);
        buttons.iter().for_each(|&button| thermostat.press(button));
        thermostat.draw(&mut terminal).unwrap();
        crate::terminal::rows(&terminal)
    };
    assert_eq!(
        after(&[Enter, Down, Down, Down, Down]),
        [" Night  17°C", " Away   12°C", " Wake    6h", ">Sleep  22h"]
    );
    assert_eq!(after(&[Enter, Down, Back])[3], ">Sleep  22h");
    assert_eq!(after(&[Enter, Up, Up, Up, Enter])[3], ">Sleep  23h");
}
