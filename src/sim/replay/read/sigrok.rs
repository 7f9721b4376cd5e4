//! sigrok's sessions: a ZIP of `metadata` and numbered chunks of raw samples.

use std::{
    format,
    io::{Read, Seek},
    string::{String, ToString},
    vec,
    vec::Vec,
};

use zip::ZipArchive;

use super::{Heading, Sink};
use crate::sim::replay::{
    Outcome,
    pins::{Hookup, Pins, Sample},
    units,
};

const MOST_UNPACKED: u64 = 2 << 30;
const LONGEST_METADATA: u64 = 1 << 20;
/// This many samples are compared at once. That is fast, because most blocks have no change at all.
const BLOCK: usize = 512;

struct Metadata {
    channels: Vec<String>,
    hertz: u64,
    /// The number of bytes in a sample.
    unit: usize,
    /// The name of the chunks, before their numbers.
    stem: String,
}

impl Metadata {
    fn parse(text: &str) -> Outcome<Self> {
        let pairs = || {
            text.lines()
                .filter_map(|line| line.split_once('='))
                .map(|(key, value)| (key.trim(), value.trim()))
        };
        let get = |wanted: &str| {
            let value = pairs().find(|(key, _)| *key == wanted).map(|(_, value)| value);
            value.ok_or_else(|| {
                format!("its metadata has no {wanted}, so it holds no logic channels")
            })
        };
        let stem = get("capturefile")?.into();
        let hertz = units::hertz(get("samplerate")?)
            .map_err(|error| format!("its samplerate is not valid: {error}"))?;
        let unit = get("unitsize")?.parse().ok().filter(|unit| (1..=64).contains(unit));
        let unit: usize = unit.ok_or("its unitsize must be from 1 to 64")?;
        let channels =
            (1..=8 * unit).map(|number| get(&format!("probe{number}")).unwrap_or_default().into());
        Ok(Self { channels: channels.collect(), hertz, unit, stem })
    }
}

pub fn read(file: impl Read + Seek, sink: &mut dyn Sink) -> Outcome {
    let mut archive =
        ZipArchive::new(file).map_err(|error| format!("this is a broken ZIP file: {error}"))?;
    let metadata = read_metadata(&mut archive)?;
    let chunks = find_chunks(&mut archive, &metadata.stem)?;
    let hookup = sink.begin(Heading {
        channels: &metadata.channels,
        scopes: &[],
        period: Some(units::period(metadata.hertz)),
    })?;

    let mut scanner =
        Scanner { metadata: &metadata, hookup, count: 0, last: Vec::new(), rest: Vec::new() };
    let mut buffer = vec![0; 1 << 16];
    for index in chunks {
        let broken =
            |error: &dyn core::error::Error| format!("a chunk of its samples is broken: {error}");
        let mut chunk = archive.by_index(index).map_err(|error| broken(&error))?;
        let mut left = chunk.size();
        while let count @ 1.. = chunk.read(&mut buffer).map_err(|error| broken(&error))? {
            left = left
                .checked_sub(count as u64)
                .ok_or("a chunk unpacks to more than its stated size")?;
            scanner.scan(&buffer[..count], sink)?;
        }
    }
    if scanner.count > 0 {
        sink.take(scanner.sample(scanner.count, &scanner.last)?)?;
    }
    Ok(())
}

fn read_metadata(archive: &mut ZipArchive<impl Read + Seek>) -> Outcome<Metadata> {
    let entry = archive.by_name("metadata").map_err(
        |_| "this ZIP file is not a sigrok session; from Saleae Logic, export the raw data as CSV",
    )?;
    let mut bytes = Vec::new();
    entry.take(LONGEST_METADATA + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    if bytes.len() as u64 > LONGEST_METADATA {
        return Err("its metadata is over the limit of 1 MiB".into());
    }
    Metadata::parse(&String::from_utf8_lossy(&bytes))
}

/// The indices of the ZIP entries that hold samples, in their order. Old sessions have a single entry,
/// with no number in its name.
fn find_chunks(archive: &mut ZipArchive<impl Read + Seek>, stem: &str) -> Outcome<Vec<usize>> {
    let named = |name: String| archive.index_for_name(&name);
    let numbered = (1..).map_while(|number| named(format!("{stem}-{number}")));
    let chunks = Vec::from_iter(named(stem.into()).into_iter().chain(numbered));
    let mut unpacked = 0_u64;
    for &index in &chunks {
        unpacked = unpacked
            .saturating_add(archive.by_index_raw(index).map_err(|error| error.to_string())?.size());
    }
    match unpacked {
        0 => Err("the session has no samples".into()),
        1..=MOST_UNPACKED => Ok(chunks),
        _ => Err(format!(
            "its samples unpack to {unpacked} bytes, over the limit of 2 GiB; save a part of it"
        )),
    }
}

/// Finds the samples that differ from the one before.
struct Scanner<'a> {
    metadata: &'a Metadata,
    hookup: Hookup,
    count: u64,
    last: Vec<u8>,
    /// The bytes of a sample whose end has not been unpacked yet.
    rest: Vec<u8>,
}

impl Scanner<'_> {
    fn scan(&mut self, bytes: &[u8], sink: &mut dyn Sink) -> Outcome {
        let unit = self.metadata.unit;
        let mut all = core::mem::take(&mut self.rest);
        all.extend(bytes);
        let whole = all.len() / unit * unit;
        for block in all[..whole].chunks(BLOCK * unit) {
            let is_steady =
                block[..unit] == self.last && block[unit..] == block[..block.len() - unit];
            if !is_steady {
                for (index, raw) in (self.count..).zip(block.chunks(unit)) {
                    if raw != self.last {
                        sink.take(self.sample(index, raw)?)?;
                        self.last.clear();
                        self.last.extend(raw);
                    }
                }
            }
            self.count += (block.len() / unit) as u64;
        }
        all.drain(..whole);
        self.rest = all;
        Ok(())
    }

    fn sample(&self, index: u64, raw: &[u8]) -> Outcome<Sample> {
        let mut high = Pins::default();
        for &(pin, channel) in &self.hookup.0 {
            high.set(pin, raw[channel / 8] >> (channel % 8) & 1 == 1);
        }
        Ok(Sample {
            at: units::checked(
                u128::from(index) * 1_000_000_000 / u128::from(self.metadata.hertz),
            )?,
            high,
        })
    }
}
