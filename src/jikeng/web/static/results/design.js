// The Design button, its progress, and its account of the wall that it found.

import { button, fill, h } from "../dom.js";
import { refused } from "../inputs/messages.js";
import { same } from "../places.js";
import { stream } from "../server.js";
import { bodyOf, current, draftOf, replace, tell } from "../store.js";
import { say } from "../words.js";
import { marked } from "./markup.js";

const bar = h("progress");
const count = h("span.hint");

async function run(section, afresh) {
  const { draft, view } = section;
  // The tick stays as it was for this run, though the section may be complete afterwards.
  view.afresh = afresh;
  const stopper = new AbortController();
  const job = (view.design = { stopper, from: draft, table: view.table });
  show(section, {});
  tell("pane");
  try {
    const order = { ...draft, file: bodyOf(section).file, afresh };
    job.answer = await stream("page/design", order, stopper.signal, (progress) => show(section, progress));
    job.draft = draftOf(job.answer.file);
    // Edits made meanwhile are not overwritten.
    if (job.answer.passed && section.draft === draft && view.table === job.table)
      replace(section, job.draft);
  } catch (refusal) {
    if (stopper.signal.aborted) job.cancelled = true;
    else job.refusal = refusal;
  }
  job.stopper = null;
  tell("pane");
}

function show(section, { done, total, trials = 0 }) {
  if (section !== current) return;
  if (total > 1) Object.assign(bar, { max: total, value: done });
  else bar.removeAttribute("value");
  fill(
    count,
    total > 1 ? say("design_alternatives", { done, total, trials }) : say("design_trials", { trials }),
  );
}

export function designPane() {
  const section = current;
  const { view } = section;
  const job = view.design ?? {};
  // A complete section leaves nothing to find unless its sizes are found again.
  const afresh = h("input", {
    type: "checkbox",
    checked: view.afresh ?? !view.refusal?.bare,
    onchange: () => (view.afresh = afresh.checked),
  });
  const controls = job.stopper
    ? [button(say("cancel"), () => job.stopper.abort()), bar, count]
    : [
        button(say("design"), () => run(section, afresh.checked), { class: "primary", id: "design" }),
        h("label.tick", {}, afresh, say("design_afresh")),
      ];
  return h(
    "div.sheet",
    {},
    h("div.controls", {}, controls),
    !job.answer && h("p.hint", {}, say(job.cancelled ? "design_cancelled" : "design_help")),
    job.refusal && job.from === section.draft && refused(job.refusal),
    job.answer && outcome(section, job),
  );
}

function outcome(section, { answer, draft, from, table }) {
  const applied = section.draft.text === draft.text && same(section.draft.data, draft.data);
  // Once the form has moved on, the verdict is about a wall that is no longer there.
  const sameWall = applied || (!answer.passed && same(section.draft.data, from.data));
  const holds = sameWall && table === section.view.table;
  const use = button(say(answer.passed ? "design_use" : "design_use_miss"), () => replace(section, draft));
  return [
    h(
      `p.outcome.${holds ? answer.state : "advice"}`,
      {},
      h("b", {}, holds ? answer.verdict : say("design_differs")),
      applied ? say("design_applied") : use,
    ),
    marked(holds ? "div" : "div.behind", answer.html),
  ];
}
