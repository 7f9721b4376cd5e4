//! Playing a capture or a trace from its start to its end.

use std::{format, io::Write, string::String, vec::Vec};

use super::{
    Outcome,
    arguments::{Arguments, Beginning, Chip, Expander},
    bus::Bus,
    chip::{self, Board},
    decode::Decoder,
    pins::{self, Channels, Hookup, Pins, Sample},
    read::{Capture, Heading, Sink},
    show::{Show, Verdict},
    survey::{OPENING, Survey},
};
use crate::sim::{
    Trace,
    models::DataLines,
    wires::{SharedBoard, Socket},
};

/// A trace is exact, and begins with a chip that has just been powered and reset.
pub fn trace(arguments: &Arguments, trace: &Trace, output: &mut dyn Write) -> Outcome<Verdict> {
    if arguments.chip == Chip::Lc7584n {
        return Err(
            "an LC7584N needs a capture of its wires, because a trace holds only bytes".into()
        );
    }
    let address = arguments.address.or(trace.i2c_address());
    let needs_a_backpack = arguments.chip == Chip::Hd44780 && address.is_some();
    let backpack = arguments.backpack.or(needs_a_backpack.then_some(Expander::Pcf8574));
    let mut socket = chip::socket(arguments, Board { address, backpack, is_real: false });
    socket.power_on(0, Default::default());
    if arguments.begins == Some(Beginning::AfterStartUp) {
        let lines = if backpack.is_some() { DataLines::Four } else { DataLines::WholeBytes };
        chip::resumable(&mut socket).into_iter().for_each(|model| model.assume_started(lines));
    }
    let offset = if matches!(arguments.begins, None | Some(Beginning::AtPowerOn)) {
        0
    } else {
        super::survey::POWERED_FOR
    };
    let mut show = Show::new(arguments, output, &mut socket, offset);

    let board = SharedBoard::default();
    board.get().sockets.push(socket);
    board.get().wait(offset);
    for step in trace.steps() {
        {
            let mut board = board.get();
            board.wait(step.pause());
            show.pass_time(&board.sockets[0], board.now)?;
        }
        step.play(&board, 0);
        show.collect(&mut board.get().sockets[0]);
    }
    let board = board.get();
    show.finish(&board.sockets[0], board.now)
}

/// Plays a capture. Also returns the notes on what was assumed.
pub fn capture(
    arguments: &Arguments,
    capture: Capture,
    output: &mut dyn Write,
) -> Outcome<(Verdict, Vec<String>)> {
    let mut player = Player {
        arguments,
        output: Some(output),
        wired: Pins::default(),
        period: None,
        opening: Vec::new(),
        stage: None,
        last: None,
        notes: Vec::new(),
    };
    capture.read(&mut player)?;
    let end = player.last.ok_or("the capture has no samples")?.at;
    let mut stage = match player.stage.take() {
        Some(stage) => stage,
        None => player.play_opening()?,
    };
    stage.play_settled(u64::MAX)?;
    let spikes = stage.survey.spikes.iter().filter(|filter| filter.dropped > 0).map(|filter| {
        let count = if filter.dropped == 1 {
            "1 spike".into()
        } else {
            format!("{} spikes", filter.dropped)
        };
        format!(
            "the chip's input filter drops {count} of up to {} ns on SCL or SDA",
            filter.longest
        )
    });
    let notes = Vec::from_iter(
        player.notes.into_iter().chain(stage.survey.notes.iter().cloned()).chain(spikes),
    );
    Ok((stage.show.finish(&stage.socket, stage.survey.offset() + end)?, notes))
}

struct Playback<'a> {
    survey: Survey,
    socket: Socket,
    decoder: Decoder,
    show: Show<'a>,
}

impl Playback<'_> {
    fn play(&mut self, sample: Sample) -> Outcome {
        self.play_settled(sample.at)?;
        match &mut self.survey.spikes {
            Some(filter) => filter.push(sample),
            None => self.give_to_the_chip(sample)?,
        }
        Ok(())
    }

    /// Plays the changes that the spike filter no longer needs to hold at `now`.
    fn play_settled(&mut self, now: u64) -> Outcome {
        while let Some(sample) = self.survey.spikes.as_mut().and_then(|filter| filter.pop(now)) {
            self.give_to_the_chip(sample)?;
        }
        Ok(())
    }

    fn give_to_the_chip(&mut self, sample: Sample) -> Outcome {
        let now = self.survey.offset() + sample.at;
        self.show.pass_time(&self.socket, now)?;
        self.decoder.take(&mut self.socket, now, sample.high);
        self.show.collect(&mut self.socket);
        Ok(())
    }
}

/// Buffers the first changes until they have been surveyed, and after that plays each change as it
/// arrives.
struct Player<'a> {
    arguments: &'a Arguments,
    output: Option<&'a mut dyn Write>,
    wired: Pins,
    period: Option<u64>,
    opening: Vec<Sample>,
    stage: Option<Playback<'a>>,
    last: Option<Sample>,
    notes: Vec<String>,
}

impl<'a> Player<'a> {
    fn play_opening(&mut self) -> Outcome<Playback<'a>> {
        let opening = core::mem::take(&mut self.opening);
        let survey = Survey::new(self.arguments, self.wired, self.period, &opening)?;
        let (mut socket, decoder) = survey.set_up(self.arguments, opening.first());
        let output = self.output.take().ok_or("the capture was played twice")?;
        let show = Show::new(self.arguments, output, &mut socket, survey.offset());
        let mut stage = Playback { survey, socket, decoder, show };
        opening.into_iter().try_for_each(|sample| stage.play(sample))?;
        Ok(stage)
    }
}

impl Sink for Player<'_> {
    fn stated_hertz(&self) -> Option<u64> {
        self.arguments.sample_rate
    }

    fn note(&mut self, note: String) {
        self.notes.push(note);
    }

    fn begin(&mut self, Heading { channels, scopes, period }: Heading<'_>) -> Outcome<Hookup> {
        let named = Channels { names: channels, scopes };
        let (hookup, chip) = (Hookup::new(named, &self.arguments.pins)?, self.arguments.chip);
        self.notes.extend(hookup.notes_on_namesakes(named, &self.arguments.pins));
        self.wired = hookup.wired();
        self.period = period;
        if Bus::choose(chip, self.wired, Pins::default()).is_none() {
            return Err(format!(
                "the channels are {}, but the {} needs one of:\n{}\nGive the channel of each pin with --pins PIN=CHANNEL,PIN=CHANNEL,...",
                pins::list(channels),
                chip.name(),
                Bus::needs(chip)
            ));
        }
        Ok(hookup)
    }

    fn take(&mut self, sample: Sample) -> Outcome {
        if self.last.replace(sample).is_some_and(|last| last.high == sample.high) {
            return Ok(());
        }
        if let Some(stage) = &mut self.stage {
            return stage.play(sample);
        }
        self.opening.push(sample);
        if self.opening.len() == OPENING {
            self.stage = Some(self.play_opening()?);
        }
        Ok(())
    }
}
