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
 * "1,5 2,5" has decimal commas. They stay in their cells, to be refused and not read as four numbers.
 * @param {string} line
 */
function cellsOf(line) {
  const spaced = line.trim().split(/\s*[:：，]\s*|\s*,\s+|\s+/);
  return spaced.length > 1 ? spaced : spaced[0].split(",");
}

/**
 * @param {"points" | "log"} kind
 * @param {string} text
 */
export function rowsFromTyped(kind, text) {
  const lines = text.split(/[\n;；]/).filter((line) => line.trim());
  return lines.map(cellsOf).map((cells) => (kind === "log" ? logged(cells) : cells.map(figureIn)));
}

/**
 * @param {"points" | "log"} kind
 * @param {unknown[]} rows
 */
export function rowsAsTyped(kind, rows) {
  const cells = rows.map((row) => [row].flat());
  if (kind === "points") return cells.map((point) => point.join(", ")).join("\n");
  // A line may break between two strata, but not between a stratum and its depth.
  return cells.map(([stratum, ...depths]) => `${stratum}:\u00a0${depths.join("\u00a0")}`).join("; ");
}
