// The signs of a verdict, so that none is told by its colour alone.

import { h } from "../dom.js";

/** @typedef {{text: string, decides: boolean}} Finding */

/** @type {Record<string, string>} */
export const MARKS = { pass: "✓", accepted: "!", fail: "✕", unchecked: "?", waiting: "…" };

/** @param {Finding[]} findings One that `decides` stops a pass. */
export function findingLines(findings) {
  return findings.map(({ text, decides }) =>
    decides ? h("p.fault", {}, `${MARKS.fail} ${text}`) : h("p.overridden", {}, text),
  );
}
