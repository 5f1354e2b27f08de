// Draws the plan that web/pit/plan.py gives, with each stretch in the colour and sign of its verdict.

import { fill, h, svg } from "../dom.js";
import { pointsOf } from "../drawing/sketch.js";
import { say } from "../words.js";
import { Room, widthOf } from "./labels.js";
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
const MARGIN = 30;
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
  const room = new Room();
  // What must stand where it does takes its room first.
  room.take({ at: [12 + LONGEST_SCALE_BAR / 2, height - 12], width: LONGEST_SCALE_BAR, height: 12 });
  const dots = plan.boreholes.map((hole) => dot(at(hole.at), room));
  const stretches = plan.stretches.map((each) => stretch(each, at, project, room));
  const picture = svg(
    "svg",
    { id: "plan", role: "group", "aria-label": say("chapter_plan") },
    plan.things.map((thing) => shape(thing, at)),
    names(plan, at, room),
    stretches,
    dots,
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
 * @param {Point} at
 * @param {Room} room
 */
function dot(at, room) {
  room.take({ at, width: 8, height: 8 });
  return svg("circle", { class: "borehole", cx: at[0], cy: at[1], r: 3.5 });
}

/**
 * @param {Plan} plan
 * @param {ToPixels} at
 * @param {Room} room
 */
function names({ corners, boreholes, things }, at, room) {
  /** @type {(role: string, named: Spot | Thing, wanted: Point) => Element} */
  const name = (role, named, wanted) =>
    text(role, room.placeOf(named.name, at(named.at), wanted), named.name);
  return [
    corners.map((corner) => name("corner", corner, beside(corner, at, 15))),
    boreholes.map((hole) => name("name", hole, at(hole.at))),
    things.map((thing) => thing.name && name(`name of-${thing.kind}`, thing, at(thing.at))),
  ];
}

/**
 * @param {Stretch} each
 * @param {ToPixels} at
 * @param {import("./project.js").Project} project
 * @param {Room} room
 */
function stretch(each, at, project, room) {
  const pixels = each.points.map(at);
  room.takeLine(pixels);
  const lines = [
    svg("title", {}, each.title),
    ["casing", "core"].map((role) => svg("polyline", { class: role, points: pointsOf(pixels) })),
    tick(pixels[0], pixels[1]),
    tick(pixels[pixels.length - 1], pixels[pixels.length - 2]),
  ];
  if (each.kind !== "section") {
    return svg("g", { class: `stretch ${each.kind}` }, lines, tag(each, at, say(`pit_${each.kind}`), room));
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
  return svg("g", attributes, lines, tag(each, at, `${MARKS[state]} ${name}`, room));
}

/**
 * Across the end of a stretch, so that two of one colour are told apart.
 * @param {Point} end
 * @param {Point} next
 */
function tick([x, y], [nextX, nextY]) {
  const degrees = (Math.atan2(nextY - y, nextX - x) * 180) / Math.PI;
  return svg("path", { class: "tick", d: "M0 -7v14", transform: `translate(${x} ${y}) rotate(${degrees})` });
}

/**
 * It stands inside the pit, where no neighbour does.
 * @param {Stretch} each
 * @param {ToPixels} at
 * @param {string} words
 * @param {Room} room
 */
function tag(each, at, words, room) {
  const width = widthOf(words) + 14;
  const [east, north] = each.outward.map(Math.abs);
  const [x, y] = beside(each, at, -9 - (width * east + TAG_HEIGHT * north) / 2);
  room.take({ at: [x, y], width, height: TAG_HEIGHT });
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
