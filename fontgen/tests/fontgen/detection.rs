use std::io::Cursor;

use image::{DynamicImage, ImageFormat, Rgba, RgbaImage};
use lcd_fontgen::{Options, Sheet};
use proptest::{
    prelude::*,
    strategy::ValueTree,
    test_runner::{RngSeed, TestRunner},
};

use crate::{BLACK, Folder, LETTERS, WHITE, letters};

#[derive(Clone, Debug)]
struct Drawing {
    cell: [u32; 2],
    grid: [u32; 2],
    gap: [u32; 2],
    margin: u32,
    scale: u32,
    dots_apart: bool,
    by_columns: bool,
    /// Ink, paper, and what lies between the cells.
    colors: [[u8; 4]; 3],
    format: usize,
    seed: u64,
}

fn drawing() -> impl Strategy<Value = Drawing> {
    let palettes = vec![
        [BLACK, WHITE, WHITE],
        [WHITE, BLACK, BLACK],
        [BLACK, WHITE, BLACK],
        [BLACK, WHITE, [200, 200, 255, 255]],
        [WHITE, BLACK, [255, 0, 255, 255]],
        [[255, 176, 0, 255], [40, 20, 0, 255], [40, 20, 0, 255]],
        [[20, 40, 20, 255], [150, 190, 60, 255], [170, 210, 80, 255]],
        [BLACK, [0; 4], [255, 255, 255, 0]],
        [WHITE, [255, 255, 255, 0], [0; 4]],
    ];
    let geometry = ([4..14u32, 7..17u32], [6..17u32, 4..9u32], 0..4u32, 0..4u32, 0..7u32, 1..6u32);
    (geometry, any::<(bool, bool, u64)>(), proptest::sample::select(palettes), 0..6usize).prop_map(
        |(
            ([width, height], grid, gap_x, gap_y, margin, scale),
            (dots_apart, by_columns, seed),
            colors,
            format,
        )| Drawing {
            cell: [width, height.min(2 * width)].map(|side| side.max(width * 3 / 4)),
            grid,
            gap: [gap_x, gap_y],
            margin,
            scale,
            dots_apart: dots_apart && scale > 2 && colors[1] == colors[2],
            by_columns,
            colors,
            format,
            seed,
        },
    )
}

impl Drawing {
    /// Three dots in ten are lit. A packed sheet's glyphs keep their distance, as a font's do.
    fn dot(&self, glyph: u32, x: u32, y: u32) -> bool {
        let hash =
            (self.seed ^ u64::from(glyph << 16 | y << 8 | x)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let is_spacing =
            self.gap[0] == 0 && x == self.cell[0] - 1 || self.gap[1] == 0 && y == self.cell[1] - 1;
        !is_spacing && ((hash ^ hash >> 31).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 40) % 10 < 3
    }

    fn file(&self) -> Vec<u8> {
        let pitch = [0, 1].map(|axis| self.cell[axis] * self.scale + self.gap[axis]);
        let [width, height] =
            [0, 1].map(|axis| 2 * self.margin + self.grid[axis] * pitch[axis] - self.gap[axis]);
        let place = |axis: usize, at: u32| {
            let (cell, within) =
                at.checked_sub(self.margin).map(|at| (at / pitch[axis], at % pitch[axis]))?;
            (cell < self.grid[axis] && within < self.cell[axis] * self.scale)
                .then_some((cell, within))
        };
        let image = DynamicImage::from(RgbaImage::from_fn(width, height, |x, y| {
            let Some(((column, x), (row, y))) = place(0, x).zip(place(1, y)) else {
                return Rgba(self.colors[2]);
            };
            let glyph = if self.by_columns {
                column * self.grid[1] + row
            } else {
                row * self.grid[0] + column
            };
            let is_between =
                self.dots_apart && [x, y].iter().any(|at| at % self.scale == self.scale - 1);
            Rgba(
                self.colors
                    [usize::from(is_between || !self.dot(glyph, x / self.scale, y / self.scale))],
            )
        }));
        let (image, format): (DynamicImage, _) = match self.format {
            0 => (image.to_rgba16().into(), ImageFormat::Png),
            1 => (image.to_luma_alpha8().into(), ImageFormat::Png),
            2 => (image, ImageFormat::Gif),
            3 => (image, ImageFormat::Bmp),
            _ => (image, ImageFormat::Png),
        };
        let mut bytes = Cursor::new(Vec::new());
        image.write_to(&mut bytes, format).unwrap();
        bytes.into_inner()
    }

    /// The glyph, x and y of each lit dot.
    fn dots(&self) -> Vec<[u32; 3]> {
        let all = (0..self.grid[0] * self.grid[1]).flat_map(|glyph| {
            (0..self.cell[1]).flat_map(move |y| (0..self.cell[0]).map(move |x| [glyph, x, y]))
        });
        all.filter(|&[glyph, x, y]| self.dot(glyph, x, y)).collect()
    }
}

fn dots_of(sheet: &Sheet) -> Vec<[u32; 3]> {
    let rows =
        sheet.glyphs().iter().zip(0..).flat_map(|(glyph, number)| {
            glyph.rows().zip(0..).map(move |(row, y)| (number, row, y))
        });
    rows.flat_map(|(number, row, y)| {
        row.iter().zip(0..).filter(|dot| *dot.0).map(move |(_, x)| [number, x, y])
    })
    .collect()
}

/// Without the blank lines that every cell has at its left and its top.
fn unpadded(dots: Vec<[u32; 3]>) -> Vec<[u32; 3]> {
    let [left, top] = [1, 2].map(|axis| dots.iter().map(|dot| dot[axis]).min().unwrap());
    dots.into_iter().map(|[glyph, x, y]| [glyph, x - left, y - top]).collect()
}

impl Drawing {
    fn read(&self, flags: &str) -> Result<Sheet, lcd_fontgen::Error> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, self.file()).unwrap();
        Sheet::read(file.path(), &Options::parse(flags.replace('\'', "").split(' ')).unwrap())
    }
}

