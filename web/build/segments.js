// Makes the solver's module smaller to download, without changing its code or what its memory holds.

import { leb128, rewriteSection, sized } from "./binary.js";

const DATA_SECTION = 11;

/**
 * Go cuts its data into 100,000 segments to leave out the zeros. Their offsets compress far worse
 * than the zeros would, so this joins them into one segment that fills the memory just the same.
 * @param {Buffer} module
 */
export function joinSegments(module) {
  return rewriteSection(module, DATA_SECTION, (section) => {
    const segments = Array.from({ length: section.number() }, () => {
      if (!section.take(0, 0x41)) throw new Error("A data segment of the solver is not at a constant offset.");
      const offset = section.number();
      section.byte();
      return { offset, bytes: section.sized() };
    });
    const first = segments[0]?.offset ?? 0;
    const memory = Buffer.alloc(
      segments.reduce((end, { offset, bytes }) => Math.max(end, offset + bytes.length), 0) - first,
    );
    for (const { offset, bytes } of segments) bytes.copy(memory, offset - first);
    return Buffer.concat([Buffer.from([1, 0, 0x41, ...leb128(first), 0x0b]), sized(memory)]);
  });
}
