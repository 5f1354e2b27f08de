// Between what is typed in a field and what stands in the file. Judging a value is the server's job.

import { rowsAsTyped, rowsFromTyped } from "../pit/typing.js";
import { isTable } from "../places.js";
import { choiceName } from "../words.js";
import { shown, stored } from "./units.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
// "1,5" and "12,500" are one mistyped number, not a list of two.
const COMMA_IN_NUMBER = /^\d+(,\d+|(,\d{3})+)$/;

// A Chinese keyboard gives "。" for the decimal point.
const folded = (text) => text.normalize("NFKC").replace("−", "-").replace("。", ".").trim();

export const isNumber = (text) => NUMBER.test(folded(text)) && Number.isFinite(Number(folded(text)));

// Messages are written for the file, where "800 mm" stands in quotes. Here they are harmless.
const QUOTED = /^["“](.*)["”]$/;

function single(key, typed) {
  if (key.kind === "text" && !key.examples) return typed;
  const text = typed.replace(QUOTED, "$1");
  const named = key.options?.find((option) => [String(option), choiceName(option)].includes(text));
  return named ?? (isNumber(text) ? stored(key, Number(folded(text))) : text);
}

/** Undefined for an empty field, which leaves the key out of the file. */
export function fromTyped(key, typed) {
  const text = typed.trim();
  if (!text) return undefined;
  if (key.rows) return rowsFromTyped(key.rows, text);
  if (key.kind !== "text" && /^[[{]/.test(text)) {
    try {
      return JSON.parse(text.replace(/(\w+)\s*=/g, '"$1":'), (_, value) => value ?? "null");
    } catch {
      return text;
    }
  }
  const isList = (key.several || key.kind === "any") && (key.kind === "text" || !COMMA_IN_NUMBER.test(text));
  const parts = isList
    ? text
        .split(/[,，、;；]/)
        .map((part) => part.trim())
        .filter(Boolean)
    : [text];
  return parts.length > 1 ? parts.map((part) => single(key, part)) : single(key, parts[0] ?? text);
}

export function asTyped(written, key) {
  const value = shown(key, written);
  if (key?.rows && Array.isArray(value)) return rowsAsTyped(key.rows, value);
  if (Array.isArray(value)) {
    return value.some((item) => typeof item === "object") ? JSON.stringify(value) : value.join(", ");
  }
  return isTable(value) ? JSON.stringify(value).replace(/"(\w+)":/g, " $1 = ") : String(value ?? "");
}
