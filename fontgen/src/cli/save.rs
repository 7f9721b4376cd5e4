//! Writes entries into the text of a manifest, and keeps the user's comments and layout.

use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, Key, Table, TableLike, Value};

use super::keys::{Keys, may_be_repeated};
use crate::{Error, error::Result};

pub(super) const NEW_MANIFEST: &str = "# `fontgen build` makes these tables.\nversion = 2\n";
/// The keys whose values read better without quotes.
const NUMBERS: [&str; 10] = [
    "threshold",
    "size",
    "header",
    "prefix",
    "spacing",
    "baseline",
    "space",
    "scale",
    "slant",
    "thickness",
];

/// Which entry to write.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    New,
    /// The entry at this index, which has these keys now.
    Existing(usize, &'a Keys),
}

/// Returns the text in which that entry has exactly these `keys`.
pub(super) fn with_entry(text: &str, place: Place<'_>, keys: &Keys) -> Result<String> {
    let mut document: DocumentMut = text.parse().map_err(Error::new)?;
    let tables = document.entry("table").or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
    let (index, old) = match place {
        Place::Existing(index, old) => (index, old),
        Place::New if tables.is_array_of_tables() => {
            // Appending keeps the comments at the end of the file with the entry before them.
            let mut table = Table::new();
            update(&mut table, &Keys::default(), keys);
            return Ok(format!("{}\n\n[[table]]\n{table}", text.trim_end_matches('\n')));
        }
        Place::New => {
            let list =
                tables.as_array_mut().ok_or(Error::new("`table` must be a list of [[table]]"))?;
            list.push(toml_edit::InlineTable::new());
            (list.len() - 1, &Keys::default())
        }
    };
    let table = tables.get_mut(index).and_then(Item::as_table_like_mut);
    update(table.ok_or(Error::new("the entry is no longer in the manifest"))?, old, keys);
    Ok(document.to_string())
}

fn update(table: &mut dyn TableLike, old: &Keys, new: &Keys) {
    let written = Vec::from_iter(table.iter().map(|(key, _)| key.to_owned()));
    let spelling = |name: &str| written.iter().find(|key| key.replace('_', "-") == name);
    for (name, values) in &new.0 {
        let mut value = as_value(name, values);
        match spelling(name).and_then(|key| table.get_mut(key)?.as_value_mut()) {
            Some(_) if old.get(name).is_some_and(|own| mean_the_same(name, own, values)) => {}
            Some(own) => {
                *value.decor_mut() = own.decor().clone();
                *own = value;
            }
            None => drop(table.insert(name, Item::Value(value))),
        }
    }
    let unwanted = old.0.iter().filter(|(name, _)| new.get(name).is_none());
    unwanted
        .filter_map(|(name, _)| spelling(name))
        .for_each(|key| remove_but_keep_comments(table, key));
}

/// A size may be written as `"5x8"` or as `[5, 8]`.
fn mean_the_same(name: &str, a: &[String], b: &[String]) -> bool {
    let as_pair = |values: &[String]| values.concat().replace('x', ",");
    a == b || matches!(name, "cell" | "grid" | "picture-size") && as_pair(a) == as_pair(b)
}

fn as_value(name: &str, values: &[String]) -> Value {
    match values {
        [] => true.into(),
        [one] if NUMBERS.contains(&name) => one
            .parse()
            .ok()
            .filter(|value: &Value| value.is_integer() || value.is_float())
            .unwrap_or(one.into()),
        [one] if !may_be_repeated(name) => one.into(),
        _ => Array::from_iter(values).into(),
    }
}

/// The comments go to the next key, or else to the last one.
fn remove_but_keep_comments(table: &mut dyn TableLike, name: &str) {
    let before = |key: &Key| {
        key.leaf_decor().prefix().and_then(|text| text.as_str()).unwrap_or_default().to_owned()
    };
    let mut comments = table.key(name).map(before).unwrap_or_default();
    let index = table.iter().position(|(key, _)| key == name).unwrap_or_default();
    let removed = table.remove(name);
    let after = removed.as_ref().and_then(|item| item.as_value()?.decor().suffix()?.as_str());
    comments
        .extend(after.filter(|text| text.contains('#')).map(|text| format!("{}\n", text.trim())));
    if comments.contains('#')
        && let Some((mut heir, _)) = table.iter_mut().take(index + 1).last()
    {
        let own = heir.leaf_decor().prefix().and_then(|text| text.as_str()).unwrap_or_default();
        let both = format!("{comments}{own}");
        heir.leaf_decor_mut().set_prefix(both);
    }
}

/// Encodes `text` as the file was before: with its line ends, its byte order mark and its encoding.
pub(super) fn encoded_like(old: &[u8], text: &str) -> Vec<u8> {
    let text = if old.contains(&b'\r') { text.replace('\n', "\r\n") } else { text.to_owned() };
    let in_utf_16 = |bytes: fn(u16) -> [u8; 2]| {
        [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(bytes).collect()
    };
    match old {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => in_utf_16(u16::to_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => in_utf_16(u16::to_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => format!("\u{FEFF}{text}").into_bytes(),
        _ => text.into_bytes(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(pairs: &[(&str, &[&str])]) -> Keys {
        Keys(
            pairs
                .iter()
                .map(|(name, values)| {
                    (name.to_string(), values.iter().map(|value| value.to_string()).collect())
                })
                .collect(),
        )
    }

    #[test]
    fn an_update_keeps_comments_spellings_and_equal_values() {
        let text = "[[table]]\ncell = [5, 8] # dots\n# By eye.\nregion = '1,2,3x4' # rough\nover_rom = 'a' # why\n";
        let old = keys(&[("cell", &["5,8"]), ("region", &["1,2,3x4"]), ("over-rom", &["a"])]);
        let new = keys(&[
            ("cell", &["5x8"]),
            ("over-rom", &["b"]),
            ("threshold", &["9"]),
            ("snap", &[]),
            ("label", &["1=a"]),
        ]);
        assert_eq!(
            with_entry(text, Place::Existing(0, &old), &new).unwrap(),
            "[[table]]\ncell = [5, 8] # dots\n# By eye.\n# rough\nover_rom = \"b\" # why\nthreshold = 9\nsnap = true\nlabel = [\"1=a\"]\n"
        );
    }

    #[test]
    fn a_new_entry_comes_after_everything_else() {
        let new = keys(&[("kind", &["mono"])]);
        assert_eq!(
            with_entry("version = 2\n# End", Place::New, &new).unwrap(),
            "version = 2\n# End\n\n[[table]]\nkind = \"mono\"\n"
        );
        assert!(
            with_entry("table = [{ kind = 'pla' }]", Place::New, &new)
                .unwrap()
                .contains("{ kind = \"mono\" }]")
        );
    }

    #[test]
    fn the_file_keeps_its_encoding() {
        assert_eq!(encoded_like(b"\xEF\xBB\xBFa\r\n", "b\n"), b"\xEF\xBB\xBFb\r\n");
        assert_eq!(encoded_like(b"\xFF\xFEa\0", "b"), b"\xFF\xFEb\0");
    }
}
