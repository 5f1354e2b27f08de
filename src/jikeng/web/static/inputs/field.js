// The control for one key.

import { $, fill, h } from "../dom.js";
import { nameOf, rowsAt, valueAt } from "../places.js";
import { current, edit } from "../store.js";
import { choiceName, say } from "../words.js";
import { showSupportName } from "./cross-sections.js";
import { INLINE } from "./layout.js";
import { asTyped, fromTyped } from "./typing.js";
import { rangeOf, tellOtherUnit } from "./units.js";

/** Each control's key and place. */
export const bound = new WeakMap();

export function control(key, place) {
  const value = valueAt(current.draft.data, place);
  const isChoice = key.kind === "choice" && (!key.several || key.options.length === 1);
  const element = isChoice ? choices(key, place, value) : textBox(key, place, value);
  element.name = nameOf(place);
  element.setAttribute("aria-label", key.label);
  element.title = key.help;
  element.addEventListener("focus", () => explain(key, place));
  bound.set(element, { key, place });
  return element;
}

/** A control under its label, with its unit. */
export function field(key, place) {
  const box = h("span.box", {}, control(key, place), key.unit && h("span.unit", {}, key.unit));
  return h("label.field", { "data-holds": true }, h("span.label", { title: key.help }, key.label), box);
}

function textBox(key, place, value) {
  let gesture, before;
  const input = h(key.is_prose ? "textarea" : "input", {
    class: key.kind === "text" ? "words" : "figure",
    value: asTyped(value, key),
    placeholder: asTyped(key.default, key),
    autocomplete: "off",
    spellcheck: "false",
    list: key.examples && `examples.${nameOf(place)}`,
    onfocus() {
      gesture = Symbol();
      before = valueAt(current.draft.data, place);
      if (key.examples) $("form").append(examples(key, input));
    },
    oninput: (event) => event.isComposing || commit(),
    oncompositionend: commit,
    onchange() {
      if (!tellOtherUnit([[key, [input.value]]])) return;
      input.value = asTyped(fromTyped(key, input.value), key);
      markUnit();
    },
  });
  if (key.is_prose) input.value = asTyped(value, key);
  // A value that names its own unit, such as "30 mm", hides the field's.
  const markUnit = () => input.classList.toggle("own-unit", /\d\s*[^\d\s.,e+-]/i.test(input.value));
  function commit() {
    markUnit();
    const value = fromTyped(key, input.value);
    const rivals = value === undefined ? [] : (key.rivals ?? []).map((name) => [...place.slice(0, -1), name]);
    const gone = value === undefined && isLastOfInline(place) ? [place.slice(0, -1)] : rivals;
    edit([[place, value], ...gone.map((other) => [other, undefined])], { gesture, typed: true });
    for (const rival of rivals) {
      for (const other of document.getElementsByName(nameOf(rival))) other.value = "";
    }
    const name = input.value.trim();
    if (place[0] === "support" && key.name === "name") showSupportName(place[1], name);
    if (place[0] === "support" && key.name === "name" && followRename(before, name, gesture)) before = name;
  }
  markUnit();
  return input;
}

function isLastOfInline(place) {
  const names = Object.keys(valueAt(current.draft.data, place.slice(0, -1)) ?? {});
  return INLINE.includes(place.at(-2)) && names.every((name) => name === place.at(-1));
}

function examples(key, input) {
  const id = input.getAttribute("list");
  return (
    $(id) ??
    h(
      "datalist",
      { id },
      key.examples.map((value) => h("option", { value })),
    )
  );
}

const NAMING_SUPPORTS = [
  ["stage", "install"],
  ["stage", "remove"],
  ["support", "replaces"],
  ["override", "member"],
];

/** Says whether it did: an empty name, or one that another support has, is not followed. */
function followRename(before, after, gesture) {
  const { data } = current.draft;
  const named = (name) => rowsAt(data, ["support"]).filter((support) => support?.name === name).length;
  if (!before || !after || named(before) || named(after) > 1) return false;
  const swap = (name) => (name === before ? after : name);
  const changes = NAMING_SUPPORTS.flatMap(([list, key]) =>
    rowsAt(data, [list]).flatMap((row, index) => {
      const names = row?.[key];
      if (names === undefined) return [];
      return [[[list, index, key], Array.isArray(names) ? names.map(swap) : swap(names)]];
    }),
  );
  edit(changes, { gesture, typed: true });
  for (const [place, value] of changes) {
    for (const input of document.getElementsByName(nameOf(place))) input.value = asTyped(value);
  }
  return true;
}

function choices(key, place, written) {
  const value = key.several && Array.isArray(written) && written.length === 1 ? written[0] : written;
  // A value that is not on offer, perhaps a mistake in the file, is shown as it stands.
  const offered = value === undefined || key.options.includes(value) ? key.options : [...key.options, value];
  const blank = key.default == null ? "" : say("by_default", { value: choiceName(key.default, key) });
  const select = h(
    "select",
    {
      onchange() {
        const chosen = offered.find((option) => String(option) === select.value);
        if (key.retypes) retype(key.retypes, place.slice(0, -1), chosen);
        else if (chosen === undefined && isLastOfInline(place)) edit([[place.slice(0, -1), undefined]]);
        else edit([[place, key.several && key.options.includes(chosen) ? [chosen] : chosen]]);
      },
    },
    (!key.required || value === undefined) && h("option", { value: "" }, blank),
    offered.map((option) =>
      h("option", { value: String(option), selected: option === value }, choiceName(option, key)),
    ),
  );
  return select;
}

/** Drops the keys that only the old type has. */
function retype(key, place, type) {
  const has = (name, which) => key.types[which]?.some((inner) => inner.name === name);
  const table = valueAt(current.draft.data, place) ?? {};
  const dropped = Object.keys(table).filter((name) => has(name, table.type) && !has(name, type));
  edit([...dropped.map((name) => [[...place, name], undefined]), [[...place, "type"], type]]);
}

/** Fills the line of help under the form. */
export function explain(key, place) {
  if (!key) return fill($("help"), h("span.hint", {}, say("help_idle")));
  const facts = [
    key.low !== undefined && say("range", rangeOf(key)),
    key.takes_level && say("takes_level"),
    key.several && say("several"),
    key.default != null && key.default !== "" && say("default", { value: choiceName(asTyped(key.default, key)) }),
  ];
  const path = place.filter((part) => typeof part === "string").join(".");
  fill(
    $("help"),
    h("b", { title: path }, key.label),
    h("span.hint", {}, facts.filter(Boolean).join(" · ")),
    h("p", {}, key.help),
  );
}
