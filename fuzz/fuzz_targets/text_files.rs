//! The input as a manifest, as Rust to take a subset from, and as a list of characters and names. Nothing that it names is opened.

#![no_main]

use lcd_fontgen::{Kind, Manifest, Options, generate};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let _ = Manifest::read(file.path());

    let source = tempfile::Builder::new().suffix(".rs").tempfile().unwrap();
    std::fs::write(&source, bytes).unwrap();
    let options = Options::parse(["--subset-from", source.path().to_str().unwrap()]).unwrap();
    let font = concat!(env!("CARGO_MANIFEST_DIR"), "/../fontgen/tests/fontgen/small.bdf");
    let _ = generate(Kind::Mono, font.as_ref(), &options);

    let names = format!("--names={}", String::from_utf8_lossy(bytes));
    if bytes.len() < 40 {
        let options =
            Options::parse(["--chars-file", file.path().to_str().unwrap(), &names]).unwrap();
        let _ = generate(
            Kind::Cgram,
            concat!(env!("CARGO_MANIFEST_DIR"), "/../fonts/icons.png").as_ref(),
            &options,
        );
    }
});
