// What people expect of a grid from Excel: Enter and the arrows move between rows, and a block of cells pastes.

import { rowsAt } from "../places.js";
import { arrange, current } from "../store.js";
import { bound } from "./field.js";
import { importSoil } from "./soil-table.js";
import { fromTyped, isNumber } from "./typing.js";
import { tellOtherUnit } from "./units.js";

const cellOf = ({ target }) =>
  target.closest("tr")?.matches(".row") && bound.has(target) ? target.closest("td") : null;

export function moveInGrid(event) {
  const cell = cellOf(event);
  const arrows = event.target.matches("input:not([list])") ? { ArrowUp: -1, ArrowDown: 1 } : {};
  const step = { Enter: event.shiftKey ? -1 : 1, ...arrows }[event.key];
  if (!cell || !step || event.isComposing) return;
  event.preventDefault();
  const rows = [...event.currentTarget.querySelectorAll(":scope > tbody > .row")];
  const next = rows[rows.indexOf(cell.parentElement) + step]?.cells[cell.cellIndex].firstChild;
  next?.focus();
  next?.select?.();
}

/** The clipboard as rows of cells, or null if it holds one value. */
export function cellsIn(event) {
  const rows = event.clipboardData
    .getData("text")
    .replace(/[\r\n]+$/, "")
    .split(/\r\n?|\n/)
    .map((row) => row.split("\t"));
  return rows.length > 1 || rows[0].length > 1 ? rows : null;
}

/** `shown` are the rows of the list that this grid holds. Rows are added for what is pasted beyond them. */
export function pasteInGrid(event, place, columns, shown) {
  const [cell, block] = [cellOf(event), cellsIn(event)];
  if (!cell || !block || event.target.matches("textarea")) return;
  event.preventDefault();
  const left = cell.cellIndex - 1;
  const fitting = columns.slice(left);
  const headed = block[0].some(
    (text, column) => fitting[column]?.kind === "number" && text.trim() && !isNumber(text),
  );
  const overflows = block.some((cells) => cells.slice(fitting.length).some((text) => text.trim()));
  if (place[0] === "soil" && (headed || overflows || (block[0].length > 1 && !block[0].some(isNumber)))) {
    return importSoil(event.clipboardData.getData("text"));
  }
  const rows = rowsAt(current.draft.data, place);
  const first = bound.get(event.target).place[place.length];
  const targets = shown.slice(shown.indexOf(first));
  const order = rows.map((_, index) => index);
  const { type } = rows[first];
  while (targets.length < block.length) targets.push(order.push(type ? { type } : {}) - 1);
  const changes = block.flatMap((cells, row) =>
    cells
      .slice(0, fitting.length)
      .map((text, column) => [
        [...place, targets[row], fitting[column].name],
        fromTyped(fitting[column], text),
      ]),
  );
  arrange(place, order, changes);
  tellOtherUnit(fitting.map((key, column) => [key, block.map((cells) => cells[column] ?? "")]));
}
