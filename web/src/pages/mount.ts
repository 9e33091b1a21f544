import { Playground } from "../element/playground.js";
import { otherRelease, replaced } from "../engine/release.js";
import type { Home } from "../panels/shared/ui.js";
import { formatLink } from "../state/link.js";

/** Puts a playground in the page's main element, and gives the page its theme. After a new release, the page reloads with its scene. */
export function mount(home: Home): Playground {
  const playground = new Playground();
  playground.home = home;
  playground.session.changed.on(() => {
    document.documentElement.dataset.theme = playground.session.text("theme");
  });
  replaced.on(async () => {
    // The page itself is asked for, since reloading an old copy of it would never end.
    if (!(await otherRelease(location.href))) return;
    history.replaceState(null, "", `#${formatLink(playground.session.link())}`);
    location.reload();
  });
  document.querySelector("main")?.replaceChildren(playground);
  return playground;
}
