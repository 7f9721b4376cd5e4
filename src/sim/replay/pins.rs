//! The pins of a chip, and which channel of a capture each is on.

use std::{
    format,
    string::{String, ToString},
    vec::Vec,
};

use super::Outcome;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    D0,
    D1,
    D2,
    D3,
    D4,
    D5,
    D6,
    D7,
    Rs,
    E,
    Rw,
    Wr,
    Rd,
    Cs,
    Scl,
    Sda,
    Sck,
    Mosi,
    Ce,
    Cl,
    Di,
    Res,
}

/// The accepted names of each pin. The first is the one that messages use.
const NAMES: &[(Pin, &[&str])] = &[
    (Pin::Rs, &["RS", "A0", "DC"]),
    (Pin::E, &["E", "EN", "ENABLE"]),
    (Pin::Rw, &["RW"]),
    (Pin::D0, &["D0", "DB0"]),
    (Pin::D1, &["D1", "DB1"]),
    (Pin::D2, &["D2", "DB2"]),
    (Pin::D3, &["D3", "DB3"]),
    (Pin::D4, &["D4", "DB4"]),
    (Pin::D5, &["D5", "DB5"]),
    (Pin::D6, &["D6", "DB6"]),
    (Pin::D7, &["D7", "DB7"]),
    (Pin::Wr, &["WR", "WRB"]),
    (Pin::Rd, &["RD", "RDB"]),
    (Pin::Cs, &["CS", "CSB", "SS"]),
    (Pin::Scl, &["SCL"]),
    (Pin::Sda, &["SDA"]),
    (Pin::Sck, &["SCK", "SCLK", "CLK"]),
    (Pin::Mosi, &["MOSI", "SI"]),
    (Pin::Ce, &["CE"]),
    (Pin::Cl, &["CL"]),
    (Pin::Di, &["DI"]),
    (Pin::Res, &["RES", "RESB", "RST", "RESET"]),
];

/// Drops letter case, spaces and signs from a name, so that `R/W`, `/CS` and `Channel_0` are found.
fn plain(name: &str) -> String {
    name.chars()
        .filter(|character| character.is_alphanumeric())
        .flat_map(char::to_uppercase)
        .collect()
}

impl Pin {
    pub const LOW_DATA: [Self; 4] = [Self::D0, Self::D1, Self::D2, Self::D3];
    pub const HIGH_DATA: [Self; 4] = [Self::D4, Self::D5, Self::D6, Self::D7];

    fn named(name: &str) -> Option<Self> {
        NAMES.iter().find(|(_, names)| names.contains(&plain(name).as_str())).map(|(pin, _)| *pin)
    }
}

/// A set of pins, such as those that are high, that are wired, or that have changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pins(u32);

impl Pins {
    /// The levels that the pins have until the file gives others. These levels start no transfer and no
    /// reset.
    pub fn idle() -> Self {
        let mut high = Self::default();
        [Pin::Res, Pin::Wr, Pin::Rd, Pin::Scl, Pin::Sda]
            .into_iter()
            .for_each(|pin| high.set(pin, true));
        high
    }

    pub fn has(self, pin: Pin) -> bool {
        self.0 >> pin as u32 & 1 == 1
    }

    pub fn has_all(self, pins: &[Pin]) -> bool {
        pins.iter().all(|&pin| self.has(pin))
    }

    pub fn set(&mut self, pin: Pin, is_member: bool) {
        self.0 = self.0 & !(1 << pin as u32) | u32::from(is_member) << pin as u32;
    }

    /// These pins, and the pins that differ between `one` and `other`.
    pub fn and_changes(self, one: Self, other: Self) -> Self {
        Self(self.0 | one.0 ^ other.0)
    }

    pub fn data(self) -> u8 {
        self.0 as u8
    }
}

/// A time, and the levels from that time on.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub at: u64,
    pub high: Pins,
}

/// One item of `--pins`.
#[derive(Clone, Debug)]
pub struct Choice {
    pin: Pin,
    /// `None` leaves the pin unconnected.
    channel: Option<String>,
}

pub fn choice(text: &str) -> Result<Choice, String> {
    let (pin, channel) = text.split_once('=').ok_or("expected PIN=CHANNEL, such as rs=D0")?;
    let known =
        || Vec::from_iter(NAMES.iter().map(|(_, names)| names[0].to_lowercase())).join(", ");
    let pin = Pin::named(pin)
        .ok_or_else(|| format!("there is no pin {pin:?}; the pins are {}", known()))?;
    let channel = Some(channel.trim()).filter(|channel| !matches!(*channel, "" | "-"));
    Ok(Choice { pin, channel: channel.map(ToString::to_string) })
}

