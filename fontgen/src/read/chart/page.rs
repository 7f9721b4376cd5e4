//! A page in shades of grey.

use std::ops::Range;

use crate::read::picture::Picture;

pub(super) struct Page {
    pub size: [usize; 2],
    /// From 0 for white or transparent, to 255 for black.
    darkness: Vec<u8>,
}

impl Page {
    pub fn new(picture: &Picture) -> Self {
        let darkness = |&[r, g, b, alpha]: &[u8; 4]| {
            let luma = (77 * u32::from(r) + 150 * u32::from(g) + 29 * u32::from(b)) >> 8;
            ((255 - luma) * u32::from(alpha) / 255) as u8
        };
        Self {
            size: picture.size(),
            darkness: picture.0.as_raw().as_chunks().0.iter().map(darkness).collect(),
        }
    }

    pub fn row(&self, y: usize) -> &[u8] {
        &self.darkness[y * self.size[0]..][..self.size[0]]
    }

    /// The mean darkness of a rectangle whose edges may lie within pixels, from 0 to 1.
    pub fn shade(&self, [columns, rows]: [Range<f64>; 2]) -> f64 {
        let pixels = |range: &Range<f64>, length: usize| {
            let (start, end) = (range.start, range.end);
            (start as usize..(end.ceil() as usize).min(length))
                .map(move |at| (at, end.min(at as f64 + 1.0) - start.max(at as f64)))
        };
        let in_row = |y: usize| {
            pixels(&columns, self.size[0])
                .map(|(x, share)| share * f64::from(self.row(y)[x]))
                .sum::<f64>()
        };
        let total: f64 = pixels(&rows, self.size[1]).map(|(y, share)| share * in_row(y)).sum();
        total / (255.0 * (columns.end - columns.start) * (rows.end - rows.start))
    }
}
