// Makes the solver faster and smaller, by giving its jumps their own branches.
//
// WebAssembly has no goto, and a goroutine must be able to resume after any call. So Go cuts a function into
// stretches, and every jump stores a number in local 0, goes back to the top, and is sent on by one table. That costs an
// indirect branch for each `if` and each turn of a loop, and hides the loops from the browser's compiler.
// (Go's cmd/internal/obj/wasm/wasmobj.go writes that form.)
//
// Here the stretches keep their order and their instructions. A jump forward leaves a block, and a jump back repeats a
// loop. A table is left only where something enters a function or a loop other than at its head, as a resuming goroutine does.

import { leb128, Reader, rewriteSection, sized } from "./binary.js";

const CODE_SECTION = 10;
const [UNREACHABLE, BLOCK, LOOP, IF, END, BR, BR_IF, BR_TABLE, RETURN] = [0, 2, 3, 4, 11, 12, 13, 14, 15];
const [CALL_INDIRECT, CONST, SUBTRACT, VOID] = [0x11, 0x41, 0x6b, 0x40];
const GET_PLACE = [0x20, 0];
const SET_PLACE = [0x21, 0];
const LOAD_STACK_POINTER = [0x23, 0, 0x21, 1];
/** How a call begins: by making room for the address to return to. */
const PUSH = [0x20, 1, CONST, 8, SUBTRACT, 0x22, 1, 0x24, 0];

/**
 * @typedef {{ branch: number, to: number, depth: number }} Jump to a stretch, from inside `depth` blocks of its own stretch
 * @typedef {{ pieces: (Uint8Array | Jump)[], resumes: boolean }} Stretch
 * @typedef {{ first: number, last: number, loops: Region[], entries: Set<number> }} Region a loop, or the whole function
 */

/** The target of a jump that leaves the function, to switch goroutines. */
const UNWIND = -1;

/** @param {Reader} code just after an instruction's first byte @param {number} op */
function skipOperands(code, op) {
  if (op === CALL_INDIRECT || (op >= 0x28 && op <= 0x3e)) {
    code.number();
    code.number();
  } else if (op === 0x10 || (op >= 0x20 && op <= 0x24) || (op >= 0x3f && op <= 0x42)) code.number();
  else if (op === 0x43 || op === 0x44) code.at += op === 0x43 ? 4 : 8;
  else if (op === 0xfc) {
    const second = code.number();
    code.at += second === 10 ? 2 : second === 11 ? 1 : 0;
  } else if (op === BR_TABLE || op > 0xc4) throw new Error(`Go has written an instruction, ${op}, that is new here.`);
}

/**
 * Cuts up a function's body. `places` has the stretch for each number that local 0 can hold.
 * @param {Buffer} body
 */
function read(body) {
  const code = new Reader(body);
  for (let kinds = code.number(); kinds > 0; kinds--) {
    code.number();
    code.byte();
  }
  if (!code.take(...LOAD_STACK_POINTER)) return undefined;
  const head = body.subarray(0, code.at);
  const wrappers = [];
  while (body[code.at] === BLOCK || body[code.at] === LOOP) {
    wrappers.push(code.byte());
    code.byte();
  }
  if (!code.take(...GET_PLACE, BR_TABLE)) return undefined;
  const places = Array.from({ length: code.number() + 1 }, () => code.number());
  code.take(END);
  const count = (places.at(-1) ?? 0) + 1;
  const loops = wrappers.includes(LOOP);
  const unwinds = wrappers.length > count + Number(loops);
  const tail = Number(loops) + 1 + (unwinds ? 3 : 0) + 1;

  /** Reads `i32.const place; local.set 0; br top`, if that comes next. */
  const jumpTarget = () => {
    const start = code.at;
    const place = code.take(CONST) ? code.number() : -1;
    if (place >= 0 && code.take(...SET_PLACE, BR)) {
      code.number();
      return places[place];
    }
    code.at = start;
    return undefined;
  };

  /** @type {Stretch[]} */
  const stretches = [];
  for (let afterCall = false; stretches.length < count; ) {
    // A recovered panic resumes at the call of deferreturn, which has no arguments and a stretch to itself.
    const resumes = afterCall || PUSH.every((byte, i) => body[code.at + i] === byte);
    /** @type {Stretch["pieces"]} */
    const pieces = [];
    let [from, depth] = [code.at, 0];
    /** @param {number} until @param {Uint8Array | Jump} piece */
    const replace = (until, piece) => {
      pieces.push(body.subarray(from, until), piece);
      from = code.at;
    };
    afterCall = false;
    for (;;) {
      const start = code.at;
      if (start === body.length - tail || (depth === 0 && code.take(END))) {
        pieces.push(body.subarray(from, start));
        break;
      }
      const to = body[start] === CONST ? jumpTarget() : undefined;
      if (to !== undefined) {
        replace(start, { branch: BR, to, depth });
        continue;
      }
      const op = code.byte();
      if (op === BLOCK || op === LOOP || op === IF) {
        code.byte();
        const inside = code.at;
        const to = op === IF ? jumpTarget() : undefined;
        if (to !== undefined && code.take(END)) replace(start, { branch: BR_IF, to, depth });
        else [code.at, depth] = [inside, depth + 1];
      } else if (op === END) depth--;
      else if (op === BR || op === BR_IF) {
        if (code.number() < depth) continue;
        if (op === BR) throw new Error("Go has written a jump of a form that is new here.");
        // A call inside an `if` is to sigpanic or morestack, which always unwind. The compiler need keep nothing for after it.
        if (depth > 0) replace(start - LOAD_STACK_POINTER.length, Uint8Array.of(RETURN));
        else replace(start, { branch: BR_IF, to: UNWIND, depth });
        afterCall ||= depth === 0;
      } else skipOperands(code, op);
    }
    stretches.push({ pieces, resumes });
  }
  return { head, places, stretches };
}

