// The script of an exported HTML file, which carries a scene or a lesson, and the solver, inside it.

import "../element/define.js";
import { setSolverSource, unpackSolver } from "../engine/solver.js";
import { parseLink } from "../state/link.js";
import { parseLesson } from "./lessons/format.js";
import { mount } from "./mount.js";

const carried = (id: string): string => document.getElementById(id)?.textContent ?? "";

setSolverSource(async () => unpackSolver(carried("solver")));

if (carried("lesson-file")) {
  // Imported here, because the reader styles the whole page.
  void import("./lessons/reader.js").then(({ Reader }) =>
    new Reader(parseLesson(carried("lesson-file")), { id: "lesson" }).appendTo(
      document.querySelector("main") as Element,
    ),
  );
} else {
  const alone = window === parent;
  const playground = mount(alone ? "page" : "frame");
  playground.session.open(parseLink(carried("scene"), Infinity));
  if (alone) document.addEventListener("keydown", (event) => playground.onKey(event));
}
