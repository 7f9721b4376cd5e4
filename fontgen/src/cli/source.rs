//! Opens an input, and hands it to its reader.

use std::{
    io::{BufRead, Cursor, Seek},
    path::{Path, PathBuf},
};

use super::{
    files,
    messages::{self, worth_showing},
    options,
    sheet::Sheet,
    sheet_flags::SheetFlags,
};
use crate::{
    Error, Glyph, Kind,
    error::{Result, fail},
    font::Font,
    read::{
        Finding, Letters, Request, Setting, Subset, assemble,
        font::{self, FontFile},
        image::{self, Frames},
        picture::Picture,
        sheet::{Candidate, Guess, Job, Purpose, guess},
    },
    remark::{Remark, warning},
    template::footer,
    xy::Xy,
};

/// An input that has been decoded, and can be read any number of times.
pub(crate) struct Source {
    pub path: PathBuf,
    place: Place,
    contents: Contents,
    /// Whether the picture has further frames, which a sheet does not use.
    pub is_animated: bool,
}

#[derive(PartialEq)]
enum Place {
    Disk,
    /// It has no folder yet, so it must not lead to any other file.
    Memory,
}

enum Contents {
    Font(FontFile),
    Picture(Picture),
    /// A picture that is kept whole.
    Image(Frames),
    /// The picture as it was written, and what its footer says.
    Template(Picture, Box<Request>),
}

/// The result of reading a source. A picture has candidates even if it is refused.
pub(crate) struct Attempt {
    pub sheet: Result<Sheet>,
    pub candidates: Vec<Candidate>,
}

impl Source {
    pub fn open(path: &Path, kind: Kind, flags: &SheetFlags) -> Result<Self> {
        Self::decode(path, Place::Disk, || files::open(path), kind, flags)
    }

    /// Decodes a file that is not written yet, and will have this `path`.
    pub fn from_bytes(path: &Path, bytes: &[u8], kind: Kind) -> Result<Self> {
        Self::decode(path, Place::Memory, || Ok(Cursor::new(bytes)), kind, &SheetFlags::default())
    }

    /// `open` gives the file from its start.
    fn decode<R: BufRead + Seek>(
        path: &Path,
        place: Place,
        open: impl Fn() -> Result<R>,
        kind: Kind,
        flags: &SheetFlags,
    ) -> Result<Self> {
        let request = flags.request()?;
        let decode = || {
            if let Some(font) =
                FontFile::unpack(&path.file_name().unwrap_or_default().to_string_lossy(), open()?)?
            {
                return Ok(if kind == Kind::Image {
                    Contents::Image(font.as_picture()?.into())
                } else {
                    Contents::Font(font)
                });
            }
            if kind == Kind::Image {
                return Frames::decode(&open).map(Contents::Image);
            }
            let picture = Picture::decode(open()?, |size| request.check_estimate(size))?;
            Ok(match footer::read(&picture, parse_footer)? {
                Some((restored, its_request)) => {
                    Contents::Template(restored, Box::new(its_request))
                }
                None => Contents::Picture(picture),
            })
        };
        let contents = decode().map_err(|error: Error| error.in_file(path))?;
        let is_animated = matches!(contents, Contents::Picture(_)) && image::is_animated(open()?);
        Ok(Self { path: path.to_owned(), place, contents, is_animated })
    }

    pub fn font_file(&self) -> Option<&FontFile> {
        if let Contents::Font(file) = &self.contents { Some(file) } else { None }
    }

    pub fn is_a_template(&self) -> bool {
        matches!(self.contents, Contents::Template(..))
    }

    /// The picture, or the frames of an image. A font file has none.
    pub fn pictures(&self) -> &[Picture] {
        match &self.contents {
            Contents::Picture(picture) | Contents::Template(picture, _) => {
                std::slice::from_ref(picture)
            }
            Contents::Image(frames) => &frames.pictures,
            Contents::Font(_) => &[],
        }
    }

