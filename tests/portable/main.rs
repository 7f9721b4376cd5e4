//! One program on every display.

#[path = "../common/mod.rs"]
mod common;

#[path = "../../examples/thermostat"]
#[allow(dead_code)]
mod example {
    pub mod displays;
    pub mod program;
}

mod terminal;
mod text;
mod thermostat;
