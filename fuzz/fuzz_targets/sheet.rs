//! Sheet geometry. The input is a picture file, or else flags, a width and pixels of four colours,
//! which gets past the decoders' checksums.

#![no_main]

use image::{ImageFormat, Rgba, RgbaImage};
use lcd_fontgen::{Kind, Options, generate};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [which, kind, a, b, c, d, width, pixels @ ..] = bytes else { return };
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut flags = Vec::new();
    if bytes.starts_with(b"\x89PNG") {
        std::fs::write(&file, bytes).unwrap();
    } else {
        let width = u32::from(*width) + 1;
        let colors = [[255; 4], [0, 0, 0, 255], [0; 4], [255, 0, 0, 255]];
        let color = |index: u32| {
            Rgba(colors[usize::from(pixels[index as usize / 4] >> (index % 4 * 2) & 3)])
        };
        let image =
            RgbaImage::from_fn(width, 4 * pixels.len() as u32 / width, |x, y| color(y * width + x));
        image.save_with_format(&file, ImageFormat::Bmp).unwrap();
        let mut all = [
            format!("--cell={}x{}", a % 16 + 1, a / 16 + 1),
            format!("--origin={},{}", b % 16, b / 16),
            format!("--gap={},{}", c % 4, c / 4 % 4),
            format!("--scale={}", c / 64 + 1),
            format!("--grid={}x{}", d % 16 + 1, d / 16 + 1),
            "--order=columns".into(),
            "--ink=dark".into(),
            "--snap".into(),
        ];
        if kind & 4 != 0 {
            all[1] = format!("--origin={},{}", f32::from(*b) / 20.0 - 2.0, b / 16);
            all[2] = format!("--gap={},{}", c % 4, f32::from(*c) / 40.0 - 2.0);
        }
        flags.extend(
            all.into_iter()
                .enumerate()
                .filter(|(bit, _)| which >> bit & 1 == 1)
                .map(|(_, flag)| flag),
        );
    }
    let kind = [Kind::Cgrom, Kind::Cgram, Kind::Pla, Kind::Mono][usize::from(kind % 4)];
    let _ = generate(kind, file.path(), &Options::parse(flags).unwrap());
});
