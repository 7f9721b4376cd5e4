//! The flags.

use std::{format, path::PathBuf, string::String, vec::Vec};

use clap::{Parser, ValueEnum};

use super::{
    pins::{self, Choice},
    units,
};

/// Plays a logic-analyser capture to a model of a display's chip, and prints what the display shows.
///
/// Violations of the chip's datasheet are printed to standard error, and the exit status is then 1. For
/// bad input, the exit status is 2.
#[derive(Parser)]
#[command(
    name = "lcd-replay",
    version,
    after_help = "\
Examples:
  lcd-replay --chip hd44780 --characters capture.sr
  lcd-replay --chip hd44780 --size 20x4 --list --pins 'scl=Channel 0,sda=Channel 1' capture.csv
  lcd-replay --chip lh155ba --gif screen.gif capture.vcd"
)]
pub struct Arguments {
    /// The capture: a sigrok session (.sr), a VCD, a CSV from Saleae Logic or sigrok, or a text trace
    pub file: PathBuf,

    /// The display's controller chip
    #[arg(long, ignore_case = true, help_heading = "The display")]
    pub chip: Chip,
    /// The columns and rows of a character display [default: 16x2, or 12x4 for the LH1592]
    #[arg(long, value_name = "COLUMNSxROWS", value_parser = size, help_heading = "The display")]
    pub size: Option<(u8, u8)>,
    /// The right half of the single row is wired as the chip's second line, as on most 16x1 modules
    #[arg(long, help_heading = "The display")]
    pub wired_as_two_rows: bool,
    /// The character ROM, if it is not the chip's usual one
    #[arg(long, ignore_case = true, help_heading = "The display")]
    pub rom: Option<Rom>,
    /// The glass has its highest SEG at the left (LH155BA)
    #[arg(long, help_heading = "The display")]
    pub mirror_x: bool,
    /// The glass has its highest COM at the top
    #[arg(long, help_heading = "The display")]
    pub mirror_y: bool,
    /// The board supplies the drive voltages, so the chip's own supply (PON) may stay off
    #[arg(long, help_heading = "The display")]
    pub external_supply: bool,
    /// The frequency of the chip's oscillator [default: the typical one for a capture, and the slowest
    /// for a trace]
    #[arg(long, value_name = "HZ", value_parser = units::hertz, help_heading = "The display")]
    pub oscillator: Option<u64>,
    /// The chip's address on I2C or on an LC7584N's bus [default: on I2C, the first address in the
    /// capture that this chip can have; 4 for an LC7584N]
    #[arg(long, value_parser = address, help_heading = "The display")]
    pub address: Option<u8>,
    /// The expander chip of the backpack [default: recognised from the traffic]
    #[arg(long, ignore_case = true, help_heading = "The display")]
    pub backpack: Option<Expander>,
    /// The expander's pin numbers for RS, RW, E and D4 to D7. Give - for RW if it is tied low
    #[arg(long, value_name = "0,1,2,4,5,6,7", value_parser = backpack_pins, help_heading = "The display")]
    pub backpack_pins: Option<BackpackPins>,

    /// The channel of each pin, if the channels are not named after the pins. The pins are RS, E, RW,
    /// D0 to D7, WR, RD, CS, SCL, SDA, CE, CL, DI and RES. PIN=- leaves a pin unconnected
    #[arg(long, value_name = "PIN=CHANNEL,...", value_delimiter = ',', value_parser = pins::choice, help_heading = "The capture")]
    pub pins: Vec<Choice>,
    /// The analyser's sample rate [default: the rate in the file, or else the lowest rate that fits the
    /// file's times]
    #[arg(long, value_name = "HZ", value_parser = units::hertz, help_heading = "The capture")]
    pub sample_rate: Option<u64>,
    /// The chip's state when the capture begins [default: before-start-up if the capture has a
    /// start-up, and otherwise after-start-up]
    #[arg(long, help_heading = "The capture")]
    pub begins: Option<Beginning>,

    /// Print the screen as rows of text instead of dots
    #[arg(long, help_heading = "Output")]
    pub characters: bool,
    /// Before the screen, print each command in words, with its time
    #[arg(long, help_heading = "Output")]
    pub list: bool,
    /// Show the screen at this time, such as 1.5s or 200ms, instead of at the end
    #[arg(long, value_name = "TIME", value_parser = units::nanos, help_heading = "Output")]
    pub at: Option<u64>,
    /// Also write a picture of the module to this PNG file
    #[arg(long, value_name = "OUT", help_heading = "Output")]
    pub png: Option<PathBuf>,
    /// Also write the whole capture as an animation to this GIF file
    #[arg(long, value_name = "OUT", help_heading = "Output")]
    pub gif: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Chip {
    Lh155ba,
    Rw1063,
    Lh1592,
    Apu0594,
    Lc7584n,
    #[value(aliases = ["ks0066", "st7066", "splc780"])]
    Hd44780,
    Aip31068,
    St7032,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Rom {
    A00,
    A02,
    Cyrillic,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Expander {
    Pcf8574,
    Mcp23008,
    #[value(name = "74hc595")]
    Hc595,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Beginning {
    /// The chip gets power at time zero
    AtPowerOn,
    /// The chip has had power for a while, and has not been started
    BeforeStartUp,
    /// The chip has been started in the usual way, and shows a blank screen
    AfterStartUp,
}

#[derive(Clone, Copy)]
pub struct BackpackPins {
    pub rs: u8,
    pub rw: Option<u8>,
    pub e: u8,
    pub data: [u8; 4],
}

fn size(text: &str) -> Result<(u8, u8), &'static str> {
    let size = text
        .split_once(['x', 'X'])
        .and_then(|(columns, rows)| Some((columns.parse().ok()?, rows.parse().ok()?)));
    size.ok_or("expected a size such as 20x4")
}

fn address(text: &str) -> Result<u8, &'static str> {
    let address = u8::from_str_radix(text.trim_start_matches("0x"), 16)
        .ok()
        .filter(|&address| address < 0x80);
    address.ok_or("expected an address of seven bits in hex, such as 0x27")
}

fn backpack_pins(text: &str) -> Result<BackpackPins, String> {
    let pin = |word: &str| {
        word.trim()
            .parse()
            .ok()
            .filter(|&pin: &u8| pin < 8)
            .ok_or(format!("{word:?} is not a pin number from 0 to 7"))
    };
    let [rs, rw, e, d4, d5, d6, d7] = *Vec::from_iter(text.split(',')) else {
        return Err("expected seven pins, such as 0,1,2,4,5,6,7".into());
    };
    let rw = (rw.trim() != "-").then(|| pin(rw)).transpose()?;
    Ok(BackpackPins {
        rs: pin(rs)?,
        rw,
        e: pin(e)?,
        data: [pin(d4)?, pin(d5)?, pin(d6)?, pin(d7)?],
    })
}
