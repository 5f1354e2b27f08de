// A tab for each open section, and a list of them all for when the tabs do not fit.

import { $, button, fill, h, icon, iconButton, menu } from "./dom.js";
import { closeSection } from "./files.js";
import { labelOf, projectOf } from "./names.js";
import { presentSection } from "./present.js";
import { documentOf, isEdited, sections, select } from "./store.js";
import { say } from "./words.js";

const FEWEST_LISTED = 3;

/** @param {import("./names.js").Section} section */
const whereFrom = (section) => [projectOf(section), section.name].filter(Boolean).join(" · ");

/** @param {any} section */
function tab(section) {
  const label = labelOf(section);
  const edited = isEdited(section) && h("span.edited", { title: say("unsaved") });
  const title = `${label}\n${whereFrom(section)}`.trim();
  return h(
    "div.section",
    { "aria-current": section === documentOf(presentSection()) },
    button([h("span", {}, label), edited], () => select(section), { title }),
    iconButton("close", say("close"), () => closeSection(section), {}),
  );
}

/** @param {Event} event */
function listAll(event) {
  const items = sections.map((section) => {
    const label = h(section === documentOf(presentSection()) ? "b" : "span", {}, labelOf(section));
    return [[label, h("span.hint", {}, whereFrom(section))], () => select(section)];
  });
  menu(event, items);
}

export function showTabs() {
  /** @type {HTMLElement} */
  const strip = fill($("sections"), sections.map(tab));
  strip.onwheel = (event) => strip.scrollBy({ left: event.deltaY });
  const label = [say("all_sections", { count: sections.length }), icon("down")];
  fill($("all-sections"), sections.length >= FEWEST_LISTED && button(label, listAll, { class: "bare" }));
  // After the buttons beside the strip have taken their room.
  queueMicrotask(() => {
    strip.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}
