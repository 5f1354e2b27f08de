// Compares schemes for one section of a project, and adopts one.

import { button, h } from "../dom.js";
import { marked } from "../results/markup.js";
import { tell } from "../store.js";
import { say, setup } from "../words.js";
import {
  isFresh,
  jobOf,
  presentProject,
  progressOf,
  replaceFile,
  runJob,
  sectionNamesOf,
} from "./project.js";

/** @typedef {import("./project.js").Project} Project */

/**
 * A scheme that passes, with the project's file as it would be with it.
 * @typedef {{id: string, file: {text: string, data: any}}} Offer
 */

/** @param {Offer} offer */
const titleOf = (offer) => say(`schemes.name.${offer.id}`);

export function schemesPane() {
  const project = presentProject();
  const names = sectionNamesOf(project);
  const chosen = names.includes(project.view.compared) ? project.view.compared : names[0];
  const job = jobOf(project, "schemes");
  const answer = job?.answer?.section === chosen ? job?.answer : undefined;
  return h(
    "div.sheet",
    { id: "pit-schemes" },
    !job?.stopper && controls(project, names, chosen),
    progressOf(job),
    job && answer ? outcome(project, job) : h("p.hint", {}, say("schemes.page.help")),
  );
}

/**
 * @param {Project} project
 * @param {string[]} names
 * @param {string | undefined} chosen
 */
function controls(project, names, chosen) {
  /** @param {Event} event */
  function choose(event) {
    project.view.compared = /** @type {HTMLSelectElement} */ (event.target).value;
    tell("pit-pane");
  }
  const options = names.map((name) => h("option", { value: name, selected: name === chosen }, name));
  const compare = () => runJob(project, "schemes", "page/pit/schemes", { section: chosen });
  return h(
    "div.controls",
    {},
    h("label.tick", {}, say("schemes.page.section"), h("select", { onchange: choose }, options)),
    button(say("schemes.page.compare"), compare, { class: "primary", id: "compare", disabled: !chosen }),
  );
}

/**
 * Once a scheme is adopted, the others may still be taken in its place.
 * @param {Project} project
 * @param {import("./project.js").Job} job
 */
function outcome(project, job) {
  const said = job.answer.said[/** @type {any} */ (setup).lang];
  /** @type {Offer[]} */
  const offers = job.answer.offers;
  const adopted = offers.find((offer) => isFresh(project, job, offer.file));
  if (!adopted && !isFresh(project, job)) return h("p.outcome.advice", {}, say("schemes.page.stale"));
  const buttons = offers.map((offer) =>
    button(titleOf(offer), () => replaceFile(project, offer.file), {
      "data-adopt": offer.id,
      disabled: offer === adopted,
    }),
  );
  return [
    adopted && h("p.outcome.advice", {}, say("schemes.page.adopted", { scheme: titleOf(adopted) })),
    h("p", {}, h("b", {}, said.verdict)),
    marked("div", said.ranking),
    offers.length > 0 && h("div.controls", {}, say("schemes.page.adopt"), buttons),
    marked("div", said.details),
  ];
}