#[test]
fn a_random_font_in_a_random_layout_and_format_reads_back() {
    const CASES: usize = 256;
    let (mut runner, mut read_with_no_cell) = (TestRunner::deterministic(), 0);
    for _ in 0..CASES {
        let drawing = drawing().new_tree(&mut runner).unwrap().current();
        let order = if drawing.by_columns { "--order columns" } else { "--order rows" };
        // Looking for letters in noise is slow, so only one case in eight does it.
        let order = &format!("{order}{}", if drawing.seed % 8 == 0 { "" } else { " --no-letters" });

        let sheet = drawing
            .read(&format!("{order} --cell {}x{}", drawing.cell[0], drawing.cell[1]))
            .unwrap();
        assert!(dots_of(&sheet) == drawing.dots(), "{drawing:?} given the cell: {}", sheet.flags());
        let pasted = drawing.read(&format!("{} --no-letters", sheet.flags())).unwrap();
        assert!(dots_of(&pasted) == drawing.dots(), "{drawing:?} pasted: {}", sheet.flags());
        if let Ok(sheet) = drawing.read(order) {
            assert!(
                unpadded(dots_of(&sheet)) == unpadded(drawing.dots()),
                "{drawing:?}: {}",
                sheet.flags()
            );
            read_with_no_cell += 1;
        }
    }
    assert!(10 * read_with_no_cell >= 9 * CASES, "only {read_with_no_cell} were read");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    /// Positions are in eighths of a pixel. The picture is tiled, since regular ink is what misleads a guesser.
    #[test]
    fn given_every_flag_the_glyphs_are_the_pictures_own_pixels(
        tile in proptest::collection::vec(any::<bool>(), 1..40),
        [width, height, columns, rows] in [1..7u32, 1..7u32, 1..5u32, 1..5u32],
        [left, top, gap, scale] in [0..40u32, 0..40u32, 0..24u32, 8..32u32],
    ) {
        let is_black = |x: u32, y: u32| tile[(x + 7 * y) as usize % tile.len()];
        let file = tempfile::Builder::new().suffix(".png").tempfile().unwrap();
        RgbaImage::from_fn(120, 120, |x, y| Rgba(if is_black(x, y) { BLACK } else { WHITE })).save(&file).unwrap();
        let [x, y, between, pixels] = [left, top, gap, scale].map(|eighths| f64::from(eighths) / 8.0);
        let flags = format!("--cell {width}x{height} --grid {columns}x{rows} --origin {x},{y} --gap {between},{between} --scale {pixels} --order rows --ink dark --first 0x20");
        let sheet = Sheet::read(file.path(), &Options::parse(flags.split(' ')).unwrap())?;

        let pixel = |origin: u32, dots: u32, cell: u32, dot: u32| (2 * (origin + cell * (dots * scale + gap) + dot * scale) + scale - 1) / 16;
        let all = (0..columns * rows).flat_map(|glyph| (0..height).flat_map(move |y| (0..width).map(move |x| [glyph, x, y])));
        let lit = all.filter(|&[glyph, x, y]| is_black(pixel(left, width, glyph % columns, x), pixel(top, height, glyph / columns, y)));
        prop_assert_eq!(dots_of(&sheet), Vec::from_iter(lit), "{}", flags);
    }
}

