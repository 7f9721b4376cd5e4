use std::time::Duration;

use lcd_graphics::{FlushStep, sim::Wires};
use proptest::{collection::vec, prelude::*};

use crate::{
    common::{Hal, seeded},
    rigs::{self, Script, rig},
};

/// Takes one step and lets its wait pass. Returns whether the flush is done.
pub fn step(wires: &Wires, lcd: &mut dyn Script, bytes: usize) -> bool {
    let outcome = lcd.flush_step(bytes).unwrap();
    if let FlushStep::More { wait, .. } = outcome {
        wires.wait(wait);
    }
    outcome == FlushStep::Done
}

#[test]
fn steps_give_the_chip_what_one_flush_gives_it() {
    for (number, bytes) in
        (0..rigs::COUNT).flat_map(|number| [0, 4, 1_000].map(|bytes| (number, bytes)))
    {
        let (wires, other_wires) = (Wires::new(), Wires::new());
        let (stepped, whole) = (rig(&wires, number), rig(&other_wires, number));
        let (mut lcd, mut other) = ((stepped.new_driver)(), (whole.new_driver)());
        for seed in [4, 0x0123_4567, 5, 9, 8] {
            for lcd in [&mut lcd, &mut other] {
                lcd.draw(seed);
                if seed == 8 {
                    lcd.invalidate();
                }
            }
            other.flush().unwrap();
            let mut received = Vec::new();
            loop {
                let is_done = step(&wires, &mut *lcd, bytes);
                let part = stepped.glass.received();
                assert!(part.len() <= bytes.max(1), "{number}");
                received.extend(part);
                if is_done {
                    break;
                }
            }
            assert_eq!(
                (received, stepped.glass.text()),
                (whole.glass.received(), whole.glass.text()),
                "{number}"
            );
        }
        assert_eq!(stepped.glass.violations(), [], "{number}");
    }
}

#[test]
fn a_step_of_four_bytes_on_a_backpack_takes_under_3_ms_and_on_other_buses_no_longer() {
    // The last is the LC7584N, whose step is a frame.
    for number in 0..rigs::COUNT - 1 {
        let wires = Wires::new();
        let mut lcd = (rig(&wires, number).new_driver)();
        let mut longest = Duration::ZERO;
        for seed in noise_seeds().take(3_000) {
            match seed % 97 {
                0 if seed % 5 == 0 => lcd.invalidate(),
                1..8 => lcd.draw(seed),
                8..16 => lcd.change_a_setting(seed),
                _ => {}
            }
            let start = wires.now();
            let outcome = lcd.flush_step(4).unwrap();
            longest = longest.max(wires.now() - start);
            if let FlushStep::More { wait, .. } = outcome {
                wires.wait(wait);
            }
        }
        assert!(longest < Duration::from_millis(3), "{number} {longest:?}");
        assert!(!rigs::BACKPACKS.contains(&number) || longest > Duration::from_millis(1));
    }
}

/// With `--nocapture`, this prints the times of docs/performance.md.
#[test]
fn a_repair_in_steps_takes_little_longer_than_in_one_flush() {
    for number in 0..rigs::COUNT {
        let wires = Wires::new();
        let mut lcd = (rig(&wires, number).new_driver)();
        lcd.flush().unwrap();
        lcd.invalidate();
        let start = wires.now();
        lcd.flush().unwrap();
        let (whole, mut longest) = (wires.now() - start, Duration::ZERO);

        lcd.invalidate();
        loop {
            let before = wires.now();
            let FlushStep::More { wait, .. } = lcd.flush_step(4).unwrap() else { break };
            longest = longest.max(wires.now() - before);
            wires.wait(wait);
        }
        println!("rig {number}: a repair takes {whole:.1?}, and its longest step {longest:.2?}");
        assert!(wires.now() - start - whole < whole * 3 / 2, "{number}");
    }
}

fn noise_seeds() -> impl Iterator<Item = u32> {
    (1..).map(|count: u32| count.wrapping_mul(0x9E37_79B9) >> 3)
}

