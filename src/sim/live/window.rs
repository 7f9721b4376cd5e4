use core::fmt;
use std::collections::VecDeque;

use embedded_graphics_simulator::{
    OutputSettingsBuilder, SimulatorEvent,
    sdl2::{Keycode, Mod},
};

use super::Key;
use crate::sim::Picture;

/// A desktop window that shows a chip live. It needs the feature `window`, SDL2 and a display;
/// embedded-graphics-simulator panics without one.
pub struct Window {
    window: embedded_graphics_simulator::Window,
    keys: VecDeque<Key>,
}

impl Window {
    /// Creates a window. It opens at the first [`show`](Self::show), with the size of that picture.
    pub fn new(title: &str) -> Self {
        let window =
            embedded_graphics_simulator::Window::new(title, &OutputSettingsBuilder::new().build());
        Self { window, keys: VecDeque::new() }
    }

    /// Shows a frame, and limits the rate to 60 frames a second. Returns `false` after the user has
    /// closed the window.
    pub fn show(&mut self, picture: &Picture) -> bool {
        self.window.update(picture);
        for event in self.window.events() {
            match event {
                SimulatorEvent::Quit => return false,
                SimulatorEvent::KeyDown { keycode, keymod, .. } => {
                    self.keys.extend(key_of(keycode, keymod))
                }
                _ => {}
            }
        }
        true
    }

    /// Takes the oldest key that was pressed before the last [`show`](Self::show). Shift applies only to letters.
    pub fn key(&mut self) -> Option<Key> {
        self.keys.pop_front()
    }
}

fn key_of(code: Keycode, modifiers: Mod) -> Option<Key> {
    Some(match code {
        Keycode::UP => Key::Up,
        Keycode::DOWN => Key::Down,
        Keycode::LEFT => Key::Left,
        Keycode::RIGHT => Key::Right,
        Keycode::RETURN | Keycode::KP_ENTER => Key::Enter,
        Keycode::ESCAPE => Key::Escape,
        Keycode::BACKSPACE => Key::Backspace,
        Keycode::TAB => Key::Tab,
        // The code of a key that prints is its character.
        _ => {
            let character = char::from_u32(code.into_i32() as u32)
                .filter(|character| !character.is_control())?;
            let is_shifted = modifiers.intersects(Mod::LSHIFTMOD | Mod::RSHIFTMOD);
            Key::Char(if is_shifted { character.to_ascii_uppercase() } else { character })
        }
    })
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window").finish_non_exhaustive()
    }
}
