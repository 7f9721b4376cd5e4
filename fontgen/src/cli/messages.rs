//! Turns the findings, doubts and refusals of the readers into sentences.

use crate::{
    Error, Kind,
    font::strokes::NAMES,
    read::{
        Encoding, Finding, Ink, Letters, Request, Setting,
        segments::StatedDigit,
        sheet::{Candidate, Doubt, Fault, Guess, Job, Refusal},
        values::{Omitted, Padding},
    },
    remark::{Remark, note, warning},
    text::{describe, quoted, ranges_in_hex},
    xy::Xy,
};

/// A message names at most this many cells or colours.
const MOST_NAMED: usize = 8;
const MOST_CHARACTERS: usize = 20;
/// A refusal suggests at most this many readings.
const MOST_SUGGESTIONS: usize = 4;
/// If this many glyphs have half of the top or bottom stroke, the digits have 16 segments.
const MANY_HALVES: usize = 3;
const MARK_THE_GLYPHS: &str = "give --region X,Y,WxH roughly around the glyphs, with --cell WxH for the dots of one glyph and --grid COLUMNSxROWS for the number of glyphs";
pub(crate) const USE_THE_EDITOR: &str =
    "To mark the glyphs with the mouse, run `fontgen edit` with this picture.";
const USE_IMAGE: &str = "If it is one drawing, such as a logo, use `fontgen image`";

/// Settings as a line for a shell.
pub(crate) fn as_flags(settings: &[Setting]) -> String {
    let flag = |(name, value): &Setting| match value.as_str() {
        "" => format!("--{name}"),
        _ => format!("--{name} {}", quoted(value)),
    };
    Vec::from_iter(settings.iter().map(flag)).join(" ")
}

