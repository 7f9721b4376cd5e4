//! The model that the flags describe.

use core::any::Any;
use std::{format, string::String};

use super::{
    Outcome,
    arguments::{Arguments, Chip, Expander, Rom},
};
use crate::{
    font::{A00_ROM, A02_ROM, CYRILLIC_ROM},
    sim::{
        BackpackModel, CharacterModel, Lc7584nModel, Lh155baModel, models::Resume, wires::Socket,
    },
};

/// The facts about the board that are worked out from the traffic.
#[derive(Clone, Copy, Default)]
pub struct Board {
    pub address: Option<u8>,
    pub backpack: Option<Expander>,
    /// Whether the traffic is a real chip's, whose oscillator is not known.
    pub is_real: bool,
}

impl Chip {
    pub fn name(self) -> String {
        if self == Self::Aip31068 { "AiP31068".into() } else { format!("{self:?}").to_uppercase() }
    }

    fn has_cells(self) -> bool {
        !matches!(self, Self::Lh155ba | Self::Lc7584n)
    }

    pub fn takes_a_backpack(self) -> bool {
        matches!(self, Self::Hd44780 | Self::Rw1063)
    }

    pub fn has_own_i2c_address(self, address: u8) -> bool {
        match self {
            Self::Rw1063 => (0x3C..=0x3F).contains(&address),
            Self::Lh1592 | Self::Apu0594 => (0x3A..=0x3B).contains(&address),
            Self::Aip31068 | Self::St7032 => address == 0x3E,
            _ => false,
        }
    }

    fn has_size(self, size: (u8, u8)) -> bool {
        match self {
            Self::Lh1592 => matches!(size, (12, 3..=4)),
            Self::Apu0594 => matches!(size, (16, 1..=2)),
            Self::St7032 => matches!(size, (1..=40, 1..=2)),
            _ => matches!(size, (1..=80, 1) | (1..=40, 2) | (1..=20, 3..=4)),
        }
    }
}

pub fn check(arguments: &Arguments) -> Outcome {
    let chip = arguments.chip;
    let flags = [
        ("--mirror-x", arguments.mirror_x, chip == Chip::Lh155ba),
        ("--mirror-y", arguments.mirror_y, chip != Chip::Lc7584n),
        ("--size", arguments.size.is_some(), chip.has_cells()),
        ("--rom", arguments.rom.is_some(), chip.has_cells()),
        ("--characters", arguments.characters, chip.has_cells()),
        ("--oscillator", arguments.oscillator.is_some(), chip != Chip::Lh155ba),
        ("--backpack", arguments.backpack.is_some(), chip.takes_a_backpack()),
        ("--backpack-pins", arguments.backpack_pins.is_some(), chip.takes_a_backpack()),
    ];
    if let Some((flag, ..)) = flags.into_iter().find(|&(_, is_given, suits)| is_given && !suits) {
        return Err(format!("{flag} is not for the {}", chip.name()));
    }
    match arguments.size {
        Some((columns, rows)) if !chip.has_size((columns, rows)) => {
            Err(format!("this chip cannot drive {columns}x{rows} cells"))
        }
        None | Some((_, 2..)) if arguments.wired_as_two_rows => {
            Err("--wired-as-two-rows needs a size of one row".into())
        }
        _ => Ok(()),
    }
}

/// Builds the model that the flags describe. It has no power yet.
pub fn socket(arguments: &Arguments, board: Board) -> Socket {
    let oscillator = arguments.oscillator.map(|hertz| u32::try_from(hertz).unwrap_or(u32::MAX));
    let (columns, rows) =
        arguments.size.unwrap_or(if arguments.chip == Chip::Lh1592 { (12, 4) } else { (16, 2) });
    let mut model = match arguments.chip {
        Chip::Lh155ba => {
            let model =
                Lh155baModel::new().mirror_x(arguments.mirror_x).mirror_y(arguments.mirror_y);
            return Socket::new(if arguments.external_supply {
                model.external_supply()
            } else {
                model
            });
        }
        Chip::Lc7584n => {
            let model =
                oscillator.into_iter().fold(Lc7584nModel::new(), Lc7584nModel::oscillator_hz);
            return Socket::new(if board.address == Some(5) {
                model.address_pin_high()
            } else {
                model
            });
        }
        Chip::Rw1063 => CharacterModel::rw1063(columns, rows),
        Chip::Lh1592 => CharacterModel::lh1592().glass_rows(rows),
        Chip::Apu0594 => CharacterModel::apu0594().glass_rows(rows),
        Chip::Hd44780 => CharacterModel::hd44780(columns, rows),
        Chip::Aip31068 => CharacterModel::aip31068(columns, rows),
        Chip::St7032 => CharacterModel::st7032(columns, rows).cgram_slots(8),
    };
    model = model.mirror_y(arguments.mirror_y).i2c_address(board.address.unwrap_or(0));
    model = match oscillator {
        Some(hertz) => model.oscillator_hz(hertz),
        None if board.is_real => model.with_unknown_oscillator(),
        None => model,
    };
    if let Some(rom) = arguments.rom {
        model = model.rom(match rom {
            Rom::A00 => &A00_ROM,
            Rom::A02 => &A02_ROM,
            Rom::Cyrillic => &CYRILLIC_ROM,
        });
    }
    if arguments.wired_as_two_rows {
        model = model.wired_as_two_rows();
    }
    if arguments.external_supply {
        model = model.external_supply();
    }
    if let Some(expander) = board.backpack {
        model = model.behind(backpack(arguments, expander, board.address.unwrap_or(0x27)));
    }
    Socket::new(model)
}

/// The model in a socket that [`socket`] has made.
pub fn resumable(socket: &mut Socket) -> Option<&mut dyn Resume> {
    fn as_resume<M: Resume + 'static>(model: &mut dyn Any) -> Option<&mut dyn Resume> {
        Some(model.downcast_mut::<M>()?)
    }
    let model: &mut dyn Any = &mut *socket.model;
    if model.is::<CharacterModel>() {
        as_resume::<CharacterModel>(model)
    } else if model.is::<Lh155baModel>() {
        as_resume::<Lh155baModel>(model)
    } else {
        as_resume::<Lc7584nModel>(model)
    }
}

fn backpack(arguments: &Arguments, expander: Expander, address: u8) -> BackpackModel {
    let model = match expander {
        Expander::Pcf8574 => BackpackModel::pcf8574(address),
        Expander::Mcp23008 => BackpackModel::mcp23008(address),
        Expander::Hc595 => BackpackModel::hc595(),
    };
    let Some(pins) = arguments.backpack_pins else { return model };
    pins.rw.into_iter().fold(model.pins(pins.rs, pins.e, pins.data), BackpackModel::rw)
}