#[test]
fn every_part_is_updated_although_all_is_redrawn_between_the_steps() {
    for number in 0..rigs::COUNT {
        let wires = Wires::new();
        let rig = rig(&wires, number);
        let mut lcd = (rig.new_driver)();
        let mut texts = Vec::new();
        for (count, seed) in noise_seeds().take(3_000).enumerate() {
            lcd.draw(4 * seed);
            step(&wires, &mut *lcd, 6);
            if count % 150 == 149 {
                texts.push(rig.glass.text());
            }
        }
        // Every stretch of ten dots across has changed in some row of each eight.
        let lines =
            |text: &String| Vec::from_iter(text.lines().map(|line| line.as_bytes().to_vec()));
        let frames = Vec::from_iter(texts[5..].iter().map(lines));
        for (top, left) in (0..frames[0].len())
            .step_by(8)
            .flat_map(|top| (0..frames[0][0].len() - 5).step_by(10).map(move |left| (top, left)))
        {
            let block = |frame: &Vec<Vec<u8>>| {
                Vec::from_iter(
                    frame
                        .iter()
                        .skip(top)
                        .take(8)
                        .flat_map(|line| line.iter().skip(left).take(10).copied()),
                )
            };
            assert!(
                frames.iter().any(|frame| block(frame) != block(&frames[0])),
                "{number} at {left}, {top}"
            );
        }
        assert_eq!(rig.glass.violations(), [], "{number}");
    }
}

#[test]
fn a_flush_spends_the_wait_that_a_step_has_left() {
    for number in 0..rigs::COUNT {
        for steps in 1..20 {
            let wires = Wires::new();
            let rig = rig(&wires, number);
            let mut lcd = (rig.new_driver)();
            for _ in 1..steps {
                step(&wires, &mut *lcd, 4);
            }
            _ = lcd.flush_step(4).unwrap();
            lcd.flush().unwrap();
            assert_eq!(rig.glass.violations(), [], "{number} {steps}");
        }
    }
}

#[derive(Clone, Debug)]
enum Action {
    Draw(u32),
    Set(u32),
    Steps { count: usize, bytes: usize },
    StepsUntilDone(usize),
    FailingStep { transfer: u64, bytes: usize },
    Flush,
    Invalidate,
    AssumeStarted,
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        6 => any::<u32>().prop_map(Action::Draw),
        6 => any::<u32>().prop_map(Action::Set),
        12 => (1..40usize, 0..12usize).prop_map(|(count, bytes)| Action::Steps { count, bytes }),
        3 => (1..60usize).prop_map(Action::StepsUntilDone),
        1 => (0..4u64, 0..8usize).prop_map(|(transfer, bytes)| Action::FailingStep { transfer, bytes }),
        1 => Just(Action::Flush),
        1 => prop_oneof![Just(Action::Invalidate), Just(Action::AssumeStarted)],
    ]
}

proptest! {
    #![proptest_config(seeded(240))]

    #[test]
    fn any_mix_of_steps_ends_on_the_picture_of_one_flush(hal in Hal::any(), number in 0..rigs::COUNT, actions in vec(action(), 1..40)) {
        let (wires, other_wires) = (hal.wires(), Wires::new());
        let (stepped, whole) = (rig(&wires, number), rig(&other_wires, number));
        let (mut lcd, mut other) = ((stepped.new_driver)(), (whole.new_driver)());
        let mut has_failed = false;
        for action in actions.into_iter().chain([Action::StepsUntilDone(4)]) {
            match action {
                Action::Draw(seed) => [&mut lcd, &mut other].into_iter().for_each(|lcd| lcd.draw(seed)),
                Action::Set(seed) => [&mut lcd, &mut other].into_iter().for_each(|lcd| lcd.change_a_setting(seed)),
                Action::Steps { count, bytes } => (0..count).for_each(|_| _ = step(&wires, &mut *lcd, bytes)),
                Action::StepsUntilDone(bytes) => assert!((0..5_000).any(|_| step(&wires, &mut *lcd, bytes))),
                Action::FailingStep { transfer, bytes } => {
                    wires.fail_part_way(transfer, bytes);
                    match lcd.flush_step(8) {
                        Ok(FlushStep::More { wait, .. }) => wires.wait(wait),
                        outcome => has_failed |= outcome.is_err(),
                    }
                    wires.cancel_fault();
                }
                Action::Flush => lcd.flush().unwrap(),
                Action::Invalidate => lcd.invalidate(),
                Action::AssumeStarted => lcd.assume_started(),
            }
        }
        other.flush().unwrap();
        assert_eq!(stepped.glass.text(), whole.glass.text());
        assert!(stepped.glass.picture() == whole.glass.picture());
        // A broken transfer cannot be undone on the wires: it leaves E high, or a frame cut short.
        let mut violations = stepped.glass.violations();
        violations.retain(|violation| !(has_failed && ["data hold", "is no command", " CL ", " DI "].iter().any(|words| violation.message.contains(words))));
        assert_eq!(violations, []);
    }
}

