//! The driver, which joins the digits to the flush.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;

use super::{
    Command, Config, Control, Digits, Meter, MeterPeriod, Parts,
    command::Target,
    content::{Content, Source},
    digits::Pen,
    flush::{DigitsFlush, Known, Sent, Wanted},
    frame::{ALL_DIGITS_TIME, Encoded},
};
use crate::{
    Error, FlushStep,
    bus::{Ccb, CcbFrame, Micros, ResetPulse},
};

const RESET_PULSE: ResetPulse = ResetPulse { low: Micros(1), recovery: Micros(1) };

/// The driver of an LC7584N, which is also a `DrawTarget` of six digits.
///
/// Drawing, `write!` and setters only change memory, and [`flush`](Self::flush) sends the changes.
#[derive(Debug)]
pub struct Lc7584n<B, D> {
    pub(super) pen: Pen,
    /// One bit for each digit that shows `?` in place of its character.
    pub(super) missing: u8,
    pub(super) config: Config,
    pub(super) wanted: Wanted,
    sent: Sent,
    bus: B,
    delay: D,
}

impl<B, D> Lc7584n<B, D> {
    /// Creates a driver with blank digits and the meter off. Nothing is sent until the first flush.
    pub const fn new(bus: B, delay: D, config: Config) -> Self {
        let blank = Content::blank(if config.uses_pla() { Source::Pla } else { Source::Strokes });
        let control =
            Control { divider: config.divider, meter: Meter::Off, period: MeterPeriod::Ms50 };
        Self {
            pen: Pen::HOME,
            missing: 0,
            config,
            wanted: Wanted::new(blank, control),
            sent: Sent::fresh(blank),
            bus,
            delay,
        }
    }

    /// Returns the bus and the delay. The chip continues to show its digits.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }

    /// Makes the next flush rewrite every register and digit. Use it if noise or a brown-out may have
    /// corrupted the display.
    pub fn invalidate(&mut self) {
        self.sent.is_interrupted = true;
    }

    /// Tells the driver that the display may be running already, because only the MCU has restarted or
    /// woken.
    ///
    /// The next flush then rewrites everything without clearing the display or turning it off. The
    /// digits are also right if the chip has lost power.
    pub fn assume_started(&mut self) {
        self.sent.start_again(Known::Running);
    }

    /// Pulses RES, which blanks the glass. The next flush starts the chip again.
    pub fn reset<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
    where
        D: DelayNs,
    {
        self.sent.start_again(Known::Fresh);
        RESET_PULSE.give(pin, &mut self.delay)
    }

    /// The async form of [`reset`](Self::reset).
    pub async fn reset_async<P: OutputPin>(&mut self, pin: &mut P) -> Result<(), Error<P::Error>>
    where
        D: AsyncDelayNs,
    {
        self.sent.start_again(Known::Fresh);
        RESET_PULSE.give_async(pin, &mut self.delay).await
    }

    /// Sets which parts of these digits are visible. The contents of the digits do not change.
    pub fn set_visible(&mut self, digits: Digits, parts: Parts) {
        self.wanted.visibility.set(digits.into(), parts);
    }

    /// Shows or hides the meter, without stopping its converter.
    pub fn set_meter_visible(&mut self, visible: bool) {
        self.wanted.visibility.set(Target::METER, if visible { Parts::ALL } else { Parts::NONE });
    }

    /// Shows or hides all digits and the meter. This overrides earlier calls of `set_visible` and
    /// `set_meter_visible`.
    pub fn set_display_on(&mut self, on: bool) {
        self.set_visible(Digits::All, if on { Parts::ALL } else { Parts::NONE });
        self.set_meter_visible(on);
    }

    /// Halts the meter's converter and blanks the display at the next flush (R), which saves current.
    pub fn sleep(&mut self) {
        self.wanted.asleep = true;
    }

    /// Ends [`sleep`](Self::sleep) at the next flush, which writes the digits again.
    pub fn wake(&mut self) {
        self.wanted.asleep = false;
    }

