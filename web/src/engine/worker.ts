// The Web Worker.

import { hostSolver } from "./host.js";
import type { FromWorker, ToWorker } from "./messages.js";

const send = (message: FromWorker, transfer: Transferable[] = []): void => postMessage(message, { transfer });
// The benchmark reads the memory's size.
const receive = hostSolver(send, ({ exports }) => Object.assign(self, { downhillMemory: exports.mem }));

self.onmessageerror = () => send({ type: "crash", message: "it could not be handed to the worker" });
self.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
