// The layers of a linked soil table. The table's figures are grey, and what is typed over one goes under `soil_table.layer`.

import { fill, h } from "../dom.js";
import { isTable, valueAt, withValue } from "../places.js";
import { current, edit } from "../store.js";
import { choiceName, say, setup } from "../words.js";
import { asTyped, fromTyped } from "./typing.js";
import { tellOtherUnit } from "./units.js";

/**
 * @typedef {Record<string, any>} Layer
 * @typedef {{linked_soil: Layer[], linked_names: string[]}} Linked `linked_names` are the keys under `layer`.
 * @typedef {import("./units.js").Key & {name: string, options?: string[], kind: string}} Key
 */

/** @returns {any} */
const section = () => current;

const ALWAYS = ["thickness", "gamma", "c", "phi", "water", "qsk", "m"];

/**
 * The last layers that each section was sent. While a typed figure is refused, the server sends none.
 * @type {WeakMap<object, Linked>}
 */
const lastSent = new WeakMap();

/**
 * @param {HTMLElement} host
 * @param {Partial<Linked> | undefined} answer
 */
export function showLinkedLayers(host, answer) {
  if (answer?.linked_soil && answer.linked_names) lastSent.set(section(), /** @type {Linked} */ (answer));
  const linked = lastSent.get(section());
  if (!linked) return;
  const { linked_soil: layers, linked_names: names } = linked;
  const keys = shownKeys(layers);
  // The table is built again only when its shape changes, so that typing in it is not disturbed.
  const shape = JSON.stringify([names, layers.map(({ name }) => name), keys.map(({ name }) => name)]);
  if (host.dataset.shape !== shape) {
    host.dataset.shape = shape;
    fill(host, table(linked, keys));
  }
  layers.forEach((layer, index) => {
    for (const key of keys) showFigure(host.querySelector(`[name="soil.${index}.${key.name}"]`), layer, key);
  });
}

/**
 * @param {Layer[]} layers
 * @returns {Key[]}
 */
function shownKeys(layers) {
  /** @type {Key[]} */
  const keys = /** @type {any} */ (setup).keys.find((/** @type {Key} */ { name }) => name === "soil").keys;
  const isPresent = (/** @type {Key} */ key) => layers.some((layer) => key.name in layer);
  const others = keys.filter((key) => !ALWAYS.includes(key.name) && key.kind === "number" && isPresent(key));
  return [...ALWAYS.flatMap((name) => keys.filter((key) => key.name === name)), ...others];
}

/**
 * @param {Element | null} control
 * @param {Layer} layer
 * @param {Key} key
 */
function showFigure(control, layer, key) {
  const value = layer[key.name];
  if (control instanceof HTMLInputElement) control.placeholder = asTyped(value, key);
  if (control instanceof HTMLSelectElement) {
    control.options[0].textContent = control.value || !value ? "" : choiceName(value, key);
  }
}

/**
 * @param {Linked} linked
 * @param {Key[]} keys
 */
function table({ linked_soil: layers, linked_names: names }, keys) {
  const headings = keys.map((key) => h("th", {}, key.label, key.unit && h("small", {}, key.unit)));
  const rows = layers.map((layer, index) =>
    h(
      "tr",
      { "data-holds": true },
      h("td", {}, [layer.number, layer.name].filter(Boolean).join(" ")),
      keys.map((key) => h("td", {}, h("span.box", {}, control(names[index], index, key)))),
    ),
  );
  return h(
    "table.figures.linked",
    {},
    h("thead", {}, h("tr", {}, h("th", {}, say("linked_layer")), headings)),
    h("tbody", {}, rows),
  );
}

/**
 * It is named as the layer's own field would be, so that the layer's faults find it.
 * @param {string} layer
 * @param {number} index
 * @param {Key} key
 */
function control(layer, index, key) {
  const own = valueAt(section().draft.data, ["soil_table", "layer", layer, key.name]);
  const attributes = { name: `soil.${index}.${key.name}`, "aria-label": `${layer} ${key.label}` };
  const oninput = () => override(layer, key.name, fromTyped(key, element.value), attributes.name);
  /** @type {HTMLInputElement | HTMLSelectElement} */
  let element;
  if (key.options) {
    const offered = own === undefined || key.options.includes(own) ? key.options : [...key.options, own];
    const options = offered.map((value) =>
      h("option", { value, selected: value === own }, choiceName(value, key)),
    );
    element = h("select", { ...attributes, oninput }, h("option", { value: "" }), options);
  } else {
    const onchange = () => tellOtherUnit([[key, [element.value]]]);
    element = h("input", { ...attributes, value: asTyped(own, key), autocomplete: "off", oninput, onchange });
  }
  return element;
}

/**
 * @param {string} layer
 * @param {string} key
 * @param {unknown} value Undefined gives the table's figure back.
 * @param {string} gesture
 */
function override(layer, key, value, gesture) {
  let link = section().draft.data.soil_table;
  if (!isTable(link)) link = { file: link };
  link = withValue(link, ["layer", layer, key], value);
  if (isEmpty(link.layer?.[layer])) link = withValue(link, ["layer", layer], undefined);
  if (isEmpty(link.layer)) link = withValue(link, ["layer"], undefined);
  edit([[["soil_table"], link]], { gesture, typed: true });
}

/** @param {object | undefined} table */
const isEmpty = (table) => !Object.keys(table ?? {}).length;
