// The script that other pages load.

import "./element/define.js";

export { solve } from "./element/solve.js";
