// What the file does not list but the server worked out: generated stages, and the layers of a linked table.

import { $, button, fill, h } from "../dom.js";
import { arrange, current, tell } from "../store.js";
import { say } from "../words.js";
import { showLinkedLayers } from "./linked-layers.js";
import { showWorkedOut } from "./worked-out.js";

const link = (label, action) => button(label, action, { class: "link" });

export function showDerived() {
  const { drawing, refusal } = current.view;
  // What was worked out from an earlier input is never offered for writing into this one.
  const { written_stages: written, sizes } = (refusal ? refusal.bare : drawing) ?? {};
  const linked = refusal ? refusal.linked : drawing;
  const soil = linked?.linked_soil;
  showWorkedOut($("form"), sizes ?? {});
  if ($("derived-stage")) {
    const writeOut = written?.length > 0 && link(say("write_stages"), () => arrange(["stage"], written));
    const stages = drawing?.stages.map((stage) => h("li", {}, stage));
    fill(
      $("derived-stage"),
      h("p.hint", {}, say("generated_stages"), " ", writeOut),
      h(refusal ? "ol.sequence.behind" : "ol.sequence", {}, stages),
    );
  }
  if ($("derived-soil")) {
    const copy =
      soil && link(say("copy_layers"), () => arrange(["soil"], soil, [[["soil_table"], undefined]]));
    if (!$("derived-soil").firstChild) fill($("derived-soil"), h("p.hint"), h("div.scroller"));
    fill($("derived-soil").firstChild, say("linked_soil"), " ", copy);
    showLinkedLayers($("derived-soil").lastChild, linked);
  }
  tell("derived");
}
