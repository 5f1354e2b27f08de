// Reads a site report's soil table, pasted or from a file, and shows how it was read before it is used.

import { button, chooseFiles, fill, h, modal } from "../dom.js";
import { notify } from "../notices.js";
import { line, upload } from "../server.js";
import { arrange, current } from "../store.js";
import { choiceName, say, setup } from "../words.js";
import { refused } from "./messages.js";
import { asTyped, fromTyped } from "./typing.js";

export const TABLE_FILES = ".xlsx,.xlsm,.xls,.ods,.docx,.csv,.tsv,.txt";

const OPTIONS = {
  strength: (text) => text,
  pair: (text) => text,
  water_depth: (text) => fromTyped({}, text),
  borehole: (text) => text,
  sheet: (text) => text,
  row: (text) => fromTyped({}, text),
  ground_level: (text) => fromTyped({}, text),
  thickness: (text) => fromTyped({ several: true }, text),
  columns: (text) =>
    Object.fromEntries(text.split(/[,，;；]/).map((pair) => pair.split(/[=＝]/).map((part) => part.trim()))),
};

/** `source` is pasted text, a file, or nothing yet. */
export function importSoil(source = "") {
  if (current.isProject || current.given?.soil) return notify(say("pit_soil_elsewhere"));
  const reader = line("page/soil");
  let layers;

  async function read() {
    use.disabled = true;
    reader.drop();
    if (!source) return fill(outcome);
    const given = controls.filter(({ value }) => value.trim());
    const options = Object.fromEntries(given.map(({ name, value }) => [name, OPTIONS[name](value.trim())]));
    options.ground_level ??= current.draft.data.pit?.ground_level;
    const table =
      typeof source === "string" ? { text: source, name: say("pasted") } : await upload(source).catch(refuse);
    const reply = table && (await reader.ask({ table, options }));
    if (reply?.refusal) refuse(reply.refusal);
    if (!reply?.answer) return;
    layers = reply.answer.soil;
    fill(outcome, preview(reply.answer));
    use.disabled = false;
  }

  const refuse = (refusal) => void fill(outcome, refused(refusal));

  function take(given) {
    source = given;
    if (typeof given !== "string") Object.assign(area, { value: "", placeholder: given.name });
    read();
  }

  const area = h("textarea", {
    rows: 4,
    wrap: "off",
    placeholder: say("paste_here"),
    oninput: () => take(area.value),
  });
  const choices = { strength: setup.strengths, pair: ["natural", "saturated", "first", "second"] };
  const controls = Object.keys(OPTIONS).map((name) =>
    choices[name]
      ? h(
          "select",
          { name, onchange: read },
          ["", ...choices[name]].map((value) => h("option", { value }, value && choiceName(value, { name }))),
        )
      : h("input", { name, oninput: read, placeholder: name === "columns" && "c=E, phi=F" }),
  );
  const labelled = controls.map((each) =>
    h("label.field", {}, h("span.label", {}, say(`soil_${each.name}`)), h("span.box", {}, each)),
  );
  const outcome = h("div.outcome");
  const apply = () => {
    arrange(["soil"], layers, [[["soil_table"], undefined]]);
    dialog.close();
  };
  const use = button(say("use_layers"), apply, { class: "primary" });
  const dialog = modal(
    say("soil_table"),
    area,
    h("div.fields", {}, labelled),
    outcome,
    h(
      "div.actions",
      {},
      button(say("choose_file"), () => chooseFiles(TABLE_FILES, take), { class: "apart" }),
      button(say("cancel"), () => dialog.close()),
      use,
    ),
  );
  dialog.classList.add("wide");
  dialog.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  });
  if (typeof source === "string") area.value = source;
  take(source);
}

function layerTable(layers) {
  const keys = setup.keys
    .find(({ name }) => name === "soil")
    .keys.filter(({ name }) => layers.some((layer) => name in layer));
  keys.sort((a, b) => b.required - a.required);
  const cell = (key, value) =>
    key.kind === "number"
      ? h("td.r", {}, asTyped(value, key))
      : h("td", {}, key.options ? choiceName(value ?? "") : value);
  return h(
    "table.figures",
    {},
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        keys.map((key) =>
          h(key.kind === "number" ? "th.r" : "th", {}, key.label, key.unit && h("small", {}, key.unit)),
        ),
      ),
    ),
    h(
      "tbody",
      {},
      layers.map((layer) =>
        h(
          "tr",
          {},
          keys.map((key) => cell(key, layer[key.name])),
        ),
      ),
    ),
  );
}

function preview({ soil, columns, notes }) {
  const lines = (title, texts) =>
    texts.length > 0 && [
      h("h4", {}, title),
      h(
        "ul",
        {},
        texts.map((text) => h("li", {}, text)),
      ),
    ];
  return [layerTable(soil), lines(say("soil_notes"), notes), lines(say("soil_read_as"), columns)];
}
