// The book, the drawing set, the bill and the project file.

import { bookOptions } from "../book-options.js";
import { button, fill, h, modal } from "../dom.js";
import { download } from "../files.js";
import { downloadNameOf, fileNameOf } from "../names.js";
import { notify, reporting } from "../notices.js";
import { presentSection } from "../present.js";
import { post } from "../server.js";
import { on, select } from "../store.js";
import { say } from "../words.js";
import { pitVerdictOf } from "./live.js";
import { bodyWithNewestLinks, presentProject, writtenOf } from "./project.js";

/** @typedef {import("./project.js").Project} Project */

const ENDINGS = ["docx", "pdf", "html", "dxf", "xlsx"];
// A book is offered in the words that a section's is.
const OF_THE_PIT = ["dxf", "xlsx", "toml"];
const caution = h("div.cautions");

// The dialog may open before the verdict is known.
on("pit-changed", showCaution);

function showCaution() {
  const { state, text } = pitVerdictOf(presentProject());
  fill(caution, state !== "pass" && h(state === "waiting" ? "p" : "p.fault", {}, text));
}

const fetchReport = reporting(
  /**
   * @param {Project} project
   * @param {string} ending
   * @param {{all: boolean, full: boolean}} options
   */
  async (project, ending, { all: _, ...parts }) => {
    const name = downloadNameOf([project], ending, parts.full);
    const notice = notify(say("writing", { name }), /** @type {any} */ ({ tone: "busy" }));
    try {
      // A book has its own verdict, from each linked file as it is now.
      const body = { ...bodyWithNewestLinks(project), ...parts };
      download(await post(`page/pit/report/${ending}`, body), name);
    } finally {
      notice.remove();
    }
  },
);

const fetchFile = reporting(async (/** @type {Project} */ project) => {
  download((await writtenOf(project)).text, fileNameOf(project));
});

export function offerPitDownloads() {
  const project = presentProject();
  // The downloads are of the whole pit, and only the plan has its verdict.
  if (presentSection() !== project) select(project);
  const options = bookOptions(false);
  /** @type {(ending: string, action: () => void) => HTMLElement} */
  const offer = (ending, action) => {
    const label = [
      h("b", {}, `.${ending}`),
      say(`${OF_THE_PIT.includes(ending) ? "pit_" : ""}download_${ending}`),
    ];
    return button(label, () => [dialog.close(), action()], { name: ending });
  };
  const offers = ENDINGS.map((ending) =>
    offer(ending, () => fetchReport(project, ending, options.chosenFor(ending))),
  );
  offers.push(offer("toml", () => fetchFile(project)));
  const cancel = button(say("cancel"), () => dialog.close());
  showCaution();
  const content = [caution, h("div.offers", {}, offers), options.element, h("div.actions", {}, cancel)];
  const dialog = modal(say("download"), content);
}
