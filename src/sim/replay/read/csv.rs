//! The CSV of Saleae Logic and of sigrok, also after a spreadsheet has saved it.

use std::{
    format,
    string::{String, ToString},
    vec::Vec,
};

use csv::{ReaderBuilder, StringRecord, Trim};

use super::{
    Heading, Sink,
    clock::{Clock, Label, Rates},
    lines::{Feed, Lines},
};
use crate::sim::replay::{
    Outcome,
    pins::{Hookup, Pins, Sample},
    units,
};

/// The first delimiter wins a tie. The comma comes last, because a file with either of the others can
/// have decimal commas.
pub const DELIMITERS: [char; 3] = ['\t', ';', ','];
const MOST_HEADING_LINES: u64 = 64;
/// This many rows show whether the times have fractions.
const FIRST_ROWS: usize = 16;

/// The lines above the first row of samples.
#[derive(Default)]
struct Preamble {
    /// The line that has the heading of a time column, or else the last line that is not a comment.
    labels: Option<String>,
    /// From sigrok's comments.
    channels: Vec<String>,
    hertz: Option<u64>,
}

impl Preamble {
    fn take(&mut self, line: &str) {
        let has_time =
            |line: &str| line.contains(DELIMITERS) && line.split(DELIMITERS).any(names_the_time);
        let bare = line
            .trim_start_matches([';', '#', '"', ' '])
            .trim_end_matches([';', ',', '\t', '"', ' ']);
        if let Some((_, names)) =
            bare.strip_prefix("Channels (").and_then(|rest| rest.split_once("):"))
        {
            self.channels =
                names.split(DELIMITERS).map(|name| name.trim_matches([' ', '"']).into()).collect();
        } else if let Some(rate) =
            bare.strip_prefix("Samplerate:").or(bare.strip_prefix("META samplerate:"))
        {
            self.hertz = units::hertz(rate).ok();
        } else if !bare.is_empty()
            && !is_comment(line)
            && (has_time(line) || !self.labels.as_deref().is_some_and(has_time))
        {
            self.labels = Some(line.into());
        }
    }
}

fn is_comment(line: &str) -> bool {
    line.starts_with("; ")
        || line.starts_with('#')
        || line.starts_with("META ")
        || line.starts_with("FRAME-")
}

fn blank_comment(line: String) -> String {
    if is_comment(&line) { String::new() } else { line }
}

/// A row of samples contains levels, and a heading does not.
fn is_samples(line: &str) -> bool {
    let mut fields = line.split(DELIMITERS).map(|field| field.trim_matches([' ', '"']));
    // A heading may call its channels 0 and 1, but such a heading also has a label for the time.
    let is_a_heading = fields.clone().any(names_the_time);
    let is_a_level = |field| {
        matches!(field, "0" | "1" | "X") || field.starts_with("0.0") || field.starts_with("1.0")
    };
    !is_comment(line) && line.contains(DELIMITERS) && !is_a_heading && fields.any(is_a_level)
}

fn names_the_time(label: &str) -> bool {
    Label::of(label).is_some()
}

fn reader(delimiter: char) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter as u8).has_headers(false).flexible(true).trim(Trim::All);
    builder
}

/// libsigrok 0.5 rounds a sample's length down to whole units, and gives that as the first time.
fn undo_rounding(unit: f64, hertz: Option<u64>, first_time: f64) -> f64 {
    match hertz.map(|hertz| 1e9 / hertz as f64) {
        Some(period) if first_time > 0.0 && first_time == (period / unit).floor() => {
            period / first_time
        }
        _ => unit,
    }
}

struct Rows {
    clock: Clock,
    hookup: Hookup,
    high: Pins,
    /// Whether a level was `X`, which Saleae writes for a gap or a disabled channel.
    has_unknown_levels: bool,
    first_time: Option<f64>,
    count: u64,
    last: u64,
}

impl Rows {
    /// Time is counted from the first row, because a trigger can make the first times negative.
    fn time(&mut self, row: &StringRecord) -> Outcome<u64> {
        let nanos = match &mut self.clock {
            Clock::Rows { hertz } => u128::from(self.count) * 1_000_000_000 / u128::from(*hertz),
            Clock::Column { index, unit, sigrok_hertz } => {
                let field = row.get(*index).unwrap_or_default();
                let time =
                    field.replace(',', ".").parse::<f64>().ok().filter(|time| time.is_finite());
                let time =
                    time.ok_or_else(|| format!("expected a time, but found {field:.20?}"))?;
                if self.first_time.is_none() {
                    *unit = undo_rounding(*unit, *sigrok_hertz, time);
                }
                let since_first = ((time - *self.first_time.get_or_insert(time)) * *unit).round();
                if since_first < self.last as f64 {
                    return Err("the time goes backwards".into());
                }
                since_first as u128
            }
        };
        self.count += 1;
        self.last = units::checked(nanos)?.max(self.last);
        Ok(self.last)
    }

