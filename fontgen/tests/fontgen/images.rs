//! Logos, photographs and animations.

use embedded_graphics::{image::GetPixel, mono_font::ascii::FONT_6X10};
use image::{Delay, Frame, codecs::gif::GifEncoder, imageops};

use super::*;

const CLEAR: [u8; 4] = [0; 4];
const NAVY: [u8; 4] = [20, 30, 110, 255];
const ORANGE: [u8; 4] = [255, 170, 40, 255];

fn picture(width: u32, height: u32, color: impl Fn(u32, u32) -> [u8; 4]) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| Rgba(color(x, y)))
}

fn speckles(width: u32, height: u32) -> RgbaImage {
    picture(width, height, |x, y| if (x * x + 3 * y + x * y) % 5 < 2 { BLACK } else { WHITE })
}

fn dots_where(picture: &RgbaImage, is_lit: impl Fn([u8; 4]) -> bool) -> Vec<Vec<bool>> {
    picture.rows().map(|row| row.map(|pixel| is_lit(pixel.0)).collect()).collect()
}

fn black(picture: &RgbaImage) -> Vec<Vec<bool>> {
    dots_where(picture, |color| color == BLACK)
}

fn frames(run: Run) -> Vec<Vec<Vec<bool>>> {
    let json = run.json();
    let width = json["width"].as_u64().unwrap() as usize;
    let row = |bytes: &Value| {
        (0..width).map(|x| bytes[x / 8].as_u64().unwrap() << (x % 8) & 0x80 != 0).collect()
    };
    let frame = |frame: &Value| frame["rows"].as_array().unwrap().iter().map(row).collect();
    json["frames"].as_array().unwrap().iter().map(frame).collect()
}

fn convert(picture: &RgbaImage, flags: &str) -> Run {
    let folder = Folder::new();
    picture.save(folder.path("logo.png")).unwrap();
    folder.run(&format!("image logo.png --format json {flags}"))
}

fn dots(picture: &RgbaImage, flags: &str) -> Vec<Vec<bool>> {
    frames(convert(picture, flags)).remove(0)
}

fn gif(frames: impl IntoIterator<Item = (RgbaImage, u32)>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let frames = frames
        .into_iter()
        .map(|(picture, ms)| Frame::from_parts(picture, 0, 0, Delay::from_numer_denom_ms(ms, 1)));
    GifEncoder::new_with_speed(&mut bytes, 30).encode_frames(frames).unwrap();
    bytes
}

#[test]
fn black_and_white_is_copied_dot_for_dot() {
    for (width, height) in [(1, 1), (1, 9), (7, 3), (8, 8), (27, 13), (33, 2), (130, 64)] {
        let mut source = speckles(width, height);
        assert_eq!(dots(&source, ""), black(&source), "{width}x{height}");
        imageops::invert(&mut source);
        assert_eq!(dots(&source, ""), black(&source), "{width}x{height}, inverted");
    }
}

#[test]
fn every_output_has_the_same_dots() {
    let (folder, source) = (Folder::new(), speckles(37, 5));
    source.save(folder.path("logo.png")).unwrap();
    for name in ["out.bmp", "out.bin", "out.h"] {
        folder.run(&format!("image logo.png -o {name}")).ok();
    }
    let (bmp, bin) = (folder.read("out.bmp"), folder.read("out.bin"));
    let bmp = tinybmp::Bmp::<BinaryColor>::from_slice(&bmp).unwrap();
    let raw = embedded_graphics::image::ImageRaw::<BinaryColor>::new(&bin, 37);
    assert_eq!([bmp.size(), raw.size()], [Size::new(37, 5); 2]);
    for (x, y, pixel) in source.enumerate_pixels() {
        let (point, color) =
            (Point::new(x as i32, y as i32), Some(BinaryColor::from(pixel.0 == BLACK)));
        assert_eq!([bmp.pixel(point), raw.pixel(point)], [color; 2]);
    }
    let header = String::from_utf8(folder.read("out.h")).unwrap();
    let bytes = header.split("0x").skip(1).map(|rest| u8::from_str_radix(&rest[..2], 16).unwrap());
    assert_eq!(Vec::from_iter(bytes), bin);
    assert!(header.contains("#define LOGO_WIDTH 37"));
}

