//! The order of the bits in each frame, which is inferred.

use std::{format, string::String, vec::Vec};

/// A frame whose layout an [`Lc7584nModel`](super::Lc7584nModel) can be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    /// The last bits before CE rises.
    Address,
    /// CTL.
    Control,
    /// DP1 and DP2.
    Display,
    /// DT1.
    Character,
    /// DT2.
    AllCharacters,
    /// DT3 and DT4.
    Strokes,
}

pub(super) fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(String::from).collect()
}

pub(super) fn default_layout() -> [Vec<String>; 6] {
    let each_digit: String = (1..=6)
        .flat_map(|digit| {
            "M1 M2 M3 M4 M5 M6 A1 A2".split(' ').map(move |name| format!("{name}/{digit} "))
        })
        .collect();
    [
        "AD0 AD1 AD2 AD3",
        "R CM C0 C1 C2 C3 C4 x x x x x OP0 OP1 OP2 OP3",
        "x x x x M A1 A2 x D1 D2 D3 x OP0 OP1 OP2 OP3",
        "M1 M2 M3 M4 M5 M6 A1 A2 D1 D2 D3 x OP0 OP1 OP2 OP3",
        &(each_digit + "x x x x OP0 OP1 OP2 OP3"),
        "M1 M2 M3 M4 M5 M6 M7 M8 M9 M10 M11 M12 M13 M14 A1 A2 D1 D2 D3 x OP0 OP1 OP2 OP3",
    ]
    .map(words)
}