/**
 * Finds the loops, lengthened so that they nest, and notes which stretches of each are entered from outside it.
 * @param {Stretch[]} stretches
 */
function findLoops(stretches) {
  /** @type {[from: number, to: number][]} */
  const jumps = [];
  /** @type {Map<number, number>} */
  const lasts = new Map();
  for (const [from, { pieces, resumes }] of stretches.entries()) {
    if (resumes) jumps.push([-1, from]);
    for (const piece of pieces) {
      if (!("to" in piece) || piece.to === UNWIND) continue;
      jumps.push([from, piece.to]);
      if (piece.to <= from) lasts.set(piece.to, from);
    }
  }
  /** @type {Region} */
  const whole = { first: 0, last: stretches.length - 1, loops: [], entries: new Set() };
  for (const [first, last] of [...lasts].sort(([a], [b]) => b - a)) {
    const loops = whole.loops.filter((loop) => loop.first <= last);
    const loop = { first, last: Math.max(last, loops.at(-1)?.last ?? 0), loops, entries: new Set() };
    whole.loops.splice(0, loops.length, loop);
  }
  for (const [from, to] of jumps) {
    for (let region = /** @type {Region | undefined} */ (whole); region; region = loopAround(region, to)) {
      if (to > region.first && (from < region.first || from > region.last)) region.entries.add(to);
    }
  }
  return { whole, targets: new Set(jumps.filter(([from, to]) => from < to).map(([, to]) => to)) };
}

/** @param {Region} region @param {number} stretch */
function loopAround(region, stretch) {
  return region.loops.find(({ first, last }) => first <= stretch && stretch <= last);
}

/** @param {Buffer} body */
function rewrite(body) {
  const parsed = read(body);
  if (!parsed) return body;
  const { head, places, stretches } = parsed;
  const { whole, targets } = findLoops(stretches);
  const out = [...head];
  /**
   * The open blocks and loops, innermost last. A branch to one leads to the stretch `first`, where `loop` may begin.
   * From there the loop's table leads on, as far as `last`.
   * @type {{ first: number, last: number, loop?: Region | undefined }[]}
   */
  const labels = [{ first: UNWIND, last: UNWIND }];
  /** @param {number} to */
  const labelFor = (to) => labels.findLastIndex(({ first, last }) => first <= to && to <= last);

  /** Tells the tables on the way into a loop where to go. @param {Region | undefined} loop @param {number} to */
  const aim = (loop, to) => {
    if (loop?.entries.size) out.push(CONST, ...leb128(to === loop.first ? 0 : places.indexOf(to)), ...SET_PLACE);
  };

  /** @param {Region} region */
  const writeTable = ({ entries }) => {
    const [low, high] = [places.indexOf(Math.min(...entries)), places.lastIndexOf(Math.max(...entries))];
    out.push(
      ...GET_PLACE,
      IF,
      VOID,
      ...GET_PLACE,
      CONST,
      ...leb128(low),
      SUBTRACT,
      BR_TABLE,
      ...leb128(high - low + 1),
    );
    let depth = 0;
    for (const to of places.slice(low, high + 1)) {
      if (entries.has(to)) depth = labels.length - labelFor(to);
      out.push(...leb128(depth));
    }
    out.push(0, END);
  };

  /** @param {Region} region */
  const write = (region) => {
    const parts = [];
    for (let first = region.first; first <= region.last; first++) {
      const loop = loopAround(region, first);
      const last = loop?.last ?? first;
      const labelled = first > region.first ? Boolean(loop) || targets.has(first) : Boolean(loop?.entries.size);
      parts.push({ first, last, loop, labelled });
      first = last;
    }
    for (const part of parts.toReversed()) {
      if (!part.labelled) continue;
      labels.push(part);
      out.push(BLOCK, VOID);
    }
    if (region.entries.size) writeTable(region);
    for (const { first, loop, labelled } of parts) {
      aim(loop, first);
      if (labelled) {
        labels.pop();
        out.push(END);
      }
      if (loop) {
        labels.push({ first, last: first, loop });
        out.push(LOOP, VOID);
        write(loop);
        labels.pop();
        out.push(END);
        continue;
      }
      for (const piece of stretches[first]?.pieces ?? []) {
        if (!("to" in piece)) {
          for (const byte of piece) out.push(byte);
          continue;
        }
        const label = labelFor(piece.to);
        aim(labels[label]?.loop, piece.to);
        out.push(piece.branch, ...leb128(piece.depth + labels.length - 1 - label));
      }
    }
  };
  out.push(BLOCK, VOID);
  write(whole);
  out.push(UNREACHABLE, END, CONST, 1, END);
  return Buffer.from(out);
}

/** @param {Buffer} module as Go's linker wrote it */
export function straightenJumps(module) {
  return rewriteSection(module, CODE_SECTION, (section) => {
    const bodies = Array.from({ length: section.number() }, () => sized(rewrite(section.sized())));
    return Buffer.concat([Buffer.from(leb128(bodies.length)), ...bodies]);
  });
}
