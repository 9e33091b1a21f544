// lessons/index.html: the built-in lessons, which the build writes into the page from examples/lessons.

import { html, render } from "lit";
import { copyButton } from "./copy-button.js";
import { parseLesson } from "./format.js";
import { Reader } from "./reader.js";

const PLAYGROUND = "../index.html";
/** The milliseconds in which the first lesson shows its picture, before the others are set. */
const HEAD_START = 250;

const files: [id: string, text: string][] = JSON.parse(document.getElementById("lessons")?.textContent ?? "[]");
const lessons = files.map(([id, text]) => ({ id, lesson: parseLesson(text) }));

render(
  lessons.map(({ id, lesson }) => html`<li><a href="#${id}">${lesson.title.split(":")[0]}</a></li>`),
  document.querySelector("nav ol") as HTMLElement,
);
const shelf = document.querySelector("main") as HTMLElement;
const readers = lessons.map(({ id, lesson }, i) => {
  const actions = html`<a href="#top">All lessons</a> · ${copyButton(lesson, PLAYGROUND)}`;
  return new Reader(lesson, { id, number: i + 1, playground: PLAYGROUND, actions });
});
const anchored = (): HTMLElement | null => document.getElementById(location.hash.slice(1));

// Setting every lesson takes long, so the one that was asked for comes first.
const first = readers.find(({ element }) => `#${element.id}` === location.hash) ?? (readers[0] as Reader);
const asked = location.hash;
first.appendTo(shelf);
// The browser looked for the anchor before it was there, and the figures take their heights a frame later.
requestAnimationFrame(() => anchored()?.scrollIntoView());

setTimeout(() => {
  const { top } = first.element.getBoundingClientRect();
  const above = readers.slice(0, readers.indexOf(first));
  for (const reader of readers)
    if (reader !== first) reader.appendTo(shelf, above.includes(reader) ? first.element : null);
  // Not every browser keeps its place by itself.
  requestAnimationFrame(() => {
    if (location.hash !== asked) anchored()?.scrollIntoView();
    else scrollBy(0, first.element.getBoundingClientRect().top - top);
  });
}, HEAD_START);
