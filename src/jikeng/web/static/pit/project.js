// What a pane or a tool of the project's view needs: the project, its text, and a way to run a long job.

import { button, h } from "../dom.js";
import { refused } from "../inputs/messages.js";
import { same } from "../places.js";
import { presentSection } from "../present.js";
import { post, stream } from "../server.js";
import { documentOf, draftOf, hasTable, replace, tell } from "../store.js";
import { say } from "../words.js";

/**
 * An entry of the store, which declares no types.
 * @typedef {any} Project
 */

/**
 * @typedef {object} Job
 * @property {AbortController | null} stopper Null once the job has ended.
 * @property {{text: string, data: unknown}} draft The project's, when the job began.
 * @property {string} [written] That draft's text, as Save would write it.
 * @property {string | undefined} table The stamp of the linked files at that time.
 * @property {HTMLProgressElement} bar
 * @property {any} [answer]
 * @property {any} [refusal]
 * @property {boolean} [cancelled]
 */

/** @returns {Project} The one on show, or the one whose section is on show. */
export const presentProject = () => documentOf(presentSection());

/**
 * The body that `PitSource` takes, in web/pit/source.py.
 * @param {Project} project
 */
export function pitBodyOf(project) {
  const file = project.file === "server" ? project.id : null;
  return { ...project.draft, file, table: hasTable(project) ? (project.view.table ?? "") : null };
}

/**
 * The same, to be read with the linked files as they are now, whatever the page has seen of them.
 * @param {Project} project
 */
export const bodyWithNewestLinks = (project) => ({ ...pitBodyOf(project), table: null });

/**
 * The file's text with every edit written into it, and that text's data.
 * @param {Project} project
 * @returns {Promise<{text: string, data: any}>}
 */
export const writtenOf = (project) => post("page/pit/text", bodyWithNewestLinks(project));

/**
 * Takes the text into which the edits of a section's view were written. That changes nothing, so it is
 * not kept: another tab of the browser would take it for an edit, and lose what is being typed there.
 * @param {Project} project
 * @param {{text: string, data: any}} file
 */
export function takeWritten(project, file) {
  project.draft = draftOf(file);
  tell("sections");
}

/**
 * @param {Project} project
 * @returns {string[]}
 */
export const sectionNamesOf = (project) =>
  (project.view.site?.sections ?? []).map((/** @type {{name: string}} */ row) => row.name);

/**
 * One step of Undo.
 * @param {Project} project
 * @param {{text: string, data: any}} file What `opened.parsed(text)` gives on the server.
 */
export function replaceFile(project, file) {
  replace(project, draftOf(file));
}

/**
 * @param {Project} project
 * @param {string} name
 * @returns {Job | undefined} The last one of that name.
 */
export const jobOf = (project, name) => project.view.jobs?.[name];

/**
 * Runs a route that answers with `jobs.streamed`. The pane is built again when the job starts and ends.
 * @param {Project} project
 * @param {string} name
 * @param {string} route
 * @param {object} order What the route's body has beside the project.
 */
export async function runJob(project, name, route, order) {
  jobOf(project, name)?.stopper?.abort();
  const stopper = new AbortController();
  /** @type {Job} */
  const job = { stopper, draft: project.draft, table: project.view.table, bar: h("progress") };
  project.view.jobs = { ...project.view.jobs, [name]: job };
  tell("pit-pane");
  /** @param {{done: number, total: number}} progress */
  function show({ done, total }) {
    if (total > 1) Object.assign(job.bar, { max: total, value: done });
  }
  try {
    const body = { ...pitBodyOf(project), ...order };
    job.written = (await writtenOf(project)).text;
    job.answer = await stream(route, body, stopper.signal, show);
  } catch (refusal) {
    if (stopper.signal.aborted) job.cancelled = true;
    else job.refusal = refusal;
  }
  job.stopper = null;
  tell("pit-pane");
  return job;
}

/**
 * Whether a job's answer is about the project as it is now. One that is not must not be shown as a verdict.
 * Nor may it be applied, since its file replaces the whole text, with any comment that was typed since.
 * @param {Project} project
 * @param {Job} job
 * @param {{text: string, data: unknown}} file The file that the answer is about, if that is not the one it began with.
 */
export function isFresh(project, job, file = job.draft) {
  const { text, data, part } = project.draft;
  const { table, areLinksInDoubt } = project.view;
  if (data === null || part || table !== job.table || areLinksInDoubt) return false;
  const isSameText = text === file.text || (file === job.draft && text === job.written);
  return isSameText && same(data, file.data);
}

/**
 * Cancel and a bar while the job runs, and afterwards why it was refused, if it was.
 * @param {Job | undefined} job
 */
export function progressOf(job) {
  const stopper = job?.stopper;
  if (!stopper) return job?.refusal && refused(job.refusal);
  const cancel = button(say("cancel"), () => stopper.abort());
  return h("div.controls", {}, cancel, job.bar);
}
