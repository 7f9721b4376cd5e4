//! The gallery against its golden images.

#[path = "../examples/screens/mod.rs"]
mod screens;

#[test]
fn every_screen_of_the_gallery_matches_its_golden_image() {
    let check = |(name, screen): &(&str, fn() -> Result<_, _>)| {
        lcd_graphics::sim::check_golden(&screen().unwrap(), format!("tests/golden/{name}.png"))
            .err()
    };
    let failures: Vec<String> =
        screens::ALL.iter().filter_map(check).map(|error| error.to_string()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}
