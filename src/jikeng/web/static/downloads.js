// The book, the drawing, the workbook and the section file.

import { bookOptions } from "./book-options.js";
import { cautionsFor } from "./cautions.js";
import { button, h, modal } from "./dom.js";
import { download, textOf } from "./files.js";
import { verdictOf } from "./live.js";
import { downloadNameOf, fileNameOf } from "./names.js";
import { notify, reporting } from "./notices.js";
import { post } from "./server.js";
import { bodyOf, current, sectionFiles } from "./store.js";
import { say } from "./words.js";

const ENDINGS = ["docx", "pdf", "html", "dxf", "xlsx"];

const fetchReport = reporting(async (ending, { all, ...parts }) => {
  const chosen = all ? sectionFiles() : [current];
  const name = downloadNameOf(chosen, ending, parts.full);
  const notice = notify(say("writing", { name }), { tone: "busy" });
  try {
    // A book has its own verdict, from each soil table as it is now.
    const bodies = chosen.map((section) => ({ ...bodyOf(section), table: null }));
    download(await post(`page/report/${ending}`, { sections: bodies, ...parts }), name);
  } finally {
    notice.remove();
  }
});

const fetchSection = reporting(async () => download(await textOf(current), fileNameOf(current)));

export function offerDownloads() {
  const options = bookOptions(sectionFiles().length > 1);
  const offer = (ending, action) =>
    button([h("b", {}, `.${ending}`), say(`download_${ending}`)], () => [dialog.close(), action()], {
      name: ending,
    });
  const { state, text, relaxed } = verdictOf(current);
  const caution = { fail: text, accepted: text, stale: say("download_faulty") }[state];
  const dialog = modal(
    say("download"),
    cautionsFor(
      options.all,
      caution && h("p.fault", {}, caution),
      relaxed?.map((override) => h("p.overridden", {}, override)),
    ),
    h(
      "div.offers",
      {},
      ENDINGS.map((ending) => offer(ending, () => fetchReport(ending, options.chosenFor(ending)))),
      offer("toml", fetchSection),
    ),
    options.element,
    h(
      "div.actions",
      {},
      button(say("cancel"), () => dialog.close()),
    ),
  );
}