fn is_lit(x: u32, y: u32) -> bool {
    letters().get_pixel(x, y).0 == BLACK
}

/// Rows of samples, each padded to bytes.
fn packed(depth: usize, xs: &[u32], ys: &[u32], sample: impl Fn(bool) -> u16) -> Vec<Vec<u8>> {
    let row = |&y: &u32| {
        let bits: Vec<u16> = xs
            .iter()
            .flat_map(|&x| {
                (0..depth).rev().map(|bit| sample(is_lit(x, y)) >> bit & 1).collect::<Vec<_>>()
            })
            .collect();
        bits.chunks(8)
            .map(|bits| {
                (bits.iter().fold(0, |byte, bit| byte << 1 | bit) << (8 - bits.len())) as u8
            })
            .collect()
    };
    ys.iter().map(row).collect()
}

fn png(color: png::ColorType, depth: u8, interlaced: bool) -> Vec<u8> {
    let mut info = png::Info::with_size(19, 10);
    (info.color_type, info.bit_depth, info.interlaced) =
        (color, png::BitDepth::from_u8(depth).unwrap(), interlaced);
    let indexed = color == png::ColorType::Indexed;
    info.palette = indexed.then_some(vec![255, 255, 255, 0, 0, 0].into());
    let passes: &[[u32; 4]] = if interlaced {
        &[
            [0, 0, 8, 8],
            [4, 0, 8, 8],
            [0, 4, 4, 8],
            [2, 0, 4, 4],
            [0, 2, 2, 4],
            [1, 0, 2, 2],
            [0, 1, 1, 2],
        ]
    } else {
        &[[0, 0, 1, 1]]
    };
    let mut raw = Vec::new();
    for &[x, y, across, down] in passes {
        let steps = |from, to, step| (from..to).step_by(step as usize).collect::<Vec<u32>>();
        let rows = packed(depth.into(), &steps(x, 19, across), &steps(y, 10, down), |lit| {
            if indexed { lit.into() } else { u16::from(!lit) * u16::MAX }
        });
        rows.into_iter().for_each(|row| raw.extend([0].into_iter().chain(row)));
    }
    let mut file = Vec::new();
    let mut writer = png::Encoder::with_info(&mut file, info).unwrap().write_header().unwrap();
    writer
        .write_chunk(png::chunk::IDAT, &miniz_oxide::deflate::compress_to_vec_zlib(&raw, 6))
        .unwrap();
    drop(writer);
    file
}

fn one_bit_bmp(ink_index: bool, ink: u32) -> Vec<u8> {
    let palette = if ink_index { [!ink & 0xFF_FFFF, ink] } else { [ink, !ink & 0xFF_FFFF] };
    let header = [102, 0, 62, 40, 19, 10, 0x1_0001, 0, 40, 0, 0, 2, 0]
        .into_iter()
        .chain(palette)
        .flat_map(u32::to_le_bytes);
    let rows = packed(1, &Vec::from_iter(0..19), &Vec::from_iter((0..10).rev()), |lit| {
        u16::from(lit == ink_index)
    });
    b"BM"
        .iter()
        .copied()
        .chain(header)
        .chain(rows.into_iter().flat_map(|row| row.into_iter().chain([0])))
        .collect()
}

