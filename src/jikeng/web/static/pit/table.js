// The table of a project's sections, worst first, and the project's notes.

import { h } from "../dom.js";
import { located } from "../inputs/messages.js";
import { marked } from "../results/markup.js";
import { say } from "../words.js";
import { stateOfSection } from "./live.js";
import { findingLines, MARKS } from "./marks.js";
import { openSection } from "./opened.js";
import { presentProject } from "./project.js";

/**
 * web/pit/verdicts.py gives the figures, once the section has been checked.
 * @typedef {object} Row
 * @property {number} index
 * @property {string} name
 * @property {string} stretch
 * @property {string[]} boreholes
 * @property {any[]} faults
 * @property {boolean} [is_advised] Whether an advisory check is not met.
 * @property {string} [governing]
 * @property {string} [wall]
 * @property {string} [depth]
 * @property {string} [movement]
 * @property {string} [check] HTML.
 * @property {string} [comparison]
 * @property {import("./marks.js").Finding[]} [findings]
 */

const COLUMNS = ["section", "verdict", "stretch", "boreholes", "wall", "depth", "movement", "check"];
/** @type {Record<string, string>} */
const UNITS = { depth: "m", movement: "mm" };
const MOST_FAULTS = 3;

export function sectionsPane() {
  const project = presentProject();
  const { site, verdicts } = project.view;
  if (!site?.sections.length) return site?.is_read ? guide() : h("div");
  /** @type {Row[]} */
  const rows = verdicts?.sections ?? inLastOrder(site.sections, project.view.order ?? []);
  project.view.order = rows.map(({ name }) => name);
  const heads = COLUMNS.map((name) =>
    h(UNITS[name] ? "th.r" : "th", {}, say(`pit_column_${name}`), UNITS[name] && h("small", {}, UNITS[name])),
  );
  const bodies = rows.map((row) => rowsOf(row, project));
  return h("table.figures", { id: "pit-sections" }, h("thead", {}, h("tr", {}, heads)), bodies);
}

/**
 * So that the rows stay where they are while the sections are checked again.
 * @param {Row[]} rows
 * @param {string[]} names
 */
const inLastOrder = (rows, names) => rows.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name));

/**
 * @param {Row} row
 * @param {import("./project.js").Project} project
 */
function rowsOf(row, project) {
  const state = stateOfSection(project, row.index);
  const boreholes = row.boreholes.map((name) => [h(name === row.governing ? "b" : "span", {}, name), " "]);
  const advice = row.is_advised && h("small", {}, say("summary.advice"));
  const main = h(
    "tr",
    {},
    h("td", {}, h("button.link", { type: "button" }, row.name)),
    h("td.state", {}, `${MARKS[state]} ${say(`pit_state_${state}`)}`, advice),
    h("td", {}, row.stretch),
    h("td", { title: say("pit_governing") }, boreholes),
    h("td", {}, row.wall),
    h("td.r", {}, row.depth),
    h("td.r", {}, row.movement),
    h("td", {}, marked("span", row.check ?? ""), " ", h("span.hint.comparison", {}, row.comparison)),
  );
  const more = row.faults.length - MOST_FAULTS;
  const lines = [
    ...row.faults.slice(0, MOST_FAULTS).map((fault) => h("p.fault", {}, located(withinRow(fault)))),
    ...(more > 0 ? [h("p.hint", {}, say("more_faults", { count: more }))] : []),
    ...findingLines(row.findings ?? []),
  ];
  const under = h("tr.findings", {}, h("td"), h("td", { colspan: COLUMNS.length - 1 }, lines));
  const attributes = { "data-section": row.name, onclick: () => openSection(project, row.index) };
  return h(`tbody.${state}`, attributes, main, lines.length > 0 && under);
}

/**
 * The row names its section already.
 * @param {any} fault
 */
const withinRow = (fault) =>
  fault.place?.[0] === "section" ? { ...fault, labels: fault.labels.slice(1) } : fault;

function guide() {
  const steps = ["site", "sections", "walls", "book"].map((step) => h("li", {}, say(`pit_guide_${step}`)));
  return h("div.sheet.guide", {}, h("h4", {}, say("page.guide.title")), h("ol", {}, steps));
}

export function notesPane() {
  const { site, isSiteFresh } = presentProject().view;
  return marked("div.sheet", isSiteFresh ? site.notes : "");
}
