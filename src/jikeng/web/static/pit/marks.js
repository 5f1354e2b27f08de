// The sign of each verdict, so that none is told by its colour alone.

/** @type {Record<string, string>} */
export const MARKS = { pass: "✓", accepted: "!", fail: "✕", unchecked: "?", waiting: "…" };
