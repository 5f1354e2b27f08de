// Inclinometer readings, and the soil moduli that fit them.

import { button, chooseFiles, h } from "../dom.js";
import { refused } from "../inputs/messages.js";
import { TABLE_FILES } from "../inputs/soil-table.js";
import { same } from "../places.js";
import { post, upload } from "../server.js";
import { bodyOf, current, draftOf, replace, tell } from "../store.js";
import { say } from "../words.js";
import { marked } from "./markup.js";

/** `source` is pasted text or a file. */
async function fit(section, source) {
  const { draft } = section;
  const job = (section.view.fit = { source, from: draft, table: section.view.table, running: true });
  tell("pane");
  try {
    const readings =
      typeof source === "string" ? { text: source, name: say("pasted") } : await upload(source);
    job.answer = await post("page/fit", { ...draft, file: bodyOf(section).file, readings });
  } catch (refusal) {
    job.refusal = refusal;
  }
  job.running = false;
  tell("pane");
}

export function readingsPane() {
  const section = current;
  const job = section.view.fit ?? {};
  const take = (event, source) => {
    if (!source) return;
    event.preventDefault();
    fit(section, source);
  };
  const area = h("textarea", {
    placeholder: job.source?.name ?? say("readings_paste"),
    onpaste: (event) => take(event, event.clipboardData.getData("text")),
    onchange: (event) => take(event, area.value),
  });
  return h(
    "div.sheet.readings",
    { ondrop: (event) => take(event, event.dataTransfer.files[0]) },
    h(
      "div.controls",
      {},
      button(say("choose_file"), () => chooseFiles(TABLE_FILES, (file) => fit(section, file)), {
        class: "primary",
      }),
      area,
      job.running ? h("progress") : job.source && button(say("fit_again"), () => fit(section, job.source)),
    ),
    !job.answer && h("p.hint", {}, say("readings_help")),
    job.refusal && refused(job.refusal),
    job.answer && outcome(section, job),
  );
}

function outcome(section, { answer, from, table }) {
  const [applied, unchanged] = [answer.file, from].map(
    (draft) => draft && same(section.draft.data, draft.data),
  );
  const use = answer.file && button(say("fit_use"), () => replace(section, draftOf(answer.file)));
  const holds = (applied || unchanged) && table === section.view.table;
  return [
    !holds && h("p.outcome.advice", {}, say("fit_differs")),
    h(
      holds ? "div" : "div.behind",
      {},
      h(
        `p.outcome.${answer.tone}`,
        {},
        h("b", {}, answer.verdict),
        applied ? say("fit_applied") : unchanged && use,
      ),
      marked("div", answer.html),
    ),
  ];
}
