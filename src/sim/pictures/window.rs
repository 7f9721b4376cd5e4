use core::fmt;

use embedded_graphics_simulator::{OutputSettingsBuilder, SimulatorEvent};

use super::Picture;

/// A desktop window that shows a chip live. It needs the feature `window`, SDL2 and a display;
/// embedded-graphics-simulator panics without one.
pub struct Window(embedded_graphics_simulator::Window);

impl Window {
    /// Creates a window. It opens at the first [`show`](Self::show), with the size of that picture.
    pub fn new(title: &str) -> Self {
        Self(embedded_graphics_simulator::Window::new(title, &OutputSettingsBuilder::new().build()))
    }

    /// Shows a frame, and limits the rate to 60 frames a second. Returns `false` after the user has
    /// closed the window.
    pub fn show(&mut self, picture: &Picture) -> bool {
        self.0.update(picture);
        !self.0.events().any(|event| event == SimulatorEvent::Quit)
    }
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window").finish_non_exhaustive()
    }
}
