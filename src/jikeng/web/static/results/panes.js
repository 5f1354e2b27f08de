// The lower right of the page: the verdict, and one pane of results at a time.

import { $, button, fill, h } from "../dom.js";
import { verdictOf } from "../live.js";
import { designFromPlan } from "../pit/given.js";
import { current, on } from "../store.js";
import { say } from "../words.js";
import { checksPane } from "./checks.js";
import { designPane } from "./design.js";
import { guide } from "./guide.js";
import { lizhengPane } from "./lizheng.js";
import { readingsPane } from "./readings.js";
import { methodsPane, notesPane, stagesPane } from "./sheets.js";

const PANES = {
  checks: checksPane,
  stages: stagesPane,
  methods: methodsPane,
  design: designPane,
  readings: readingsPane,
  lizheng: lizhengPane,
  notes: notesPane,
};
let shown = "checks";
let tabs;

export function startResults() {
  for (const event of ["selected", "checked", "pane"]) on(event, render);
  for (const event of ["asked", "answered"]) on(event, renderVerdict);
  $("warnings").addEventListener("click", () => render({ name: "notes" }));
}

function render({ name = shown }) {
  if (!current || current.isProject) return;
  if (name !== shown) $("pane").scrollTop = 0;
  shown = name;
  renderTabs();
  renderVerdict();
  const isBlank = shown === "checks" && current.view.refusal && !current.view.good && !current.project;
  const pane = isBlank ? guide() : paneOf(shown);
  if (pane === $("pane").firstChild) return;
  const { scrollTop } = $("pane");
  fill($("pane"), pane).scrollTop = scrollTop;
}

/** One wall must pass in all of a section's boreholes, so a project's section is designed from the plan. */
const paneOf = (name) => (name === "design" && current.project ? designFromPlan() : PANES[name]());

function renderTabs() {
  const state = JSON.stringify([say("pane_checks"), shown]);
  if (state === tabs) return;
  tabs = state;
  const tab = (name) =>
    button(say(`pane_${name}`), () => render({ name }), {
      "aria-current": name === shown,
      "data-pane": name,
    });
  fill($("panes"), Object.keys(PANES).map(tab));
}

function renderVerdict() {
  const { state, text, warnings, relaxed = [] } = verdictOf(current);
  Object.assign($("verdict"), { className: state, textContent: text, title: text });
  fill($("warnings"), warnings > 0 && say("warnings", { count: warnings })).hidden = !warnings;
  const overrides = relaxed.map((override) => h("p", {}, override));
  fill($("relaxed"), overrides).hidden = !relaxed.length;
  $("outputs").classList.toggle("waiting", state === "waiting");
}
