// Starts Firefox, or WebKitGTK, which has Safari's engine. Each gives `send`, for a command of the W3C's WebDriver
// standard, and `stop`. Playwright drives only its own patched builds, and WebDriver's clients need a newer Node than
// the build does, and geckodriver, which Debian lacks.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";

const HOST = "127.0.0.1";

/** The commands by their names in Firefox, each with its address in the standard. */
const ROUTES = {
  DeleteSession: "DELETE ",
  Navigate: "POST /url",
  SwitchToFrame: "POST /frame",
  ExecuteScript: "POST /execute/sync",
  ElementClick: "POST /element/ID/click",
  ElementSendKeys: "POST /element/ID/value",
  PerformActions: "POST /actions",
  GetWindowRect: "GET /window/rect",
  SetWindowRect: "POST /window/rect",
  TakeScreenshot: "GET /screenshot",
};

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const whenListening = (attempt) => expect(attempt).toPass({ timeout: 60_000 });

export async function webkit() {
  const port = await freePort();
  const server = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore" });
  async function request(method, path, parameters) {
    const body = method === "POST" ? JSON.stringify(parameters) : undefined;
    const response = await fetch(`http://${HOST}:${port}${path}`, { method, body });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  await whenListening(() => request("GET", "/status"));
  const { sessionId } = await request("POST", "/session", { capabilities: {} });
  function send(command, parameters = {}) {
    const [method, path] = ROUTES[command].split(" ");
    return request(method, `/session/${sessionId}${path.replace("ID", parameters.id)}`, parameters);
  }
  return { send, stop: () => send("DeleteSession").finally(() => server.kill()) };
}

/** Firefox takes the commands by Marionette: each message is its length in bytes, a colon, and JSON. */
async function* messagesFrom(socket) {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket) {
    unread = Buffer.concat([unread, chunk]);
    const start = unread.indexOf(":") + 1;
    const end = start + Number(String(unread.subarray(0, start - 1)));
    if (!start || unread.length < end) continue;
    yield JSON.parse(unread.subarray(start, end));
    unread = unread.subarray(end);
  }
}

export async function firefox() {
  const port = await freePort();
  const profile = mkdtempSync(join(tmpdir(), "downhill-firefox-"));
  writeFileSync(
    join(profile, "user.js"),
    `user_pref("marionette.port", ${port});\nuser_pref("webgl.force-enabled", true);\n`,
  );
  const browser = spawn(process.env.FIREFOX, ["--marionette", "--no-remote", "--profile", profile], {
    stdio: "ignore",
  });
  let socket;
  await whenListening(() => {
    socket = connect(port, HOST);
    return once(socket, "connect");
  });
  const messages = messagesFrom(socket);
  await messages.next(); // a greeting
  async function send(command, parameters = {}) {
    const message = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , failure, result] = (await messages.next()).value;
    if (failure) throw new Error(`${command}: ${failure.error}: ${failure.message}`);
    return result && "value" in result ? result.value : result;
  }
  await send("NewSession");
  async function stop() {
    socket.destroy();
    browser.kill();
    await once(browser, "exit");
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
  return { send, stop };
}
