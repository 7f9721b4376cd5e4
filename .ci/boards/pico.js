// node pico.js FIRMWARE.elf MILLISECONDS OUT.vcd [FROM UNTIL]
//
// Runs a firmware on an RP2040 in rp2040js, and records I2C0, on which a backpack answers. Between the
// milliseconds FROM and UNTIL, the backpack is unplugged.
const { execFileSync } = require('child_process');
const fs = require('fs');
const { Simulator, ConsoleLogger, LogLevel } = require('rp2040js');
const { I2cRecording } = require('./vcd');

const CYCLE_NANOS = 8;
const VECTOR_TABLE = 0x10000100;
const BOOT_ROM_END = 0x4000;
const BACKPACK_ADDRESS = 0x27;

const [elf, milliseconds, out, unpluggedFrom, unpluggedUntil] = process.argv.slice(2);
const { rp2040: mcu, clock } = new Simulator();
const { core } = mcu;
mcu.logger = new ConsoleLogger(LogLevel.Error, false);
execFileSync('llvm-objcopy', ['-O', 'binary', elf, `${out}.bin`]);
mcu.flash.set(fs.readFileSync(`${out}.bin`));

// rp2040js has no boot ROM. So the firmware starts at its vector table, and the returned function stands
// in for the ROM's look-up function and for the functions that the HALs look up.
function replaceBootRom() {
  const LOOK_UP = 0x100;
  const FUNCTIONS = 0x200;
  const r = core.registers;
  const eachByte = value => () => {
    for (let index = 0; index < r[2]; index++) mcu.writeUint8(r[0] + index, value(index));
  };
  const [copy, fill] = [eachByte(index => mcu.readUint8(r[1] + index)), eachByte(() => r[1])];
  const functions = {
    MC: copy,
    C4: copy,
    MS: fill,
    S4: fill,
    L3: () => (r[0] = Math.clz32(r[0])),
    T3: () => (r[0] = r[0] ? 31 - Math.clz32(r[0] & -r[0]) : 32),
    P3: () => (r[0] = r[0].toString(2).replaceAll('0', '').length),
  };
  const tags = Object.keys(functions);
  mcu.bootrom.set([0x0301754d, 0x00800080, LOOK_UP | 1], 4);
  core.VTOR = VECTOR_TABLE;
  core.SP = mcu.readUint32(VECTOR_TABLE);
  core.PC = mcu.readUint32(VECTOR_TABLE + 4) & ~1;
  return () => {
    if (core.PC === LOOK_UP) {
      const tag = String.fromCharCode(r[1] & 0xff, r[1] >> 8);
      if (!functions[tag]) throw new Error(`the firmware wants the boot ROM's function ${tag}`);
      r[0] = (FUNCTIONS + 2 * tags.indexOf(tag)) | 1;
    } else {
      functions[tags[(core.PC - FUNCTIONS) / 2]]();
    }
    core.PC = core.LR & ~1;
  };
}

// Adds what embassy-rp needs and rp2040js 1.4 lacks: SEV, the interrupt mask, and the state after an
// abort. That disabling the controller ends an abort is a guess; the rest is from the datasheet.
function completeEmulator(i2c) {
  const [DATA, INTERRUPT_MASK, ENABLE, ABORT_SOURCE] = [0x10, 0x30, 0x6c, 0x80];
  const [TX_EMPTY, TX_ABORT, STOP_DETECTED] = [0x10, 0x40, 0x200];
  const [abort, read, write] = [i2c.abort, i2c.readUint32, i2c.writeUint32].map(method => method.bind(i2c));
  mcu.logger.info = (_, message) => (core.eventRegistered ||= message === 'SEV');
  i2c.abort = reason => {
    abort(reason);
    i2c.setInterrupts(TX_EMPTY);
  };
  i2c.readUint32 = offset => (offset === ABORT_SOURCE ? i2c.abortSource : read(offset));
  i2c.writeUint32 = (offset, value) => {
    if (offset === ENABLE && !(value & 1)) {
      i2c.clearInterrupts(TX_ABORT | STOP_DETECTED);
      i2c.abortSource = 0;
    }
    if (offset === INTERRUPT_MASK) {
      i2c.intEnable = value;
      i2c.checkInterrupts();
    } else if (offset !== DATA || !(i2c.intRaw & TX_ABORT)) {
      write(offset, value);
    }
  };
}

function recordI2c(i2c) {
  const recording = new I2cRecording();
  const period = () => (i2c.sclHighPeriod + i2c.spikelen + 7 + i2c.sclLowPeriod + 1) * CYCLE_NANOS;
  const after = (nanos, then) => clock.createAlarm(then).schedule(nanos);
  i2c.onStart = () => after(recording.start(clock.nanos, period()), () => i2c.completeStart());
  i2c.onStop = () => after(recording.stop(clock.nanos, period()), () => i2c.completeStop());
  i2c.onWriteByte = byte => after(recording.byte(clock.nanos, period(), byte, true), () => i2c.completeWrite(true));
  i2c.onConnect = address => {
    const isUnplugged = clock.nanos >= unpluggedFrom * 1e6 && clock.nanos < unpluggedUntil * 1e6;
    const answers = address === BACKPACK_ADDRESS && !isUnplugged;
    after(recording.byte(clock.nanos, period(), address << 1, answers), () => i2c.completeConnect(answers));
  };
  return recording;
}

const runBootRom = replaceBootRom();
completeEmulator(mcu.i2c[0]);
const recording = recordI2c(mcu.i2c[0]);
while (clock.nanos < milliseconds * 1e6) {
  if (core.waiting) clock.tick(clock.nanosToNextAlarm || 1000);
  else if (core.PC < BOOT_ROM_END) runBootRom();
  else clock.tick(core.executeInstruction() * CYCLE_NANOS);
}
recording.save(out, clock.nanos);
