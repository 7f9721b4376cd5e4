//! The help for each value of the flags that offer a choice.

use clap::{ValueEnum, builder::PossibleValue};

use crate::{
    Kind,
    read::{
        Order,
        image::Dither,
        values::{Marking, Packing},
    },
    write::Format,
};

macro_rules! choices {
    ($choice:ty: $($variant:ident $help:literal),* $(,)?) => {
        impl ValueEnum for $choice {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),*]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                let help = match self { $(Self::$variant => $help),* };
                Some(PossibleValue::new(self.name()).help(help))
            }
        }
    };
}

choices! { Kind:
    Cgrom "A character ROM",
    Cgram "5x8 glyphs for CGRAM",
    Pla "14-segment glyphs",
    Mono "An embedded-graphics `MonoFont`",
    Proportional "A font whose glyphs each have their own width",
    Image "A picture or an animation",
}

choices! { Dither:
    Diffusion "Error diffusion, which shows the most detail",
    Ordered "A fixed pattern, which does not flicker between frames",
}

choices! { Order:
    Rows "From left to right, and then down",
    Columns "From top to bottom, and then to the right",
}

choices! { Marking:
    Around "One colour fills the space around the glyphs, as for Allegro, raylib, LÖVE and Aseprite",
    Above "The top row is magenta between the glyphs, and the first glyph is `!`, as in SFont",
    Below "The bottom row changes colour with each glyph, as on the Thumby",
}

choices! { Packing:
    RowsMsb "Row by row, with the left dot in the highest bit",
    RowsLsb "Row by row, with the left dot in the lowest bit",
    ColumnsLsb "Column by column, with the top dot in the lowest bit",
    ColumnsMsb "Column by column, with the top dot in the highest bit",
    PagesLsb "The top eight rows of all columns and then the next eight, with the top dot in the lowest bit",
    PagesMsb "Like pages-lsb, but with the top dot in the highest bit",
}

choices! { Format:
    Rust "Rust constants for lcd-graphics or embedded-graphics",
    C "C arrays",
    H "C arrays, as a header that several files can include",
    Bin "The bytes of the glyphs alone",
    Json "JSON, with the code, characters and rows of each glyph",
    Bdf "A BDF font, for other font tools",
    Txt "The glyphs as text, which you can edit and give to fontgen again",
    Bmp "An image as a BMP of one bit for each dot, for tinybmp",
}
