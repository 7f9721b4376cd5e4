use core::time::Duration;
use std::{
    format,
    io::{self, Write},
    string::String,
    thread,
    time::Instant,
    vec::Vec,
};

use crossterm::{
    cursor::MoveTo,
    queue,
    style::{Color, Colors, Print, ResetColor, SetColors},
    terminal::{self, Clear, ClearType},
};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

use super::{
    Key,
    terminal::TakenTerminal,
    tiles::{self, Tile, Tiles},
};
use crate::sim::{Chip, Model, Wires};

const FRAME_PERIOD: Duration = Duration::from_millis(25);

/// Shows a chip live in the terminal, and returns the keys that are pressed. It needs the feature `viewer`.
///
/// ```no_run
/// use lcd_graphics::sim::{CharacterModel, Key, Viewer, Wires};
///
/// let chip = Wires::new().attach(CharacterModel::hd44780(16, 2));
/// let mut viewer = Viewer::open()?;
/// while viewer.key() != Some(Key::Char('q')) {
///     // Draw and flush here.
///     viewer.show(&chip)?;
/// }
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// The terminal is restored when the viewer is dropped, and on a panic. Ctrl-C and `kill` restore it and end the program.
#[derive(Debug)]
pub struct Viewer {
    terminal: TakenTerminal,
    /// What the terminal shows, and its size then.
    shown: (Tiles, Size),
    last_frame: Option<FrameEnd>,
    /// The cost of the last frame that used the bus.
    traffic: String,
}

#[derive(Clone, Copy, Debug)]
struct FrameEnd {
    real: Instant,
    simulated: Duration,
    bytes: u64,
    transfers: u64,
}

impl Viewer {
    /// Takes over the terminal. It is an error if the standard output is not one.
    pub fn open() -> io::Result<Self> {
        Ok(Self {
            terminal: TakenTerminal::take()?,
            shown: Default::default(),
            last_frame: None,
            traffic: String::new(),
        })
    }

    /// Shows the glass, and waits so that there are at most 40 frames a second.
    ///
    /// The clock of the wires then has advanced by as much as real time has. Below the glass are the bus bytes and
    /// the simulated time of the last frame that changed something, and the last violation that has not been taken.
    pub fn show<M: Model>(&mut self, chip: &Chip<M>) -> io::Result<()> {
        let wires = Wires(chip.board.clone());
        let now = |real: Instant| FrameEnd {
            real,
            simulated: wires.now(),
            bytes: wires.bytes(),
            transfers: wires.transfers(),
        };
        let last = self.last_frame.unwrap_or(FrameEnd {
            real: Instant::now(),
            simulated: Duration::ZERO,
            bytes: 0,
            transfers: 0,
        });
        let (bytes, time) =
            (wires.bytes().saturating_sub(last.bytes), wires.now().saturating_sub(last.simulated));
        if wires.transfers() != last.transfers {
            // The bus of an LC7584N has no bytes.
            let amount = if bytes > 0 {
                format!("{bytes} bus bytes")
            } else {
                format!("{} pin writes", wires.transfers().saturating_sub(last.transfers))
            };
            self.traffic = format!("Last frame: {amount}, {:.1} ms.", time.as_secs_f64() * 1e3);
        }
        self.draw(chip)?;

        // A slow bus or a delay of the program takes real time too.
        let period = if self.last_frame.is_some() { time.max(FRAME_PERIOD) } else { FRAME_PERIOD };
        thread::sleep(period.saturating_sub(last.real.elapsed()));
        let real = Instant::now();
        wires.wait((real - last.real).saturating_sub(time));
        self.last_frame = Some(now(real));
        Ok(())
    }

    /// Takes the oldest key that was pressed. It does not wait for one.
    pub fn key(&mut self) -> Option<Key> {
        self.terminal.key()
    }

    fn draw<M: Model>(&mut self, chip: &Chip<M>) -> io::Result<()> {
        let size = match terminal::size()? {
            // A serial line or a new pseudo-terminal has no size.
            (0, _) | (_, 0) => Size::new(80, 24),
            (columns, rows) => Size::new(columns.into(), rows.into()),
        };
        let mut tiles = chip.model(|model, now| {
            let module = model.module(now);
            tiles::of_module(&module, &model.read_text(&module.main.dots), size)
        });
        let violations = chip.socket(|socket, _| match &socket.log.violations[..] {
            [] => "No violations.".into(),
            all @ [.., last] => format!("Violation {}, {last}", all.len()),
        });
        tiles.extend([&self.traffic, &violations].map(|line| tiles::of_text(line)));

        let mut commands = Vec::new();
        if self.shown.1 != size {
            queue!(commands, Clear(ClearType::All))?;
            self.shown.0.clear();
        }
        queue_changes(&self.shown.0, &tiles, size, &mut commands)?;
        self.shown = (tiles, size);

        let mut output = io::stdout().lock();
        if !self.terminal.is_usable() {
            return Err(io::Error::other("the viewer has lost the terminal"));
        }
        output.write_all(&commands)?;
        output.flush()
    }
}

fn queue_changes(
    before: &Tiles,
    after: &Tiles,
    size: Size,
    commands: &mut Vec<u8>,
) -> io::Result<()> {
    let at = |tiles: &Tiles, x: u16, y: u16| {
        tiles
            .get(usize::from(y))
            .and_then(|row| row.get(usize::from(x)))
            .copied()
            .unwrap_or(Tile::BLANK)
    };
    let rgb = |color: Rgb888| Color::Rgb { r: color.r(), g: color.g(), b: color.b() };
    let (mut cursor, mut colors) = (None, None);
    for (x, y) in (0..size.height as u16).flat_map(|y| (0..size.width as u16).map(move |x| (x, y)))
    {
        let tile = at(after, x, y);
        if tile == at(before, x, y) {
            continue;
        }
        if cursor.replace((x + 1, y)) != Some((x, y)) {
            queue!(commands, MoveTo(x, y))?;
        }
        match tile.colors {
            _ if tile.colors == colors => {}
            Some([foreground, background]) => {
                queue!(commands, SetColors(Colors::new(rgb(foreground), rgb(background))))?
            }
            None => queue!(commands, ResetColor)?,
        }
        colors = tile.colors;
        queue!(commands, Print(tile.character))?;
    }
    if colors.is_some() {
        queue!(commands, ResetColor)?;
    }
    Ok(())
}