/// Names the first of many characters.
pub(crate) fn some_of(characters: &[char]) -> String {
    let named =
        Vec::from_iter(characters.iter().copied().take(MOST_CHARACTERS).map(describe)).join(", ");
    match characters.len().saturating_sub(MOST_CHARACTERS) {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}

fn as_keys(settings: &[Setting]) -> String {
    let key = |(key, value): &Setting| match value.as_str() {
        "" => format!("{key} = true"),
        text => format!("{key} = {}", toml::Value::from(text)),
    };
    Vec::from_iter(settings.iter().map(key)).join(", ")
}

/// The threshold and the strokes follow from the other settings, so they are shown only if they were given.
pub(crate) fn worth_showing(mut settings: Vec<Setting>, request: &Request) -> Vec<Setting> {
    settings.retain(|(name, _)| match *name {
        "threshold" => request.threshold.is_some(),
        "digit" | "slant" | "thickness" | "point" | "nudges" => {
            request.digit != StatedDigit::default()
        }
        _ => true,
    });
    if request.padding == Some(Padding(None)) {
        settings.push(("padding", "none".into()));
    }
    settings
}

pub(crate) fn finding(finding: &Finding) -> Remark {
    match finding {
        Finding::Chart => note!("this is a chart, and its headings are left out"),
        Finding::Padding(color) => {
            note!("the colour {} marks the width of each glyph", Ink::Color(*color))
        }
        Finding::DefaultFirstCode { cells, first } => {
            note!("with no --first, the {cells} cells start at code 0x{first:02X}")
        }
        Finding::AsciiOrder { anchor, cell, upper } => {
            let run = if anchor.is_ascii_digit() { "digits" } else { "letters" };
            let mut text = format!("the {run} are in ASCII order, with {anchor} in cell {cell}");
            if let Some((encoding, omitted)) = *upper {
                let name = if encoding == Encoding::Unicode { Encoding::Latin1 } else { encoding };
                text += &format!(", and the cells after ASCII are {name}");
                if omitted != Omitted::NONE {
                    text += &format!(" without {omitted}");
                }
            }
            Remark::Note(text)
        }
        Finding::DoubtfulCodes(codes) => warning!(
            "the codes {} do not clearly look like their characters, so they are left out; give --encoding to keep them",
            ranges_in_hex(codes.iter().copied())
        ),
        Finding::UnknownEncoding => warning!(
            "the cells after ASCII are in no encoding that fontgen recognises, so they are left out; give --encoding, --label or --chars"
        ),
        Finding::OwnOrder(runs) => note!(
            "the characters are not in ASCII order. The sheet has an order of its own, whose runs of letters and digits begin with {}",
            Vec::from_iter(runs.iter().map(|(first, cell)| format!("{first} in cell {cell}")))
                .join(", ")
        ),
        Finding::Unrecognised(count) => warning!(
            "{count} glyphs were not recognised, so they are left out; `fontgen inspect` shows them, and --label or --chars gives them characters"
        ),
        Finding::PastTheRom(count) => {
            warning!("a ROM ends at code 0xFF, so the {count} glyphs after that are left out")
        }
        Finding::TallGlyphs(codes) => note!(
            "the codes {} are 5x10 glyphs, and only their top eight rows are used",
            ranges_in_hex(codes.iter().copied())
        ),
        Finding::DroppedColors { colors, rescue } => warning!(
            "dots of {} count as paper; to make them ink, give --ink {}",
            Vec::from_iter(
                colors.iter().take(MOST_NAMED).map(|&color| Ink::Color(color).to_string())
            )
            .join(", "),
            quoted(&rescue.to_string())
        ),
        Finding::Antialiased(count) => {
            warning!("the sheet is antialiased; {count} dots of a middle tone were thresholded")
        }
        Finding::Blank => warning!("every cell is blank; if that is wrong, check --ink"),
        Finding::LikeOneDrawing => warning!(
            "the picture has no letters, and was cut into a few large glyphs. {USE_IMAGE}. If it is a sheet, --cell or --chars says so"
        ),
        Finding::Animated => warning!(
            "only the first frame of this animation is used; `fontgen image` keeps all frames"
        ),
        Finding::BlankImage => {
            warning!("no dot of the image is lit; if that is wrong, check --ink and --threshold")
        }
        Finding::LostParts => warning!(
            "a large part of the picture vanishes in black and white; try --dither for a photograph, or choose what is lit with --ink and --threshold"
        ),
        Finding::LargeImage(Xy { x, y }) => note!(
            "{x}x{y} dots is far more than a small display has; --fit 128x64, for example, scales the image down"
        ),
        Finding::PixelArt { factor, own: Xy { x, y } } => note!(
            "the picture is pixel art that was enlarged {factor} times, so it gets its own {x}x{y} dots back; --fit with a multiple of that size makes it larger"
        ),
    }
}

/// Says what the doubt is, and names its cells.
pub(crate) fn doubt(candidate: &Candidate, doubt: &Doubt) -> String {
    let named =
        doubt.cells.iter().take(MOST_NAMED).map(|&cell| candidate.meanings[cell].describe(cell));
    let mut cells = Vec::from_iter(named).join(", ");
    if doubt.cells.len() > MOST_NAMED {
        cells += &format!(" and {} more", doubt.cells.len() - MOST_NAMED);
    }
    match doubt.fault {
        Fault::UnclearDots => format!("some dots are neither ink nor paper in {cells}"),
        Fault::Misaligned => format!("the ink does not line up with the dots of {cells}"),
        Fault::Magnified => "the glyphs seem to be those of a smaller font, enlarged by a factor that is no whole number".into(),
        Fault::CutStrokes => format!("the borders of the cells cut through the strokes of {cells}"),
        Fault::SlicedLetters => format!("a part of a letter lies in the next cell, as in a packed atlas, at {cells}"),
        Fault::BlankLines => "every second line of cells is blank".into(),
        Fault::StrayInk => "too much ink lies in the gaps between the cells".into(),
        Fault::Inverted => "cannot tell ink from paper, because one line is lit in nearly every glyph; give --ink dark or --ink light".into(),
        Fault::NoDigitOutline => "cannot find the outline of a 14-segment digit; check --cell and --ink, and include a full-size glyph such as 0 or 8".into(),
        Fault::HalfStroke(stroke) if matches!(NAMES[stroke], "a" | "d") && doubt.cells.len() >= MANY_HALVES => format!(
            "this seems to be a sheet of 16 segments, because {} glyphs have half of stroke {}; fontgen reads 14",
            doubt.cells.len(),
            NAMES[stroke]
        ),
        Fault::HalfStroke(stroke) => format!("stroke {} of {cells} is only half drawn; fill it, erase it, or leave the glyph out with --subset", NAMES[stroke]),
    }
}

/// The warning that the letters disagree with the user's reading, if they do.
pub(crate) fn contradiction(guess: &Guess, request: &Request) -> Option<Remark> {
    let corrections = worth_showing(guess.corrections.clone(), &Request::default());
    match request.letters {
        _ if corrections.is_empty() => None,
        Letters::Warn => Some(warning!(
            "the letters disagree with this reading; to follow them, add {}, or begin the manifest with version = 2",
            as_keys(&corrections)
        )),
        _ => Some(warning!(
            "the letters contradict the given flags; they fit {}",
            as_flags(&corrections)
        )),
    }
}

pub(crate) fn refusal(job: Job<'_>, refusal: &Refusal, guess: &Guess) -> Error {
    let mut error = match refusal {
        Refusal::Invalid(error) => error.copy(),
        _ => Error::new(cause(job, refusal, &guess.candidates)),
    };
    if matches!(refusal, Refusal::Ambiguous(_) | Refusal::Disproved) {
        let kind = if job.kind == Kind::Mono {
            String::new()
        } else {
            format!(" --kind {}", job.kind.name())
        };
        error = error.with_advice(format!(
            "To see the cells, run `fontgen inspect{kind} --png grid.png` with this picture and the same flags."
        ));
    }
    let has_no_cells = matches!(
        refusal,
        Refusal::Ambiguous(_)
            | Refusal::Disproved
            | Refusal::NoGrid
            | Refusal::Photograph
            | Refusal::UnclearInk(_)
    );
    if has_no_cells || matches!(refusal, Refusal::Misfit | Refusal::OtherSize) {
        error = error.with_advice(USE_THE_EDITOR);
    }
    if has_no_cells
        && !job.request.has_geometry()
        && !guess.candidates.iter().any(|candidate| candidate.has_letters)
    {
        error = error.with_advice(format!("{USE_IMAGE}."));
    }
    match &*worth_showing(guess.corrections.clone(), &Request::default()) {
        [] => error,
        found => error
            .with_advice(format!("the letters of this sheet are found with {}", as_flags(found))),
    }
}

fn cause(
    Job { picture, request, kind, .. }: Job<'_>,
    refusal: &Refusal,
    candidates: &[Candidate],
) -> String {
    let size = |size: Xy<usize>| format!("{}x{}", size.x, size.y);
    let pixels = size(picture.size());
    // A cell of segments is measured in pixels, so a rough rectangle cannot give it.
    let advice = if kind == Kind::Pla {
        "give --cell WxH, or --grid and a --region X,Y,WxH around the digits"
    } else {
        MARK_THE_GLYPHS
    };
    match (refusal, candidates) {
        (Refusal::Ambiguous(count), [first, ..]) => {
            let rivals = candidates.iter().take(MOST_SUGGESTIONS.min(*count));
            let lines = rivals.map(|rival| as_flags(&worth_showing(rival.reading.settings(), request)));
            let cause = match first.has_letters {
                true => "some glyphs touch, so the position of the cells is ambiguous",
                false => "the sheet has no row of letters, and its cells are ambiguous",
            };
            format!("{cause}; {advice}. Or give one of these readings:\n     {}", Vec::from_iter(lines).join("\n  or "))
        }
        (Refusal::Disproved, [best, ..]) => match best.final_doubt() {
            Some(own) => doubt(best, own),
            None => format!(
                "the likeliest grid is wrong: {}. Use the font's own file, or {advice}",
                Vec::from_iter(best.doubts.iter().map(|own| doubt(best, own))).join("; ")
            ),
        },
        (Refusal::Photograph, _) => format!(
            "the picture seems to be a photograph, and has no row of letters; if it shows a sheet, {advice}"
        ),
        (Refusal::OneColor, _) => "the picture is all one colour, so it has no glyphs".into(),
        (Refusal::LowContrast, _) => "the picture has too little contrast to find ink; give --ink '#rrggbb'".into(),
        (Refusal::UnclearInk(inks), _) => format!(
            "cannot tell ink from paper; give {}",
            Vec::from_iter(inks.iter().map(|ink| format!("--ink {}", quoted(&ink.to_string())))).join(" or ")
        ),
        (Refusal::OtherSize, _) => format!(
            "the picture's size has changed from {} to {pixels} pixels since its reading was saved, so the cells may be elsewhere. Read it again with `fontgen {} --save`, or if the cells have not moved, change `picture-size`",
            size(request.picture_size.unwrap_or_default()),
            kind.name()
        ),
        (Refusal::OriginOutside, _) if request.region.is_some() => "--origin lies outside --region or the picture".into(),
        (Refusal::OriginOutside, _) => format!("--origin lies outside the picture's {pixels} pixels"),
        (Refusal::RegionOutside, _) => format!("--region has none of the picture's {pixels} pixels"),
        (Refusal::NeedsGeometry, _) => {
            "give all of --cell, --origin and --gap if you use --snap, a fraction of a pixel, or two scales. Or give --region, --cell and --grid".into()
        }
        (Refusal::Overlap, _) => {
            "--gap is too far below zero: each cell must begin after the start of the one before it".into()
        }
        (Refusal::Misfit, _) => format!(
            "{} do not fit the ink in these {pixels} pixels; check --cell and --grid, and add a rough --region X,Y,WxH or all of --origin, --gap and --scale",
            request.cell.map_or("the cells".into(), |cell| format!("cells of {} dots", size(cell)))
        ),
        _ => format!(
            "the picture has no regular grid, and no row of letters; it may be a packed atlas, a line of text or not a font at all. Use the font's own file, or if the picture does have cells, {advice}"
        ),
    }
}
