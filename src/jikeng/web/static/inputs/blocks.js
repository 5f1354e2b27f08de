// A table of the file as a block of fields, with its rare keys and inner tables folded away.

import { button, h, icon, iconButton } from "../dom.js";
import { isTable, nameOf, valueAt } from "../places.js";
import { current, edit } from "../store.js";
import { say } from "../words.js";
import { field } from "./field.js";
import { list } from "./grid.js";
import { AT_HAND, INLINE, isNested, keysOf, sorted } from "./layout.js";

/** The folds that stand open, by the name of their place. */
export const unfolded = new Set();

/** How many of these keys the table states. */
export const stated = (keys, table) => keys.filter(({ name }) => table?.[name] !== undefined).length;

const badge = (count) => count > 0 && h("span.count", { title: say("stated", { count }) }, count);

export function fields(keys, place) {
  const plain = keys.filter((key) => !isNested(key));
  return [
    plain.length > 0 &&
      h(
        "div.fields",
        {},
        plain.map((key) => field(key, [...place, key.name])),
      ),
    keys.filter(isNested).map((key) => folded(key, [...place, key.name])),
  ];
}

export function fold(name, summary, content) {
  const details = h(
    "details",
    { open: unfolded.has(name) },
    h("summary", {}, icon("right"), summary),
    content,
  );
  details.addEventListener("toggle", () => (details.open ? unfolded.add(name) : unfolded.delete(name)));
  return details;
}

/** An inner table or list, or one of the settings. */
export function folded(key, place) {
  const value = valueAt(current.draft.data, place);
  const content = key.kind === "tables" ? list(key, place) : fields(keysOf(key, value), place);
  const clear =
    value !== undefined && button(say("clear"), () => edit([[place, undefined]]), { class: "link" });
  if (INLINE.includes(key.name)) {
    const title = h("p.hint", { title: key.help }, h("b", {}, key.label), " ", clear);
    return h("div.folded.inline", { "data-table": nameOf(place) }, title, content);
  }
  const count = Object.keys(value ?? {}).length;
  // A list within a fold is not hidden a second time.
  if (key.kind === "tables" && place.length > 1) unfolded.add(nameOf(place));
  const body = h(
    "div.folded",
    { "data-table": nameOf(place) },
    h("p.hint", {}, key.help, " ", clear),
    content,
  );
  return fold(nameOf(place), [key.label, badge(count)], body);
}

export function addButton(label, onclick) {
  return button([icon("add"), label], onclick, { class: "add" });
}

export function heading(key, ...tools) {
  return h("h3", { title: key.help }, key.label, h("span.tools", {}, tools));
}

export function block(key, place, tool) {
  const value = valueAt(current.draft.data, place);
  const name = nameOf(place);
  if (key.optional && !isTable(value)) {
    return h(
      "div.waiting",
      { "data-table": name },
      addButton(key.label, () => edit([[place, {}]])),
    );
  }
  const [common, others] = sorted(name, value?.type, keysOf(key, value));
  const needed = others.filter(({ required }) => required);
  const atHand = others.filter((inner) => !inner.required && isNested(inner) && AT_HAND.includes(inner.name));
  const rare = others.filter((inner) => !inner.required && !atHand.includes(inner));
  const remove =
    key.optional && iconButton("close", say("remove_table", key), () => edit([[place, undefined]]));
  const more =
    rare.length > 0 && fold(`${name}+`, [say("more"), badge(stated(rare, value))], fields(rare, place));
  return h(
    "div.block",
    { "data-table": name },
    heading(key, tool, remove),
    fields(common, place),
    atHand.map((inner) => folded(inner, [...place, inner.name])),
    more,
    needed.map((inner) => block(inner, [...place, inner.name])),
  );
}
