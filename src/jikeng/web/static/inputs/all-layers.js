// Sets the water, or the strength test, of every layer at once.

import { button, icon, menu } from "../dom.js";
import { notify, reporting } from "../notices.js";
import { rowsAt } from "../places.js";
import { presentSection } from "../present.js";
import { post } from "../server.js";
import { edit } from "../store.js";
import { choiceName, say, setup } from "../words.js";

/** @typedef {{name: string, label: string, keys: Key[]}} Key */

const TESTS = ["consolidated_quick", "cu", "quick", "uu", "effective"];

const listName = () => (presentSection().isProject ? "stratum" : "soil");

/** @returns {{name?: string}[]} */
const layers = () => rowsAt(presentSection().draft.data, [listName()]);

/**
 * @param {string} name
 * @param {(string | null)[]} values One for each layer. A layer with none is left as it is.
 */
function setEach(name, values) {
  const changes = values.flatMap((value, index) =>
    value === null ? [] : [[[listName(), index, name], value]],
  );
  edit(changes, {});
}

const setWaterByKind = reporting(async () => {
  const soil = layers();
  /** @type {{water: (string | null)[]}} */
  const { water } = await post("page/water", { soil });
  if (!presentSection() || layers() !== soil) return;
  setEach("water", water);
  const left = soil.flatMap((layer, index) => (water[index] ? [] : [`${index + 1} ${layer.name ?? ""}`]));
  if (!left.length) return;
  const line = say("water_unsettled", { layers: left.join(say("list_comma")) });
  notify(line, /** @type {any} */ ({ tone: "warning", id: "water-unsettled" }));
});

/** @param {string} name */
function labelOf(name) {
  const { keys } = /** @type {Key} */ (setup);
  return keys.find((key) => key.name === "soil")?.keys.find((key) => key.name === name)?.label;
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} label
 */
function forEveryLayer(name, value, label) {
  const values = layers().map(() => value);
  return [label, () => setEach(name, values)];
}

/** @param {Event} event */
function offer(event) {
  const waters = ["combined", "separate"].map((water) =>
    forEveryLayer("water", water, say("every_layer", { value: choiceName(water, undefined) })),
  );
  const tests = TESTS.map((test) => choiceName(test, undefined));
  menu(event, [
    [labelOf("water")],
    [say("water_by_kind"), setWaterByKind],
    ...waters,
    [labelOf("test")],
    ...tests.map((test) => forEveryLayer("test", test, test)),
  ]);
}

export const allLayersButton = () => button([say("all_layers"), icon("down")], offer, { class: "add" });
