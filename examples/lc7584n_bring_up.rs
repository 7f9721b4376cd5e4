//! Finds out which of the LC7584N's inferred tables are right, step by step.
//!
//! It runs on the simulator. With a chip, copy `bring_up` into your firmware, and let `pause` print
//! its text and wait for a key. `docs/lc7584n.md` says how to put the findings into a config.

use core::fmt::Arguments;

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_graphics::{
    Error, Index,
    bus::Ccb,
    lc7584n::{Command, Config, Control, Digits, Lc7584n, Lines, Parts, PlaCharacter},
    sim::{Lc7584nModel, Wire, Wires},
};

fn bring_up<P: OutputPin>(
    lcd: &mut Lc7584n<Ccb<P, P, P>, impl DelayNs>,
    mut pause: impl FnMut(Arguments<'_>),
) -> Result<(), Error<P::Error>> {
    let pla = |code| PlaCharacter { code: Index::saturating(code), a1: false, a2: false };

    lcd.send(Command::Reset)?;
    lcd.send(Command::Control(Control::default()))?;
    pause(format_args!(
        "1. COM1 (pin 41) should switch at about 156 Hz. If not, change `Frames::control`, then `Frames::address`. \
         The frame's length and the place of its code matter most."
    ));

    lcd.send(Command::Strokes(Digits::All, Lines(u16::MAX)))?;
    lcd.send(Command::Show(Digits::All, Parts::ALL))?;
    pause(format_args!(
        "2. Every segment should be lit. If none is, change `Frames::display`; if only some are, `Frames::strokes`."
    ));

    lcd.send(Command::Strokes(Digits::All, Lines(0)))?;
    for (bit, name) in "M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14 A1 A2".split(' ').enumerate()
    {
        lcd.send(Command::Strokes(Digits::One(Index::saturating(0)), Lines(1 << bit)))?;
        pause(format_args!(
            "3. The one lit segment of the first digit is {name}. Note it for the `Wiring`."
        ));
    }

    lcd.send(Command::AllCharacters([1, 2, 3, 4, 5, 6].map(pla)))?;
    pause(format_args!(
        "4. The digits should read ABCDEF. If not, change `Frames::all_characters`."
    ));

    for code in 0..64 {
        lcd.send(Command::Character(Digits::All, pla(code)))?;
        pause(format_args!(
            "5. This is PLA code {code:#04X}. Note its shape for the font. If nothing changes, change `Frames::character`."
        ));
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wires = Wires::new();
    let chip = wires.attach(Lc7584nModel::new());
    let bus = Ccb::new(wires.pin(Wire::Ce), wires.pin(Wire::Cl), wires.pin(Wire::Di));
    let mut lcd = Lc7584n::new(bus, wires.delay(), Config::default());
    bring_up(&mut lcd, |advice| println!("{advice}\n{}", chip.text()))?;
    chip.assert_no_violations();
    Ok(())
}
