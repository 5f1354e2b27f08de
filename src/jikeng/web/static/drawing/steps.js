// The bar above the drawing: the stages, and the overlays.

import { $, button, fill, h, iconButton } from "../dom.js";
import { look } from "../live.js";
import { current } from "../store.js";
import { say } from "../words.js";

const OVERLAYS = ["overall", "kranz"];
const MOST_BUTTONS = 16;
let shown;

export function renderSteps() {
  const { drawing, checks, overlay } = current.view;
  const { stages = [], stage = null, overlaid, fallen } = drawing ?? {};
  const offered = OVERLAYS.filter((id) =>
    checks?.groups.some((group) => group.checks.some((check) => check.id === id && check.used !== null)),
  );
  const state = JSON.stringify([say("envelope"), stages, stage, overlay, offered, overlaid, fallen]);
  if (state === shown) return;
  shown = state;
  const go = (number) => look({ stage: number || null });
  const step = (by) => go(((current.view.stage ?? 0) + by + stages.length + 1) % (stages.length + 1));
  const choice = (label, number, title) =>
    button(label, () => go(number), {
      title,
      name: `stage-${number}`,
      "aria-pressed": String((stage ?? 0) === number),
    });
  const first = Math.max(Math.min((stage ?? 0) - MOST_BUTTONS / 2, stages.length - MOST_BUTTONS), 0);
  const numbers = stages
    .map((name, index) => choice(index + 1, index + 1, name))
    .slice(first, first + MOST_BUTTONS);
  const earlier = first > 0 && choice("…", first, stages[first - 1]);
  const next = first + MOST_BUTTONS;
  const later = next < stages.length && choice("…", next + 1, stages[next]);
  const toggle = (id) => {
    const pressed = overlay?.split("|")[0] === id;
    const choose = () => look(pressed ? { overlay: null } : { overlay: id, stage: null });
    return button(say(`overlay_${id}`), choose, {
      class: "toggle",
      name: id,
      "aria-pressed": String(pressed),
    });
  };
  const focused = $("steps").contains(document.activeElement) && document.activeElement.name;
  fill(
    $("steps"),
    stages.length > 0 && [
      h("span.segments", {}, choice(say("envelope"), 0), earlier, numbers, later),
      iconButton("left", say("previous_stage"), () => step(-1), { name: "previous" }),
      iconButton("right", say("next_stage"), () => step(1), { name: "next" }),
      h(
        "span.caption",
        {},
        fallen && h("b.fallen", {}, say("fallen", { stage: fallen })),
        stage ? h("b", {}, stages[stage - 1]) : !fallen && say("all_stages"),
        overlaid && ` · ${overlaid}`,
      ),
    ],
    offered.map(toggle),
  );
  if (focused) $("steps").querySelector(`[name="${focused}"]`)?.focus();
}
