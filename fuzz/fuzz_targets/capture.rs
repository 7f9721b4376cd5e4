//! The readers and decoders of `lcd-replay`. The first byte chooses the chip.

#![no_main]

use std::io::sink;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, file @ ..] = bytes else { return };
    let chips =
        ["hd44780", "rw1063", "lh1592", "apu0594", "aip31068", "st7032", "lh155ba", "lc7584n"];
    let capture = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&capture, file).unwrap();
    let arguments = [
        "lcd-replay",
        "--list",
        "--chip",
        chips[usize::from(*choice) % 8],
        capture.path().to_str().unwrap(),
    ];
    lcd_graphics::sim::replay::run(arguments, &mut sink(), &mut sink());
});