/// Each pin that is wired, with the number of its channel.
#[derive(Clone, Debug, Default)]
pub struct Hookup(pub Vec<(Pin, usize)>);

/// The channels of a file.
#[derive(Clone, Copy)]
pub struct Channels<'a> {
    pub names: &'a [String],
    /// This is empty for a format that has no scopes.
    pub scopes: &'a [String],
}

impl Channels<'_> {
    fn with_scope(&self, number: usize) -> String {
        match self.scopes.get(number).filter(|scope| !scope.is_empty()) {
            Some(scope) => format!("{scope}.{}", self.names[number]),
            None => self.names[number].clone(),
        }
    }

    /// Finds a channel by its name. The name may be preceded by its whole scope, or by the innermost
    /// parts of the scope.
    fn find(&self, wanted: &str) -> Option<usize> {
        let first =
            |is_it: &dyn Fn(usize) -> bool| (0..self.names.len()).find(|&number| is_it(number));
        let scoped = |number: usize| self.with_scope(number).to_lowercase();
        let (whole, inner) = (wanted.to_lowercase(), format!(".{}", wanted.to_lowercase()));
        first(&|number| self.names[number] == wanted)
            .or_else(|| first(&|number| plain(&self.names[number]) == plain(wanted)))
            .or_else(|| first(&|number| scoped(number) == whole))
            .or_else(|| first(&|number| scoped(number).ends_with(&inner)))
    }
}

impl Hookup {
    /// Connects the pins that the user chose, and then those whose channels have their usual names.
    pub fn new(channels: Channels<'_>, choices: &[Choice]) -> Outcome<Self> {
        let mut hookup = Self::default();
        for (pin, channel) in
            choices.iter().filter_map(|choice| Some((choice.pin, choice.channel.as_ref()?)))
        {
            let Some(number) = channels.find(channel) else {
                return Err(format!(
                    "there is no channel {channel:?}; the channels are {}",
                    list(channels.names)
                ));
            };
            if !hookup.add(pin, number) {
                return Err(format!("--pins names the channel {channel:?}, or its pin, twice"));
            }
        }
        let is_chosen = |pin: &Pin| choices.iter().any(|choice| choice.pin == *pin);
        // Analysers call their own inputs D0 to D7. So if the user has chosen the data lines, those
        // names do not mean data lines.
        let skips_low_data = Pin::HIGH_DATA.iter().any(|&pin| hookup.wired().has(pin));
        for (number, name) in channels.names.iter().enumerate() {
            if let Some(pin) = Pin::named(name)
                .filter(|pin| !(is_chosen(pin) || skips_low_data && Pin::LOW_DATA.contains(pin)))
            {
                hookup.add(pin, number);
            }
        }
        Ok(hookup)
    }

    /// Makes a note wherever several channels have the same name and no scope was given. The note says
    /// which one was taken.
    pub fn notes_on_namesakes(&self, channels: Channels<'_>, choices: &[Choice]) -> Vec<String> {
        let note = |&(pin, number): &(Pin, usize)| {
            let name = &channels.names[number];
            let has_a_scope = |choice: &Choice| {
                choice.pin == pin
                    && choice.channel.as_ref().is_some_and(|given| plain(given) != plain(name))
            };
            let other = (0..channels.names.len()).find(|&other| {
                other != number && channels.names[other].eq_ignore_ascii_case(name)
            })?;
            let [own, other] = [number, other].map(|number| channels.with_scope(number));
            (!choices.iter().any(has_a_scope)).then(|| {
                format!("several channels are named {name:?}; the first, {own:?}, is used and not {other:?}. To choose another, give its scope in --pins")
            })
        };
        self.0.iter().filter_map(note).collect()
    }

    /// Connects a pin to a channel. Returns whether both were still free.
    fn add(&mut self, pin: Pin, channel: usize) -> bool {
        let is_free = self.0.iter().all(|&(other_pin, other)| other_pin != pin && other != channel);
        self.0.extend(is_free.then_some((pin, channel)));
        is_free
    }

    pub fn wired(&self) -> Pins {
        let mut wired = Pins::default();
        self.0.iter().for_each(|&(pin, _)| wired.set(pin, true));
        wired
    }
}

/// Names the channels in a message.
pub fn list(channels: &[String]) -> String {
    let names = Vec::from_iter(
        channels
            .iter()
            .filter(|name| !name.is_empty())
            .take(64)
            .map(|name| format!("{:?}", String::from_iter(name.chars().take(40)))),
    );
    if names.is_empty() { "none".into() } else { names.join(", ") }
}
