//! The example, on each display.

use lcd_graphics::sim::{Chip, Model};

use crate::example::{
    displays::{self, Outcome, Session},
    program::{Button::*, Thermostat},
};

/// Walks through the three pages, and gives each to a closure.
struct Walk<F>(F);

impl<F: FnMut(&str, lcd_graphics::sim::Picture)> Session for Walk<F> {
    fn run(
        mut self,
        chip: &Chip<impl Model>,
        mut show: impl FnMut(&Thermostat) -> Outcome,
    ) -> Outcome {
        let mut thermostat = Thermostat::new();
        for (page, buttons) in [
            ("home", &[][..]),
            ("menu", &[Enter, Down, Down, Down, Down]),
            ("editor", &[Enter, Down]),
            ("home", &[Back, Back]),
        ] {
            buttons.iter().for_each(|&button| thermostat.press(button));
            show(&thermostat)?;
            chip.assert_no_violations();
            self.0(page, chip.picture());
        }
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
        let check = |page: &str, picture| {
            lcd_graphics::sim::assert_golden(
                &picture,
                format!("tests/golden/thermostat-{golden}-{page}.png"),
            )
        };
        displays::run(display, Walk(check)).unwrap();
    }
}

#[test]
fn every_display_shows_three_different_pages_and_comes_back() {
    for display in displays::NAMES.split([',', ' ']).filter(|word| word.len() > 2) {
        let mut pages = Vec::new();
        displays::run(display, Walk(|_: &str, picture| pages.push(picture))).unwrap();
        assert!(pages[0] != pages[1] && pages[1] != pages[2] && pages[0] == pages[3], "{display}");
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
