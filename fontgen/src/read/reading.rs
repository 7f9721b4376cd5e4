//! From a picture to labelled glyphs: cut it in the way that suits it, and say what each piece is.

use super::{
    SheetOptions, boxes,
    cells::Cutter,
    characters, chart,
    cutting::{Cutting, Layout},
    encoding::Encoding,
    letters::{Labels, Shape},
    limits::check_count,
    options::Omitted,
    picture::Picture,
};
use crate::{
    error::Result,
    flags,
    font::{Kind, Meaning},
    text::ranges_in_hex,
};

pub(super) struct Reading {
    pub cutting: Cutting,
    pub meanings: Vec<Meaning>,
    /// Those that were given, and those that the letters gave.
    pub options: SheetOptions,
    pub has_letters: bool,
    /// Whether the list of characters is the user's own.
    has_given_list: bool,
}

fn cut(kind: Kind, picture: &Picture, options: &SheetOptions) -> Result<Cutting> {
    if options.no_letters {
        return Cutter::new(picture, options)?.by_geometry(kind);
    }
    let is_free = options.origin.is_none()
        && options.gap.is_none()
        && options.grid.is_none()
        && options.scale.is_none();
    let special = || boxes::cut(picture, options).or_else(|| chart::cut(picture, options.order));
    if let Some(cutting) = is_free.then(special).flatten() {
        check_count(cutting.pieces.len())?;
        return Ok(cutting);
    }
    let cutter = Cutter::new(picture, options)?;
    cutter.by_letters()?.map_or_else(|| cutter.by_geometry(kind), Ok)
}

impl Reading {
    pub fn new(kind: Kind, picture: &Picture, given: &SheetOptions) -> Result<Self> {
        let mut cutting = cut(kind, picture, given)?;
        let mut options = given.clone();
        let count = cutting.pieces.len();
        let shapes = || Vec::from_iter(cutting.pieces.iter().map(|piece| Shape::of(&piece.dots)));
        let labels = (!given.no_letters && !given.has_list())
            .then(|| Labels::find(&shapes(), &mut options))
            .flatten();
        let has_letters = labels.is_some();
        let Labels { left_out, remarks } = labels.unwrap_or_default();
        cutting.remarks.splice(..0, remarks);
        if !options.has_list() && options.first.is_none() {
            let first = characters::first_code(&options, count);
            cutting.remarks.insert(
                0,
                format!("note: with no --first, the {count} cells start at code 0x{first:02X}"),
            );
        }
        if let Layout::Grid(super::Grid { order, .. }) | Layout::Chart(_, order) = cutting.layout {
            options.order = Some(order);
        }

        let mut meanings = characters::assign(&options, count, &left_out)?;
        if matches!(cutting.layout, Layout::Boxes) && !given.has_list() {
            // An empty box only keeps the place of a character that the font lacks.
            let empty = meanings
                .iter_mut()
                .zip(&cutting.pieces)
                .filter(|(_, piece)| piece.dots.bounds().is_none());
            empty.for_each(|(meaning, _)| {
                meaning.characters.retain(|character| character.is_whitespace())
            });
        }
        if !cutting.doubtful.is_empty() {
            let codes =
                ranges_in_hex(cutting.doubtful.iter().map(|&index| meanings[index].position));
            cutting.remarks.push(format!("warning: the dots of the codes {codes} are in doubt; check them with `fontgen inspect`, or render the page larger"));
        }
        Ok(Self { cutting, meanings, options, has_letters, has_given_list: given.has_list() })
    }

    /// Each flag with its value, such that giving them all reads the picture in the same way.
    pub fn flags(&self) -> Vec<(&'static str, String)> {
        let options = &self.options;
        let mut flags = match self.cutting.layout {
            Layout::Grid(grid) => grid.flags(),
            Layout::Chart(_, order) => vec![("order", order.to_string())],
            Layout::Boxes => Vec::new(),
        };
        flags.push(("ink", self.cutting.ink.to_string()));
        if !options.has_list() {
            flags.push((
                "first",
                format!("0x{:02X}", characters::first_code(options, self.meanings.len())),
            ));
            flags.extend(
                options
                    .encoding
                    .filter(|_| self.has_letters)
                    .map(|encoding| ("encoding", encoding.to_string())),
            );
            flags.extend(
                options
                    .omit
                    .filter(|&omitted| omitted != Omitted::NONE)
                    .map(|omitted| ("omit", omitted.to_string())),
            );
        } else if !self.has_given_list {
            flags.extend(options.skip.map(|skip| ("skip", skip.to_string())));
            flags.extend(options.chars.clone().map(|list| ("chars", list)));
        }
        flags
    }

    /// Whether some character that the letters are sure of gets another glyph here, or a part of one.
    fn contradicts(&self, by_letters: &Self) -> bool {
        let own = std::collections::HashMap::<char, usize>::from_iter(
            self.meanings.iter().enumerate().flat_map(|(index, meaning)| {
                meaning.characters.iter().map(move |&character| (character, index))
            }),
        );
        by_letters.meanings.iter().zip(&by_letters.cutting.pieces).any(|(meaning, piece)| {
            let character =
                meaning.characters.first().filter(|character| character.is_alphanumeric());
            let Some(&index) = character.and_then(|character| own.get(character)) else {
                return false;
            };
            let (region, Some(ink)) = (&self.cutting.pieces[index].region, piece.dots.bounds())
            else {
                return false;
            };
            (0..2).any(|axis| {
                let pixel = |dot: usize| {
                    piece.region[axis].start
                        + (2 * dot + 1) * piece.region[axis].len() / (2 * piece.dots.size[axis])
                };
                let is_a_chart = matches!(by_letters.cutting.layout, Layout::Chart(..));
                let dots = if is_a_chart {
                    [piece.dots.size[axis] / 2; 2]
                } else {
                    [ink[axis].start, ink[axis].end - 1]
                };
                dots.iter().any(|&dot| !region[axis].contains(&pixel(dot)))
                    || region[axis].len() >= 2 * piece.region[axis].len() + 2
            })
        })
    }

    /// The flags of `by_letters` that differ from those here, if the letters contradict this reading.
    pub fn corrections(&self, by_letters: &Self) -> Vec<(&'static str, String)> {
        if !by_letters.has_letters || !self.contradicts(by_letters) {
            return Vec::new();
        }
        let mut own = self.flags();
        own.push(("encoding", self.options.encoding.unwrap_or(Encoding::Unicode).to_string()));
        by_letters
            .flags()
            .into_iter()
            .filter(|flag| !own.contains(flag) && (flag.0 != "ink" || self.options.ink.is_some()))
            .collect()
    }

    pub fn flag_line(&self) -> String {
        flags::as_line(&self.flags())
    }
}
