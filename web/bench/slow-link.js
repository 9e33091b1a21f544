// A proxy that is a link of 10 Mbit/s. The browser's own throttle pauses while it unzips, and so delivers less than it says.

import { once } from "node:events";
import { createServer, get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

export const BYTES_PER_MS = 1250;
const LATENCY = 20;
/** Responses that are on their way together take turns, with this many bytes each. */
const PACKET = 8192;

/** `pages` has further HTML pages, by path. The `sent` of the result lists each response's end and its bytes. */
export async function slowLink(site, pages = {}) {
  const sent = [];
  let free = 0;
  const server = createServer(async (request, response) => {
    const page = pages[request.url];
    if (page) return response.writeHead(200, { "Content-Type": "text/html" }).end(page);
    const waited = sleep(LATENCY);
    // Without Brotli, which not every host has.
    const [answer] = await once(
      get(new URL(request.url, site), { headers: { "Accept-Encoding": "gzip" } }),
      "response",
    );
    const body = Buffer.concat(await answer.toArray());
    await waited;
    response.writeHead(answer.statusCode, answer.headers);
    free = Math.max(free, performance.now());
    for (let at = 0; at < body.length && !response.destroyed; at += PACKET) {
      const packet = body.subarray(at, at + PACKET);
      free += packet.length / BYTES_PER_MS;
      const wait = free - performance.now();
      if (wait > 0) await sleep(wait);
      response.write(packet);
    }
    sent.push({ time: Date.now(), bytes: body.length });
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, sent, close: () => server.close().closeAllConnections() };
}
