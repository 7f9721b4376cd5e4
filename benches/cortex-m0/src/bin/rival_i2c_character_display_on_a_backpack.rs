//! Measures the flash of a program that writes any text with another crate's driver.

#![no_std]
#![no_main]

use cortex_m0::rivals;

#[cortex_m_rt::entry]
fn main() -> ! {
    rivals::show_text_for_ever(rivals::i2c_character_display_on_a_backpack())
}
