//! Plays a logic-analyser capture to a chip model.

fn main() -> std::process::ExitCode {
    lcd_graphics::sim::replay::main()
}
