// Opening, saving and closing sections. A file that changed on disk is never overwritten unasked.

import { ask, chooseFiles, h } from "./dom.js";
import { canPick, dropHandle, handleOf, keepHandle, pickToOpen, pickToSave, writeHandle } from "./handles.js";
import { fileNameOf, labelOf } from "./names.js";
import { notify, report, reporting } from "./notices.js";
import { writtenOf } from "./pit/project.js";
import { Refusal, get, post, upload } from "./server.js";
import { add, close, current, documentOf, draftOf, followKind, isEdited, keep, replace, sections, select } from "./store.js";
import { say, setup } from "./words.js";

/** The file's text with every edit written into it, and that text's data. */
const written = (section) => (section.isProject ? writtenOf(section) : post("page/text", section.draft));

export const textOf = async (section) => (await written(section)).text;

export function download(content, name) {
  const href = URL.createObjectURL(new Blob([content]));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const fromTemplate = reporting(async (name) => {
  select(add(await get(`page/templates/${name}`), { name: "" }));
});

async function read(file) {
  const limit = setup.largest_section;
  if (file.size > limit)
    throw new Refusal(413, { error: say("file_too_large", { name: file.name, limit: limit / 2 ** 20 }) });
  return post("page/open", await upload(file));
}

/** Without a `handle`, the page has only a copy of the file, and saving downloads it. */
export const openFile = reporting(async (file, handle) => {
  for (const section of handle ? sections.filter((each) => each.file === "handle") : []) {
    if (await (await handleOf(section.id))?.isSameEntry(handle)) return select(section);
  }
  const section = add(await read(file), { name: file.name, file: handle ? "handle" : null });
  if (handle) await keepHandle(section.id, handle);
  select(section);
});

export const open = reporting(async () => {
  if (!canPick()) return chooseFiles(".toml", (file) => openFile(file), true);
  for (const handle of await pickToOpen()) await openFile(await handle.getFile(), handle);
});

/** Opens the files named on the command line. Gives the first that the browser did not have yet. */
export async function openServed() {
  // A file from an earlier run comes back only if it has edits to rescue.
  sections
    .filter((section) => section.file === "server" && !isServed(section) && !isEdited(section))
    .forEach(close);
  const fresh = [];
  for (const id of setup.files.filter((file) => !sections.some((section) => section.id === file))) {
    await get(`page/files/${id}`).then(
      (file) => fresh.push(add(file, { id, name: file.name, file: "server" })),
      report,
    );
  }
  return fresh[0];
}

const isServed = (section) => section.file === "server" && setup.files.includes(section.id);

async function onDisk(section) {
  if (isServed(section)) return get(`page/files/${section.id}`);
  const handle = section.file === "handle" && (await handleOf(section.id));
  return handle && (await handle.queryPermission()) === "granted" ? read(await handle.getFile()) : null;
}

/** The version on disk replaces the page's, which Undo brings back. */
function adopt(section, file) {
  Object.assign(section, { stamp: file.stamp, saved: draftOf(file) });
  replace(section, section.saved);
  if (file.data) followKind(section, file);
}

/** Follows a file that was changed in an editor or by a command. */
export async function followDisk() {
  const section = documentOf(current);
  const stamp = section?.stamp;
  // A file that cannot be read just now is dealt with when it is saved.
  const file = section && (await onDisk(section).catch(() => null));
  if (!file || file.stamp === stamp || section.stamp !== stamp || section.saving) return;
  if (isEdited(section)) {
    const actions = [[say("load_disk"), () => adopt(section, file)]];
    return notify(say("changed_on_disk", section), { tone: "warning", actions, id: `changed-${section.id}` });
  }
  adopt(section, file);
  notify(say("reloaded", section));
}

async function mayOverwrite(section) {
  const answers = { cancel: say("cancel"), load: say("load_disk"), overwrite: say("overwrite") };
  const answer = await ask(say("changed_on_disk", section), say("changed_question"), answers);
  if (answer === "load") adopt(section, await onDisk(section));
  return answer === "overwrite";
}

/** Each gives the saved file's stamp, or null if the user thought better of it. */
async function saveServed(section, text, stamp = section.stamp) {
  try {
    return (await post(`page/files/${section.id}`, { text, stamp })).stamp;
  } catch (refusal) {
    // The server was started again without this file.
    if (refusal.status === 404) {
      setup.files = setup.files.filter((id) => id !== section.id);
      throw new Refusal(404, { error: say("not_served", section) });
    }
    if (refusal.status !== 409) throw refusal;
    return (await mayOverwrite(section)) ? saveServed(section, text, null) : null;
  }
}

async function saveHandle(section, text) {
  const handle = await handleOf(section.id);
  if (!handle) return saveElsewhere(section, text);
  if ((await handle.requestPermission({ mode: "readwrite" })) !== "granted")
    throw new Refusal(403, { error: say("not_allowed") });
  if ((await onDisk(section)).stamp !== section.stamp && !(await mayOverwrite(section))) return null;
  await writeHandle(handle, text);
  return (await onDisk(section)).stamp;
}

async function saveElsewhere(section, text) {
  if (!canPick()) {
    download(text, fileNameOf(section));
    return section.stamp ?? "";
  }
  const handle = await pickToSave(fileNameOf(section));
  await writeHandle(handle, text);
  // A served file keeps its id, so the copy takes another.
  const copy = add(await read(await handle.getFile()), { name: handle.name, file: "handle" });
  await keepHandle(copy.id, handle);
  if (!isServed(section)) close(section);
  select(copy);
  notify(say("saved", copy));
  return null;
}

export const save = reporting(async (section, elsewhere = false) => {
  if (section.saving) return;
  section.saving = true;
  try {
    const { draft } = section;
    const file = await written(section);
    const inPlace = !elsewhere && (section.file === "handle" || isServed(section));
    const saver = !inPlace ? saveElsewhere : isServed(section) ? saveServed : saveHandle;
    const stamp = await saver(section, file.text);
    if (stamp === null) return;
    Object.assign(section, { stamp, saved: draftOf(file) });
    if (section.draft === draft) section.draft = section.saved;
    keep(section);
    document.getElementById(`changed-${section.id}`)?.remove();
    notify(say(inPlace ? "saved" : "downloaded", { name: fileNameOf(section) }));
  } finally {
    section.saving = false;
  }
});

export const closeSection = reporting(async (section) => {
  const answers = { cancel: say("cancel"), discard: say("discard") };
  if (isEdited(section) && (await ask(labelOf(section), say("unsaved"), answers)) !== "discard") return;
  close(section);
  if (section.file === "handle") await dropHandle(section.id);
});
