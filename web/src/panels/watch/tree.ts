import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { TreeNode } from "../../engine/protocol.js";
import { reveal } from "./reveal.js";
import { type Placed, placeTree } from "./tree-layout.js";
import "./tree.css";

/** Draws a tree from left to right, which leaves room after each leaf to say why it ends there. */
export function tree(nodes: TreeNode[]): TemplateResult {
  const placed = placeTree(nodes);
  const most = (measure: (place: Placed) => number): number => Math.max(...placed.map(measure));
  const sizes = [
    `--depths:${most(({ depth }) => depth)}`,
    `--rows:${most(({ row }) => row) + 1}`,
    `--label:${most(({ node }) => node.label.length)}`,
    `--detail:${most(({ node }) => node.detail?.length ?? 0)}`,
    `--branch:${most(({ node }) => node.edge?.length ?? 0)}`,
  ];
  return html`<div class="scroller" tabindex="0" role="region" aria-label="Tree" ${reveal("[aria-current]", nodes)}>
      <ul class="tree" .style=${sizes.join(";")}>${repeat(placed, ({ node }) => node.id, item)}</ul>
    </div>
    <p class="reason" aria-hidden="true"></p>`;
}

function item({ node, parent, depth, row }: Placed): TemplateResult {
  const { role, edge, label, detail, verdict, reason, current } = node;
  const rise = parent ? parent.row - row : 0;
  const explain = (text: string) => (event: Event) => {
    const line = (event.currentTarget as Element).closest(".worksheet")?.querySelector(".reason");
    if (line) line.textContent = text;
  };
  return html`<li class=${role} aria-current=${current ? "step" : nothing} .style=${`--depth:${depth};--row:${row};--span:${Math.abs(rise)}`}>
    ${parent ? html`<span class="edge ${rise > 0 ? "upper" : "lower"}"><span>${edge}</span></span>` : nothing}
    <button type="button" aria-label=${reason} @pointerenter=${explain(reason)} @focus=${explain(reason)}
      @pointerleave=${explain("")} @blur=${explain("")}><b>${label}</b>${detail ? html`<small>${detail}</small>` : nothing}</button>
    ${verdict ? html`<span class="outcome">${verdict}</span>` : nothing}
  </li>`;
}
