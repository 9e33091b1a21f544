// Makes the solver's module a sixth smaller to download, without touching its code.

/** @param {number} value at least 0, written so that it reads the same signed or unsigned */
function leb128(value) {
  const bytes = [];
  for (; value >= 64; value >>>= 7) bytes.push((value & 127) | 128);
  return Buffer.from([...bytes, value]);
}

/**
 * Blanks the names and the line numbers that Go keeps for printing a stack trace, which the linker has no flag to leave out.
 * The tables that the collector and panics need stay, and so do the runtime's own names, which it reads.
 * The layout is that of pcHeader and _func in Go's runtime/symtab.go, and its first word says which.
 * @param {Buffer} memory
 */
function dropTraceback(memory) {
  const header = memory.indexOf(Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]));
  if (header < 0) return;
  /** @param {number} at */
  const word = (at) => memory.readUInt32LE(at);
  const [names = 0, units = 0, , tables = 0, functions = 0] = [4, 5, 6, 7, 8].map((k) => header + word(header + 8 * k));
  const kept = Buffer.alloc(functions - names);
  /** @param {number} from @param {number} to */
  const keep = (from, to) => memory.copy(kept, from - names, from, to);
  keep(units, tables);
  for (let k = 0; k < word(header + 8); k++) {
    const func = functions + word(functions + 8 * k + 4);
    const name = names + word(func + 4);
    if (memory.toString("latin1", name, name + 8) === "runtime.") keep(name, memory.indexOf(0, name));
    else memory.writeUInt32LE(memory.indexOf(0, names) - names, func + 4);
    // The stack's depth, and then the function's other tables. Each is pairs of varints, and a later pair that starts with 0 ends it.
    for (const field of [16, ...Array.from({ length: word(func + 28) }, (_, i) => 44 + 4 * i)]) {
      const start = tables + word(func + field);
      let at = start;
      while (start > tables && (at === start || memory[at] !== 0)) {
        for (let read = 0; read < 2; at++) if (memory.readUInt8(at) < 128) read++;
      }
      keep(start, at);
    }
    // Its files and lines, its compilation unit and its first line.
    for (const field of [20, 24, 32, 36]) memory.writeUInt32LE(0, func + field);
  }
  kept.copy(memory, names);
}

/**
 * Go cuts its data into 100,000 segments to leave out the zeros. Their offsets compress far worse
 * than the zeros would, so this joins them into one segment that fills the memory just the same.
 * @param {Buffer} module
 */
export function shrink(module) {
  const DATA_SECTION = 11;
  let at = 8;
  const number = () => {
    let value = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = module.readUInt8(at) > 127;
      value += (module.readUInt8(at++) & 127) * 2 ** shift;
    }
    return value;
  };
  while (module.readUInt8(at++) !== DATA_SECTION) {
    const size = number();
    at += size;
  }
  const before = module.subarray(0, at);
  number();
  const segments = Array.from({ length: number() }, () => {
    if (module.readUInt16BE(at) !== 0x0041)
      throw new Error("A data segment of the solver is not at a constant offset.");
    at += 2;
    const offset = number();
    at++;
    const length = number();
    at += length;
    return { offset, bytes: module.subarray(at - length, at) };
  });
  const first = segments[0]?.offset ?? 0;
  const memory = Buffer.alloc(
    segments.reduce((end, { offset, bytes }) => Math.max(end, offset + bytes.length), 0) - first,
  );
  for (const { offset, bytes } of segments) bytes.copy(memory, offset - first);
  dropTraceback(memory);
  const section = Buffer.concat([
    Buffer.from([1, 0, 0x41]),
    leb128(first),
    Buffer.from([0x0b]),
    leb128(memory.length),
    memory,
  ]);
  return Buffer.concat([before, leb128(section.length), section, module.subarray(at)]);
}
