//! The table of families, and the steps that are the same for all of them.

use super::{gfx, glcd, md_max72xx, sfont, stated::Stated, thingpulse, utft};
use crate::{
    error::Result,
    font::Mask,
    read::{
        Finding, Letters, Request,
        characters::Labels,
        font::{
            c_file::arrays::Array,
            face::{Face, FaceGlyph, Line},
        },
        letters::{Shape, looks_like, looks_like_ascii},
        limits::check_font,
        recognised::Recognised,
        values::Codes,
    },
    remark::{note, warning},
};

struct Family {
    name: &'static str,
    /// Is given an array, and the arrays that it points to. Returns `None` if they are no font of this family.
    read: fn(&Array<'_>, &[&Array<'_>]) -> Option<Result<Stated>>,
}

/// The first family that takes an array has it, so those with the strictest tests come first.
const FAMILIES: [Family; 6] = [
    Family { name: "Adafruit GFX", read: gfx::read },
    Family {
        name: "ST's sFONT",
        read: |header, parts| sfont::read(header, parts.first()?).map(Ok),
    },
    Family { name: "SSD1306Ascii and GLCD", read: |array, _| glcd::read(&array.bytes()?).map(Ok) },
    Family { name: "UTFT", read: |array, _| utft::read(&array.bytes()?).map(Ok) },
    Family { name: "ThingPulse", read: |array, _| thingpulse::read(&array.bytes()?).map(Ok) },
    Family {
        name: "MD_MAX72XX",
        read: |array, _| {
            md_max72xx::read(&array.bytes()?, array.declaration.contains(&"fontType_t")).map(Ok)
        },
    },
];

/// The names of the families, for a message.
pub(in crate::read::font::c_file) const FAMILY_NAMES: &str =
    "Adafruit GFX, SSD1306Ascii, GLCD, ThingPulse, MD_MAX72XX, UTFT and ST's sFONT";

/// A font that one of the families has taken.
pub(in crate::read::font::c_file) struct Claim<'a, 'b> {
    /// The array that has the header, and then those that it points to.
    pub arrays: Vec<&'a Array<'b>>,
    family: &'static str,
    stated: Result<Stated>,
}

pub(in crate::read::font::c_file) fn claims<'a, 'b>(
    all: &'a [Array<'b>],
) -> impl Iterator<Item = Claim<'a, 'b>> {
    // No family has a header that points to more than two arrays.
    all.iter().filter(|array| array.words.len() <= 2).filter_map(|array| {
        let named = |&(_, name): &(usize, &str)| all.iter().find(|part| part.name == name);
        let parts = Vec::from_iter(array.words.iter().filter_map(named));
        FAMILIES.iter().find_map(|family| {
            let stated = (family.read)(array, &parts)?;
            Some(Claim { arrays: [&[array], &*parts].concat(), family: family.name, stated })
        })
    })
}

impl Claim<'_, '_> {
    /// Whether the glyphs look like the letters and digits whose codes they have. If not, they may be icons,
    /// or another library may have the same header.
    pub fn shows_its_letters(&self) -> bool {
        let Ok(Stated { first, glyphs, .. }) = &self.stated else { return true };
        looks_like_ascii(
            (*first..).zip(glyphs).filter_map(|(code, glyph)| Some((code, &glyph.as_ref()?.dots))),
        )
    }

    /// Whether the glyphs are all of one size, so that a guess could read the same array.
    pub fn is_fixed(&self) -> bool {
        self.stated.as_ref().is_ok_and(|stated| matches!(stated.line, Line::Cells))
    }

    pub fn into_face(self, request: &Request) -> Result<Face> {
        let is_in_doubt = request.letters != Letters::Ignore
            && !request.has_labels()
            && !self.shows_its_letters();
        let stated = self.stated?;
        check_font(stated.glyphs.len(), 0)?;
        let dots = stated.glyphs.iter().map(|glyph| glyph.as_ref().map(|glyph| &glyph.dots));
        let (labels, findings) =
            label(&stated, &Vec::from_iter(dots.clone().map(|dots| Shape::of(dots?))), request)?;
        let meanings =
            labels.meanings(&Vec::from_iter(dots.map(|dots| dots.is_none_or(Mask::is_blank))))?;
        let glyphs = stated
            .glyphs
            .into_iter()
            .zip(meanings)
            .filter_map(|(glyph, meaning)| Some(FaceGlyph { meaning, ..glyph? }));
        let mut face = Face::new(glyphs.collect(), stated.line);
        face.hints.spacing = stated.spacing;
        face.report.settings = labels.settings();
        face.report.findings = findings;
        face.report.remarks.push(note!("this font has the format of {}", self.family));
        if is_in_doubt {
            face.report.remarks.push(warning!(
                "the glyphs do not look like the letters or digits whose codes they have; unless they are icons, check them with `fontgen inspect`"
            ));
        }
        Ok(face)
    }
}

/// The header gives the codes. What those after ASCII mean must be shown by the glyphs, unless the library
/// says so.
fn label(
    stated: &Stated,
    shapes: &[Option<Shape>],
    request: &Request,
) -> Result<(Labels, Vec<Finding>)> {
    let request = Request { first: request.first.or(Some(stated.first)), ..request.clone() };
    let given = Labels::given(&request, shapes.len())?;
    if request.letters == Letters::Ignore || request.has_list() || request.encoding.is_some() {
        return Ok((given, Vec::new()));
    }
    let mut seen = given.clone();
    let findings = Recognised::in_dots(shapes)
        .map_or(Vec::new(), |recognised| recognised.label(&mut seen, &request, None));
    let upper = given.codes().zip(shapes).filter_map(|(code, shape)| Some((code, shape.as_ref()?)));
    let upper = Vec::from_iter(upper.filter(|(code, _)| *code >= 0x80));
    let mut is_known = !findings.is_empty();
    if let Some(encoding) = stated.encoding {
        // People put their own alphabet after ASCII, whatever the library expects there.
        if looks_like(encoding, &upper) {
            return Ok((given, Vec::new()));
        }
        is_known &= 2 * seen.unused.0.len() < upper.len();
    }
    if is_known || upper.is_empty() {
        return Ok((seen, findings));
    }
    let unused = Codes(given.codes().take(shapes.len()).filter(|&code| code >= 0x80).collect());
    Ok((Labels { unused, ..given }, vec![Finding::UnknownEncoding]))
}
