// Keeps the results in step with the edits: first the drawing, then the slower checks.
//
// In a section's `view`, `good` is the last input that could be analysed, and `drawing` and `checks` are its
// results. `refusal` says why the present input is not that one. `waiting` holds until the checks have caught up.

import { get, line } from "./server.js";
import { bodyOf, current, hasTable, on, tell } from "./store.js";
import { say, setup } from "./words.js";

const PAUSE_BEFORE_CHECKS = 120;
const PAUSE_BEFORE_RETRY = 2000;
const PAUSE_BETWEEN_TABLE_LOOKS = 1000;

const drawings = line("page/drawing");
const checks = line("page/checks");
let timer;

export function startLive() {
  on("selected", refresh);
  on("edited", refresh);
  addEventListener("focus", followTable);
  document.addEventListener("visibilitychange", followTable);
  setInterval(followTable, PAUSE_BETWEEN_TABLE_LOOKS);
}

/** A soil table that has changed on disk is a change of the input. So is one that can no longer be seen. */
export async function followTable() {
  const section = current;
  if (!section || !hasTable(section) || document.hidden) return;
  const { view } = section;
  const before = view.table;
  const { stamp } = await get(`page/files/${section.id}/table`).catch(() => ({ stamp: "" }));
  if (stamp === (before ?? "") || view.table !== before) return;
  view.table = stamp;
  if (view.good?.table != null) view.good = { ...view.good, table: stamp };
  if (section === current) tell("edited");
}

/** Shows another stage or overlay. */
export function look(choice) {
  Object.assign(current.view, choice);
  refresh();
}

/** An old verdict is never given as if it were the present one. */
export function verdictOf({ view: { checks, refusal, waiting, good } }) {
  if (refusal) return { state: "stale", text: say(good ? "out_of_date" : "no_result") };
  if (waiting || !checks) return { state: "waiting", text: say("checking") };
  return { state: checks.state, text: checks.verdict, warnings: checks.warnings, relaxed: checks.relaxed };
}

async function refresh() {
  clearTimeout(timer);
  drawings.drop();
  checks.drop();
  if (!current || current.isProject) return;
  const { view } = current;
  const body = bodyOf(current);
  const seen = { stage: view.stage ?? null, check: view.overlay ?? null };
  // Only the server can say that a soil table is still the one that was checked.
  view.waiting = hasTable(current) || view.checked !== signature(body);
  tell("asked");
  let reply = await drawings.ask({ ...body, ...seen });
  if (!reply) return;
  const { refusal } = reply;
  if (refusal?.status === 409) return followTable();
  view.waiting = view.checked !== signature(body);
  if (!refusal) view.good = body;
  else if (view.good && refusal.status) reply = await drawings.ask({ ...view.good, ...seen });
  if (!reply) return;
  view.drawing = reply.answer ?? (view.good ? view.drawing : (refusal.bare ?? view.drawing));
  if (reply.answer) view.stage = reply.answer.stage;
  settle(view, refusal);
  tell("answered");
  if (view.good && refusal?.status !== 0 && view.checked !== signature(view.good)) {
    timer = setTimeout(() => check(view), view.checks ? PAUSE_BEFORE_CHECKS : 0);
  } else tell("checked");
}

const signature = (body) => setup.lang + JSON.stringify(body);

function settle(view, refusal) {
  Object.assign(view, { refusal, faults: refusal?.faults ?? [] });
  if (refusal?.status === 0) timer = setTimeout(refresh, PAUSE_BEFORE_RETRY);
}

async function check(view) {
  const reply = await checks.ask(view.good);
  if (!reply) return;
  if (reply.answer) {
    Object.assign(view, { checks: reply.answer, checked: signature(view.good), waiting: false });
    view.lastChecked = view.good;
  } else {
    const isFaulty = reply.refusal.status === 422;
    if (isFaulty) view.good = view.lastChecked;
    if (!isFaulty || !view.refusal) settle(view, reply.refusal);
    tell("answered");
  }
  tell("checked");
}
