//! A thermostat that runs on any `TextDisplay`. This file needs no `std`, so copy it into a firmware.

use core::fmt::{self, Write};

use embedded_graphics::{prelude::*, primitives::Rectangle, text::Alignment};
use lcd_graphics::{
    character::{Bar, BigDigits, Cursor},
    font::Glyph,
    prelude::*,
};

const FLAME: Glyph = Glyph::from_rows([0x04, 0x04, 0x0C, 0x0E, 0x1B, 0x11, 0x11, 0x0E]);

/// A display with fewer rows gets the short form of each page.
const ROWS_OF_THE_LONG_FORM: u32 = 4;

#[derive(Clone, Copy, Debug)]
pub enum Button {
    Up,
    Down,
    Enter,
    Back,
}

/// An entry of the menu. Its value has at most two digits.
struct Setting {
    name: &'static str,
    unit: &'static str,
    value: u8,
    least: u8,
    most: u8,
}

#[derive(Clone, Copy)]
enum Page {
    Home,
    Menu,
    Editor { draft: u8 },
}

pub struct Thermostat {
    /// The temperature of the room, in tenths of a degree.
    tenths: u16,
    /// The first is the target temperature.
    settings: [Setting; 6],
    selected: usize,
    page: Page,
}

impl Thermostat {
    pub const fn new() -> Self {
        let settings = [
            Setting { name: "Target", unit: "°C", value: 23, least: 5, most: 30 },
            Setting { name: "Night", unit: "°C", value: 17, least: 5, most: 30 },
            Setting { name: "Away", unit: "°C", value: 12, least: 5, most: 30 },
            Setting { name: "Wake", unit: "h", value: 6, least: 0, most: 23 },
            Setting { name: "Sleep", unit: "h", value: 22, least: 0, most: 23 },
            Setting { name: "Fan", unit: "%", value: 40, least: 0, most: 99 },
        ];
        Self { tenths: 215, settings, selected: 0, page: Page::Home }
    }

    pub fn press(&mut self, button: Button) {
        let last = self.settings.len() - 1;
        let setting = &mut self.settings[self.selected];
        match (&mut self.page, button) {
            (Page::Home, Button::Back) => {}
            (Page::Home, _) | (Page::Editor { .. }, Button::Back) => self.page = Page::Menu,
            (Page::Menu, Button::Up) => self.selected = self.selected.saturating_sub(1),
            (Page::Menu, Button::Down) => self.selected = last.min(self.selected + 1),
            (Page::Menu, Button::Enter) => self.page = Page::Editor { draft: setting.value },
            (Page::Menu, Button::Back) => self.page = Page::Home,
            (Page::Editor { draft }, Button::Up) => *draft = setting.most.min(*draft + 1),
            (Page::Editor { draft }, Button::Down) => {
                *draft = setting.least.max(draft.saturating_sub(1))
            }
            (Page::Editor { draft }, Button::Enter) => {
                setting.value = *draft;
                self.page = Page::Menu;
            }
        }
    }

    /// Stands in for a sensor: the room comes a tenth of a degree closer to the target.
    pub fn measure(&mut self) {
        self.tenths = self.target_tenths().clamp(self.tenths - 1, self.tenths + 1);
    }

    /// Draws the whole page. The flush finds what has changed.
    pub fn draw(&self, lcd: &mut impl TextDisplay) -> fmt::Result {
        lcd.clear_screen();
        lcd.set_cursor(Cursor::Hidden);
        if lcd.size().height < ROWS_OF_THE_LONG_FORM {
            return self.draw_short_form(lcd);
        }
        match self.page {
            Page::Home => self.draw_home(lcd),
            Page::Menu => self.draw_menu(lcd),
            Page::Editor { draft } => self.draw_editor(lcd, draft),
        }
    }

    fn target_tenths(&self) -> u16 {
        10 * u16::from(self.settings[0].value)
    }

    fn draw_home(&self, lcd: &mut impl TextDisplay) -> fmt::Result {
        let Size { width, height } = lcd.size();
        let digit = |place: u16| b'0' + (self.tenths / place % 10) as u8;
        let reading = [digit(100), digit(10), b'.', digit(1)];
        let end = lcd.draw_cells(&BigDigits::new(
            str::from_utf8(&reading).unwrap_or_default(),
            Point::zero(),
        ));
        write!(lcd.field(end, 2), "°C")?;

        let shortfall = self.target_tenths().saturating_sub(self.tenths);
        if shortfall > 0 {
            lcd.set_cell(Point::new(width as i32 - 1, 0), FLAME);
        }
        let bottom = height as i32 - 1;
        write!(lcd.row(bottom - 1), "Target {}°C", self.settings[0].value)?;
        write!(lcd.row(bottom), "Heat")?;
        let bar = Rectangle::new(Point::new(5, bottom), Size::new(width.saturating_sub(5), 1));
        lcd.draw_cells(&Bar::horizontal(bar, u32::from(shortfall) * 5 / 2));
        Ok(())
    }

    fn draw_menu(&self, lcd: &mut impl TextDisplay) -> fmt::Result {
        let Size { width, height } = lcd.size();
        let first = (self.selected + 1).saturating_sub(height as usize);
        for (y, (index, setting)) in
            (0..height as i32).zip(self.settings.iter().enumerate().skip(first))
        {
            let is_selected = index == self.selected;
            write!(
                lcd.row(y).truncated(),
                "{}{}",
                if is_selected { '>' } else { ' ' },
                setting.name
            )?;
            write!(
                lcd.field(Point::new(width as i32 - 4, y), 4),
                "{:2}{}",
                setting.value,
                setting.unit
            )?;
            if is_selected {
                lcd.highlight(Point::new(0, y), width);
            }
        }
        Ok(())
    }

    fn draw_editor(&self, lcd: &mut impl TextDisplay, draft: u8) -> fmt::Result {
        let Setting { name, unit, least, most, .. } = self.settings[self.selected];
        let Size { width, height } = lcd.size();
        write!(lcd.row(0).aligned(Alignment::Center), "{name}")?;
        let number = Point::new(width as i32 / 2 - 2, (height as i32 - 1) / 2);
        write!(lcd.field(number, 4), "{draft:2}{unit}")?;
        write!(lcd.row(height as i32 - 1).aligned(Alignment::Center), "{least} to {most}")?;
        lcd.set_cursor_position(number + Point::new(1, 0));
        lcd.set_cursor(Cursor::Underline);
        Ok(())
    }

    fn draw_short_form(&self, lcd: &mut impl TextDisplay) -> fmt::Result {
        let Setting { name, unit, .. } = self.settings[self.selected];
        let row = lcd.row(0);
        match self.page {
            Page::Home => {
                write!(row.aligned(Alignment::Right), "{}.{}°C", self.tenths / 10, self.tenths % 10)
            }
            Page::Menu => write!(row.truncated(), "{name}"),
            Page::Editor { draft } => write!(row.aligned(Alignment::Right), "{draft}{unit}"),
        }
    }
}