    fn sample(&mut self, row: &StringRecord) -> Outcome<Sample> {
        for &(pin, column) in &self.hookup.0 {
            let field =
                row.get(column).ok_or_else(|| format!("column {} is missing", column + 1))?;
            let level = field
                .split_once(['.', ','])
                .filter(|(_, rest)| rest.bytes().all(|digit| digit == b'0'));
            match level.map_or(field, |(whole, _)| whole) {
                "0" => self.high.set(pin, false),
                "1" => self.high.set(pin, true),
                "X" => self.has_unknown_levels = true,
                _ => {
                    return Err(format!(
                        "expected 0 or 1 in column {}, but found {field:.20?}",
                        column + 1
                    ));
                }
            }
        }
        Ok(Sample { at: self.time(row)?, high: self.high })
    }
}

/// Reads up to the first row of samples, and returns that row's delimiter too.
fn read_preamble(lines: &mut Lines) -> Outcome<(Preamble, char)> {
    let mut preamble = Preamble::default();
    while lines.number < MOST_HEADING_LINES
        && let Some(line) = lines.peek(0)?
    {
        if is_samples(line) {
            return Ok((
                preamble,
                DELIMITERS.into_iter().find(|&delimiter| line.contains(delimiter)).unwrap_or(','),
            ));
        }
        preamble.take(&lines.next()?.unwrap_or_default());
    }
    Err(lines.blame("no row of samples was found up to here; export the raw digital data"))
}

pub fn read(mut lines: Lines, sink: &mut dyn Sink) -> Outcome {
    let (Preamble { labels, channels, hertz }, delimiter) = read_preamble(&mut lines)?;
    let labels = labels.unwrap_or_default();
    let labels = reader(delimiter).from_reader(labels.as_bytes()).into_records().next();
    let labels = Vec::from_iter(
        labels
            .and_then(Result::ok)
            .iter()
            .flatten()
            .map(|label| label.trim_matches('"').to_string()),
    );
    let rates = Rates { of_the_file: hertz, stated: sink.stated_hertz() };
    let hertz = hertz.or(rates.stated);
    let mut first_rows = Vec::new();
    for ahead in 0..FIRST_ROWS {
        first_rows.extend(lines.peek(ahead)?.map(String::from));
    }
    let has_fractions = |column: usize| {
        first_rows
            .iter()
            .filter_map(|row| row.split(delimiter).nth(column))
            .any(|time| time.contains(['.', ',']) || time.contains("e-") || time.contains("E-"))
    };
    let (clock, note) =
        Clock::new(&labels, rates, has_fractions).map_err(|cause| lines.blame(cause))?;
    note.into_iter().for_each(|note| sink.note(note));
    // sigrok labels a column by its kind unless it is asked for names.
    let has_names =
        !labels.is_empty() && !labels.iter().any(|label| label.eq_ignore_ascii_case("logic"));
    let mut columns = if has_names { labels } else { channels };
    match clock {
        Clock::Column { index, .. } if has_names => columns[index].clear(),
        Clock::Column { index: 0, .. } => columns.insert(0, String::new()),
        Clock::Column { .. } => {
            return Err(lines.blame("the columns have no names, and are not in sigrok's order"));
        }
        Clock::Rows { .. } => {}
    }
    let hookup =
        sink.begin(Heading { channels: &columns, scopes: &[], period: hertz.map(units::period) })?;

    let mut rows = Rows {
        clock,
        hookup,
        high: Pins::idle(),
        has_unknown_levels: false,
        first_time: None,
        count: 0,
        last: 0,
    };
    let mut reader = reader(delimiter).from_reader(Feed::new(lines, blank_comment));
    let mut row = StringRecord::new();
    while reader.read_record(&mut row).map_err(|error| reader.get_ref().blame(error))? {
        reader.get_mut().unfinished = 0;
        if row.iter().any(|field| !field.is_empty()) {
            sink.take(rows.sample(&row).map_err(|cause| reader.get_ref().blame(cause))?)?;
        }
    }
    if rows.has_unknown_levels {
        sink.note("some levels are X, which marks a gap or a disabled channel; the last known level is kept".into());
    }
    Ok(())
}
