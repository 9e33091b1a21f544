import { Chart } from "../panels/shared/chart.js";
import { Plot } from "../plot/plot.js";
import { Thumbnail } from "../plot/thumbnail.js";
import { Playground } from "./playground.js";
import { PosterView } from "./poster-view.js";

// A page may load the script twice, as each cell of a notebook does.
if (!customElements.get("downhill-playground")) {
  customElements.define("downhill-chart", Chart);
  customElements.define("downhill-plot", Plot);
  customElements.define("downhill-poster", PosterView);
  customElements.define("downhill-thumbnail", Thumbnail);
  customElements.define("downhill-playground", Playground);
}
