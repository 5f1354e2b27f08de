// How the keys are arranged. A key that is not named here still appears, folded away; a table, under Settings.

/** The form's chapters, each a list of top-level tables. "" stands for the keys of the top level itself. */
export const CHAPTERS = {
  section: ["", "pit", "water"],
  soil: ["soil", "aquifer", "improvement"],
  wall: ["wall", "slope"],
  supports: ["support", "nail", "facing"],
  loads: ["load", "neighbour"],
  stages: ["stage"],
  project: ["project"],
  settings: [],
};

/** The keys always on show, in order. Other required keys follow them. */
const COMMON = {
  "": ["title", "code", "grade", "borehole", "also"],
  pit: ["depth", "width", "displacement_limit", "ground_level"],
  water: ["outside", "below_dig", "cutoff_toe"],
  soil: ["name", "thickness", "gamma", "c", "phi", "water", "qsk", "m"],
  aquifer: ["top", "bottom", "level", "level_inside"],
  improvement: ["top", "bottom", "c", "phi", "m"],
  wall: ["type", "toe", "embedment", "length", "top", "diameter", "spacing", "width"],
  slope: ["height", "width", "bench"],
  load: ["type", "q", "distance", "width", "depth", "length", "force"],
  nail: ["depth", "spacing", "angle", "length", "hole_diameter", "bar_diameter"],
  stage: ["dig", "install", "remove", "backfill", "name"],
  override: ["check", "limit", "reason", "member", "stage"],
  support: ["name", "depth", "spacing", "stiffness_per_metre"],
  "support.anchor": ["name", "depth", "spacing", "angle", "free_length", "bond_length", "hole_diameter", "strands", "preload"],
  "support.strut": ["name", "depth", "spacing", "length", "preload", "buckling_length", "plan_buckling_length"],
  "support.raker": ["name", "depth", "spacing", "angle", "length", "preload"],
  "support.slab": ["name", "depth", "replaces", "thickness", "concrete", "length"],
  "support.capping_beam": ["name", "depth", "span", "width", "height", "concrete"],
};

/** Lists that get one grid for each type of row. */
export const BY_TYPE = ["support"];

/** Lists that keep their heading while they are empty. The others wait as a button. */
export const ALWAYS = ["soil", "support", "load", "stage"];

/** Columns headed by the engineer's symbol instead of their label. */
export const SYMBOLS = { "soil.thickness": "h", gamma: "γ", c: "c", phi: "φ", qsk: "qsk", m: "m", q: "q" };

/** Keys that a new row does not copy from the row above it. */
export const OWN = [
  ...["name", "depth", "replaces", "from_stage", "to_stage"],
  ...["dig", "berm", "inner_pit", "backfill", "install", "trench", "remove", "water_inside", "water_outside"],
];

/** Small inner tables whose fields stand open. Such a table goes when its last field is emptied. */
export const INLINE = ["berm", "inner_pit", "shoulder", "waling"];

/** Inner tables that are folded by themselves, not within More. */
export const AT_HAND = ["capping", "reinforcement", "facing", "cutoff", "cover"];

/** How the first support of a type is named, where its initial would be that of another type. */
export const FIRST_NAMES = { slab: "B1", spring: "K1" };

/** The format of the file is not the user's to choose. */
export const HIDDEN = ["format"];

function isCommon(table, type, key) {
  return key.required || namesFor(table, type).includes(key.name);
}

const namesFor = (table, type) => COMMON[`${table}.${type}`] ?? COMMON[table] ?? [];

/** Splits the keys of a table into those on show and those folded away. */
export function sorted(place, type, keys) {
  // A project's defaults are laid out as a section is.
  const table = place.replace(/^defaults\.?/, "");
  const names = namesFor(table, type);
  const rank = ({ name }) => (names.includes(name) ? names.indexOf(name) : names.length);
  const shown = keys.filter((key) => !isNested(key) && !key.is_rare && (isCommon(table, type, key) || !(table in COMMON)));
  return [shown.sort((a, b) => rank(a) - rank(b)), keys.filter((key) => !shown.includes(key))];
}

export const isNested = (key) => key.kind === "table" || key.kind === "tables";

/** The keys of one table or row. Where there are several types, `type` offers them all. */
export function keysOf(key, value) {
  if (key.keys) return key.keys;
  const type = {
    ...Object.values(key.types)[0].find(({ name }) => name === "type"),
    options: Object.keys(key.types),
    retypes: key,
  };
  return (key.types[value?.type] ?? [type]).map((inner) => (inner.name === "type" ? type : inner));
}
