// node uno.js FIRMWARE.elf i2c|pins|spi|ccb MILLISECONDS OUT.vcd
//
// Runs a firmware on an ATmega328P in avr8js, records its wires, and prints its flash and its RAM.
const { execFileSync } = require('child_process');
const fs = require('fs');
const avr = require('avr8js');
const { Recording, I2cRecording } = require('./vcd');

const CLOCK_HZ = 16e6;
const RAM_BYTES = 2048;
const RAM_END = 0x100 + RAM_BYTES - 1;
const STACK_POINTER_HIGH = 0x5e;
const BACKPACK_ADDRESS = 0x27;
const PINS = {
  pins: { D4: 4, D5: 5, D6: 6, D7: 7, RS: 8, E: 9 },
  spi: { RES: 7, RS: 8, CS: 10, MOSI: 11, SCK: 13 },
  ccb: { CE: 4, CL: 5, DI: 6 },
};

const [elf, bus, milliseconds, out] = process.argv.slice(2);
execFileSync('avr-objcopy', ['-O', 'binary', '-j', '.text', '-j', '.data', elf, `${out}.bin`]);
const flash = new Uint8Array(0x8000);
flash.set(fs.readFileSync(`${out}.bin`));
const cpu = new avr.CPU(new Uint16Array(flash.buffer), RAM_BYTES);
const now = () => (cpu.cycles * 1e9) / CLOCK_HZ;

function recordPins(pins) {
  const recording = new Recording(Object.fromEntries(Object.keys(pins).map(name => [name, name === 'CS'])));
  for (const [config, firstPin] of [[avr.portDConfig, 0], [avr.portBConfig, 8]]) {
    new avr.AVRIOPort(cpu, config).addListener((levels, before) => {
      for (const [name, pin] of Object.entries(pins)) {
        const mask = pin >= firstPin ? (1 << (pin - firstPin)) & 0xff : 0;
        if ((levels ^ before) & mask) recording.set(now(), name, levels & mask);
      }
    });
  }
  return recording;
}

function recordI2c() {
  const recording = new I2cRecording();
  const twi = new avr.AVRTWI(cpu, avr.twiConfig, CLOCK_HZ);
  const period = () => 1e9 / twi.sclFrequency;
  const after = (nanos, then) => cpu.addClockEvent(then, Math.ceil((nanos * CLOCK_HZ) / 1e9));
  twi.eventHandler = {
    start: () => after(recording.start(now(), period()), () => twi.completeStart()),
    stop: () => after(recording.stop(now(), period()), () => twi.completeStop()),
    writeByte: byte => after(recording.byte(now(), period(), byte, true), () => twi.completeWrite(true)),
    connectToSlave: address => {
      const answers = address === BACKPACK_ADDRESS;
      after(recording.byte(now(), period(), address << 1, answers), () => twi.completeConnect(answers));
    },
  };
  return recording;
}

const recording = bus === 'i2c' ? recordI2c() : recordPins(PINS[bus]);

// A function moves the stack pointer in two halves, and in between it has no meaning.
let instructionsToIgnore = 0;
cpu.writeHooks[STACK_POINTER_HIGH] = () => void (instructionsToIgnore = 3);
let lowestStack = RAM_END;
while (now() < milliseconds * 1e6) {
  avr.avrInstruction(cpu);
  cpu.tick();
  if (instructionsToIgnore > 0) instructionsToIgnore--;
  else lowestStack = Math.min(lowestStack, cpu.SP);
}
recording.save(out, now());

const [text, data, bss] = execFileSync('avr-size', [elf]).toString().split('\n')[1].trim().split(/\s+/).map(Number);
console.log(text + data, data + bss + RAM_END - lowestStack);
