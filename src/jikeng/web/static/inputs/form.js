// The left half of the page: every input of the current section, as a form or as the file's own text.

import { $, button, fill, h } from "../dom.js";
import { PIT_CHAPTERS, pitChapter } from "../pit/form.js";
import { rowsAt } from "../places.js";
import { current, on, select } from "../store.js";
import { say, setup } from "../words.js";
import { allLayersButton } from "./all-layers.js";
import { block, folded, heading } from "./blocks.js";
import { showDerived } from "./derived.js";
import { markFaults, unfoldFor } from "./faults.js";
import { explain } from "./field.js";
import { adder, grids } from "./grid.js";
import { ALWAYS, AT_HAND, CHAPTERS, HIDDEN, isNested } from "./layout.js";
import { shareProjectButton } from "./project.js";
import { importSoil } from "./soil-table.js";
import { readText, source } from "./source.js";
import { cellsIn } from "./spreadsheet.js";

let asText = false;
let owner;

export function startForm() {
  on("selected", () => {
    asText = false;
    if (owner !== current) $("form").scrollTop = 0;
    owner = current;
    explain();
    render();
  });
  on("folded", render);
  on("edited", ({ typed }) => typed || render());
  on("answered", showAnswer);
  $("form").addEventListener("scroll", markChapter, { passive: true });
  // A table pasted outside any field can only be meant as the soil table.
  document.addEventListener("paste", (event) => {
    if (!current?.draft.data || event.target.closest?.("input, textarea, dialog") || event.defaultPrevented)
      return;
    if (cellsIn(event)) importSoil(event.clipboardData.getData("text"));
  });
}

function render() {
  if (!current) return;
  asText ||= !current.draft.data;
  const { scrollTop } = $("form");
  const focused = $("form").contains(document.activeElement) && document.activeElement.name;
  // The cover of a project's section is the project's.
  const ofSection = Object.keys(CHAPTERS).filter((name) => name !== "project" || !current.project);
  const chapters = current.isProject ? PIT_CHAPTERS : ofSection;
  $("form").inert = "part" in current.draft;
  const tabs = chapters.map((name) =>
    button(say(`chapter_${name}`), () => goTo(name), { "data-chapter": name, disabled: !current.draft.data }),
  );
  fill(
    $("contents"),
    tabs,
    button(say("chapter_text"), () => goTo(null), { class: "apart", "aria-current": asText }),
  );
  fill($("form"), asText ? source() : chapters.map(current.isProject ? pitChapter : chapter));
  $("form").scrollTop = scrollTop;
  const again = focused && document.getElementsByName(focused)[0];
  if (again) again.focus({ preventScroll: true });
  if (again instanceof HTMLInputElement) again.select();
  showDerived();
  markFaults(current.view.faults ?? []);
  markChapter();
}

function showAnswer() {
  if (!current.draft.data) readText(current);
  const faults = current.view.faults ?? [];
  // Unfolding rebuilds the form, which must not happen under the user's fingers.
  const typing = $("form").contains(document.activeElement) && document.activeElement.matches("input, textarea");
  if (!asText && !typing && unfoldFor(faults)) return render();
  for (const tab of $("contents").querySelectorAll("[data-chapter]")) tab.disabled = !current.draft.data;
  showDerived();
  markFaults(faults);
}

function goTo(name) {
  if (!name && current.project) select(current.project);
  if (asText !== !name) {
    asText = !name;
    render();
  }
  $(`chapter-${name}`)?.scrollIntoView();
}

function markChapter() {
  const top = $("form").getBoundingClientRect().top + 40;
  const reached = [...$("form").querySelectorAll(".chapter")].findLast(
    (each) => each.getBoundingClientRect().top < top,
  );
  for (const tab of $("contents").querySelectorAll("[data-chapter]")) {
    tab.toggleAttribute("aria-current", reached?.id === `chapter-${tab.dataset.chapter}`);
  }
}

function chapter(name) {
  const placed = Object.values(CHAPTERS).flat();
  const settings = setup.keys.filter(
    (key) => isNested(key) && !placed.includes(key.name) && key.keys?.length !== 0,
  );
  const content =
    name === "settings"
      ? h(
          "div.block",
          {},
          h("h3", {}, say("chapter_settings")),
          settings.map((key) => folded(key, [key.name])),
        )
      : CHAPTERS[name].map(part);
  return h("div.chapter", { id: `chapter-${name}` }, content);
}

function part(name) {
  if (!name) {
    const keys = setup.keys.filter((key) => !isNested(key) && !HIDDEN.includes(key.name));
    return block({ label: say("chapter_section"), keys }, []);
  }
  const key = setup.keys.find((each) => each.name === name);
  if (AT_HAND.includes(name)) return folded(key, [name]);
  if (key.kind === "table") return block(key, [name], name === "project" && shareProjectButton());
  const { data } = current.draft;
  const empty = !rowsAt(data, [name]).length;
  if (empty && !ALWAYS.includes(name))
    return h("div.waiting", { "data-table": name }, adder(key, [name], key.label));
  const derived = empty && (name === "stage" || (name === "soil" && "soil_table" in data));
  const tools = [
    name === "soil" && !empty && allLayersButton(),
    name === "soil" && button(say("import_soil"), () => importSoil(), { class: "add" }),
    (!derived || name === "stage") && adder(key, [name], say("add_row")),
  ];
  return h(
    "div.block",
    { "data-table": name },
    heading(key, tools),
    derived ? h("div", { id: `derived-${name}` }) : grids(key, [name]),
  );
}
