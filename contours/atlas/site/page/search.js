// What is typed into the filters, as tests of an entry. fields.py makes the `search` index.

// Numbers are equal if they agree as far as the list shows them.
const isClose = (a, b) => Math.abs(a - b) <= 5e-6 * Math.abs(b);
const RELATIONS = {
  "<": (a, b) => a < b && !isClose(a, b), "<=": (a, b) => a < b || isClose(a, b), "=": isClose,
  ">": (a, b) => a > b && !isClose(a, b), ">=": (a, b) => a > b || isClose(a, b),
};
const DECIMAL = String.raw`(?:\d+(?:[.,]\d+)?|\.\d+)`;
const RANGE = new RegExp(String.raw`^(-?${DECIMAL})?(?:-|:|\.\.)(-?${DECIMAL})?$`);
const BOUND = new RegExp(`^([<>]=?|=|)([+-]?${DECIMAL})$`);

const plain = (text) =>
  text.normalize("NFKC").toLowerCase().replaceAll("ё", "е").replace(/≥|=>/g, ">=").replace(/≤|=</g, "<=")
    .replace(/[–—−]/g, "-").replace(/\.{3}/g, "..").replace(/\s+/g, " ").trim();
const squashed = (text) => plain(text).replace(/[ _]/g, "");
const lookup = (pairs) => new Map(pairs.map(([text, value]) => [squashed(text), value]));

// A pattern for any of these texts, the longest first, with or without their spaces.
const anyOf = (texts) =>
  [...new Set(texts.map(plain))].sort((a, b) => b.length - a.length)
    .map((text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replace(/[ _]/g, "[ _]?")).join("|");

// Where two fields share a label, it names the earlier.
const FIELD_NAMES = Object.entries(search.fields).flatMap(([key, { names }]) => names.map((name) => [name, key]));
const FIELDS = lookup(FIELD_NAMES.reverse());
const [PHRASES, CHOICES] = [search.phrases, search.choices].map((table) => lookup(Object.entries(table)));
const UNITS = anyOf(Object.values(search.fields).flatMap((field) => field.units));
const AMOUNT = String.raw`[+-]?${DECIMAL}(?: ?(?:-|\.\.) ?-?${DECIMAL}|-|:${DECIMAL})?`;
const [START, END] = ["(?<=^|[ ;,])", "(?=$|[ ;]|, |,$)"];
const SETTING = new RegExp(
  `${START}(?<name>${anyOf(FIELD_NAMES.map(([name]) => name))})` +
    String.raw`(?: ?(?<sign>[<>]=?|[=:]) ?|(?: |(?<=[#<>=]|no\.?))(?=[+-]?\.?\d))` +
    `(?:(?<amount>${AMOUNT})(?: ?(?<unit>${UNITS}))?|(?<word>${anyOf([...Object.keys(search.phrases), ...Object.keys(search.choices)])}|[^ ;]+?))${END}`,
  "g",
);
const PHRASE = new RegExp(`${START}(?:${anyOf(Object.keys(search.phrases))})${END}`, "g");

// Spaces around a sign do not part it from its numbers.
const terms = (text) =>
  plain(text).replace(/ ?(?:-|\.\.) ?/g, "-").replace(/(?<=\d) ?[/×*xх] ?(?=-?\d)/g, "/").replace(/([<>=]) /g, "$1")
    .split(/[ ;]+/).map((term) => term.replace(/^,|,$/g, "")).filter(Boolean);

// "40", "0.12", "30-60", "100-" or ">20", as a test of a number; null for anything else.
function numberTest(term) {
  const read = (text) => +text.replace(",", ".");
  const [, relation, bound] = BOUND.exec(term) ?? [];
  if (bound) return (value) => RELATIONS[relation || "="](value, read(bound));
  const [range, low, high] = RANGE.exec(term) ?? [];
  const holds = (value, relation, end) => !end || RELATIONS[relation](value, read(end));
  return range ? (value) => holds(value, ">=", low) && holds(value, "<=", high) : null;
}

// Teeth have no sign, so "-60" is "up to 60".
const countTest = (term) => numberTest(term.replace(/^-/, "0-"));

// "47/50", as a test of an entry; null for anything else.
function pairTest(term) {
  const [pair, z1, z2] = /^(\d+)\/-?(\d+)$/.exec(term) ?? [];
  return pair ? (entry) => entry.z1 === +z1 && Math.abs(entry.z2) === +z2 : null;
}

// Of a list of numbers and ranges any may hold, but all its comparisons must: ">20 <40".
function teethTest(input) {
  const tests = terms(input.value.replaceAll(",", " ")).map((term) => {
    const test = countTest(term);
    return { bound: /^[<>]/.test(term), holds: test ? (entry) => test(Math.abs(entry[input.name])) : pairTest(term) };
  });
  input.setCustomValidity(tests.every((test) => test.holds) ? "" : say.range_hint);
  const [bounds, choices] = [true, false].map((bound) => tests.filter((test) => test.bound === bound));
  return (entry) =>
    bounds.every((test) => test.holds?.(entry)) && (!choices.length || choices.some((test) => test.holds?.(entry)));
}

// An entry "passes" only if it has a region and its point, if any, is feasible too.
function tagsOf({ kind, status, verdict }) {
  const fails = status === "empty" || verdict === "point_fails";
  return [kind, status, verdict, fails ? "fails" : status === "feasible" && "passes"].filter(Boolean);
}

// An option with no gear's name stands for that of either gear.
function valuesOf(entry, key) {
  if (key === "result") return tagsOf(entry);
  if (key === "z2") return [entry.z2, Math.abs(entry.z2)];
  if (key in entry) return [entry[key]];
  const own = search.own[entry.number - 1];
  return [key, `pinion_${key}`, `ring_${key}`, `wheel_${key}`, `${key}_1`, `${key}_2`]
    .flatMap((name) => (name in own ? own[name] : search.usual[name]) ?? []);
}

// "z0=25", "module 2 mm", "area>1" or "tips=feed", as a test of that field alone.
function settingTest({ name, sign = "=", amount, unit, word }) {
  const key = FIELDS.get(squashed(name));
  const { units, inModules } = search.fields[key];
  if (key === "axes") return (entry) => (word ?? "").split(",").every((axis) => entry.axes.split(",").includes(axis));
  if (["name", "series", "tool", "require", "tolerance", "hold"].includes(key)) {
    return (entry) => valuesOf(entry, key).some((text) => mentions(squashed(text), squashed(word ?? amount + (unit ?? ""))));
  }
  if (word) {
    const meant = [word, CHOICES.get(squashed(word)), PHRASES.get(squashed(word)), { yes: true, no: false }[word]].map(String);
    return (entry) => valuesOf(entry, key).some((value) => meant.includes(String(value)));
  }
  const needsModule = inModules && /^(mm|мм)$/.test(unit);
  const typed = sign.replace(/^[=:]$/, "") + amount.replaceAll(" ", "");
  const test = (!unit || needsModule || units.map(plain).includes(unit)) && numberTest(typed);
  return (entry) => {
    if (key === "area" && sign === "=" && entry.areaText && test && test(+entry.areaText.replace(",", "."))) return true;
    const scale = needsModule ? valuesOf(entry, "module")[0] : 1;
    const numbers = valuesOf(entry, key).filter((value) => typeof value === "number");
    return test && numbers.some((value) => test(key === "z2" && /^[<>]/.test(sign) ? Math.abs(value) : value * scale));
  };
}

// Whether a text has these letters. A number must stand whole: "Pump 150" does not mention 50.
function mentions(text, part) {
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
    const cutsNumber = (place) => /^\d\d$/.test(text.slice(place - 1, place + 1));
    if (!cutsNumber(at) && !cutsNumber(at + part.length)) return true;
  }
  return false;
}