    /// Chooses what the meter shows. Its converter needs VDD of at least 4 V. While it is
    /// [`Off`](Meter::Off), the chip pulls LI and RI to ground.
    pub fn set_meter(&mut self, meter: Meter) {
        self.wanted.control.meter = meter;
    }

    /// Sets how often the meter is updated.
    pub fn set_meter_period(&mut self, period: MeterPeriod) {
        self.wanted.control.period = period;
    }

    /// The first frame returns the wires to their idle levels, and waits for any command that an
    /// interrupted frame may have started.
    fn immediate_frames(&mut self, command: Command) -> [CcbFrame; 2] {
        self.sent.start_again(Known::Nothing);
        [
            CcbFrame::new(ALL_DIGITS_TIME),
            Encoded::from(command).frame(self.config.layout, self.config.address),
        ]
    }
}

impl<CE: OutputPin, CL: OutputPin<Error = CE::Error>, DI: OutputPin<Error = CE::Error>, D>
    Lc7584n<Ccb<CE, CL, DI>, D>
{
    /// Sends the changes to the digits and the settings to the chip, in the frames that take the least
    /// time.
    ///
    /// The first flush starts the chip.
    ///
    /// # Errors
    ///
    /// Returns [`Error::Bus`] if a pin fails. The next flush then rewrites everything.
    pub fn flush(&mut self) -> Result<(), Error<CE::Error>>
    where
        D: DelayNs,
    {
        let mut plan = DigitsFlush::new(&self.config, &self.wanted, &mut self.sent);
        for frame in &mut plan {
            self.bus.write(&frame, &mut self.delay).map_err(Error::Bus)?;
        }
        plan.confirm();
        Ok(())
    }

    /// Does a short part of a flush, for a loop or an interrupt handler that must not block.
    ///
    /// A step sends one frame, because a frame cannot be split. The argument is ignored, and is there
    /// so that all the drivers have the same method. Between two steps, the program may draw, change
    /// settings or call [`flush`](Self::flush). After an error, the next steps rewrite everything.
    pub fn flush_step(&mut self, _bytes: usize) -> Result<FlushStep, Error<CE::Error>>
    where
        D: DelayNs,
    {
        let mut plan = DigitsFlush::new(&self.config, &self.wanted, &mut self.sent);
        let frame = plan.next();
        if let Some(frame) = &frame {
            self.bus.write(frame, &mut self.delay).map_err(Error::Bus)?;
        }
        plan.confirm();
        Ok(if frame.is_some() { FlushStep::MORE_AT_ONCE } else { FlushStep::Done })
    }

    /// The async form of [`flush`](Self::flush). If its future is dropped before it ends, the next
    /// flush rewrites everything.
    pub async fn flush_async(&mut self) -> Result<(), Error<CE::Error>>
    where
        D: AsyncDelayNs,
    {
        let mut plan = DigitsFlush::new(&self.config, &self.wanted, &mut self.sent);
        for frame in &mut plan {
            self.bus.write_async(&frame, &mut self.delay).await.map_err(Error::Bus)?;
        }
        plan.confirm();
        Ok(())
    }

    /// Sends one command now, and waits until the chip has carried it out. The next flush restores the
    /// driver's own settings and digits.
    pub fn send(&mut self, command: Command) -> Result<(), Error<CE::Error>>
    where
        D: DelayNs,
    {
        self.immediate_frames(command)
            .iter()
            .try_for_each(|frame| self.bus.write(frame, &mut self.delay))
            .map_err(Error::Bus)
    }

    /// The async form of [`send`](Self::send).
    pub async fn send_async(&mut self, command: Command) -> Result<(), Error<CE::Error>>
    where
        D: AsyncDelayNs,
    {
        for frame in self.immediate_frames(command) {
            self.bus.write_async(&frame, &mut self.delay).await.map_err(Error::Bus)?;
        }
        Ok(())
    }
}

crate::flush::impl_flushes!(
    [CE: OutputPin, CL: OutputPin<Error = CE::Error>, DI: OutputPin<Error = CE::Error>, D] Lc7584n<Ccb<CE, CL, DI>, D>,
    Error<CE::Error>,
    [D: DelayNs],
    [D: AsyncDelayNs]
);
