// embed.html: the element inside an iframe, and its messages to and from the page around it.

import "../element/define.js";
import { EVENTS } from "../element/events.js";
import { reducedMotion } from "../state/player/player.js";
import { mount } from "./mount.js";
import { openAddress } from "./open-link.js";
import { tellHeight, tellParent } from "./tell-parent.js";

const playground = mount("frame");
const { session } = playground;
const { player } = session;
playground.setAttribute("playground", "index.html");
openAddress(session);
addEventListener("hashchange", () => openAddress(session));

for (const type of EVENTS) {
  playground.addEventListener(type, ({ detail }) => tellParent({ type, detail }));
}

let reported = 0;
async function reportHeight(): Promise<void> {
  await playground.updateComplete;
  const height = playground.preferredHeight;
  if (height === reported || !session.show) return;
  reported = height;
  tellHeight(height);
}
session.changed.on(() => void reportHeight());
addEventListener("resize", () => requestAnimationFrame(() => setTimeout(reportHeight)));
playground.shadowRoot?.addEventListener("toggle", reportHeight, true);

// reveal.js says when the frame's slide comes and goes.
let interrupted = false;
addEventListener("message", ({ data, source }) => {
  if (source !== parent) return;
  if (data === "slide:stop") {
    interrupted ||= player.playing;
    player.pause();
  } else if (data === "slide:start") {
    if (!session.show) player.directed = false;
    else if (interrupted || (session.text("autoplay") === "on" && !reducedMotion())) player.play();
    interrupted = false;
  }
});
