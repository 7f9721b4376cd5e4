//! Animated GIFs.

use core::{fmt, time::Duration};
use std::{
    borrow::Cow,
    format, fs,
    io::{BufWriter, Write},
    path::{Path, PathBuf},
    vec::Vec,
};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use super::{ImageError, Picture};
use crate::sim::files::Staged;

/// An animated GIF that is being written. It loops for ever.
///
/// ```no_run
/// # use lcd_graphics::sim::*;
/// # use std::time::Duration;
/// # let chip = Wires::new().attach(CharacterModel::hd44780(16, 2));
/// let mut animation = Animation::new("target/marquee.gif");
/// for _ in 0..20 {
///     // Draw and flush here.
///     animation.add(&chip.picture(), Duration::from_millis(200))?;
/// }
/// animation.finish()?;
/// # Ok::<(), ImageError>(())
/// ```
pub struct Animation {
    path: PathBuf,
    encoder: Option<gif::Encoder<BufWriter<fs::File>>>,
    /// The file that the encoder writes to.
    staged: Option<Staged>,
    written: Option<Picture>,
    /// The last picture and its duration so far. The duration grows as long as the same picture is
    /// added.
    pending: Option<(Picture, Duration)>,
}

type Outcome<T = ()> = Result<T, std::boxed::Box<dyn core::error::Error>>;

impl Animation {
    /// Begins an animation. The file at `path` is written by [`finish`](Self::finish), which also
    /// creates a missing folder.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self {
            path: path.as_ref().into(),
            encoder: None,
            staged: None,
            written: None,
            pending: None,
        }
    }

    /// Shows `picture` for the given time, but for at least 20 ms. All pictures must have the same
    /// size.
    pub fn add(&mut self, picture: &Picture, duration: Duration) -> Result<(), ImageError> {
        if let Some((_, total)) = self.pending.as_mut().filter(|(last, _)| last == picture) {
            *total = total.saturating_add(duration);
            return Ok(());
        }
        self.write_pending().map_err(|cause| self.failure(&cause))?;
        self.pending = Some((picture.clone(), duration));
        Ok(())
    }

    /// Extends the time for which the last picture is shown.
    #[cfg(feature = "replay")]
    pub(in crate::sim) fn hold(&mut self, duration: Duration) {
        self.pending.iter_mut().for_each(|(_, total)| *total = total.saturating_add(duration));
    }

    /// Completes the file. An animation with no picture is an error.
    pub fn finish(mut self) -> Result<(), ImageError> {
        let mut complete = || -> Outcome {
            self.write_pending()?;
            self.encoder.take().ok_or("it has no picture")?.into_inner()?.flush()?;
            Ok(self.staged.take().map_or(Ok(()), Staged::finish)?)
        };
        complete().map_err(|cause| self.failure(&cause))
    }

    fn failure(&self, cause: &dyn fmt::Display) -> ImageError {
        ImageError(format!("cannot write {}: {cause}", self.path.display()))
    }

    fn write_pending(&mut self) -> Outcome {
        let Some((picture, duration)) = self.pending.take() else { return Ok(()) };
        let size = picture.size();
        if self.written.as_ref().is_some_and(|written| written.size() != size) {
            return Err("the pictures differ in size".into());
        }
        let encoder = match self.encoder.take() {
            Some(encoder) => encoder,
            None => self.begin(size)?,
        };
        let mut frame = frame(&picture, changed_area(self.written.as_ref(), &picture))?;
        frame.delay = u16::try_from(duration.as_millis() / 10).unwrap_or(u16::MAX).max(2);
        self.encoder.insert(encoder).write_frame(&frame)?;
        self.written = Some(picture);
        Ok(())
    }

    fn begin(&mut self, size: Size) -> Outcome<gif::Encoder<BufWriter<fs::File>>> {
        let staged = self.staged.insert(Staged::new(&self.path)?);
        let file = BufWriter::new(fs::File::create(staged.path())?);
        let mut encoder =
            gif::Encoder::new(file, size.width.try_into()?, size.height.try_into()?, &[])?;
        encoder.set_repeat(gif::Repeat::Infinite)?;
        Ok(encoder)
    }
}

/// An animation that is dropped before [`finish`](Animation::finish) leaves no file.
impl Drop for Animation {
    fn drop(&mut self) {
        // The file is closed before it is removed, because Windows cannot always remove an open file.
        self.encoder = None;
        self.staged = None;
    }
}

impl fmt::Debug for Animation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Animation").field("path", &self.path).finish_non_exhaustive()
    }
}

fn changed_area(before: Option<&Picture>, after: &Picture) -> Rectangle {
    let whole = after.bounding_box();
    let Some(before) = before else { return whole };
    let changed = whole.points().filter(|&point| before.get_pixel(point) != after.get_pixel(point));
    let corners = changed
        .map(|point| (point, point))
        .reduce(|a, b| (a.0.component_min(b.0), a.1.component_max(b.1)));
    corners.map_or(whole, |(first, last)| Rectangle::with_corners(first, last))
}

fn frame(picture: &Picture, area: Rectangle) -> Outcome<gif::Frame<'static>> {
    let mut palette: Vec<Rgb888> = Vec::new();
    let mut index_of = |color| {
        let index = palette.iter().position(|&known| known == color).unwrap_or(palette.len());
        if index == palette.len() {
            palette.push(color);
        }
        u8::try_from(index).map_err(|_| "a picture has more than 256 colours")
    };
    let indices = area
        .points()
        .map(|point| index_of(picture.get_pixel(point)))
        .collect::<Result<Vec<u8>, _>>()?;
    Ok(gif::Frame {
        left: area.top_left.x.try_into()?,
        top: area.top_left.y.try_into()?,
        width: area.size.width.try_into()?,
        height: area.size.height.try_into()?,
        palette: Some(palette.iter().flat_map(|color| [color.r(), color.g(), color.b()]).collect()),
        buffer: Cow::Owned(indices),
        dispose: gif::DisposalMethod::Keep,
        ..gif::Frame::default()
    })
}
