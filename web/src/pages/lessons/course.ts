// lessons/index.html: the built-in lessons, which the build writes into the page from examples/lessons.

import { html, render } from "lit";
import { copyButton } from "./copy-button.js";
import { parseLesson } from "./format.js";
import { Reader } from "./reader.js";

const PLAYGROUND = "../index.html";

const files: [id: string, text: string][] = JSON.parse(document.getElementById("lessons")?.textContent ?? "[]");
const lessons = files.map(([id, text]) => ({ id, lesson: parseLesson(text) }));

render(
  lessons.map(({ id, lesson }) => html`<li><a href="#${id}">${lesson.title.split(":")[0]}</a></li>`),
  document.querySelector("nav ol") as HTMLElement,
);
for (const [i, { id, lesson }] of lessons.entries()) {
  const actions = html`<a href="#top">All lessons</a> · ${copyButton(lesson, PLAYGROUND)}`;
  const setting = { id, number: i + 1, playground: PLAYGROUND, actions };
  new Reader(lesson, setting).appendTo(document.querySelector("main") as HTMLElement);
}

// The browser looked for the anchor before it was there, and the figures take their heights a frame later.
requestAnimationFrame(() => document.getElementById(location.hash.slice(1))?.scrollIntoView());
