// A list of tables as a grid: one row each, which opens to show its rarer keys.

import { button, h, iconButton, menu } from "../dom.js";
import { isTable, nameOf, rowsAt } from "../places.js";
import { arrange, current, tell } from "../store.js";
import { choiceName, say, setup } from "../words.js";
import { addButton, fields, stated, unfolded } from "./blocks.js";
import { crossSections, withoutCrossSections } from "./cross-sections.js";
import { control } from "./field.js";
import { BY_TYPE, FIRST_NAMES, OWN, SYMBOLS, keysOf, sorted } from "./layout.js";
import { moveInGrid, pasteInGrid } from "./spreadsheet.js";

const indices = (place) => rowsAt(current.draft.data, place).map((_, index) => index);

/** The grids of a list, and the button that adds to it. */
export function list(key, place) {
  return [grids(key, place), h("div.waiting", {}, adder(key, place, say("add_row")))];
}

export function grids(key, place) {
  const rows = rowsAt(current.draft.data, place).map((row, index) => ({
    row: isTable(row) ? row : {},
    index,
  }));
  if (!BY_TYPE.includes(key.name)) return rows.length > 0 && grid(key, place, rows);
  const types = [...new Set(rows.map(({ row }) => row.type))];
  return types.map((type) =>
    grid(
      key,
      place,
      rows.filter(({ row }) => row.type === type),
      choiceName(type ?? ""),
    ),
  );
}

export function adder(key, place, label) {
  const add = (type) => insert(key, place, indices(place).length, type);
  const byType = (event) =>
    menu(
      event,
      Object.keys(key.types).map((type) => [choiceName(type), () => add(type)]),
    );
  const element = addButton(label, key.types ? byType : () => add());
  element.dataset.adds = nameOf(place);
  return element;
}

/** A new row starts as a copy of the nearest like it, except for soil and overrides, whose every figure must be the user's. */
function insert(key, place, at, type) {
  const rows = rowsAt(current.draft.data, place);
  const like =
    !key.starts_blank && !["soil", "override"].includes(key.name) && rows.slice(0, at).findLast((row) => row?.type === type);
  const row = Object.fromEntries(
    Object.entries(like || { type }).filter(([name, value]) => value !== undefined && !OWN.includes(name)),
  );
  if (key.name === "support")
    row.name = freshName(like?.name ?? FIRST_NAMES[type] ?? type[0].toUpperCase(), rows);
  const order = indices(place);
  order.splice(at, 0, row);
  arrange(place, order);
  const cells = [...document.querySelectorAll(`tr[data-table="${nameOf([...place, at])}"] input`)];
  cells.find((cell) => !cell.value)?.focus();
}

function freshName(like, rows) {
  const stem = String(like).replace(/\d+$/, "");
  let number = 1;
  while (rows.some((row) => row?.name === stem + number)) number += 1;
  return stem + number;
}

function grid(key, place, rows, caption) {
  const split = (row) => {
    const keys = withoutCrossSections(key, row, keysOf(key, row));
    const [common, rare] = sorted(key.name, row.type, keys);
    const apart = caption ? common.filter(({ name }) => name === "type") : [];
    return [common.filter((inner) => !apart.includes(inner)), [...apart, ...rare]];
  };
  // A grid of mixed types has the columns of them all, so that adding a row moves nothing.
  const samples = key.types && !caption ? Object.keys(key.types).map((type) => ({ type })) : [rows[0].row];
  const columns = [
    ...new Map(samples.flatMap((row) => split(row)[0]).map((inner) => [inner.name, inner])).values(),
  ];
  const head = h(
    "tr",
    {},
    h("th.index"),
    columns.map((inner) => columnHead(key.name, inner, columns.length, holdsLevel(inner, rows))),
    h("th.index"),
  );
  const shown = rows.map(({ index }) => index);
  const body = rows.map(({ row, index }) => {
    const at = [...place, index];
    const [common, rare] = split(row);
    const cells = columns.map(({ name }) => {
      const inner = common.find((each) => each.name === name);
      return inner ? h("td", {}, control(inner, [...at, name])) : h("td.none");
    });
    const open = unfolded.has(nameOf(at));
    const toggle = () => {
      unfolded[open ? "delete" : "add"](nameOf(at));
      tell("folded");
    };
    const marked =
      stated(
        rare.filter(({ name }) => name !== "type" && name !== "waling"),
        row,
      ) > 0;
    const opener = iconButton(open ? "down" : "right", say("more"), toggle, {
      class: marked ? "bare marked" : "bare",
      "aria-expanded": String(open),
      name: `${nameOf(at)}+`,
    });
    const number = button(index + 1, (event) => rowMenu(event, key, at, row.type, shown), {
      class: "bare number",
      title: say("row_menu"),
    });
    return [
      h(
        "tr.row",
        { "data-table": nameOf(at), "data-holds": true },
        h("td.index", {}, number),
        cells,
        h("td.index", {}, rare.length > 0 && opener),
      ),
      open && h("tr.opened", {}, h("td", { colspan: columns.length + 2 }, fields(rare, at))),
    ];
  });
  const onpaste = (event) => pasteInGrid(event, place, columns, shown);
  const table = h(
    "table.grid",
    { onkeydown: moveInGrid, onpaste },
    caption && h("caption", {}, caption),
    h("thead", {}, head),
    h("tbody", {}, body),
  );
  return h("div.scroller", {}, table, crossSections(key, place, rows));
}

/** In a narrow column, a Chinese heading would otherwise leave one character alone on its second line. */
const halved = ({ length }, columns) =>
  setup.lang === "zh" && length > 3 && length * columns > 28 && `max-width:${Math.ceil(length / 2) + 0.2}em`;

const holdsLevel = (key, rows) => key.takes_level && rows.some(({ row }) => /^\D/.test(row[key.name] ?? ""));

function columnHead(table, key, columns, levels) {
  const symbol = SYMBOLS[`${table}.${key.name}`] ?? SYMBOLS[key.name];
  const label = symbol
    ? [h("i", {}, symbol[0]), h("sub", {}, symbol.slice(1))]
    : h("div", { style: halved(key.label, columns) }, key.label);
  const width = key.kind === "number" ? "figure" : key.name === "name" ? "name" : "words";
  return h(
    levels ? "th.figure.levels" : `th.${width}`,
    { title: `${key.label}\n${key.help}`, scope: "col", "data-key": key.name },
    label,
    h("small", {}, key.unit || "\u00a0"),
  );
}

/** `shown` are the rows of the list that this grid holds. */
function rowMenu(event, key, at, type, shown) {
  const [place, index] = [at.slice(0, -1), at.at(-1)];
  const [above, below] = [-1, 1].map((step) => shown[shown.indexOf(index) + step]);
  const order = indices(place);
  const swap = (other) => () =>
    arrange(
      place,
      order.map((each) => (each === index ? other : each === other ? index : each)),
    );
  const items = [
    ...(key.actions?.(index) ?? []),
    [say("insert_above"), () => insert(key, place, index, type)],
    [say("insert_below"), () => insert(key, place, index + 1, type)],
    above !== undefined && [say("move_up"), swap(above)],
    below !== undefined && [say("move_down"), swap(below)],
    [
      say("delete_row"),
      () =>
        arrange(
          place,
          order.filter((each) => each !== index),
        ),
    ],
  ];
  menu(event, items.filter(Boolean));
}
