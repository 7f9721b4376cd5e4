//! The texts that a user copies from the page: the table, its command, and a few lines of firmware.

use std::path::Path;

use clap::ValueEnum;
use serde_json::{Value, json};

use super::draft::Opened;
use crate::{
    Error, Kind,
    cli::{generate::default_name, keys::Keys},
    error::Result,
    text::quoted,
    write::{Format, Name},
};

pub(super) fn code(opened: &Opened, output: &str, format: &str) -> Result<Value> {
    let format = Format::from_str(format, false).map_err(Error::new)?;
    let sheet = opened.read().sheet?;
    let bytes = opened.write(&sheet, Some(format))?;
    let table = match format {
        Format::Bin | Format::Bmp => in_hex(&bytes),
        _ => String::from_utf8_lossy(&bytes).into_owned(),
    };
    let path = &opened.source.path;
    let name =
        Name::new(&opened.options.table.name.clone().unwrap_or_else(|| default_name(path)), "FONT");
    let module = Name::new(&default_name(Path::new(output)), "FONT").0.to_lowercase();
    Ok(json!({
        "table": table,
        "command": command(opened.kind, &path.display().to_string(), output, &opened.complete_keys(&sheet)),
        "usage": format!("mod {module};\n\n{}", usage(opened, &format!("{module}::{}", name.0))),
    }))
}

fn in_hex(bytes: &[u8]) -> String {
    let line = |bytes: &[u8]| {
        Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).join(" ") + "\n"
    };
    bytes.chunks(16).map(line).collect()
}

fn command(kind: Kind, sheet: &str, output: &str, keys: &Keys) -> String {
    let path = |name: &str| {
        quoted(&if name.starts_with('-') { format!("./{name}") } else { name.to_owned() })
    };
    let flag = |flag: &String| match flag.split_once('=') {
        Some((name, value)) if value.is_empty() || value.starts_with('-') => {
            format!(" {name}={}", quoted(value))
        }
        Some((name, value)) => format!(" {name} {}", quoted(value)),
        None => format!(" {flag}"),
    };
    format!(
        "fontgen {} {} -o {}{}",
        kind.name(),
        path(sheet),
        path(output),
        String::from_iter(keys.as_flags().iter().map(flag))
    )
}

fn usage(opened: &Opened, constant: &str) -> String {
    const TEXT: &str = "Text::new(\"Hello\", Point::new(0, 20), style).draw(&mut display)?;";
    const NEW_LCD: &str = "let mut lcd = CharacterLcd::new(bus, delay, config);";
    match opened.kind {
        Kind::Cgram if opened.options.table.sprite => {
            format!("Image::new(&{constant}, Point::zero()).draw(&mut lcd)?;")
        }
        Kind::Cgram => format!(
            "let config = Hd44780::<16, 2>::new().glyph_sets(&[{constant}]);\n{NEW_LCD}\n// Text can now have the characters of the glyphs."
        ),
        Kind::Cgrom => format!("let config = Hd44780::<16, 2>::new().rom(&{constant});\n{NEW_LCD}"),
        Kind::Pla => format!(
            "let config = lc7584n::Config::new().font(&{constant});\nlet mut lcd = Lc7584n::new(bus, delay, config);"
        ),
        Kind::Mono => {
            format!("let style = MonoTextStyle::new(&{constant}, BinaryColor::On);\n{TEXT}")
        }
        Kind::Proportional => {
            format!("let style = ProportionalTextStyle::new(&{constant}, BinaryColor::On);\n{TEXT}")
        }
        Kind::Image => format!("Image::new(&{constant}, Point::zero()).draw(&mut display)?;"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_labels_stay_text_in_a_shell() {
        let keys = Keys(vec![
            ("label".into(), vec!["3=$('".into()]),
            ("origin".into(), vec!["-1,2".into()]),
            ("snap".into(), vec![]),
        ]);
        assert_eq!(
            command(Kind::Mono, "-a;b.png", "a.rs", &keys),
            r"fontgen mono './-a;b.png' -o a.rs --label '3=$('\''' --origin=-1,2 --snap"
        );
    }
}
