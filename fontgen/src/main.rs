//! The `fontgen` command.

fn main() -> std::process::ExitCode {
    lcd_fontgen::run(std::env::args_os())
}
