// Records wires as a VCD file for lcd-replay. Times are in nanoseconds.
const fs = require('fs');

class Recording {
  constructor(startLevels) {
    this.names = Object.keys(startLevels);
    this.edges = [];
    for (const name of this.names) this.set(0, name, startLevels[name]);
  }

  set(time, name, level) {
    this.edges.push({ time: Math.round(time), code: this.codeOf(name), level: Number(Boolean(level)) });
  }

  codeOf(name) {
    return String.fromCharCode('a'.charCodeAt(0) + this.names.indexOf(name));
  }

  save(path, end) {
    const lines = ['$timescale 1ns $end', '$scope module board $end'];
    lines.push(...this.names.map(name => `$var wire 1 ${this.codeOf(name)} ${name} $end`));
    lines.push('$upscope $end', '$enddefinitions $end');
    let now = -1;
    for (const { time, code, level } of this.edges.sort((a, b) => a.time - b.time)) {
      if (time !== now) lines.push(`#${(now = time)}`);
      lines.push(level + code);
    }
    fs.writeFileSync(path, `${lines.join('\n')}\n#${Math.round(Math.max(end, now))}\n`);
  }
}

// The emulators report I2C as conditions and bytes, so this draws their edges.
// Each method takes the time and the clock's period, and returns how long the event lasts.
class I2cRecording extends Recording {
  constructor() {
    super({ SCL: 1, SDA: 1 });
  }

  start(time, period) {
    this.set(time + period / 8, 'SDA', 1);
    this.set(time + period / 4, 'SCL', 1);
    this.set(time + period / 2, 'SDA', 0);
    this.set(time + period, 'SCL', 0);
    return period;
  }

  byte(time, period, byte, isAcknowledged) {
    const bits = (byte << 1) | Number(!isAcknowledged);
    for (let index = 0; index < 9; index++) {
      const begin = time + index * period;
      this.set(begin + period / 8, 'SDA', (bits >> (8 - index)) & 1);
      this.set(begin + period / 2, 'SCL', 1);
      this.set(begin + period, 'SCL', 0);
    }
    return 9 * period;
  }

  stop(time, period) {
    this.set(time + period / 8, 'SDA', 0);
    this.set(time + period / 2, 'SCL', 1);
    this.set(time + period, 'SDA', 1);
    return period;
  }
}

module.exports = { Recording, I2cRecording };
