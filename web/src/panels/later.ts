// The panels that the first view does without. `Ui.later` loads them together, when one is first needed.

// Importing the whole element keeps it in one file, which compresses better than the parts that are shared.
import "../element/define.js";
import { unsafeCSS } from "lit";
import { Fit } from "../plot/fit.js";
import { Matrix } from "../plot/matrix.js";
import text from "../styles/later.css";

export { basinsPanel } from "./basins.js";
export { dataPanel, openFile } from "./data.js";
export { diagnosticsPanel } from "./diagnostics.js";
export { fitPanel } from "./fit.js";
export { iterationsPanel } from "./iterations.js";
export { optimalityPanel } from "./optimality.js";
export { picker } from "./picker.js";
export { predictPanel } from "./predict.js";
export { sensitivityPanel } from "./sensitivity.js";
export { shortcuts } from "./shortcuts.js";
export { standingsPanel } from "./standings.js";
export { statisticsPanel } from "./statistics.js";
export { steeringPanel } from "./steering.js";
export { structurePanel } from "./structure.js";

export const styles = unsafeCSS(text).styleSheet as CSSStyleSheet;

if (!customElements.get("downhill-fit")) {
  customElements.define("downhill-fit", Fit);
  customElements.define("downhill-matrix", Matrix);
}
