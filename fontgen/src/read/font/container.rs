//! Recognises a font file by its content, and unpacks it.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use super::{c_file::xbm, typed};
use crate::{
    Error,
    error::{Result, fail},
    read::picture::Picture,
    text::decode_leniently,
};

const MAX_BYTES: u64 = 64 << 20;
/// The format is recognised from this many bytes. They are enough for the comments before a BDF's first
/// keyword.
const START: u64 = 4_096;
const GZIP: &[u8] = &[0x1F, 0x8B];
pub(super) const PSF_1: &[u8] = &[0x36, 0x04];
const PSF_2: &[u8] = &[0x72, 0xB5, 0x4A, 0x86];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Bdf,
    Psf,
    OpenType,
    BmFont,
    /// Glyphs that are typed as text.
    Typed,
    /// Any other text, which may hold C arrays.
    CFile,
}

#[derive(Clone)]
pub(crate) struct FontFile {
    pub(super) format: Format,
    pub(super) bytes: Vec<u8>,
    /// The file's name, which may state the size of its glyphs.
    pub(super) name: String,
}

impl FontFile {
    /// Returns `None` for any other file, which may be a picture.
    pub fn unpack(name: &str, mut file: impl Read) -> Result<Option<Self>> {
        let start = read_start(&mut file).map_err(Error::unreadable)?;
        let whole = start.as_slice().chain(file);
        if !start.starts_with(GZIP) {
            return Self::read(name, whole, Error::unreadable);
        }
        let broken = |error| Error::new(format!("cannot unpack the gzip file: {error}"));
        match Self::read(name, MultiGzDecoder::new(whole), broken)? {
            None => fail!(
                "this gzip file holds no BDF, PSF, TTF or OTF font; if it is a picture, unpack it"
            ),
            font => Ok(font),
        }
    }

    /// The text, if the file has typed glyphs.
    pub fn typed_text(&self) -> Option<String> {
        (self.format == Format::Typed).then(|| decode_leniently(&self.bytes))
    }

    pub fn has_outlines(&self) -> bool {
        self.format == Format::OpenType
    }

    /// An XBM picture is text, so it is recognised as a C file.
    pub fn as_picture(&self) -> Result<Picture> {
        if self.format != Format::CFile {
            fail!("this is a font and not a picture; use `fontgen mono` or `fontgen proportional`");
        }
        Ok(Picture::of_dots(&xbm::read(&decode_leniently(&self.bytes))?))
    }

    fn read(
        name: &str,
        mut source: impl Read,
        failure: impl Fn(io::Error) -> Error,
    ) -> Result<Option<Self>> {
        let mut bytes = read_start(&mut source).map_err(&failure)?;
        let Some(format) = format_of(&bytes)? else { return Ok(None) };
        source.take(MAX_BYTES + 1 - bytes.len() as u64).read_to_end(&mut bytes).map_err(failure)?;
        if bytes.len() as u64 > MAX_BYTES {
            fail!("the font is over the limit of 64 MiB, unpacked");
        }
        let is_typed = format == Format::CFile && typed::is_typed(&decode_leniently(&bytes));
        Ok(Some(Self {
            format: if is_typed { Format::Typed } else { format },
            bytes,
            name: name.into(),
        }))
    }
}

fn read_start(source: impl Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    source.take(START).read_to_end(&mut start)?;
    Ok(start)
}

fn format_of(start: &[u8]) -> Result<Option<Format>> {
    let begins = |magics: &[&[u8]]| magics.iter().any(|magic| start.starts_with(magic));
    if begins(&[b"\x01fcp"]) {
        fail!("this is a PCF font; convert it to BDF, for example with pcf2bdf");
    }
    if begins(&[b"wOFF", b"wOF2"]) {
        fail!("this is a WOFF font; use its TTF or OTF");
    }
    if begins(&[b"%PDF"]) {
        fail!(
            "this is a PDF; render the page as a picture first. For page 17, run `pdftoppm -png -singlefile -r 200 -f 17 -l 17 FILE.pdf page`"
        );
    }
    // This skips any byte order mark, and the zero bytes of UTF-16.
    let text = String::from_iter(
        start.iter().filter(|byte| byte.is_ascii_graphic()).map(|&byte| char::from(byte)),
    );
    if begins(&[b"BMF\x03"]) || text.starts_with('<') && text.contains("<font><info") {
        fail!("this is a BMFont description in binary or XML; export it as text");
    }
    let is_a_pbm = matches!(start, [b'P', b'1'..=b'7', next, ..] if next.is_ascii_whitespace());
    let is_a_control =
        |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace() && *byte != 0x1A;
    // The comments of a font often show each character, including the control characters.
    let first_comment = start.windows(2).position(|pair| matches!(pair, b"//" | b"/*"));
    let is_text = begins(&[b"\xFF\xFE", b"\xFE\xFF"])
        || !start.is_empty()
            && !is_a_pbm
            && !start[..first_comment.unwrap_or(start.len())].iter().any(is_a_control);
    let is_bdf = ["STARTFONT", "COMMENT", "FONT", "STARTCHAR", "STARTPROPERTIES", "SIZE", "CHARS"]
        .iter()
        .any(|keyword| text.starts_with(keyword));
    Ok(if begins(&[PSF_1, PSF_2]) {
        Some(Format::Psf)
    } else if begins(&[b"\0\x01\0\0", b"OTTO", b"true", b"ttcf"]) {
        Some(Format::OpenType)
    } else if is_bdf && !text.contains("[]")
        || text.starts_with("STARTFONT")
        || text.starts_with("COMMENT")
    {
        Some(Format::Bdf)
    } else if text.starts_with("infoface=") || text.starts_with("commonlineHeight=") {
        Some(Format::BmFont)
    } else {
        is_text.then_some(Format::CFile)
    })
}