    pub fn read(&self, kind: Kind, purpose: Purpose, flags: &SheetFlags) -> Attempt {
        let mut candidates = Vec::new();
        let sheet = flags.wanted().and_then(|subset| {
            let subset = subset.as_ref();
            let sheet = match &self.contents {
                Contents::Image(frames) => read_image(frames, flags),
                Contents::Font(file) => self.read_font(kind, purpose, file, flags, subset),
                Contents::Picture(picture) | Contents::Template(picture, _) => {
                    self.request_for_picture(kind, purpose, flags).and_then(|(request, purpose)| {
                        let job = Job { picture, request: &request, subset, kind, purpose };
                        let guess = guess(job);
                        let sheet = self.sheet_of(job, &guess, flags);
                        candidates = guess.candidates;
                        sheet
                    })
                }
            };
            let first_frame = self.is_animated.then(|| messages::finding(&Finding::Animated));
            let with_advice = |error: Error| first_frame.iter().fold(error, Error::with_advice);
            let mut sheet = sheet.map_err(|error| with_advice(error).in_file(&self.path))?;
            sheet.add_remarks(first_frame);
            sheet.font.is_a_subset = subset.is_some();
            sheet.add_remarks(blank_glyphs_of_a_subset(&sheet.font));
            Ok(sheet)
        });
        Attempt { sheet, candidates }
    }

    fn read_font(
        &self,
        kind: Kind,
        purpose: Purpose,
        file: &FontFile,
        flags: &SheetFlags,
        subset: Option<&Subset>,
    ) -> Result<Sheet> {
        let page = |name: &Path| {
            if self.place == Place::Memory {
                fail!(
                    "a BMFont description needs the pictures beside it; give its path to `fontgen edit`"
                );
            }
            let path = self.path.with_file_name(name);
            Picture::decode(files::open(&path)?, |_| Ok(())).map_err(|error| error.in_file(&path))
        };
        let request = flags.request()?;
        let (font, report) = font::read(kind, purpose, file, &page, &request, subset)?;
        let mut settings = as_the_user_gave(report.settings, flags);
        let shown = [report.stated, worth_showing(settings.clone(), &request)].concat();
        if settings.iter().any(|(name, _)| *name == "first") && !flags.no_letters {
            settings.push(("no-letters", String::new()));
        }
        let mut sheet = Sheet::new(font, request, &shown, settings);
        sheet.add_remarks(report.findings.iter().map(messages::finding).chain(report.remarks));
        Ok(sheet)
    }

    fn request_for_picture(
        &self,
        kind: Kind,
        mut purpose: Purpose,
        flags: &SheetFlags,
    ) -> Result<(Request, Purpose)> {
        let mut request = flags.request()?;
        if request.size.is_some() {
            return Err(Error::usage("--size is only for TTF and OTF, and this is a picture"));
        }
        if request.describes_an_array() {
            return Err(Error::usage(
                "--array, --packing, --swap-bytes, --header, --prefix and --bits are only for C arrays, and this is a picture",
            ));
        }
        match &self.contents {
            Contents::Template(_, its_request) => {
                (request, purpose) =
                    (footer::merge(&request, Request::clone(its_request)), Purpose::Template);
            }
            Contents::Picture(picture) if request.cell.is_none() => {
                footer::check_not_stripped(picture)?
            }
            _ => {}
        }
        if purpose == Purpose::Addition {
            purpose = Purpose::Glyphs;
        }
        if purpose != Purpose::Glyphs {
            request.letters = Letters::Ignore;
        }
        if kind == Kind::Pla {
            request.scale.get_or_insert(Xy::new(1.0, 1.0));
        }
        Ok((request, purpose))
    }

