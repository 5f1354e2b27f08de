// The strata or boreholes of a linked table. A change to one is an entry of the project, and the link stays.

import { fill, h } from "../dom.js";
import { asTyped } from "../inputs/typing.js";
import { rowsAt } from "../places.js";
import { presentSection } from "../present.js";
import { arrange, on } from "../store.js";
import { choiceName, say } from "../words.js";

/**
 * web/pit/site.py gives each row as the project reads it, and the entry of the project that changes it.
 * @typedef {{values: Record<string, any>, entry: number | null}} Row
 * @typedef {import("./form.js").Key} Key
 */

/** @type {Record<string, string>} */
const LINKS = { stratum: "strata_table", borehole: "log_table" };
/** @type {Record<string, string>} */
const IDENTITIES = { stratum: "number", borehole: "name" };
/** @type {Map<Key["name"], {key: Key, holder: HTMLElement, shown?: string}>} */
const tables = new Map();

on("derived", () => {
  for (const table of tables.values()) if (table.holder.isConnected) show(table);
});

/** @param {Key} key */
export function linkedTable(key) {
  if (presentSection().draft.data[LINKS[key.name]] === undefined) return null;
  const holder = h("div.scroller.linked");
  tables.set(key.name, { key, holder });
  return [h("p.hint", {}, say("pit_linked")), holder];
}

/** @param {{key: Key, holder: HTMLElement, shown?: string}} table */
function show(table) {
  const { key, holder } = table;
  /** @type {Row[]} */
  const rows = presentSection().view.site?.linked[key.name] ?? [];
  for (const row of rows) showInGrey(key, row);
  const state = JSON.stringify(rows);
  if (state === table.shown) return;
  table.shown = state;
  const columns = key.keys.filter((inner) => !inner.is_rare);
  const heads = columns.map((inner) =>
    h(inner.kind === "number" ? "th.r" : "th", {}, inner.label, inner.unit && h("small", {}, inner.unit)),
  );
  const lines = rows.map((row) => {
    const cells = columns.map((inner) => cell(key, inner, row));
    return h("tr", {}, cells);
  });
  fill(holder, h("table.figures", {}, h("thead", {}, h("tr", {}, heads)), h("tbody", {}, lines)));
}

/**
 * An empty field of an entry shows what the table gives.
 * @param {Key} key
 * @param {Row} row
 */
function showInGrey(key, { values, entry }) {
  for (const inner of entry === null ? [] : key.keys) {
    const [field] = document.getElementsByName(`${key.name}.${entry}.${inner.name}`);
    if (inner.name in values) field?.setAttribute("placeholder", asTyped(values[inner.name], inner));
  }
}

/**
 * @param {Key} key
 * @param {Key} inner
 * @param {Row} row
 */
function cell(key, inner, row) {
  const value = row.values[inner.name];
  const said = inner.kind === "choice" ? choiceName(value ?? "", inner) : asTyped(value, inner);
  const entries = rowsAt(presentSection().draft.data, [key.name]);
  const isStated = row.entry !== null && entries[row.entry]?.[inner.name] !== undefined;
  const isChanged = isStated && inner.name !== IDENTITIES[key.name];
  const attributes = {
    type: "button",
    class: isChanged ? "changed" : null,
    title: said,
    "data-cell": `${row.values[IDENTITIES[key.name]]} ${inner.name}`,
    onclick: () => change(key, inner, row),
  };
  return h(inner.kind === "number" ? "td.r" : "td", {}, h("button", attributes, said || "\u00a0"));
}

/**
 * Goes to the field that changes this cell, in a new entry if its row has none.
 * @param {Key} key
 * @param {Key} inner
 * @param {Row} row
 */
function change(key, inner, { values, entry }) {
  const { draft, view } = presentSection();
  const entries = rowsAt(draft.data, [key.name]);
  const identity = IDENTITIES[key.name];
  // The server may not have seen an entry that was made a moment ago.
  let index = entries.findIndex((each) => each?.[identity] === values[identity]);
  if (index < 0 && entry !== null && view.isSiteFresh) index = entry;
  if (index < 0) {
    index = entries.length;
    arrange([key.name], [...entries.keys(), { [identity]: values[identity] }]);
  }
  document.getElementsByName(`${key.name}.${index}.${inner.name}`)[0]?.focus();
}
