use std::time::Duration;

use lcd_graphics::{
    Index,
    font::Strokes,
    lc7584n::*,
    sim::{Frame, Lc7584nModel, Wires},
};
use proptest::{collection::vec, prelude::*};

use crate::{common::*, driver, strokes};

#[derive(Clone, Debug)]
enum Action {
    Text(Vec<(char, bool)>),
    Strokes(u8, u16),
    Visible(u8, [bool; 3]),
    Flush(Flush),
}

fn action() -> impl Strategy<Value = Action> {
    let character = prop_oneof![
        proptest::char::range('/', '~'),
        proptest::sample::select(vec!['8', '-', ' ', 'A'])
    ];
    prop_oneof![
        3 => vec((character, proptest::bool::weighted(0.2)), 0..=6).prop_map(Action::Text),
        2 => (0..6u8, any::<u16>()).prop_map(|(digit, bits)| Action::Strokes(digit, bits)),
        1 => (0..7u8, any::<[bool; 3]>()).prop_map(|(digit, parts)| Action::Visible(digit, parts)),
        5 => Flush::any(900).prop_map(Action::Flush),
    ]
}

/// The first `count` strokes in another order, and the last two swapped if they are not among those.
pub const fn shuffled(count: usize) -> [Strokes; 16] {
    let (mut order, mut line) = ([Strokes::NONE; 16], 0);
    while line < 16 {
        order[line] =
            Strokes::from_bits(1 << if line < count { (5 * line + 3) % count } else { 29 - line });
        line += 1;
    }
    order
}

const OTHER_WIRING: Wiring = checked!(Wiring::new(shuffled(14)));
const OTHER_LAYOUT: Layout = {
    use Bit as B;
    const CONTROL: &[Bit] =
        &[B::OP0, B::OP1, B::OP2, B::OP3, B::ONE, B::C4, B::C3, B::C2, B::C1, B::C0, B::CM, B::R];
    const CHARACTER: &[Bit] = &[
        B::OP3,
        B::OP2,
        B::OP1,
        B::OP0,
        B::D3,
        B::D2,
        B::D1,
        B::A2,
        B::A1,
        B::M6,
        B::M5,
        B::M4,
        B::M3,
        B::M2,
        B::M1,
    ];
    checked!(Layout::new(Frames {
        address: &[B::AD3, B::AD2, B::AD1, B::AD0],
        control: CONTROL,
        character: CHARACTER,
        ..Frames::DEFAULT
    }))
};

fn with_other_layout(model: Lc7584nModel) -> Lc7584nModel {
    model
        .frame(Frame::Address, "AD3 AD2 AD1 AD0")
        .frame(Frame::Control, "OP0 OP1 OP2 OP3 x C4 C3 C2 C1 C0 CM R")
        .frame(Frame::Character, "OP3 OP2 OP1 OP0 D3 D2 D1 A2 A1 M6 M5 M4 M3 M2 M1")
}

/// `additions` are the strokes on A1 and A2.
fn is_right(
    model: Lc7584nModel,
    config: Config,
    additions: [Strokes; 2],
    actions: &[Action],
) -> bool {
    let wires = Wires::new();
    let (chip, mut lcd) = (wires.attach(model), driver(&wires, config));
    let (mut held, mut visible, mut was_broken) = ([0; 6], [u16::MAX; 6], false);
    actions.iter().chain([&Action::Flush(Flush::Blocking)]).all(|action| {
        match *action {
            Action::Text(ref digits) => {
                lcd.set_text(
                    &digits
                        .iter()
                        .flat_map(|&(character, point)| [Some(character), point.then_some('.')])
                        .flatten()
                        .collect::<String>(),
                );
                held = std::array::from_fn(|digit| {
                    digits.get(digit).map_or(0, |&(character, point)| {
                        strokes(character).bits() | u16::from(point) << 14
                    })
                });
            }
            Action::Strokes(digit, bits) => {
                lcd.set_digit(Index::saturating(digit), Strokes::from_bits(bits));
                held[usize::from(digit)] = bits;
            }
            Action::Visible(digit, [character, a1, a2]) => {
                lcd.set_visible(
                    Index::new(digit).map_or(Digits::All, Digits::One),
                    Parts { character, a1, a2 },
                );
                let mask = u16::from(character) * 0x3FFF
                    + u16::from(a1) * additions[0].bits()
                    + u16::from(a2) * additions[1].bits();
                (0..6)
                    .filter(|&other| digit == 6 || digit == other)
                    .for_each(|other| visible[usize::from(other)] = mask);
            }
            Action::Flush(flush) => {
                // The first two edges of a repair end the broken frame.
                let excused_until = was_broken.then(|| wires.now() + Duration::from_micros(1));
                let transfers = wires.transfers();
                let finished = flush.run(&wires, &mut lcd, Lc7584n::flush, Lc7584n::flush_async);
                was_broken = !finished && (was_broken || wires.transfers() > transfers);
                let is_clean = chip
                    .take_violations()
                    .iter()
                    .all(|violation| Some(violation.at) <= excused_until);
                return is_clean
                    && (!finished
                        || (0..6).all(|digit| {
                            chip.digits()[digit].bits() == held[digit] & visible[digit]
                        }));
            }
        }
        true
    })
}

const USUAL: [Strokes; 2] = [Strokes::POINT, Strokes::EXTRA];
const SWAPPED: [Strokes; 2] = [Strokes::EXTRA, Strokes::POINT];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_program_leaves_the_right_strokes(seed: u64, actions in vec(action(), 0..24)) {
        let model = Lc7584nModel::new().seed(seed);
        prop_assert!(is_right(model.clone(), Config::default(), USUAL, &actions));
        prop_assert!(is_right(model.clone().rewired_glass(shuffled(14)), Config::default().wiring(&OTHER_WIRING).without_pla(), SWAPPED, &actions));
        prop_assert!(is_right(with_other_layout(model).wiring(shuffled(14)), Config::default().layout(&OTHER_LAYOUT).wiring(&OTHER_WIRING), SWAPPED, &actions));
    }
}

#[test]
fn a_table_that_only_one_side_has_fails() {
    let actions = [Action::Text(vec![('A', true), ('+', false)])];
    assert!(is_right(Lc7584nModel::new(), Config::default(), USUAL, &actions));
    assert!(!is_right(with_other_layout(Lc7584nModel::new()), Config::default(), USUAL, &actions));
    assert!(!is_right(
        Lc7584nModel::new(),
        Config::default().layout(&OTHER_LAYOUT),
        USUAL,
        &actions
    ));
    assert!(!is_right(
        Lc7584nModel::new().wiring(shuffled(14)),
        Config::default(),
        USUAL,
        &actions
    ));
    assert!(!is_right(
        Lc7584nModel::new(),
        Config::default().wiring(&OTHER_WIRING),
        USUAL,
        &actions
    ));
}
