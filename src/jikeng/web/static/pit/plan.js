// Draws the plan that web/pit/plan.py gives, with each stretch in the colour and sign of its verdict.

import { fill, h, svg } from "../dom.js";
import { pointsOf } from "../drawing/sketch.js";
import { say } from "../words.js";
import { stateOfSection } from "./live.js";
import { MARKS } from "./marks.js";
import { openSection } from "./opened.js";

/**
 * @typedef {[number, number]} Point
 * @typedef {(point: Point) => Point} ToPixels
 * @typedef {{kind: string, name: string, points: Point[], at: Point}} Thing
 * @typedef {{name: string, at: Point, outward: Point}} Spot
 * @typedef {Spot & {kind: string, section: number, points: Point[], title: string}} Stretch
 * @typedef {object} Plan
 * @property {[number, number, number, number]} bounds West, south, east and north.
 * @property {Thing[]} things
 * @property {Spot[]} corners
 * @property {Spot[]} boreholes
 * @property {Stretch[]} stretches
 */

// In pixels.
const MARGIN = 22;
const TAG_HEIGHT = 20;
const LONGEST_SCALE_BAR = 110;
const LONGEST_TAG = 14;

/**
 * @param {HTMLElement} holder
 * @param {import("./project.js").Project} project
 */
export function drawPlan(holder, project) {
  const { site } = project.view;
  if (!site?.plan) return fill(holder, site && h("p.hint", {}, say("pit_no_plan")));
  /** @type {Plan} */
  const plan = site.plan;
  const { width, height } = holder.getBoundingClientRect();
  const [west, south, east, north] = plan.bounds;
  const fitting = Math.min((width - 2 * MARGIN) / (east - west), (height - 2 * MARGIN) / (north - south));
  const scale = Math.max(fitting, 0.001);
  /** @type {ToPixels} */
  const at = ([x, y]) => [
    width / 2 + scale * (x - (west + east) / 2),
    height / 2 - scale * (y - (south + north) / 2),
  ];
  const picture = svg(
    "svg",
    { id: "plan", role: "group", "aria-label": say("chapter_plan") },
    plan.things.map((thing) => shape(thing, at)),
    plan.things.map((thing) => thing.name && text("thing", at(thing.at), thing.name)),
    plan.boreholes.map((hole) => borehole(hole, at)),
    plan.stretches.map((each) => stretch(each, at, project)),
    plan.corners.map((corner) => text("corner", beside(corner, at, 14), corner.name)),
    scaleBar(scale, height),
    northArrow(width),
  );
  return fill(holder, picture);
}

/**
 * @param {string} role
 * @param {Point} place
 * @param {string} words
 */
const text = (role, [x, y], words) => svg("text", { class: role, x, y }, words);

/**
 * @param {Spot} spot
 * @param {ToPixels} at
 * @param {number} distance Pixels away from the pit.
 * @returns {Point}
 */
function beside({ at: place, outward: [east, north] }, at, distance) {
  const [x, y] = at(place);
  return [x + distance * east, y - distance * north];
}

/**
 * @param {Thing} thing
 * @param {ToPixels} at
 */
function shape({ kind, points }, at) {
  return svg(kind === "pipe" ? "polyline" : "polygon", { class: kind, points: pointsOf(points.map(at)) });
}

/**
 * @param {Spot} hole
 * @param {ToPixels} at
 */
function borehole(hole, at) {
  const [cx, cy] = at(hole.at);
  const name = text("", [cx, cy - 11], hole.name);
  return svg("g", { class: "borehole" }, svg("circle", { cx, cy, r: 3.5 }), name);
}

/**
 * @param {Stretch} each
 * @param {ToPixels} at
 * @param {import("./project.js").Project} project
 */
function stretch(each, at, project) {
  const points = pointsOf(each.points.map(at));
  const lines = ["casing", "core"].map((role) => svg("polyline", { class: role, points }));
  const title = svg("title", {}, each.title);
  if (each.kind !== "section") {
    const label = tag(each, at, say(`pit_${each.kind}`));
    return svg("g", { class: `stretch ${each.kind}` }, title, lines, label);
  }
  const state = stateOfSection(project, each.section);
  const open = () => openSection(project, each.section);
  const name = each.name.length > LONGEST_TAG ? `${each.name.slice(0, LONGEST_TAG - 1)}…` : each.name;
  const attributes = {
    class: `stretch ${state}`,
    role: "button",
    tabindex: 0,
    "data-section": each.name,
    "aria-label": `${each.name} ${say(`pit_state_${state}`)}`,
    onclick: open,
    onkeydown: (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && open(),
  };
  return svg("g", attributes, title, lines, tag(each, at, `${MARKS[state]} ${name}`));
}

/**
 * It stands inside the pit, where no neighbour does.
 * @param {Stretch} each
 * @param {ToPixels} at
 * @param {string} words
 */
function tag(each, at, words) {
  const letters = [...words].map((letter) => (letter > "\u2e80" ? 12.5 : 7));
  const width = letters.reduce((sum, letter) => sum + letter, 14);
  const [east, north] = each.outward.map(Math.abs);
  const [x, y] = beside(each, at, -9 - (width * east + TAG_HEIGHT * north) / 2);
  const box = { x: x - width / 2, y: y - TAG_HEIGHT / 2, width, height: TAG_HEIGHT, rx: 4 };
  return [svg("rect", box), text("", [x, y], words)];
}

/**
 * @param {number} scale Pixels to the metre.
 * @param {number} height
 */
function scaleBar(scale, height) {
  const most = LONGEST_SCALE_BAR / scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = [5 * power, 2 * power].find((length) => length <= most) ?? power;
  const bar = svg("path", { d: `M12 ${height - 14}v5h${metres * scale}v-5` });
  return svg("g", { class: "aid" }, bar, text("", [12 + (metres * scale) / 2, height - 18], `${metres} m`));
}

/** @param {number} width */
function northArrow(width) {
  const arrow = svg("path", { d: `M${width - 18} 46v-22m-4 8l4 -8l4 8` });
  return svg("g", { class: "aid" }, arrow, text("", [width - 18, 14], say("pit_north")));
}
