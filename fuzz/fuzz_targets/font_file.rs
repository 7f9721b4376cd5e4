//! BDF, PSF, BMFont, C arrays and the subsets of them, through to each format. Outlines are parsed by skrifa.

#![no_main]

use lcd_fontgen::{Kind, Options, generate};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [font @ .., choice] = bytes else { return };
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, font).unwrap();
    let kind = [Kind::Cgrom, Kind::Cgram, Kind::Mono, Kind::Proportional][usize::from(choice % 4)];
    let kind = if *choice > 240 { Kind::Pla } else { kind };
    let format = ["rust", "c", "bin", "json", "bdf"][usize::from(choice / 4 % 5)];
    let mut flags = vec![format!("--format={format}")];
    match choice / 20 {
        0 => flags.push("--subset=g-j".into()),
        1 => flags.push("--alias=ı=i".into()),
        2 => flags.push("--encoding=A00".into()),
        3 => flags.push("--trim".into()),
        4 => flags.push("--size=9".into()),
        5 => flags.push("--sprite".into()),
        6 => flags.push(format!(
            "--subset={}",
            String::from_utf8_lossy(&font[font.len().saturating_sub(12)..])
        )),
        7 => flags.extend(["--cell=3x9".into(), "--packing=pages-lsb".into()]),
        8 => flags.push("--crop".into()),
        _ => {}
    }
    if let Ok(options) = Options::parse(flags) {
        let _ = generate(kind, file.path(), &options);
    }
});
