// Reads and writes the numbers and sections of a WebAssembly module.

/** @param {number} value at least 0, written so that it reads the same signed or unsigned */
export function leb128(value) {
  const bytes = [];
  for (; value >= 64; value >>>= 7) bytes.push((value & 127) | 128);
  return [...bytes, value];
}

export class Reader {
  at = 0;

  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  byte() {
    return this.bytes.readUInt8(this.at++);
  }

  number() {
    let value = 0;
    for (let scale = 1, byte = 128; byte > 127; scale *= 128) {
      byte = this.byte();
      value += (byte & 127) * scale;
    }
    return value;
  }

  /** Reads a length, and then that many bytes. */
  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /**
   * Passes over some bytes if they come next, and reports whether they did.
   * @param {number[]} expected
   */
  take(...expected) {
    const found = expected.every((byte, i) => this.bytes[this.at + i] === byte);
    if (found) this.at += expected.length;
    return found;
  }
}

/** @param {Uint8Array} bytes */
export function sized(bytes) {
  return Buffer.concat([Buffer.from(leb128(bytes.length)), bytes]);
}

/**
 * A reader that is just past the id of a section, at its size.
 * @param {Buffer} module
 * @param {number} id
 */
export function sectionAt(module, id) {
  const reader = new Reader(module);
  reader.at = 8;
  while (reader.byte() !== id) reader.sized();
  return reader;
}

/**
 * @param {Buffer} module
 * @param {number} id
 * @param {(section: Reader) => Uint8Array} rewrite
 */
export function rewriteSection(module, id, rewrite) {
  const reader = sectionAt(module, id);
  const before = module.subarray(0, reader.at);
  const section = sized(rewrite(new Reader(reader.sized())));
  return Buffer.concat([before, section, module.subarray(reader.at)]);
}
