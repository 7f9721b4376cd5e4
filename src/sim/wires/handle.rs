//! The handle through which a test controls the board.

use core::{fmt, time::Duration};

use embedded_hal::spi::Mode;

use super::{
    Chip, Delay, DelayKind, I2c, I2cErrors, Pin, Port, SharedBoard, Socket, SpiBus, SpiStop, Wire,
    board::Fate, pins::Target,
};
use crate::bus::{EightBit, FourBit};
use crate::sim::{Model, models::nanos};

/// A virtual circuit board with its own clock. Clones are handles to the same board.
#[derive(Clone)]
pub struct Wires(pub(in crate::sim) SharedBoard);

impl Wires {
    /// A board with no chip, at time zero.
    pub fn new() -> Self {
        Self(SharedBoard::default())
    }

    /// Adds a chip that has just been powered and reset. Its RAM holds seeded noise.
    pub fn attach<M: Model>(&self, model: M) -> Chip<M> {
        let mut board = self.0.get();
        let mut socket = Socket::new(model);
        socket.power_on(board.now, board.levels);
        board.sockets.push(socket);
        Chip::new(self.0.clone(), board.sockets.len() - 1)
    }

    /// Adds a chip that has been powered but not reset. If it has a reset pin, any byte that arrives
    /// before that pin has been low is a violation. An LC7584N needs no reset pulse, because a command
    /// resets it.
    pub fn attach_unreset<M: Model>(&self, model: M) -> Chip<M> {
        let chip = self.attach(model);
        chip.socket(|socket, _| {
            socket.needs_reset = socket.ports.reset_pulse.is_some() && !socket.ports.resets_itself
        });
        chip
    }

    /// A delay that moves the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }

    /// Returns a pin that drives a control line. A line can have several pins.
    pub fn pin(&self, wire: Wire) -> Pin {
        Pin { board: self.0.clone(), target: Target::Wire(wire) }
    }

    /// Returns the pins D0 to D7. They can also be read, like open-drain pins.
    pub fn data_pins(&self) -> [Pin; 8] {
        core::array::from_fn(|line| Pin { board: self.0.clone(), target: Target::Data(1 << line) })
    }

    /// D0 to D7 as one port that can also read.
    pub fn port(&self) -> Port<EightBit> {
        Port::new(self.0.clone(), 0)
    }

    /// D4 to D7 as one port that can also read.
    pub fn four_bit_port(&self) -> Port<FourBit> {
        Port::new(self.0.clone(), 4)
    }

    /// An I2C bus at this clock.
    pub fn i2c(&self, clock_hz: u32) -> I2c {
        I2c { board: self.0.clone(), clock_hz }
    }

    /// An SPI bus that reaches each chip whose [`select_pin`](Chip::select_pin) is low. For one chip,
    /// [`Chip::spi`] is simpler.
    pub fn spi_bus(&self, clock_hz: u32, mode: Mode) -> SpiBus {
        SpiBus { board: self.0.clone(), clock_hz, mode }
    }

    /// The virtual time.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.0.get().now)
    }

    /// Lets time pass.
    pub fn wait(&self, duration: Duration) {
        self.0.get().wait(nanos(duration));
    }

    /// Makes each pin operation take time, as on a slow MCU. By default it takes none.
    pub fn set_pin_time(&self, duration: Duration) {
        self.0.get().pin_time = nanos(duration);
    }

    /// Makes every [`Delay`] of this board imitate the errors of a real one.
    pub fn set_delay_kind(&self, kind: DelayKind) {
        self.0.get().delay_kind = kind;
    }

    /// Sets how SPI transfers stop when they fail part-way or are dropped.
    pub fn set_spi_stop(&self, stop: SpiStop) {
        self.0.get().spi_stop = stop;
    }

    /// Sets when I2C transfers report their errors.
    pub fn set_i2c_errors(&self, errors: I2cErrors) {
        self.0.get().i2c_errors = errors;
    }

    /// From now on, the chips do not acknowledge every `n`th I2C address. With `n` = 0 they acknowledge
    /// all.
    pub fn miss_every_nth_address(&self, n: u64) {
        let mut board = self.0.get();
        board.miss_period = n;
        board.addresses = 0;
    }

    /// Returns the number of bytes so far on the SPI and I2C buses, including address bytes, plus the
    /// number of parallel strobes.
    pub fn bytes(&self) -> u64 {
        self.0.get().bytes
    }

    /// Returns the number of operations so far that can fail. Each operation on a pin or a port counts,
    /// and so does each SPI or I2C transaction.
    pub fn transfers(&self) -> u64 {
        self.0.get().transfers
    }

    /// Makes one [transfer](Self::transfers) fail without any effect. `n` is 0 for the next transfer.
    pub fn fail_transfer(&self, n: u64) {
        self.plan_fault(n, Fate::FailsAtOnce);
    }

    /// Makes one transfer fail after `bytes` of it have arrived. An operation on a pin changes the pin
    /// and then fails.
    pub fn fail_part_way(&self, n: u64, bytes: usize) {
        self.plan_fault(n, Fate::FailsAfter(bytes));
    }

    /// Cancels a fault that has not happened yet.
    pub fn cancel_fault(&self) {
        self.0.get().fault = None;
    }

    fn plan_fault(&self, n: u64, fate: Fate) {
        let mut board = self.0.get();
        board.fault = Some((board.transfers.saturating_add(n).min(u64::MAX - 1), fate));
    }
}

impl Default for Wires {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Wires {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