    fn sheet_of(&self, job: Job<'_>, guess: &Guess, flags: &SheetFlags) -> Result<Sheet> {
        let chosen = match (&guess.refusal, guess.candidates.first()) {
            (Some(refusal), _) => {
                return Err(self.point_to_description(messages::refusal(job, refusal, guess)));
            }
            (None, chosen) => chosen.ok_or(Error::new("the picture has no cells"))?,
        };
        let (font, findings) = assemble(job, chosen)?;
        let given = flags.request()?;
        let mut settings = as_the_user_gave(chosen.reading.settings(), flags);
        let mut shown = worth_showing(settings.clone(), &given);
        if job.purpose == Purpose::Template {
            // The footer holds the whole reading. Any labels on the command line would replace those in it.
            settings.clear();
            if !given.has_labels() {
                shown.retain(|(name, _)| !matches!(*name, "first" | "encoding" | "chars"));
            }
        } else {
            let Xy { x: width, y: height } = job.picture.size();
            settings.extend([
                ("no-letters", String::new()),
                ("picture-size", format!("{width}x{height}")),
            ]);
            if given.letters != Letters::Follow {
                shown.push(("no-letters", String::new()));
            }
        }
        let mut sheet = Sheet::new(font, job.request.clone(), &shown, settings);
        sheet.reading = Some(chosen.reading.clone());
        sheet.add_remarks(findings.iter().map(messages::finding));
        sheet.add_remarks(chosen.doubts.iter().map(|doubt| {
            warning!(
                "{}; check the result with `fontgen inspect --png` or `fontgen edit`",
                messages::doubt(chosen, doubt)
            )
        }));
        sheet.add_remarks(messages::contradiction(guess, job.request));
        Ok(sheet)
    }

    /// BMFont numbers its pictures, so `font_0.png` belongs to `font.fnt`.
    fn point_to_description(&self, error: Error) -> Error {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let without_page = stem
            .trim_end_matches(|character: char| character.is_ascii_digit())
            .trim_end_matches('_');
        let beside = [
            self.path.with_extension("fnt"),
            self.path.with_file_name(format!("{without_page}.fnt")),
        ];
        match beside.iter().find(|path| path.is_file() && **path != self.path) {
            Some(path) => error.with_advice(format!(
                "{} may describe this picture exactly; give that file instead of the picture.",
                path.display()
            )),
            None => error,
        }
    }
}

fn read_image(frames: &Frames, flags: &SheetFlags) -> Result<Sheet> {
    let request = flags.request()?;
    let image::Converted { font, mut settings, findings } =
        image::convert(frames, &request, flags.image_request())?;
    let shown = settings.clone();
    if request.region.is_some() {
        let Xy { x: width, y: height } = frames.pictures[0].size();
        settings.push(("picture-size", format!("{width}x{height}")));
    }
    let mut sheet = Sheet::new(font, request, &shown, settings);
    sheet.add_remarks(findings.iter().map(messages::finding));
    Ok(sheet)
}

/// A picture must not be able to make fontgen read other files.
fn parse_footer(flags: Vec<String>) -> Option<Request> {
    let flags = options::parse::<SheetFlags>(flags).ok().map(|(flags, _)| flags);
    flags.filter(|flags| flags.chars_file.is_none())?.request().ok()
}

/// Names the user's file of characters in place of its contents.
fn as_the_user_gave(mut settings: Vec<Setting>, flags: &SheetFlags) -> Vec<Setting> {
    let list = settings.iter_mut().find(|(name, _)| *name == "chars");
    if let Some((list, path)) = list.zip(flags.chars_file.as_ref()) {
        *list = ("chars-file", path.display().to_string());
    }
    settings
}

fn blank_glyphs_of_a_subset(font: &Font) -> Option<Remark> {
    let is_blank =
        |glyph: &&Glyph| font.is_a_subset && glyph.dots.is_blank() && glyph.strokes.0 == 0;
    let characters = font.glyphs.iter().filter(is_blank).flat_map(Glyph::characters);
    let blank = Vec::from_iter(characters.copied().filter(|character| !character.is_whitespace()));
    (!blank.is_empty())
        .then(|| warning!("the font's glyph is blank for {}", messages::some_of(&blank)))
}
