//! The table of a fixed-width font that belongs to no known family.

use std::collections::BTreeSet;

use super::{
    arrays::Array,
    families::FAMILY_NAMES,
    proof::{self, Flaw},
    search::{self, Trial},
    storage::{Storage, WordOrder},
};
use crate::{
    error::{Result, fail},
    font::Mask,
    read::{
        Encoding, Finding, Letters, Request, Setting,
        characters::Labels,
        font::face::Face,
        letters::{Shape, proved_length},
        limits::check_font,
        recognised::Recognised,
    },
    remark::warning,
    xy::{Axis, Xy},
};

/// The file that a table is in, which may say more about it.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a, 'b> {
    pub arrays: &'a [Array<'b>],
    pub file_name: &'a str,
}

/// Returns `None` if no letters are found in the array, and the flags do not say how to read it.
pub(super) fn read(
    array: &Array<'_>,
    around: Surroundings<'_, '_>,
    request: &Request,
) -> Result<Option<Face>> {
    let words = array.unsigned()?;
    let is_stated = request.cell.is_some() && request.packing.is_some();
    if !is_stated {
        check_lengths(array, around)?;
    }
    let best = (request.letters != Letters::Ignore)
        .then(|| search::best(array, &words, request))
        .flatten();
    let flaw = best.as_ref().and_then(|best| proof::flaw(best, &words)).map(|flaw| explain(&flaw));
    let storage = match (best, &flaw) {
        (Some(Trial { storage, .. }), Some(flaw)) if !is_stated => fail!(
            "line {}: `{}` is refused, because {flaw}. To look at the best reading, run `fontgen inspect` with {}",
            array.line,
            array.name,
            Vec::from_iter(
                settings(&storage, storage.size())
                    .iter()
                    .map(|(name, value)| format!("--{name} {value}"))
            )
            .join(" ")
            .trim_end()
        ),
        (Some(best), _) => Some(best.storage),
        (None, _) if is_stated => {
            search::storages(&words, array.row_length, request).first().copied()
        }
        (None, _) => None,
    };
    let Some(storage) = storage else { return Ok(None) };

    let count = (words.len() - storage.header) / storage.stride();
    check_font(count, count * storage.size().x * storage.size().y)?;
    let sizes = stated_sizes(array, &storage, around);
    let Some(glyphs) =
        without_padding(storage.glyphs(&words).collect(), &storage, request.cell, &sizes)
    else {
        return Ok(None);
    };
    let shapes = Vec::from_iter(glyphs.iter().map(Shape::of));
    let mut labels = Labels::given(request, count)?;
    let recognised = Recognised::in_dots(&shapes)
        .filter(|_| !request.has_list() && request.letters != Letters::Ignore);
    let mut findings =
        recognised.map_or(Vec::new(), |recognised| recognised.label(&mut labels, request, None));
    if !findings.is_empty() && request.encoding.is_none() {
        findings.extend(leave_out_unproved_codes(&mut labels, &shapes));
    }
    if findings.is_empty() && !request.has_labels() {
        findings.push(Finding::DefaultFirstCode { cells: count, first: labels.first });
    }
    let cell = glyphs[0].size.into();
    let mut face = Face::of_cells(glyphs, &labels)?;
    face.report.settings = [settings(&storage, cell), labels.settings()].concat();
    face.report.findings = findings;
    face.report
        .remarks
        .extend(flaw.map(|flaw| warning!("this reading may be wrong, because {flaw}")));
    Ok(Some(face))
}

/// A table often goes on with just the characters that its project needed: after Latin-1, or after the z if
/// it ends before ASCII does. Those glyphs keep their codes only as long as they look like those characters.
fn leave_out_unproved_codes(labels: &mut Labels, shapes: &[Option<Shape>]) -> Option<Finding> {
    let is_labelled = |code: &u32| {
        labels.list.is_none()
            && labels.encoding.is_none_or(Encoding::is_endless)
            && !labels.unused.0.contains(code)
    };
    let inked = Vec::from_iter(
        labels.codes().zip(shapes).filter_map(|(code, shape)| Some((code, shape.as_ref()?))),
    );
    let last_sure = if inked.last()?.0 < u32::from('~') { u32::from('z') } else { 0xFF };
    let beyond = Vec::from_iter(
        inked.into_iter().filter(|(code, _)| *code > last_sure && is_labelled(code)),
    );
    let unproved =
        BTreeSet::from_iter(beyond[proved_length(&beyond)..].iter().map(|(code, _)| *code));
    labels.unused.0.extend(&unproved);
    (!unproved.is_empty()).then_some(Finding::DoubtfulCodes(unproved))
}

