// The key: an item for each number, fill, line and mark on the plot.

const pointText = (map, texts) => map.symbols.map((symbol, axis) => `${symbol} = ${texts[axis]}`).join(lang === "ru" ? "; " : ", ");
const reference = (entry) => `${say.number} ${entry.number}`;

const sample = (...parts) => svg("svg", { class: "sample", viewBox: "0 0 24 16", "aria-hidden": true }, ...parts);
const swatch = (kind, more) => svg("path", { class: kind, d: "M1 2H23V14H1Z", ...more });
const keyItem = (mark, words, ...parts) => html("li", { "data-mark": mark }, sample(...parts), html("span", {}, words));

// The plot labels a requirement's curve with its limit, not with a number.
function conditionItem(map, name, attributes = {}) {
  const { number, meaning, colour } = map.conditions[name];
  const described = { "data-condition": name, title: `${name}. ${meaning}`, ...attributes };
  const sign = map.unnumbered.includes(name) ? "━" : number;
  return html("li", described, html("span", { style: `color: ${colour}` }, sign), html("span", {}, map.words[name] ?? name));
}

function key(maps) {
  if (maps.length !== 1) return maps.flatMap((map, index) => pointItems(map, ROLES[index], `${reference(map.entry)}: `));
  const [map] = maps;
  const ticked = ["M1 5H23", "M3 5l4 6m2 -6l4 6m2 -6l4 6"].map((d, index) => svg("path", { class: index ? "thin" : "bold", d }));
  return [
    ...map.drawn.map((name) => conditionItem(map, name, { class: map.decisive.includes(name) ? "bounding" : "" })),
    keyItem("forbidden", say.forbidden, ...ticked),
    ...(wholeValues(map).length ? [keyItem("whole", say.whole, wholeSample(map))] : []),
    ...(map.lost.length ? [keyItem("lost", map.entry.lostText, swatch("lost"))] : []),
    ...pointItems(map, "alone", ""),
    ...(map.families ?? []).map((family) => keyItem("line", family.words, innerLine(family, "M0 8H24"))),
    ...(map.gaps?.length ? [keyItem("gap", say.no_value, swatch("gap"))] : []),
    keyItem("violated", say.violated, svg("path", { class: "bold", "stroke-dasharray": "5 3", d: "M1 8H23" })),
  ];
}

function pointItems(map, role, prefix) {
  const { point, best, entry } = map;
  const region = () => [
    keyItem("region", prefix + say.region, swatch(`region ${role}`)),
    keyItem("best", prefix + entry.bestTitle, svg("circle", { class: `best ${role}`, cx: 12, cy: 8, r: 4 })),
  ];
  return [
    ...(best ? region() : prefix ? [keyItem("none", prefix + say.empty)] : []),
    ...(point ? [keyItem("given", `${prefix}${say.given.toLowerCase()}: ${point.feasible ? say.passes : say.fails}`, givenMark(point, [12, 8]))] : []),
  ];
}
