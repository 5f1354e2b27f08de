// The open sections, their history, and the copy of them that outlives a reload.
//
// A section's `draft` holds the file's `text`, the `data` as edited since (null if the text is not TOML),
// and `origins`: for each list whose rows have moved, where each row stood in the text.
// `saved` is the text and data last read or written, and `stamp` tells that version of the file from others.
// A project is listed as a section is. One of its sections may be `current`: see pit/opened.js.

import { nameOf, rowsAt, same, withValue } from "./places.js";

const PREFIX = "jikeng.section.";
const MOST_UNDONE = 300;

export const sections = [];
export let current = null;
export let unkept = false;

const listeners = {};
export const on = (event, listener) => (listeners[event] ??= []).push(listener);
export const tell = (event, detail = {}) => listeners[event]?.forEach((listener) => listener(detail));

export const remembered = (key) => attempt(() => localStorage.getItem(`jikeng.${key}`));
export const remember = (key, value) => attempt(() => localStorage.setItem(`jikeng.${key}`, value));

/** Storage may be full or forbidden. Gives undefined then. */
function attempt(job) {
  try {
    return job() ?? null;
  } catch {
    return undefined;
  }
}

export function keep(section) {
  const { id, order, name, file, stamp, saved, draft, view, isProject } = section;
  const kept = { id, order, name, file, stamp, saved, draft, isProject, good: view.good };
  unkept = remember(`section.${id}`, JSON.stringify(kept)) === undefined;
  tell("sections");
}

const revived = ({ good, ...kept }) => ({ ...kept, past: [], future: [], view: { good } });

export function restore() {
  const keys = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
  const kept = keys.map((key) => attempt(() => JSON.parse(localStorage.getItem(key)))).filter(Boolean);
  sections.push(...kept.map(revived).sort((a, b) => a.order - b.order));
  addEventListener("storage", follow);
}

/** Another tab of the browser has changed a section. */
function follow({ key, newValue }) {
  if (!key?.startsWith(PREFIX)) return;
  const section = sections.find(({ id }) => PREFIX + id === key);
  if (!newValue) return section && close(section);
  if (section)
    Object.assign(section, JSON.parse(newValue), { past: [...section.past, section.draft], future: [] });
  else sections.push(revived(JSON.parse(newValue)));
  const followed = section ?? sections.at(-1);
  followed.fromOtherTab = followed.draft;
  tell("sections");
  if (section) tellEdited(section);
}

/** What is saved and undone: the section, or the project that it is part of. */
export const documentOf = (section) => section?.project ?? section;

export const sectionFiles = () => sections.filter((section) => !section.isProject);

function tellEdited(section, change) {
  if (section === current) tell("edited", change);
  else if (section === current?.project) tell("project-edited", change);
}

/** A file's text may be changed from a section's into a project's, or back. */
export function followKind(section, { is_project: isProject }) {
  if (isProject === Boolean(section.isProject)) return;
  Object.assign(section, { isProject, view: {}, past: [], future: [] });
  keep(section);
  if (section === documentOf(current)) select(section);
}

export const draftOf = ({ text, data }) => ({ text, data, origins: {} });

/** `opened` is a file as the server read it. `file` says where it is saved: "server", "handle" or nowhere. */
export function add(opened, { id = crypto.randomUUID(), name, file = null }) {
  const draft = draftOf(opened);
  const section = revived({ id, order: Date.now(), name, file, stamp: opened.stamp, saved: draft, draft });
  section.isProject = opened.is_project;
  sections.push(section);
  keep(section);
  return section;
}

export function select(section) {
  current = section ?? null;
  remember("current", current?.id ?? "");
  tell("sections");
  tell("selected");
}

export function close(section) {
  const index = sections.indexOf(section);
  sections.splice(index, 1);
  attempt(() => localStorage.removeItem(PREFIX + section.id));
  if (section === documentOf(current)) select(sections[index] ?? sections.at(-1));
  else tell("sections");
}

export const isEdited = ({ draft, saved }) =>
  draft.text !== saved.text || !same(draft.data, saved.data) || "part" in draft;

/** Changes that share a `gesture`, such as the keystrokes in one field, are undone together. */
export function replace(section, draft, { gesture, typed } = {}) {
  if (section.project) return section.write(draft, { gesture, typed });
  if (!gesture || gesture !== section.gesture)
    section.past = [...section.past.slice(-MOST_UNDONE), section.draft];
  Object.assign(section, { draft, gesture, future: [] });
  keep(section);
  tellEdited(section, { typed });
}

/** Applies `[place, value]` pairs to the current section. */
export function edit(changes, options) {
  const { draft } = current;
  const data = changes.reduce((so, [place, value]) => withValue(so, place, value), draft.data);
  if (!same(data, draft.data)) replace(current, { ...draft, data }, options);
}

/** Lays a list out afresh. Each of `rows` is the index of a present row, or a new row. `changes` follow it. */
export function arrange(place, rows, changes = []) {
  const { draft } = current;
  const present = rowsAt(draft.data, place);
  const before = draft.origins[nameOf(place)] ?? present.map((_, index) => index);
  const list = rows.map((row) => (typeof row === "number" ? present[row] : row));
  const origins = {
    ...draft.origins,
    [nameOf(place)]: rows.map((row) => (typeof row === "number" ? before[row] : null)),
  };
  const all = [[place, list.length ? list : undefined], ...changes];
  const data = all.reduce((so, [at, value]) => withValue(so, at, value), draft.data);
  replace(current, { ...draft, data, origins });
}

function travel(from, to) {
  const section = documentOf(current);
  if (!section?.[from].length) return;
  section[to].push(section.draft);
  Object.assign(section, { draft: section[from].pop(), gesture: null });
  keep(section);
  tellEdited(section);
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/** A section as the server's routes take it. */
export function bodyOf(section, draft = section.draft) {
  const file = section.file === "server" ? section.id : null;
  const table = hasTable(section) ? (section.view.table ?? "") : null;
  const { within } = section;
  return draft.data ? { section: draft.data, file, table, within } : { text: draft.text, file };
}

/** Whether it may read other files on disk. `view.table` is then the stamp of those files. */
export const hasTable = ({ file, draft, isProject, table }) =>
  file === "server" && Boolean(isProject || table || draft.data?.soil_table !== undefined);
