// A browser compiles each function of the solver at its first call, which is most of the time that a first run takes.
// On a slow link the code comes well before the data, and that wait is used to call them. web/build/warm-up.js lists them.

/** Yields after each function. Each returns at once when it is given -1, so the instance needs no data. */
export function* warmUp(module: WebAssembly.Module, { exports }: WebAssembly.Instance): Generator<void> {
  const [list = new ArrayBuffer(0)] = WebAssembly.Module.customSections(module, "warm-up");
  const marks = new Uint8Array(list);
  for (let i = 0; i < 8 * marks.length; i++) {
    if (!(Number(marks[i >> 3]) & (1 << (i & 7)))) continue;
    (exports.table as WebAssembly.Table).get(i)(-1);
    yield;
  }
}
