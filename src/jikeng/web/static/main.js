// Starts the page.

import { startDivider } from "./divider.js";
import { startDrawing } from "./drawing/view.js";
import { followDisk, fromTemplate, openFile, openServed } from "./files.js";
import { startHeader } from "./header.js";
import { startForm } from "./inputs/form.js";
import { importSoil } from "./inputs/soil-table.js";
import { startLive } from "./live.js";
import { startFromSite } from "./pit/importing.js";
import { startPit, takeFiles } from "./pit/view.js";
import { startResults } from "./results/panes.js";
import { current, on, remember, remembered, restore, sections, select } from "./store.js";
import { setup, speak } from "./words.js";

/** A dropped section file opens. Any other file is a soil table, unless a pane or dialog has taken it. */
function drop(event) {
  if (event.defaultPrevented || !event.dataTransfer.files.length) return;
  event.preventDefault();
  const others = [...event.dataTransfer.files].filter(({ name }) => !/\.toml$/i.test(name));
  if (current?.isProject && others.length) return takeFiles(others);
  if (others.some(({ name }) => /\.(dxf|dwg)$/i.test(name))) return startFromSite(others);
  for (const item of [...event.dataTransfer.items].filter(({ kind }) => kind === "file")) {
    const file = item.getAsFile();
    if (current?.draft.data && !/\.toml$/i.test(file.name)) return importSoil(file);
    Promise.resolve(item.getAsFileSystemHandle?.()).then((handle) => openFile(file, handle));
  }
}

await speak(remembered("lang"));
startHeader();
startForm();
startDrawing();
startDivider();
startResults();
startLive();
startPit();
on("selected", followDisk);
addEventListener("focus", followDisk);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", drop);

const [last, lastServed] = [remembered("current"), remembered("served")];
restore();
const fresh = await openServed();
// A reload goes back to the section last shown; a server started on other files shows the first of them.
const wanted = lastServed === setup.files.join() ? last : (setup.files[0] ?? last);
remember("served", setup.files.join());
const first = sections.find(({ id }) => id === wanted) ?? fresh ?? sections[0];
if (first) select(first);
else await fromTemplate(setup.default_template);
