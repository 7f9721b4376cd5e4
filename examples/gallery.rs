//! Runs each example screen through driver, wires and chip model, and writes it as a PNG.

mod screens;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("target").join("gallery");
    for (name, screen) in screens::ALL {
        let path = folder.join(format!("{name}.png"));
        lcd_graphics::sim::save_png(&screen()?, &path)?;
        println!("{}", path.display());
    }
    Ok(())
}
