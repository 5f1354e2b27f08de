// The section and its diagrams on one depth axis.

import { $, fill, svg } from "../dom.js";
import { current, on } from "../store.js";
import { fixed, say } from "../words.js";
import { drawDiagram, readDiagram, ticks } from "./diagram.js";
import { drag, startDragging } from "./drag.js";
import { drawSketch } from "./sketch.js";
import { renderStale } from "./stale.js";
import { renderSteps } from "./steps.js";

// In pixels: above ground for the diagrams' headings, the depth axis, and between the diagrams.
const [HEADROOM, AXIS, GAP, MARGIN] = [48, 30, 8, 8];
// The share of the width that the section may take, by the number of diagrams beside it.
const SHARES = [1, 0.72, 0.6, 0.56, 0.53];

let frame, boxes;
const cursor = svg("g", { class: "cursor" });

export function startDrawing() {
  const element = $("drawing");
  for (const event of ["selected", "answered"]) on(event, render);
  on("checked", renderSteps);
  on("asked", () => element.setAttribute("aria-busy", "true"));
  on("answered", () => element.setAttribute("aria-busy", "false"));
  new ResizeObserver(render).observe($("plot"));
  startDragging(element, () => frame, point, render);
  element.addEventListener("pointermove", (event) => {
    if (!drag && frame)
      point((event.clientY - element.getBoundingClientRect().top - frame.y(0)) / frame.scale);
  });
  element.addEventListener("pointerleave", () => drag || fill(cursor));
}

/** One scale across and down, as large as fits. */
function frameFor({ sketch, panels }) {
  const { width, height } = $("plot").getBoundingClientRect();
  const across = (SHARES[panels.length] * (width - 2 * MARGIN)) / (sketch.right - sketch.left);
  // The diagrams begin above the ground where the wall does.
  const head = Math.min(0, ...panels.flatMap((panel) => panel.curves.map(({ depth }) => depth[0] ?? 0)));
  const down = Math.min(
    (height - HEADROOM - MARGIN) / (sketch.bottom - head),
    (height - MARGIN) / (sketch.bottom - sketch.top),
  );
  const scale = Math.max(Math.min(across, down), 0.1);
  const used = scale * (sketch.right - sketch.left);
  const left = panels.length ? MARGIN : (width - used) / 2;
  const ground = Math.max(HEADROOM - scale * head, -scale * sketch.top);
  return {
    scale,
    width,
    height,
    head,
    bottom: sketch.bottom,
    edge: left + used,
    // In a drawing squeezed to a strip, text would only cover it.
    font: scale * sketch.text_height < 4 ? 0 : Math.min(Math.max(scale * sketch.text_height, 9.5), 13),
    depths: ticks(0, sketch.bottom, Math.max((scale * sketch.bottom) / 30, 2)),
    x: (x) => left + scale * (x - sketch.left),
    y: (z) => ground + scale * z,
  };
}

function render() {
  if (!current || current.isProject) return;
  const { drawing } = current.view;
  renderSteps();
  renderStale();
  $("drawing").setAttribute("aria-label", say("drawing"));
  frame = drawing && (drag?.frame ?? frameFor(drawing));
  if (!drawing) return fill($("drawing"));
  const { sketch, panels, dig } = drawing;
  const start = frame.edge + AXIS;
  const width = Math.max((frame.width - MARGIN - start + GAP) / panels.length - GAP, 1);
  boxes = panels.map((_, index) => ({ left: start + index * (width + GAP), width }));
  const mark = (text, y) => svg("text", { class: "depth", x: start - 5, y }, text);
  fill(
    $("drawing"),
    drawSketch(sketch, frame),
    drag && svg("rect", { class: "mask", x: frame.edge + 1, width: frame.width, height: frame.height }),
    panels.length > 0 && [
      mark("m", frame.y(frame.head) - 21),
      frame.depths.map((depth) => mark(String(depth), frame.y(depth))),
    ],
    panels.map((panel, index) => drawDiagram(panel, boxes[index], frame, dig)),
    fill(cursor),
  );
  if (drag) point(drag.depth);
}

/** A line across everything at one depth, with the values there. */
function point(exact) {
  const { panels, ground_level: level } = current.view.drawing;
  if (exact < 0 || (exact > frame.bottom && !drag)) return fill(cursor);
  const depth = Math.round(exact * 20) / 20;
  const y = frame.y(depth);
  const text = `${fixed(depth, 2)} m${level == null ? "" : ` (${level > depth ? "+" : ""}${fixed(level - depth, 2)})`}`;
  const width = 6.2 * text.length + 10;
  const right = Math.min(frame.edge + AXIS - 2, frame.width - MARGIN);
  fill(
    cursor,
    svg("line", { x1: MARGIN, x2: frame.width - MARGIN, y1: y, y2: y }),
    svg("rect", { class: "tag", x: right - width, y: y - 9, width, height: 18, rx: 3 }),
    svg("text", { class: "tag", x: right - width / 2, y }, text),
    panels.map((panel, index) => readDiagram(panel, boxes[index], frame, depth)),
  );
}
