//! The difference between two modules, in words and as text that a log can show.

use std::{format, string::String, vec::Vec};

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::diff::{bounds, changed_points};
use crate::sim::{
    Dots,
    pictures::{Layer, Module, Part},
};

/// The most dots that are drawn. Three of these fit side by side into 120 columns.
const LARGEST_DRAWING: Size = Size::new(36, 24);

/// The words continue "the golden image NAME". `read_text` gives no rows for a display of dots.
pub fn modules(
    expected: &Module,
    actual: &Module,
    read_text: impl Fn(&Dots) -> Vec<String>,
) -> String {
    let changes = Vec::from_iter(
        expected
            .layers()
            .zip(actual.layers())
            .filter_map(|(before, after)| change_of(before, after)),
    );
    let has_other_colors = expected.palette.backlight != actual.palette.backlight;
    if changes.is_empty() {
        return "differs only in its colours, and every dot is the same. The palette or the backlight has changed.".into();
    }
    let mut words = format!("differs in {}.", changes.join(", and in "));
    if has_other_colors {
        words += " Its colours differ too.";
    }
    let (before, after) = (&expected.main.dots, &actual.main.dots);
    if before != after {
        words += &rows(&read_text(before), &read_text(after));
        if actual.main.part != Part::Stroke {
            words += &drawing(before, after, actual.main.part);
        }
    }
    words
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn span(name: &str, first: i32, length: u32) -> String {
    match length {
        0 | 1 => format!("{name} {first}"),
        _ => format!("{name} {first} to {}", first + length as i32 - 1),
    }
}

pub fn place(area: Rectangle, [across, down]: [&str; 2]) -> String {
    format!(
        "at {}, {}",
        span(across, area.top_left.x, area.size.width),
        span(down, area.top_left.y, area.size.height)
    )
}

fn change_of(before: &Layer, after: &Layer) -> Option<String> {
    let changed =
        Some(changed_points(&before.dots, &after.dots)).filter(|points| !points.is_empty())?;
    let area = bounds(&changed);
    let numbered = |name: &str| format!("at {}", span(name, area.top_left.x, area.size.width));
    let (noun, place) = match after.part {
        Part::Dot => ("dot", place(area, ["x", "y"])),
        Part::CellDot(cell) => {
            let cells =
                Vec::from_iter(changed.iter().map(|dot| dot.component_div(Point::zero() + cell)));
            ("dot", place(bounds(&cells), ["column", "row"]))
        }
        Part::Stroke => ("stroke", numbered("digit")),
        Part::Icon => ("icon", numbered("number")),
        Part::Annunciator => ("annunciator", numbered("number")),
        Part::Segment => ("segment", place(area, ["column", "row"])),
        Part::MeterStep => ("meter step", place(area, ["step", "row"])),
    };
    Some(format!("{}, {place}", counted(changed.len(), noun)))
}

/// Lists rows of text under a title, or nothing if there are none.
pub fn quoted(title: &str, rows: &[String]) -> String {
    let lines = String::from_iter(rows.iter().map(|row| format!("\n  |{row}|")));
    if rows.is_empty() { lines } else { format!(".\n{title}:{lines}") }
}

fn rows(expected: &[String], actual: &[String]) -> String {
    let Some(width) = expected.iter().chain(actual).map(|row| row.chars().count()).max() else {
        return String::new();
    };
    let column = width.max("expected".len()) + 2;
    let mut text = format!("\n\n       {:column$}  actual", "expected");
    for (number, (before, after)) in expected.iter().zip(actual).enumerate() {
        let [left, right] = [before, after].map(|row| format!("|{row:width$}|"));
        text += &format!(
            "\n  {number:3}  {left:column$}  {right}{}",
            if before == after { "" } else { "  <" }
        );
    }
    text
}

/// The changed dots with their cells or a margin, or the beginning of them if they are many.
fn area_to_draw(changed: &[Point], part: Part, glass: Rectangle) -> Rectangle {
    let widened = |point: Point| match part {
        Part::CellDot(cell) => Rectangle::new(
            point - Point::new(point.x % cell.width as i32, point.y % cell.height as i32),
            cell,
        ),
        _ => Rectangle::with_center(point, Size::new_equal(5)),
    };
    let around = |points: &[Point]| {
        let corners = points
            .iter()
            .flat_map(|&point| [Some(widened(point).top_left), widened(point).bottom_right()]);
        bounds(&Vec::from_iter(corners.flatten())).intersection(&glass)
    };
    let top = around(changed).top_left.y;
    let upper = Vec::from_iter(
        changed.iter().copied().filter(|dot| dot.y < top + LARGEST_DRAWING.height as i32),
    );
    let area = around(&upper);
    Rectangle::new(area.top_left, area.size.component_min(LARGEST_DRAWING))
}

fn drawing(expected: &Dots, actual: &Dots, part: Part) -> String {
    let changed = changed_points(expected, actual);
    let area = area_to_draw(&changed, part, actual.bounding_box());
    let line = |y: i32, mark: fn(bool, bool) -> char| {
        let dots = area.columns().map(|x| Point::new(x, y));
        String::from_iter(
            dots.map(|dot| mark(expected.get_pixel(dot).is_on(), actual.get_pixel(dot).is_on())),
        )
    };
    let column = (area.size.width as usize).max("expected".len());
    let mut text = format!(
        "\n\n  The dots {}:\n       {:column$}  {:column$}  + added, - removed",
        place(area, ["x", "y"]),
        "expected",
        "actual"
    );
    for y in area.rows() {
        let before = line(y, |was_on, _| if was_on { '#' } else { '.' });
        let after = line(y, |_, is_on| if is_on { '#' } else { '.' });
        let change = line(y, |was_on, is_on| match (was_on, is_on) {
            (false, true) => '+',
            (true, false) => '-',
            _ => '.',
        });
        text += &format!("\n  {y:3}  {before:column$}  {after:column$}  {change}");
    }
    match changed.iter().filter(|&&dot| !area.contains(dot)).count() {
        0 => text + "\n",
        rest => {
            format!("{text}\n  The diff image also shows the other {}.\n", counted(rest, "dot"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drawing_of_scattered_changes_is_bounded_and_holds_one_of_them() {
        let glass = Rectangle::new(Point::zero(), Size::new(128, 64));
        for changed in
            [[Point::new(127, 0), Point::new(0, 63)], [Point::new(100, 5), Point::new(3, 9)]]
        {
            let area = area_to_draw(&changed, Part::Dot, glass);
            assert_eq!(area.size.component_min(LARGEST_DRAWING), area.size);
            assert!(changed.iter().any(|&dot| area.contains(dot)));
        }
    }
}
