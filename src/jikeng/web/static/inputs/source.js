// The file's own text, for editing.

import { h } from "../dom.js";
import { textOf } from "../files.js";
import { report } from "../notices.js";
import { line } from "../server.js";
import { current, draftOf, followKind, replace } from "../store.js";
import { say } from "../words.js";

const parser = line("page/parse");

export function source() {
  const section = current;
  const gesture = Symbol();
  const area = h("textarea.source", {
    name: "source",
    spellcheck: "false",
    wrap: "off",
    readonly: true,
    "aria-label": say("chapter_text"),
  });
  // The text is kept at once, whether or not the server is there to read it.
  area.addEventListener("input", () =>
    replace(section, draftOf({ text: area.value, data: null }), { gesture, typed: true }),
  );
  textOf(section).then((value) => Object.assign(area, { value, readOnly: false }), report);
  return area;
}

/** Text that was typed gets its data as soon as it is TOML. */
export async function readText(section) {
  const { draft, gesture } = section;
  if (draft === section.fromOtherTab) return;
  const reply = await parser.ask({ text: draft.text });
  if (!reply?.answer?.data || section.draft !== draft) return;
  replace(section, draftOf(reply.answer), { gesture, typed: true });
  // A project's text that has been emptied is still on its way to being a project.
  if (reply.answer.is_project) followKind(section, reply.answer);
}