#[test]
fn an_xbm_has_its_first_pixel_in_the_lowest_bit() {
    let folder = Folder::new();
    let xbm = "#define a_width 9\n#define a_height 2\nstatic unsigned char a_bits[] = {\n0x01, 0x01, 0x06, 0x00 };";
    folder.write("a.xbm", xbm);
    assert_eq!(folder.run("image a.xbm --format bin").ok().stdout, [0x80, 0x80, 0x60, 0]);
    folder.write("a.xbm", xbm.replace(", 0x00", ""));
    folder.run("image a.xbm").fails(1, &["line 3", "need 4 numbers"]);
}

/// A dark disc with a white line and an orange block on it, and beside it bars in three colours.
fn logo(background: [u8; 4], zoom: u32) -> RgbaImage {
    picture(96 * zoom, 40 * zoom, |x, y| match (x / zoom, y / zoom) {
        (8..32, 14) => WHITE,
        (14..26, 20..28) => ORANGE,
        (x, y) if x.abs_diff(20).pow(2) + y.abs_diff(20).pow(2) < 17 * 17 => NAVY,
        (44..90, 6..12) => NAVY,
        (44..90, 18..20) => ORANGE,
        (44..90, 28) => [150, 220, 255, 255],
        _ => background,
    })
}

#[test]
fn a_colour_logo_keeps_every_part() {
    let shape = logo(CLEAR, 1);
    let expected = Vec::from_iter((0..40).map(|y| {
        Vec::from_iter(
            (0..96)
                .map(|x| if x < 40 { shape[(x, y)].0 == NAVY } else { shape[(x, y)].0 != CLEAR }),
        )
    }));
    for background in [CLEAR, WHITE, [235, 235, 225, 255]] {
        let run = convert(&logo(background, 1), "").ok();
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        assert_eq!(frames(run)[0], expected, "{background:?}");

        let smooth = imageops::resize(&logo(background, 8), 500, 208, imageops::Triangle);
        let scaled = dots(&smooth, "--fit 96x96");
        let wrong =
            scaled.concat().iter().zip(expected.concat()).filter(|(a, b)| **a != *b).count();
        assert!(wrong < 30, "{wrong} dots are wrong on {background:?}");
    }
}

#[test]
fn white_on_a_clear_background_is_lit() {
    let source = picture(20, 10, |x, y| if x % 4 == 1 && y > 2 { WHITE } else { CLEAR });
    assert_eq!(dots(&source, ""), dots_where(&source, |color| color == WHITE));
}

#[test]
fn a_warning_says_when_much_vanishes() {
    let colors = [NAVY, [200, 0, 0, 255], ORANGE, WHITE];
    let stripes = picture(64, 32, |x, _| colors[x as usize / 8 % 4]);
    convert(&stripes, "").says(&["warning", "vanishes"]);
    convert(&picture(9, 9, |_, _| WHITE), "").says(&["no dot"]);
    convert(&speckles(600, 9), "").says(&["note", "--fit"]);
}

#[test]
fn fit_keeps_the_proportions_and_restores_pixel_art() {
    let art = speckles(27, 13);
    for (factor, fit) in [(2, "27x13"), (7, "27x99"), (5, "128x60"), (3, "40x20")] {
        let large = imageops::resize(&art, 27 * factor, 13 * factor, imageops::Nearest);
        assert_eq!(dots(&large, &format!("--fit {fit}")), black(&art), "{factor} times");
    }
    assert_eq!(dots(&art, "--fit 128x64"), black(&art));
    let fitted = dots(&speckles(401, 300), "--fit 128x64");
    assert_eq!((fitted[0].len(), fitted.len()), (86, 64));
}

#[test]
fn dithering_keeps_the_brightness_of_a_ramp() {
    let ramp = picture(256, 64, |x, _| [x as u8, x as u8, x as u8, 255]);
    for flag in ["--dither", "--dither ordered"] {
        let dots = dots(&ramp, flag);
        for left in (0..256).step_by(32) {
            let lit = dots.iter().flat_map(|row| &row[left..left + 32]).filter(|&&lit| lit).count();
            let darkness = 1.0 - (left as f64 + 15.5) / 255.0;
            assert!((lit as f64 / 2048.0 - darkness).abs() < 0.02, "{flag} at {left}: {lit}");
        }
        assert_eq!(self::dots(&speckles(1, 9), flag), black(&speckles(1, 9)));
    }
    assert_eq!(dots(&ramp, "--threshold 100"), dots_where(&ramp, |color| color[0] < 100));
    assert_eq!(
        dots(&ramp, "--threshold 100 --ink light --region 98,0,4x1"),
        [[false, false, true, true]]
    );
}

