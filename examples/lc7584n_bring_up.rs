//! Finds out which of the LC7584N's inferred tables are right, step by step.
//!
//! It runs on the simulator. With a chip, copy `LAYOUT` and `bring_up` into your firmware, and let `pause` print
//! its text and wait for a key. `docs/lc7584n.md` says how to put the findings into a config.

use core::fmt::Arguments;

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_graphics::{
    Error, Index,
    bus::Ccb,
    lc7584n::{
        Bit, Command, Config, Control, Digits, Frames, Layout, Lc7584n, Lines, MeterPeriod, Parts,
        PlaCharacter, checked,
    },
    sim::{Lc7584nModel, Wire, Wires},
};

/// With ones as padding, a DP frame turns everything on, wherever M, A1 and A2 really are.
#[rustfmt::skip]
const DISPLAY: &[Bit] = &[
    Bit::ONE, Bit::ONE, Bit::ONE, Bit::ONE,
    Bit::M, Bit::A1, Bit::A2, Bit::ONE,
    Bit::D1, Bit::D2, Bit::D3, Bit::ZERO,
    Bit::OP0, Bit::OP1, Bit::OP2, Bit::OP3,
];
const LAYOUT: Layout = checked!(Layout::new(Frames { display: DISPLAY, ..Frames::DEFAULT }));

fn bring_up<P: OutputPin>(
    lcd: &mut Lc7584n<Ccb<P, P, P>, impl DelayNs>,
    mut pause: impl FnMut(Arguments<'_>),
) -> Result<(), Error<P::Error>> {
    let pla = |code| PlaCharacter { code: Index::saturating(code), a1: false, a2: false };

    lcd.send(Command::Reset)?;
    // With the meter off and its shortest period, every field of CTL is zero, so their order does not matter.
    lcd.send(Command::Control(Control { period: MeterPeriod::Ms6, ..Control::default() }))?;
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
    let mut lcd = Lc7584n::new(bus, wires.delay(), Config::new().layout(&LAYOUT));
    bring_up(&mut lcd, |advice| println!("{advice}\n{}", chip.text()))?;
    chip.assert_no_violations();
    Ok(())
}
