//! The frames of a picture file, each as a viewer shows it.

use std::{
    io::{BufRead, Seek},
    time::Duration,
};

use image::{
    AnimationDecoder, ImageDecoder, ImageFormat,
    codecs::{gif::GifDecoder, png::PngDecoder},
};

use crate::{
    Error,
    error::{Result, fail},
    read::picture::{MAX_PIXELS, Picture, broken, check_limits},
};

const MAX_FRAMES: usize = 1_000;
/// Browsers show a frame for this long if its file gives no delay.
const USUAL_DELAY: Duration = Duration::from_millis(100);

/// There is at least one frame, and all have the same size.
pub(crate) struct Frames {
    pub pictures: Vec<Picture>,
    /// This is empty for a still picture.
    pub delays: Vec<Duration>,
}

impl From<Picture> for Frames {
    fn from(picture: Picture) -> Self {
        Self { pictures: vec![picture], delays: Vec::new() }
    }
}

impl Frames {
    /// `open` gives the file from its start.
    pub fn decode<R: BufRead + Seek>(open: impl Fn() -> Result<R>) -> Result<Self> {
        let Some(animation) = animation(open()?)? else {
            return Ok(Picture::decode(open()?, |_| Ok(()))?.into());
        };
        let (mut pictures, mut delays, mut pixels) = (Vec::new(), Vec::new(), 0);
        for frame in animation {
            let frame = frame.map_err(broken)?;
            pixels += frame.buffer().pixels().len() as u64;
            if pictures.len() == MAX_FRAMES || pixels > MAX_PIXELS {
                fail!(
                    "the animation is over the limit of 1,000 frames and 64 megapixels in all; shorten it or make it smaller"
                );
            }
            let delay = Duration::from(frame.delay());
            delays.push(if delay.is_zero() { USUAL_DELAY } else { delay });
            pictures.push(Picture::new(frame.into_buffer()));
        }
        match pictures.len() {
            0 => fail!("the animation has no frames"),
            1 => Ok(Self { pictures, delays: Vec::new() }),
            _ => Ok(Self { pictures, delays }),
        }
    }
}

pub(crate) fn is_animated(file: impl BufRead + Seek) -> bool {
    let second_frame = animation(file).ok().flatten().and_then(|mut frames| frames.nth(1));
    second_frame.is_some_and(|frame| frame.is_ok())
}

/// Returns `None` unless the file is a GIF or an animated PNG.
fn animation<'a>(mut file: impl BufRead + Seek + 'a) -> Result<Option<image::Frames<'a>>> {
    let check = |(width, height): (u32, u32)| check_limits([width.into(), height.into()]);
    match image::guess_format(file.fill_buf().map_err(Error::unreadable)?) {
        Ok(ImageFormat::Gif) => {
            let mut decoder = GifDecoder::new(file).map_err(broken)?;
            check(decoder.dimensions())?;
            decoder.set_limits(image::Limits::default()).map_err(broken)?;
            Ok(Some(decoder.into_frames()))
        }
        Ok(ImageFormat::Png) => {
            let decoder = PngDecoder::new(file).map_err(broken)?;
            check(decoder.dimensions())?;
            if !decoder.is_apng().map_err(broken)? {
                return Ok(None);
            }
            Ok(Some(decoder.apng().map_err(broken)?.into_frames()))
        }
        _ => Ok(None),
    }
}