#[test]
fn every_kind_of_file_gives_the_same_glyphs_whatever_its_name() {
    use png::ColorType::{Grayscale, Indexed};
    let pngs =
        [(Grayscale, 1), (Grayscale, 2), (Grayscale, 16), (Indexed, 1), (Indexed, 4), (Indexed, 8)]
            .into_iter()
            .flat_map(|(color, depth)| {
                [false, true].map(|interlaced| png(color, depth, interlaced))
            });
    let bmps = [false, true]
        .into_iter()
        .flat_map(|index| [0, 0xFF_FFFF].map(|ink| one_bit_bmp(index, ink)));
    let folder = Folder::new();
    for file in pngs.chain(bmps) {
        folder.write("sheet.jpg", file);
        assert_eq!(folder.run("inspect sheet.jpg --json --cell 5x8").rows(), LETTERS);
    }
}

#[test]
fn transparent_is_paper_whatever_colour_it_hides() {
    let folder = Folder::new();
    RgbaImage::from_fn(19, 10, |x, y| {
        Rgba(if is_lit(x, y) { BLACK } else { [(x * y * 37) as u8, 0, 0, 0] })
    })
    .save(folder.path("sheet.png"))
    .unwrap();
    for ink in ["", "--ink dark", "--ink alpha", "--ink #000000"] {
        assert_eq!(
            folder.run(&format!("inspect sheet.png --json --cell 5x8 {ink}")).rows(),
            LETTERS
        );
    }
}

#[test]
fn what_was_found_is_one_line_of_flags_and_the_first_code_is_said() {
    let run = Folder::new().run("inspect letters.png").ok();
    let flags = "--cell 5x8 --origin 1,1 --gap 1,0 --scale 1 --grid 3x1 --order rows --ink dark --first 0x20";
    assert_eq!(
        run.stderr,
        format!("{flags}\nnote: with no --first, the 3 cells start at code 0x20\n")
    );
    assert!(
        String::from_utf8(run.stdout)
            .unwrap()
            .contains("#####     #####     .....\n#....     ....#     #....\n")
    );
}

#[test]
fn antialiasing_is_thresholded_with_a_warning() {
    let folder = Folder::new();
    let mut sheet = letters();
    sheet.put_pixel(1, 1, Rgba([100, 100, 100, 255]));
    sheet.put_pixel(2, 2, Rgba([150, 150, 150, 255]));
    sheet.save(folder.path("sheet.png")).unwrap();
    let run = folder.run("inspect sheet.png --json --cell 5x8");
    assert!(run.stderr.contains("warning: the sheet is antialiased; 2 dots"));
    assert_eq!(run.rows(), LETTERS);
}

#[test]
fn a_truly_ambiguous_picture_is_refused_with_the_flag_that_decides() {
    let folder = Folder::new();
    for (name, tenths) in [("even.png", 5), ("dense.png", 3)] {
        let noise = |x: u32, y: u32| {
            ((x * 7919 + y * 104_729).wrapping_mul(2_654_435_761) >> 9).wrapping_mul(2_654_435_761)
                >> 8
        };
        RgbaImage::from_fn(80, 48, |x, y| {
            Rgba(if noise(x, y) % 10 < tenths { BLACK } else { WHITE })
        })
        .save(folder.path(name))
        .unwrap();
    }
    folder.run("inspect even.png").fails(1, &["even.png", "--ink dark or --ink light"]);
    folder.run("inspect dense.png").fails(1, &["no regular grid", "--cell WxH"]);
    assert_eq!(folder.run("inspect dense.png --json --cell 5x8").rows().len(), 96);
}

#[test]
fn a_refusal_names_the_cells_in_doubt_and_inspect_draws_them() {
    let folder = Folder::new();
    // An enlarged sheet in which one dot was painted by hand, off the grid.
    let mut sheet = image::imageops::resize(&letters(), 19 * 8, 10 * 8, image::imageops::Nearest);
    for (x, y) in (64..68).flat_map(|x| (24..32).map(move |y| (x, y))) {
        sheet.put_pixel(x, y, Rgba(BLACK));
    }
    sheet.save(folder.path("blot.png")).unwrap();
    let flags = "--cell 5x8 --origin 8,8 --gap 8,0 --scale 8 --grid 3x1";
    folder
        .run(&format!("inspect blot.png {flags} --png given.png"))
        .says(&["warning: some dots are neither", "cell 1"]);
    let drawn = image::open(folder.path("given.png")).unwrap().into_rgba8();
    let is_tinted = |x: u32| drawn.get_pixel(x * 8, 68 * 8).0 != WHITE;
    assert_eq!([30, 78].map(is_tinted), [false, true]);
}
