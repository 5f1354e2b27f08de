// Gives the project's details of one section to all that are open, since a site has many sections.

import { button } from "../dom.js";
import { notify } from "../notices.js";
import { same, withValue } from "../places.js";
import { presentSection } from "../present.js";
import { replace, sectionFiles } from "../store.js";
import { say } from "../words.js";

function share() {
  const { project } = presentSection().draft.data;
  const others = sectionFiles().filter(({ draft }) => draft.data && !same(draft.data.project, project));
  for (const section of others) {
    replace(section, { ...section.draft, data: withValue(section.draft.data, ["project"], project) });
  }
  notify(say("project_shared", { count: others.length }));
}

export const shareProjectButton = () =>
  sectionFiles().length > 1 && button(say("share_project"), share, { class: "add" });
