//! A reading as named values, which are the flags of a command and the keys of a manifest.

use super::{
    characters::Labels,
    segments::Digit,
    sheet::{Cells, Grid, Reading, Sampling},
    values::{Ink, Omitted},
};
use crate::xy::Xy;

/// A name and a value. A setting that is only on or off has an empty value.
pub(crate) type Setting = (&'static str, String);

impl Reading {
    pub fn settings(&self) -> Vec<Setting> {
        let mut settings = match &self.layout.cells {
            Cells::Grid(grid) => grid.settings(),
            Cells::Boxes(marking) => vec![("boxes", marking.name().into())],
        };
        settings.push(("ink", self.layout.ink.to_string()));
        settings.push(("threshold", self.threshold.0.to_string()));
        settings.extend(self.digit.iter().flat_map(Digit::settings));
        settings.extend(self.labels.settings());
        settings
    }
}

impl Grid {
    pub fn settings(&self) -> Vec<Setting> {
        let Xy { x, y } = self.spacing;
        let scale = if x.scale == y.scale {
            x.scale.to_string()
        } else {
            format!("{},{}", x.scale, y.scale)
        };
        let mut settings = vec![
            ("cell", format!("{}x{}", x.dots, y.dots)),
            ("origin", format!("{},{}", x.origin, y.origin)),
            ("gap", format!("{},{}", x.gap, y.gap)),
            ("scale", scale),
            ("grid", format!("{}x{}", x.count, y.count)),
            ("order", self.order.name().into()),
        ];
        for (name, moves) in [("move-column", &self.moves.x), ("move-row", &self.moves.y)] {
            settings.extend(moves.iter().map(|moved| (name, moved.to_string())));
        }
        if self.sampling == Sampling::Snapped {
            settings.push(("snap", String::new()));
        }
        if let Some(color) = self.padding {
            settings.push(("padding", Ink::Color(color).to_string()));
        }
        settings
    }
}

impl Digit {
    fn settings(&self) -> [Setting; 5] {
        [
            ("digit", self.outline.to_string()),
            ("slant", self.slant.to_string()),
            ("thickness", self.thickness.to_string()),
            ("point", self.point.to_string()),
            ("nudges", self.nudges.to_string()),
        ]
    }
}

impl Labels {
    pub fn settings(&self) -> Vec<Setting> {
        let mut settings = vec![("first", format!("0x{:02X}", self.first))];
        settings.extend(self.encoding.map(|encoding| ("encoding", encoding.to_string())));
        if self.omit != Omitted::NONE {
            settings.push(("omit", self.omit.to_string()));
        }
        if !self.unused.0.is_empty() {
            settings.push(("unused", self.unused.to_string()));
        }
        settings.extend(self.skip.map(|skip| ("skip", skip.to_string())));
        settings.extend(self.list_as_text().map(|list| ("chars", list)));
        settings.extend(self.corrections.iter().map(|label| ("label", label.to_string())));
        settings
    }
}
