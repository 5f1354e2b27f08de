// What a section is called: on its tab, and in the names of the files that are made from it.

import { sections } from "./store.js";
import { say } from "./words.js";

/**
 * @typedef {object} Section
 * @property {string} name That of its file. Empty until it has one.
 * @property {boolean} [isProject]
 * @property {{data: {title?: unknown, project?: {name?: unknown}} | null}} draft
 */

// Windows allows 255 characters, and other systems 255 bytes.
const LONGEST_STEM = 70;
const FORBIDDEN = /[<>:"/\\|?*\p{Cc}\p{Cf}]/gu;
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** @param {unknown} value */
const textOf = (value) => (["string", "number"].includes(typeof value) ? String(value).trim() : "");

/** @param {Section} section */
const stemOf = (section) => section.name.replace(/\.toml$/i, "");

/** @param {Section} section */
export function titleOf(section) {
  const { data } = section.draft;
  if (section.isProject) return textOf(data?.project?.name) || stemOf(section) || say("pit_untitled");
  return textOf(data?.title) || stemOf(section) || say("untitled");
}

/**
 * The name of the project that a section file belongs to.
 * @param {Section} section
 */
export const projectOf = (section) => (section.isProject ? "" : textOf(section.draft.data?.project?.name));

/**
 * Its title. Where others have the same, its file or a number tells them apart.
 * @param {Section} section
 * @returns {string}
 */
export function labelOf(section) {
  const title = titleOf(section);
  const alike = sections.filter((other) => titleOf(other) === title);
  if (alike.length < 2) return title;
  const stem = stemOf(section);
  const hasOwnFile = stem && alike.every((other) => other === section || stemOf(other) !== stem);
  if (hasOwnFile && stem !== title) return `${stem} · ${title}`;
  const number = alike.indexOf(section) + 1;
  return number > 1 ? `${title} (${number})` : title;
}

/**
 * A name that Windows takes for a file.
 * @param {string} wanted
 * @param {string} ending
 */
function safeName(wanted, ending) {
  const letters = [...wanted.replace(FORBIDDEN, "_")].slice(0, LONGEST_STEM);
  const stem = letters.join("").replace(/^[\s.]+|[\s.]+$/g, "") || "jikeng";
  return `${DEVICE.test(stem) ? "_" : ""}${stem}.${ending}`;
}

/** @param {Section} section */
export const fileNameOf = (section) => section.name || safeName(labelOf(section), "toml");

/**
 * @param {Section[]} chosen
 * @param {string} ending
 * @param {boolean} isFull
 */
export function downloadNameOf(chosen, ending, isFull) {
  const projects = new Set(chosen.map(projectOf).filter(Boolean));
  const [project = ""] = projects.size === 1 ? projects : [];
  const what = chosen.length === 1 ? labelOf(chosen[0]) : say("several_name", { count: chosen.length });
  // A long project's name gives way, so that its sections' files still differ.
  const name = `${[...project].slice(0, LONGEST_STEM / 2).join("")} ${what}`;
  return safeName(isFull ? say("full_name", { name }) : name, ending);
}
