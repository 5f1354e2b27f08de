// What the download dialog says of each open section, when they all go into one file.

import { fill, h } from "./dom.js";
import { labelOf } from "./names.js";
import { post } from "./server.js";
import { bodyOf, sectionFiles } from "./store.js";
import { say } from "./words.js";

/**
 * Only the section on show is kept checked, so the server is asked about each.
 * @param {import("./names.js").Section} section
 * @returns {Promise<string[]>} Nothing for a plain pass.
 */
async function cautionsOn(section) {
  try {
    const { state, verdict, relaxed } = await post("page/checks", { ...bodyOf(section), table: null });
    return [...(state === "pass" ? [] : [verdict]), ...(relaxed ?? [])];
  } catch (refusal) {
    const { status, message } = /** @type {Error & {status: number}} */ (refusal);
    return [status === 422 ? say("download_faulty") : message];
  }
}

/** @param {HTMLElement} list */
async function listCautions(list) {
  /** @type {(section: import("./names.js").Section, reason: string) => string} */
  const about = (section, reason) => say("fault", { where: labelOf(section), reason });
  const sections = sectionFiles();
  const rows = sections.map((section) => h("div", {}, h("p", {}, about(section, say("checking")))));
  fill(list, rows);
  for (const [index, section] of sections.entries()) {
    if (!list.isConnected) return;
    const cautions = await cautionsOn(section);
    fill(
      rows[index],
      cautions.map((caution) => h("p.fault", {}, about(section, caution))),
    );
  }
}

/**
 * @param {HTMLInputElement} all The tick that asks for all sections.
 * @param {unknown[]} own What is said of the section on show, while it alone is downloaded.
 */
export function cautionsFor(all, ...own) {
  const one = h("div", {}, own);
  const each = h("div", { hidden: true });
  all.addEventListener("change", () => {
    one.hidden = all.checked;
    each.hidden = !all.checked;
    if (!each.hasChildNodes()) listCautions(each);
  });
  return h("div.cautions", {}, one, each);
}
