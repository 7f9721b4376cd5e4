use lcd_graphics::sim::Wires;

use crate::{
    rigs::{self, rig},
    stepping::step,
};

#[test]
fn a_running_display_never_changes_while_it_is_given_the_same_picture_again() {
    for number in 0..rigs::COUNT {
        let wires = Wires::new();
        let rig = rig(&wires, number);
        let mut before_the_restart = (rig.new_driver)();
        before_the_restart.draw(rigs::WITHOUT_GLYPHS);
        before_the_restart.flush().unwrap();
        let picture = rig.glass.text();

        let mut lcd = (rig.new_driver)();
        lcd.assume_started();
        lcd.draw(rigs::WITHOUT_GLYPHS);
        let mut steps_with_another_picture = 0;
        while !step(&wires, &mut *lcd, 1) {
            steps_with_another_picture += usize::from(rig.glass.text() != picture);
        }
        // On four lines, the first two nibbles of the start-up select one line, and the third undoes that.
        let has_four_lines = rigs::BACKPACKS.contains(&number) || number == 3;
        assert_eq!(steps_with_another_picture, usize::from(has_four_lines), "{number}");
        assert_eq!(rig.glass.violations(), [], "{number}");
    }
}

#[test]
fn the_picture_is_right_whether_or_not_the_display_kept_its_power() {
    for (number, loses_power) in
        (0..rigs::COUNT).flat_map(|number| [(number, false), (number, true)])
    {
        let wires = Wires::new();
        let (warm, cold) = (rig(&wires, number), rig(&Wires::new(), number));
        let mut before_the_restart = (warm.new_driver)();
        before_the_restart.draw(8);
        (0..40).for_each(|seed| before_the_restart.change_a_setting(seed));
        before_the_restart.flush().unwrap();
        if loses_power {
            warm.glass.lose_power();
        }

        let (mut lcd, mut other) = ((warm.new_driver)(), (cold.new_driver)());
        lcd.assume_started();
        for seed in (4..100).step_by(4) {
            for lcd in [&mut lcd, &mut other] {
                lcd.draw(seed);
                lcd.flush().unwrap();
            }
            assert_eq!(warm.glass.text(), cold.glass.text(), "{number} {loses_power}");
        }
        assert!(warm.glass.picture() == cold.glass.picture(), "{number} {loses_power}");
        assert_eq!(warm.glass.violations(), [], "{number} {loses_power}");
    }
}

#[test]
fn a_cell_never_shows_the_glyph_of_another_cell() {
    use lcd_graphics::{FlushStep, bus, character::*, sim::CharacterModel};
    use std::fmt::Write;

    let wires = Wires::new();
    let chip = wires.attach(CharacterModel::aip31068(16, 2));
    let new_driver = || {
        CharacterLcd::new(
            bus::I2c::new(wires.i2c(100_000), 0x3E, 100_000),
            wires.delay(),
            Aip31068::<16, 2>::new(),
        )
    };
    let mut before_the_restart = new_driver();
    for text in ["   ç", "  èç", "Aéèç"] {
        write!(before_the_restart.row(0), "{text}").unwrap();
        before_the_restart.flush().unwrap();
    }
    let mut lcd = new_driver();
    lcd.assume_started();
    write!(lcd.row(0), "Aéèç").unwrap();
    while let FlushStep::More { wait, .. } = lcd.flush_step(1).unwrap() {
        wires.wait(wait);
        let row = chip.characters().remove(0);
        assert!(
            row.starts_with('A')
                && row.chars().zip("Aéèç".chars()).all(|(shown, own)| shown == own || shown == ' '),
            "{row}"
        );
    }
    assert_eq!(chip.characters()[0], "Aéèç");
}
