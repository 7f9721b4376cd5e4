use std::process::{Command, Stdio};

use crate::Folder;

#[test]
fn wrong_usage_exits_with_2_and_other_failures_with_1() {
    let folder = Folder::new();
    folder.write("text.png", "no picture");
    folder.write("cut.png", &folder.read("letters.png")[..60]);
    folder.write("keep.rs", "old");
    for (line, status, words) in [
        ("mono letters.png --cell 0x8", 2, "like 5x8"),
        ("mono letters.png --ink red", 2, "dark, light"),
        ("mono letters.png --chars a --encoding A00", 2, "cannot be used with"),
        ("cgrom letters.png --spacing 1", 2, "only for mono"),
        ("cgrom letters.png --library fn()", 2, "not a Rust path"),
        ("mono missing.png", 1, "missing.png: cannot read"),
        ("mono text.png", 1, "text.png"),
        ("mono cut.png", 1, "cut.png: cannot decode"),
        ("mono letters.png --cell 40x40", 1, "do not fit"),
        ("mono letters.png --origin 99,0", 1, "--origin lies outside"),
        (
            "mono letters.png --cell 5x8 --origin 1,1 --gap 1,1 --scale 1 --grid 4x1",
            1,
            "do not fit",
        ),
        ("mono letters.png --replacement z", 1, "replacement 'z'"),
        ("mono letters.png --baseline 8", 1, "0 to 7"),
        ("cgrom letters.png --first 0xFE", 1, "cell 2"),
        ("cgram letters.png --names a-b,a_b", 1, "both become A_B"),
    ] {
        folder.run(&format!("{line} -o keep.rs")).fails(status, &[words]);
        assert_eq!(folder.read("keep.rs"), b"old");
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Folder::new();
    folder.write("chars.txt", "abc");
    let sheet = folder.read("letters.png");
    for line in [
        "mono letters.png -o ./letters.png",
        "inspect letters.png --png letters.png",
        "template mono letters.png --force -o letters.png",
        "mono letters.png --chars-file chars.txt -o chars.txt",
    ] {
        folder.run(line).fails(1, &["also an input"]);
    }
    assert_eq!((folder.read("letters.png"), folder.read("chars.txt")), (sheet, b"abc".into()));
}

/// The pictures have a header and no pixels, so only a check before decoding can name the limit.
#[test]
fn limits_are_checked_before_decoding() {
    let folder = Folder::new();
    for (width, height, flags, words) in [
        (16_385, 1, "", "16,384"),
        (8_001, 8_000, "", "64 megapixels"),
        (4_000, 4_000, "--cell 5x8", "65,536"),
    ] {
        let mut file = Vec::new();
        png::Encoder::new(&mut file, width, height)
            .write_header()
            .unwrap()
            .write_chunk(png::chunk::IDAT, &[])
            .unwrap();
        folder.write("huge.png", file);
        folder.run(&format!("mono huge.png {flags}")).fails(1, &["huge.png", words]);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = Folder::new();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fontgen"));
    command
        .arg("inspect")
        .arg(folder.path("letters.png"))
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .stdin(Stdio::null());
    assert_eq!(command.status().unwrap().code(), Some(0));
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let folder = Folder::new();
    for (line, words) in [
        ("--help", "Examples:"),
        ("cgram --help", "fontgen cgram icons.png"),
        ("completions bash", "--chars-file"),
    ] {
        assert!(String::from_utf8(folder.run(line).ok().stdout).unwrap().contains(words));
    }
}