fn settings(storage: &Storage, cell: Xy<usize>) -> Vec<Setting> {
    let mut settings = vec![
        ("cell", format!("{}x{}", cell.x, cell.y)),
        ("packing", storage.packing.name().into()),
        ("header", storage.header.to_string()),
        ("prefix", storage.prefix.to_string()),
    ];
    if storage.order == WordOrder::Swapped {
        settings.push(("swap-bytes", String::new()));
    }
    settings
}

/// Refuses a table if the source itself shows that its glyphs differ in length.
fn check_lengths(array: &Array<'_>, around: Surroundings<'_, '_>) -> Result<()> {
    let cause = match proof::uneven_descriptors(array, around.arrays) {
        Some(other) => {
            format!("`{}` has their offsets, as in a font from The Dot Factory", other.name)
        }
        None if array.is_ragged => "its lists in braces are not equally long".into(),
        None => return Ok(()),
    };
    fail!(
        "line {}: the glyphs of `{}` vary in length: {cause}. Such a font is read only in the formats of {FAMILY_NAMES}; use the font that it was made from",
        array.line,
        array.name
    )
}

fn explain(flaw: &Flaw) -> String {
    match flaw {
        Flaw::Mirrored => "the mirror images of its letters fit as well as the letters do".into(),
        Flaw::Drifts => "its glyphs drift within their cells, so their lengths seem to vary, or a number is missing".into(),
        Flaw::FewRecognised => "most of its glyphs show no letter or digit, so their lengths may vary, or each may be stored in parts".into(),
        Flaw::NotItself(character) => format!("the glyph in the place of {character:?} does not look like that character"),
    }
}

/// The sizes that the source may be stating for the glyphs, the likeliest first.
fn stated_sizes(
    array: &Array<'_>,
    storage: &Storage,
    around: Surroundings<'_, '_>,
) -> Vec<Xy<usize>> {
    let mut sizes = Vec::from_iter(size_in(array.name));
    // A height in whole pages is kept, unless the array's own name says otherwise.
    if storage.packing.line_axis() == Axis::X {
        let structs = around
            .arrays
            .iter()
            .filter(|other| other.points_to(array))
            .map(|other| &other.numbers[..]);
        for numbers in structs.chain([&array.numbers[..storage.header]]) {
            let pairs =
                numbers.windows(2).flat_map(|pair| [[pair[0], pair[1]], [pair[1], pair[0]]]);
            sizes.extend(
                pairs
                    .map(|pair| Xy::from(pair.map(|length| length as usize)))
                    .filter(|size| size.y == storage.lines),
            );
        }
        sizes.extend(size_in(around.file_name));
    }
    sizes
}

/// The size in a name such as `Font11x18`.
fn size_in(name: &str) -> Option<Xy<usize>> {
    name.match_indices(['x', 'X']).find_map(|(at, _)| {
        let width = name[..at].rsplit(|character: char| !character.is_ascii_digit()).next()?;
        let height = name[at + 1..].split(|character: char| !character.is_ascii_digit()).next()?;
        Some(Xy::new(width.parse().ok()?, height.parse().ok()?))
    })
}

/// Drops the padding bits, from whichever end of the lines has them. Returns `None` if the ink does not
/// fit the `given` cell.
fn without_padding(
    glyphs: Vec<Mask>,
    storage: &Storage,
    given: Option<Xy<usize>>,
    stated: &[Xy<usize>],
) -> Option<Vec<Mask>> {
    let (axis, size) = (storage.packing.line_axis(), storage.size());
    let extents =
        glyphs.iter().filter_map(Mask::bounds).map(|bounds| Xy::from(bounds)[axis].clone());
    let ink = extents.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0);
    let needed = ink.end.min(size[axis] - ink.start);
    let stated = stated.iter().copied().find(|own| {
        own[axis.other()] <= storage.lines && (needed.max(1)..=size[axis]).contains(&own[axis])
    });
    // One blank line is kept as the font's own spacing. A height in whole pages of eight rows is kept
    // too, because displays store rows in such pages.
    let by_ink =
        if axis == Axis::X && needed + 1 < size[axis] { needed.max(1) } else { size[axis] };
    let length = given.or(stated).map_or(by_ink, |cell| cell[axis]);
    let skipped = Xy::oriented(axis, if ink.end <= length { 0 } else { size[axis] - length }, 0);
    let crop = |glyph: &Mask| {
        Mask::from_fn(size.with(axis, length).into_array(), |x, y| {
            glyph.get(x + skipped.x, y + skipped.y)
        })
    };
    (length >= needed).then(|| glyphs.iter().map(crop).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_can_give_the_size() {
        assert_eq!(
            ["Font11x18", "fixed_6X8_a", "hex8"].map(size_in),
            [Some(Xy::new(11, 18)), Some(Xy::new(6, 8)), None]
        );
    }
}
