//! The trace parser, and replays of what it accepts.

#![no_main]

use lcd_graphics::sim::*;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(trace) = Trace::from_bytes(bytes) else { return };
    Wires::new().attach(Lh155baModel::new()).replay(&trace);
    for model in
        [CharacterModel::rw1063(20, 4), CharacterModel::lh1592(), CharacterModel::apu0594()]
    {
        let chip = Wires::new().attach(model);
        chip.replay(&trace);
        chip.text();
    }
});
