// What is printed around the plot comes in blocks. This is the block of plain text.

import { type Lettering, type Pen, textWidth } from "../../plot/pen.js";

export interface Size {
  width: number;
  height: number;
}

/** Something laid out in a given width, which draws itself from (0, 0). */
export interface Block {
  height: number;
  draw(pen: Pen): void;
}

const LEADING = 1.36;
/** Text that does not fit shrinks, but no further than this. */
export const SMALLEST = 8;

export function measure(text: string, { size, bold, serif }: Omit<Lettering, "color">): number {
  return textWidth(text, size, bold, serif);
}

function wrap(text: string, width: number, lettering: Lettering): string[] {
  const lines: string[] = [];
  for (const word of text.split(/[ \t\n]+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && measure(longer, lettering) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function textBlock(text: string, { width, height }: Size, lettering: Lettering): Block {
  const lines = wrap(text, width, lettering);
  const { size } = lettering;
  const pitch = LEADING * size;
  if (lines.length * pitch > height && size > SMALLEST)
    return textBlock(text, { width, height }, { ...lettering, size: size - 1 });
  return {
    height: lines.length * pitch,
    draw(pen) {
      for (const [i, line] of lines.entries()) pen.text(line, [0, (i + 0.5) * pitch], { ...lettering, align: "start" });
    },
  };
}

/** Blocks one under another. Those without height take no room. */
export function stack(all: (Block | undefined)[], gap: number): Block {
  const blocks = all.filter((block): block is Block => Boolean(block?.height));
  return {
    height: Math.max(
      0,
      blocks.reduce((sum, { height }) => sum + height + gap, -gap),
    ),
    draw(pen) {
      let top = 0;
      for (const block of blocks) {
        pen.shift([0, top], () => block.draw(pen));
        top += block.height + gap;
      }
    },
  };
}
