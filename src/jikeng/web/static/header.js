// The bar at the top: the open sections and what can be done with them. With none open, the welcome.

import { $, button, fill, h, icon, iconButton, menu } from "./dom.js";
import { offerDownloads } from "./downloads.js";
import { fromTemplate, open, save } from "./files.js";
import { canPick } from "./handles.js";
import { labelOf, projectOf, titleOf } from "./names.js";
import { notify, reporting } from "./notices.js";
import { offerPitDownloads } from "./pit/downloads.js";
import { startFromSite } from "./pit/importing.js";
import { add, current, documentOf, isEdited, keep, on, redo, remember, sections, select, undo, unkept } from "./store.js";
import { showTabs } from "./tabs.js";
import { say, setup, speak } from "./words.js";

let shown;

export function startHeader() {
  on("sections", render);
  addEventListener("keydown", shortcut);
  addEventListener("beforeunload", (event) => unkept && sections.some(isEdited) && event.preventDefault());
}

function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog")) return;
  const history = event.target.matches("textarea") ? {} : { z: event.shiftKey ? redo : undo, y: redo };
  const action = { ...history, o: open, s: () => current && save(documentOf(current)) }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

const switchLanguage = reporting(async () => {
  await speak(setup.lang === "zh" ? "en" : "zh");
  remember("lang", setup.lang);
  select(current);
});

const isOfPit = () => Boolean(documentOf(current)?.isProject);

function duplicate() {
  const copy = add(current.draft, { name: "" });
  const { draft } = current;
  const data = draft.data && { ...draft.data, title: say("copy_of", { name: titleOf(current) }) };
  // Nothing of the copy is saved anywhere yet.
  keep(Object.assign(copy, { draft: { ...draft, data }, saved: {} }));
  select(copy);
}

function newMenu(event) {
  const offers = (wanted) =>
    setup.templates
      .filter(({ group }) => group === wanted)
      .map(({ name, summary }) => [summary, () => fromTemplate(name)]);
  menu(event, [
    ...offers("blank"),
    ...(current && !isOfPit() ? [[say("duplicate"), duplicate]] : []),
    [say("pit_templates")],
    [say("site.dialog.new"), () => startFromSite([])],
    ...offers("projects"),
    [say("templates")],
    ...offers("templates"),
    [say("published")],
    ...offers("published"),
  ]);
}

function render() {
  if (unkept && !$("unkept")) notify(say("unkept"), { tone: "warning", id: "unkept" });
  // Leaving a field can itself be an edit, and must not replace the button that is being pressed.
  const file = documentOf(current);
  const history = [file?.past.length > 0, file?.future.length > 0];
  const state = JSON.stringify([
    setup.lang,
    current?.id,
    isOfPit(),
    history,
    sections.map((each) => [each.id, isEdited(each), labelOf(each), projectOf(each)]),
  ]);
  if (state === shown) return;
  shown = state;
  document.title = [file && labelOf(file), file && projectOf(file), "jikeng"].filter(Boolean).join(" · ");
  showTabs();
  const saveAs = (event) => menu(event, [[say("save_as"), () => save(documentOf(current), true)]]);
  fill(
    $("tools"),
    current && iconButton("undo", say("undo"), undo, { disabled: !history[0] }),
    current && iconButton("redo", say("redo"), redo, { disabled: !history[1] }),
    button([say("new"), icon("down")], newMenu),
    button(say("open"), open),
    current &&
      h(
        "span.joined",
        {},
        button(say("save"), () => save(documentOf(current))),
        canPick() && iconButton("down", say("save_as"), saveAs, { class: "" }),
      ),
    current && button(say("download"), isOfPit() ? offerPitDownloads : offerDownloads, { class: "primary" }),
    h("a.manual", { href: setup.lang === "zh" ? "/manual/zh/" : "/manual/", target: "_blank" }, say("manual")),
    button(say("other_language"), switchLanguage, { class: "bare language" }),
  );
  $("work").hidden = !current;
  $("welcome").hidden = !!current;
  const cards = setup.templates.map(({ name, summary }) =>
    button([summary, h("code", {}, name)], () => fromTemplate(name)),
  );
  fill($("welcome"), h("h1", {}, say("welcome")), h("p", {}, say("welcome_line")), h("div.cards", {}, cards));
}
