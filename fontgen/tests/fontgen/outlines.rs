//! TrueType fonts, which are built here from the letters.

use crate::{Folder, LETTERS};

type Contour = Vec<[i16; 2]>;

fn words(values: impl IntoIterator<Item = i32>) -> Vec<u8> {
    values.into_iter().flat_map(|value| (value as u16).to_be_bytes()).collect()
}

fn glyph(contours: &[Contour]) -> Vec<u8> {
    let points = contours.concat();
    let extreme = |axis: usize, pick: fn(i16, i16) -> i16| {
        points.iter().map(|point| point[axis]).reduce(pick).unwrap().into()
    };
    let head = [
        contours.len() as i32,
        extreme(0, i16::min),
        extreme(1, i16::min),
        extreme(0, i16::max),
        extreme(1, i16::max),
    ];
    let ends = (1..=contours.len()).map(|count| contours[..count].concat().len() as i32 - 1);
    let steps = |axis: usize| {
        words((0..points.len()).map(|at| {
            (points[at][axis] - at.checked_sub(1).map_or(0, |before| points[before][axis])).into()
        }))
    };
    let mut bytes =
        [words(head), words(ends), words([0]), vec![1; points.len()], steps(0), steps(1)].concat();
    bytes.resize(bytes.len().next_multiple_of(2), 0);
    bytes
}

/// The glyphs are A, B and so on. `dot` gives the advance and the line, as a 6x8 cell has them.
fn ttf(units_per_em: i32, dot: f32, glyphs: &[Vec<Contour>]) -> Vec<u8> {
    let (count, units) = (glyphs.len() as i32, |dots: f32| (dots * dot).round() as i32);
    let outlines = Vec::from_iter(glyphs.iter().map(|contours| glyph(contours)));
    let offsets = (0..=outlines.len()).map(|index| outlines[..index].concat().len() as i32 / 2);
    let metrics =
        outlines.iter().flat_map(|outline| [words([units(6.0)]), outline[2..4].to_vec()].concat());
    let tables = [
        (
            b"cmap",
            words([0, 1, 3, 10, 0, 12, 12, 0, 0, 28, 0, 0, 0, 1, 0, 0x41, 0, 0x40 + count, 0, 1]),
        ),
        (b"glyf", outlines.concat()),
        (
            b"head",
            words([1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, units_per_em].into_iter().chain([0; 17])),
        ),
        (
            b"hhea",
            words([1, 0, units(7.0), units(-1.0)].into_iter().chain([0; 13]).chain([count + 1])),
        ),
        (b"hmtx", words([0, 0]).into_iter().chain(metrics).collect()),
        (b"loca", words([0].into_iter().chain(offsets))),
        (b"maxp", words([1, 0, count + 1, 400, 100].into_iter().chain([0; 11]))),
    ];
    let (mut file, mut body) = (words([1, 0, 7, 0, 0, 0]), Vec::new());
    for (tag, table) in tables {
        file.extend(
            [
                tag.to_vec(),
                words([0, 0, 0, 12 + 16 * 7 + body.len() as i32, 0, table.len() as i32]),
            ]
            .concat(),
        );
        body.extend(table);
        body.resize(body.len().next_multiple_of(4), 0);
    }
    [file, body].concat()
}

/// A square for each dot, which begins `shift` dots to the right.
fn pixel_font(units_per_em: i32, dot: f32, shift: f32) -> Vec<u8> {
    let square = |x: usize, y: usize| {
        let corner = |[right, up]: [f32; 2]| {
            [x as f32 + right + shift, 6.0 - y as f32 + up].map(|dots| (dots * dot).round() as i16)
        };
        [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 0.0]].map(corner).to_vec()
    };
    let squares = |rows: [u64; 8]| {
        (0..40)
            .filter(|at| rows[at / 5] >> (4 - at % 5) & 1 == 1)
            .map(|at| square(at % 5, at / 5))
            .collect()
    };
    ttf(units_per_em, dot, &LETTERS.map(squares))
}

#[test]
fn a_pixel_font_is_read_dot_for_dot_at_its_own_size() {
    let folder = Folder::new();
    for (units_per_em, dot, shift, size) in [
        (1_024, 128.0, 0.0, "8"),
        (1_000, 1e3 / 12.0, 0.0, "12"),
        (2_048, 64.0, 0.4, "32"),
        (1_024, 100.0, 0.0, "10.24"),
    ] {
        folder.write("font", pixel_font(units_per_em, dot, shift));
        let run = folder.run("cgram font --format json").says(&[&format!("own size is {size}\n")]);
        assert_eq!(run.rows(), LETTERS, "{size}");
        assert_eq!(folder.run("proportional font --format json").column::<u8>("advance"), [6; 3]);
    }
}

#[test]
fn a_multiple_of_that_size_enlarges_it_and_another_size_is_warned_of() {
    let folder = Folder::new();
    folder.write("font", pixel_font(1_024, 128.0, 0.0));
    let rows = folder.run("mono font --size 16 --subset A --format json").rows().remove(0);
    assert_eq!((rows.len(), &rows[..3]), (16, &[0xFFC, 0xFFC, 0xC00][..]));
    folder.run("mono font --size 11").says(&["warning", "multiple of size 8"]);
}

#[test]
fn another_outline_font_needs_a_size() {
    let folder = Folder::new();
    folder.write("font", ttf(1_000, 100.0, &[vec![vec![[0, 0], [0, 600], [600, 0]]]]));
    folder.run("mono font").fails(1, &["no pixel font", "--size"]);
    let rows = folder.run("proportional font --size 40 --format json").rows().remove(0);
    let area: u32 = rows.iter().map(|row| row.count_ones()).sum();
    assert!(area.abs_diff(24 * 24 / 2) <= 24, "{rows:?}");
    folder.run("mono letters.png --size 12").fails(2, &["only for TTF"]);
}
