// A list of points, or a borehole's log, as it is typed: a line or a semicolon between rows.

import { isNumber } from "../inputs/typing.js";

/** @param {string} cell */
function figureIn(cell) {
  if (!isNumber(cell)) return cell;
  return Number(cell.normalize("NFKC").replace("−", "-").replace("。", "."));
}

/**
 * A stratum's number is text, and its name may have spaces.
 * @param {string[]} cells
 */
function logged(cells) {
  const firstDepth = cells.findIndex((cell, index) => index > 0 && isNumber(cell));
  if (firstDepth < 0) return [cells.join(" ")];
  return [cells.slice(0, firstDepth).join(" "), ...cells.slice(firstDepth).map(figureIn)];
}

/**
 * @param {"points" | "log"} kind
 * @param {string} text
 */
export function rowsFromTyped(kind, text) {
  const lines = text.split(/[\n;；]/).filter((line) => line.trim());
  // "1,5 2,5" has decimal commas. Left in its cells, it is refused and not read as four numbers.
  const cellsOf = (/** @type {string} */ line) => {
    const spaced = line.trim().split(/\s*[,，]\s+|\s+/);
    return spaced.length > 1 ? spaced : line.trim().split(/[,，]/);
  };
  return lines.map(cellsOf).map((cells) => (kind === "log" ? logged(cells) : cells.map(figureIn)));
}

/**
 * @param {"points" | "log"} kind
 * @param {unknown[]} rows
 */
export function rowsAsTyped(kind, rows) {
  if (kind === "log") return rows.map((row) => [row].flat().join(" ")).join("; ");
  return rows.map((row) => [row].flat().join(", ")).join("\n");
}
