// Carries an element's scene over to the site's new release, on a page that is not ours to reload. A tag can be
// defined only once in a window, so the new element lives in a frame. The two meet only in the public interface.

import type { DownhillPlayground } from "../../public.js";
import { withTable } from "../engine/files.js";
import { ELEMENT_SCRIPT, siteUrl } from "../engine/release.js";
import type { Session } from "../state/session.js";
import { EVENTS, fireAt } from "./events.js";

const TAG = "downhill-playground";

export class Successor {
  readonly frame = document.createElement("iframe");
  /** Set once the new release has loaded. */
  element: DownhillPlayground | undefined;

  /** `isKey` tells the attributes of a scene from others. `failed` is called if the frame is out of reach, as in a sandbox. */
  constructor(
    private readonly host: HTMLElement,
    private readonly session: Session,
    private readonly isKey: (name: string) => boolean,
    failed: () => void,
  ) {
    const { frame } = this;
    frame.title = "Downhill figure";
    frame.style.cssText = `display:block;border:0;width:100%;height:${host.clientHeight}px`;
    frame.onload = () => (frame.contentDocument ? this.fill(frame.contentDocument, failed) : failed());
  }

  /** Shows the scene that the old session has. */
  open(): void {
    const { element, host, session } = this;
    if (!element) return;
    for (const name of element.getAttributeNames().filter(this.isKey)) element.removeAttribute(name);
    for (const [key, value] of Object.entries(withTable(session.link())))
      if (this.isKey(key) && /^[a-z][\w.-]*$/.test(key)) element.setAttribute(key, value);
    const page = host.getAttribute("playground");
    if (page !== null) element.setAttribute("playground", page);
  }

  private fill(inside: Document, failed: () => void): void {
    const script = Object.assign(inside.createElement("script"), { type: "module", src: siteUrl(ELEMENT_SCRIPT).href });
    script.onerror = failed;
    script.onload = () => {
      const { host, session } = this;
      const { playing, position, directed } = session.player;
      const element = inside.createElement(TAG);
      this.element = element;
      this.open();
      // The page hears only once that its element is ready.
      for (const type of EVENTS.filter((type) => type !== "downhill-ready" || !session.show))
        element.addEventListener(type, ({ detail }) => fireAt(host, type, detail));
      element.style.height = "100vh";
      inside.body.style.margin = "0";
      inside.body.append(element);
      if (directed || playing) element.seek(position);
      if (playing) element.play();
    };
    inside.head.append(script);
  }
}
