//! The `lcd-replay` command, for use from a checkout: `cargo run --example replay -- --help`.

fn main() -> std::process::ExitCode {
    lcd_graphics::sim::replay::main()
}
