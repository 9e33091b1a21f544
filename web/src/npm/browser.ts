// The npm package in a bundle for a page.

import "../element/define.js";

export { solve } from "./server.js";
