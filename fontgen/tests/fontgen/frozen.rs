//! The tables that a release guessed right. A later release must make the same bytes.

use crate::{Folder, corpus::corpus, repository};

#[test]
fn our_own_sheets_charts_and_font_files_give_the_released_tables() {
    let manifest = repository().join("fontgen/tests/frozen/fonts.toml");
    Folder::new().run_with("build --check", &[manifest.to_str().unwrap()]).ok();
}

#[test]
#[ignore = "needs LCD_CORPUS"]
fn the_files_of_the_corpus_give_the_released_tables() {
    let (folder, mut changed) = (Folder::new(), Vec::new());
    for line in include_str!("../frozen/corpus.tsv").lines().filter(|line| !line.starts_with('#')) {
        let [kind, file, released] = *Vec::from_iter(line.split('\t')) else { panic!("{line}") };
        let mut sum = flate2::Crc::new();
        sum.update(&folder.run_with(kind, &[&corpus(file)]).stdout);
        if format!("{:08x}", sum.sum()) != released {
            changed.push(format!("{kind} {file} now has the sum {:08x}", sum.sum()));
        }
    }
    assert!(changed.is_empty(), "{}", changed.join("\n"));
}
