// Prepares a solver for web/src/engine/warm-up.ts, which has a browser compile the functions of a first run early.

import { leb128, Reader, rewriteSection, sectionAt, sized } from "./binary.js";

const [FUNCTION_SECTION, EXPORT_SECTION, CODE_SECTION, DATA_SECTION] = [3, 7, 10, 11];
const [IF, END, RETURN, GET_LOCAL, LOAD_BYTE, STORE_BYTE] = [0x04, 0x0b, 0x0f, 0x20, 0x2d, 0x3a];
const [VOID, CONST, EQUAL, OR, MINUS_ONE] = [0x40, 0x41, 0x46, 0x72, 0x7f];
/** Go's table of functions begins at this index. The memory below this address is unused, and holds the marks. */
const FIRST = 4096;
/** The type of a Go function, whose one argument is the place to resume at. That is never negative. */
const GO_FUNCTION = 0;
const RETURN_AT_MINUS_ONE = [GET_LOCAL, 0, CONST, MINUS_ONE, EQUAL, IF, VOID, CONST, 0, RETURN, END];

/**
 * Puts some instructions at the start of each Go function.
 * @param {Buffer} module
 * @param {(index: number) => number[]} opening is given the function's index in the table
 */
function withOpenings(module, opening) {
  const declared = new Reader(sectionAt(module, FUNCTION_SECTION).sized());
  const types = Array.from({ length: declared.number() }, () => declared.number());
  return rewriteSection(module, CODE_SECTION, (section) => {
    const bodies = Array.from({ length: section.number() }, (_, i) => {
      const body = new Reader(section.sized());
      for (let kinds = body.number(); kinds > 0; kinds--) {
        body.number();
        body.byte();
      }
      const added = Buffer.from(types[i] === GO_FUNCTION ? opening(FIRST + i) : []);
      return sized(Buffer.concat([body.bytes.subarray(0, body.at), added, body.bytes.subarray(body.at)]));
    });
    return Buffer.concat([Buffer.from(leb128(bodies.length)), ...bodies]);
  });
}

/**
 * A solver in which each function, when it is called, sets the bit of memory that has its index in the table.
 * @param {Buffer} module
 */
export function markingCalls(module) {
  return withOpenings(module, (index) => {
    const byte = [CONST, ...leb128(index >> 3)];
    return [...byte, ...byte, LOAD_BYTE, 0, 0, CONST, ...leb128(1 << (index & 7)), OR, STORE_BYTE, 0, 0];
  });
}

/**
 * The solver with its table exported and those bits in a section of their own. A marked function does nothing if
 * its argument is -1.
 * @param {Buffer} module
 * @param {number[]} marks
 */
export function withWarmUp(module, marks) {
  const guarded = withOpenings(module, (index) =>
    Number(marks[index >> 3]) & (1 << (index & 7)) ? RETURN_AT_MINUS_ONE : [],
  );
  const exported = rewriteSection(guarded, EXPORT_SECTION, (section) => {
    const count = Buffer.from(leb128(section.number() + 1));
    return Buffer.concat([count, section.bytes.subarray(section.at), sized(Buffer.from("table")), Buffer.from([1, 0])]);
  });
  const section = sized(Buffer.concat([sized(Buffer.from("warm-up")), Buffer.from(marks)]));
  return Buffer.concat([exported.subarray(0, 8), Buffer.from([0]), section, exported.subarray(8)]);
}

/**
 * Where a solver's code ends, and where its one segment of data is: in the file, and in memory.
 * @param {Buffer} module
 */
export function layoutOf(module) {
  const reader = sectionAt(module, DATA_SECTION);
  const code = reader.at - 1;
  reader.number();
  if (!reader.take(1, 0, CONST)) throw new Error("The solver's data is not one segment.");
  const address = reader.number();
  reader.byte();
  const { length } = reader.sized();
  return { bytes: module.length, code, data: [reader.at - length, reader.at], address };
}