/// The random mix above seldom changes one setting both before a repair and within it.
#[test]
fn a_setting_that_changes_back_between_any_two_steps_of_a_repair_is_not_lost() {
    for (number, setting, is_warm) in (0..rigs::COUNT).flat_map(|number| {
        (0..8).flat_map(move |setting| [(number, setting, false), (number, setting, true)])
    }) {
        let (wires, other_wires) = (Wires::new(), Wires::new());
        let (stepped, whole) = (rig(&wires, number), rig(&other_wires, number));
        let (mut lcd, mut other) = ((stepped.new_driver)(), (whole.new_driver)());
        // These two seeds give each setting two different values.
        let [first, second] = if is_warm { [setting, setting + 8] } else { [setting + 8, setting] };
        for lcd in [&mut lcd, &mut other] {
            lcd.draw(4);
            lcd.change_a_setting(first);
            lcd.change_a_setting(second);
            lcd.flush().unwrap();
        }
        for steps in 1.. {
            lcd.change_a_setting(first);
            lcd.flush().unwrap();
            if is_warm {
                lcd.assume_started()
            } else {
                lcd.invalidate()
            }
            let is_done = (0..steps).any(|_| step(&wires, &mut *lcd, 40));
            lcd.change_a_setting(second);
            lcd.flush().unwrap();
            assert_eq!(
                stepped.glass.text(),
                whole.glass.text(),
                "{number} {setting} {is_warm} {steps}"
            );
            if is_done {
                break;
            }
        }
    }
}

#[test]
fn steps_end_on_the_last_drawing_although_it_is_drawn_again_between_all_of_them() {
    use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    use lcd_graphics::{bus, character::*, sim::CharacterModel};

    let board = || {
        let wires = Wires::new();
        let i2c = bus::I2c::new(wires.i2c(100_000), 0x3C, 100_000);
        (
            wires.attach(CharacterModel::rw1063(20, 4)),
            CharacterLcd::new(i2c, wires.delay(), Rw1063::<20, 4>::new()),
            wires,
        )
    };
    let draw = |lcd: &mut CharacterLcd<_, _, Rw1063<20, 4>>, picture: usize| {
        lcd.clear_screen();
        let noise = noise_seeds()
            .skip(picture)
            .map(|seed| BinaryColor::from(seed.wrapping_mul(seed) >> 20 & 1 == 1));
        let mut dots = lcd.dots();
        dots.fill_contiguous(&dots.bounding_box(), noise).unwrap();
    };
    let (chip, mut lcd, wires) = board();
    // Another picture is drawn before one step only, which is a later one each time.
    for odd_step in (0..120).step_by(7) {
        let is_done = (0..2_000).any(|count| {
            draw(&mut lcd, usize::from(count == odd_step));
            let FlushStep::More { wait, .. } = lcd.flush_step(8).unwrap() else {
                return count > odd_step;
            };
            wires.wait(wait);
            false
        });
        assert!(is_done, "{odd_step}");
        let shown = chip.text();
        lcd.flush().unwrap();
        assert_eq!(shown, chip.text(), "{odd_step}");
        assert!(shown.matches('#').count() > 800);
    }
}
