//! Records the thermostat in a terminal for the README:
//! `cargo build --example thermostat --features viewer && cargo run --example record_viewer`.

mod emulator;

use std::time::Duration;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X12},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use emulator::{Emulator, Outcome};
use lcd_graphics::sim::{Animation, Picture};
use portable_pty::CommandBuilder;

const COLUMNS: u16 = 124;
const ROWS: u16 = 22;
const CELL: Size = Size::new(6, 12);
const PAUSE: Duration = Duration::from_millis(600);

fn main() -> Outcome {
    let mut command = CommandBuilder::new(std::env::current_exe()?.with_file_name("thermostat"));
    command.arg("hd44780");
    command.env_remove("NO_COLOR");
    let mut terminal = Emulator::start(command, COLUMNS, ROWS)?;
    terminal.wait_for(|screen| screen.contents().contains("No violations"))?;

    let [up, down, enter, escape] = ["\x1b[A", "\x1b[B", "\r", "\x1b"];
    let mut animation = Animation::new("docs/viewer.gif");
    for keys in ["", "", enter, down, down, up, up, enter, up, enter, escape, "", ""] {
        terminal.press(keys)?;
        terminal.watch(PAUSE);
        animation.add(&picture_of(terminal.parser.screen()), PAUSE)?;
    }
    terminal.press("q")?;
    Ok(animation.finish()?)
}

fn picture_of(screen: &vt100::Screen) -> Picture {
    let mut picture = Picture::new(CELL.component_mul(Size::new(COLUMNS.into(), ROWS.into())));
    for place in Rectangle::new(Point::zero(), Size::new(COLUMNS.into(), ROWS.into())).points() {
        let Some(cell) = screen.cell(place.y as u16, place.x as u16) else { continue };
        let color = |color: vt100::Color, default: Rgb888| match color {
            vt100::Color::Rgb(red, green, blue) => Rgb888::new(red, green, blue),
            _ => default,
        };
        let (ink, paper) =
            (color(cell.fgcolor(), Rgb888::WHITE), color(cell.bgcolor(), Rgb888::BLACK));
        let corner = place.component_mul(Point::zero() + CELL);
        for (half, shapes) in [(0, ["▀", "█"]), (1, ["▄", "█"])] {
            let area = Rectangle::new(corner + Point::new(0, 6 * half), Size::new(6, 6));
            let Ok(()) = picture
                .fill_solid(&area, if shapes.contains(&cell.contents()) { ink } else { paper });
        }
        if cell.contents().is_ascii() {
            let Ok(_) = Text::with_baseline(
                cell.contents(),
                corner,
                MonoTextStyle::new(&FONT_6X12, ink),
                Baseline::Top,
            )
            .draw(&mut picture);
        }
    }
    picture
}