const titleOf = (entry) => (entry.title ??= terms(`${entry.name} ${entry.series}`).join(" "));
const toolOf = (entry) => [entry.tool, ...valuesOf(entry, "ring_tool"), ...valuesOf(entry, "wheel_tool")].join(" ");
const wordsOf = (entry) => (entry.words ??= terms([entry.settings, toolOf(entry), entry.series].join(" ")).join(" "));
const isTitled = (entry, text) => mentions(titleOf(entry), terms(text).join(" "));

// A bare number is the teeth of either gear or part of a name, never the value of some other field.
function termTest(term) {
  const [pair, count] = [pairTest(term), countTest(term)];
  const keys = /^[<>]/.test(term) ? ["z1"] : ["z1", "z2"];
  if (pair || count) return (entry) => pair?.(entry) || keys.some((key) => count?.(Math.abs(entry[key]))) || isTitled(entry, term);
  const begun = Object.entries(search.phrases).filter(([words]) => !words.includes(" ") && words.startsWith(term));
  return (entry) => wordsOf(entry).includes(term) || begun.some(([, tag]) => tagsOf(entry).includes(tag));
}

// Every part must be found: a field with its value, a phrase such as "no region", or a word. `unknown` has the
// names before a sign that are no fields.
function searchTest(text) {
  const tests = [];
  const take = (typed, test) => (tests.push((entry) => test(entry) || isTitled(entry, typed)), ";");
  const rest = plain(text)
    .replace(SETTING, (typed, ...found) => take(typed, settingTest(found.at(-1))))
    .replace(PHRASE, (typed) => take(typed, (entry) => tagsOf(entry).includes(PHRASES.get(squashed(typed)))));
  const names = [...rest.matchAll(/([^ ;<>=]+) ?=/g)].map(([, name]) => name);
  tests.push(...terms(rest).map(termTest));
  return { holds: (entry) => tests.every((test) => test(entry)), unknown: names.filter((name) => !FIELDS.has(squashed(name))) };
}