#[test]
fn an_animation_keeps_its_frames_and_delays() {
    let folder = Folder::new();
    let pictures =
        [2, 5, 9].map(|length| picture(12, 4, |x, _| if x < length { BLACK } else { WHITE }));
    folder.write("bar.gif", gif(pictures.clone().into_iter().zip([50, 0, 1_200])));
    let run = || folder.run("image bar.gif --format json");
    assert_eq!(frames(run()), pictures.each_ref().map(black));
    let delays =
        Vec::from_iter((0..3).map(|frame| run().json()["frames"][frame]["delay_ms"].clone()));
    assert_eq!(delays, [50, 100, 1_200]);
    folder.run("mono bar.gif --cell 6x4").says(&["warning", "first frame", "fontgen image"]);
    folder.write("long.gif", gif((0..1_001).map(|_| (speckles(2, 2), 10))));
    folder.run("image long.gif").fails(1, &["1,000 frames"]);
}

#[test]
fn a_frame_that_is_a_patch_is_drawn_over_the_one_before() {
    // Two frames on 2x1 pixels of white and black: the whole picture, and then only its right pixel.
    let frame = |left: u8, width: u8, codes: [u8; 2]| {
        [
            &[0x21, 0xF9, 4, 4, 10, 0, 0, 0, b',', left, 0, 0, 0, width, 0, 1, 0, 0, 2, 2][..],
            &codes,
            &[0],
        ]
        .concat()
    };
    let head = b"GIF89a\x02\0\x01\0\x80\0\0\xFF\xFF\xFF\0\0\0";
    let folder = Folder::new();
    folder.write(
        "a.gif",
        [&head[..], &frame(0, 2, [0x0C, 0x0A]), &frame(1, 1, [0x4C, 0x01]), b";"].concat(),
    );
    assert_eq!(folder.run("image a.gif --format bin").ok().stdout, [0x80, 0xC0]);
}

#[test]
fn an_image_is_saved_and_checked_like_a_font() {
    let folder = Folder::new();
    logo(CLEAR, 3).save(folder.path("logo.png")).unwrap();
    for (index, flags) in
        ["", "--fit 64x64", "--dither", "--region 0,0,90x90 --ink alpha"].iter().enumerate()
    {
        folder.run(&format!("image logo.png {flags} -o {index}.rs --save fonts.toml")).ok();
        folder.assert_flags_reproduce(&format!("image logo.png {flags}"));
    }
    assert!(!folder.run("build --check").ok().stderr.contains("guessed"));
    logo(CLEAR, 2).save(folder.path("logo.png")).unwrap();
    folder.run("build --check").fails(1, &["size has changed"]);
}

#[test]
fn each_command_takes_only_its_own_flags_and_names_the_right_one() {
    let folder = Folder::new();
    folder.run("image letters.png --cell 5x8").fails(2, &["--cell", "not for image"]);
    folder.run("mono letters.png --fit 5x8").fails(2, &["--fit is only for image"]);
    folder.run("image small.bdf").fails(1, &["fontgen mono"]);
    let help = String::from_utf8(folder.run("image --help").ok().stdout).unwrap();
    assert!(help.contains("--dither") && !help.contains("--encoding"));

    let shapes =
        picture(
            64,
            24,
            |x, y| if (x % 32).abs_diff(15) + y.abs_diff(12) < 10 { BLACK } else { WHITE },
        );
    shapes.save(folder.path("logo.png")).unwrap();
    assert!(folder.run("mono logo.png").stderr.contains("fontgen image"));
    sheet_of(&ascii(&FONT_6X10), 6, 16, 1).save(folder.path("sheet.png")).unwrap();
    assert!(!folder.run("mono sheet.png").ok().stderr.contains("fontgen image"));
}
