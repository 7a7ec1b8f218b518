// The open entry, or two overlaid: plot, facts, and the readout under the pointer.

const detail = { maps: [], plot: null, point: null, held: false, request: 0 };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

async function showDetail(chosen, complaint) {
  const request = ++detail.request;
  let maps = [];
  let problem = chosen.map((entry) => entry.problem).find(Boolean) ?? "";
  try {
    if (!problem) maps = await Promise.all(chosen.map(loadMap));
  } catch (error) {
    problem = error.message;
  }
  if (request !== detail.request) return; // a later choice has overtaken this one
  if (maps.length > 1 && maps[0].frame !== maps[1].frame) [problem, maps] = [say.other_plane, maps.slice(0, 1)];

  byId("headings").replaceChildren(...chosen.map((entry, index) => heading(entry, index, chosen.length > 1)));
  byId("problem").textContent = [complaint, problem].filter(Boolean).join(" ");
  byId("problem").hidden = !complaint && !problem;
  byId("view").hidden = !maps.length;
  byId("key").replaceChildren(...key(maps));
  byId("findings").replaceChildren(...maps.flatMap((map) => findings(map, maps.length > 1)));
  byId("facts").replaceChildren(...maps.flatMap((map, index) => facts(map, maps.length > 1 && ROLES[index])));
  Object.assign(detail, { maps, held: false, plot: maps.length ? new Plot(byId("plot"), maps) : null });
  if (detail.plot) pointAt(null);
}

function heading(entry, index, overlaid) {
  const count = (key) => (entry.mappedTeeth.includes(key) ? "var" : numeral(entry[key]));
  const teeth = `${say[entry.kind]}, z₁ = ${count("z1")}, z₂ = ${count("z2")}`;
  const text = [reference(entry), entry.name, teeth, entry.tool].filter(Boolean).join(" · ");
  const node = html("h2", { class: overlaid ? ROLES[index] : "" }, (overlaid ? ["━ ", "┅ "][index] : "") + text);
  if (index) node.append(html("button", { type: "button", id: "remove-overlay" }, say.remove));
  return node;
}

// What must not be missed stands above the plot: the verdicts on the pair and on its point, and any warning.
function findings(map, overlaid) {
  const { entry, point, words, decisive } = map;
  const named = (names) => names.filter(Boolean).map((name) => words[name]).join("; ");
  const line = (kind, text) => html("p", { class: kind }, overlaid ? `${reference(entry)}: ${text}` : text);
  const isAsTyped = point?.judged.every((value, axis) => value === point.at[axis]);
  const causes = point && named(point.feasible ? [isAsTyped && point.condition] : point.violated);
  return [
    ...(map.best ? [] : [line("fails", `${say.no_region}. ${say.conflict}: ${named(decisive)}.`)]),
    ...(point ? [line(point.feasible ? "passes" : "fails", causes ? `${entry.pointText.slice(0, -1)} (${causes}).` : entry.pointText)] : []),
    ...(entry.warning ? [line("fails", entry.warning)] : []),
    ...entry.notes.map((note) => line("note", note)),
  ];
}

function facts(map, role) {
  const { entry } = map;
  const titles = map.decisive.map((name) => map.words[name]).join("; ");
  const lines = map.best ? [`${say.area}: ${entry.areaText}. ${entry.bestText}`, `${say.bounded}: ${titles}.`] : [];
  return [
    ...(role ? [html("h3", { class: role }, reference(entry))] : []),
    ...lines.map((line) => html("p", {}, line)),
    html("p", { class: "soft" }, map.caption),
    html(
      "nav", {},
      html("a", { href: `entries/${entry.file}.pdf` }, say.figure),
      html("a", { href: `entries/${entry.file}.nc` }, say.data),
    ),
  ];
}

function pointAt(point) {
  const { maps, plot } = detail;
  detail.point = point;
  plot.mark(point);
  const violated = point ? maps.map((map) => violatedAt(map, point)) : [];
  for (const node of document.querySelectorAll("#key li, #plot :is(.curve, .forbidden)")) {
    node.classList.toggle("violated", Boolean(violated[0]?.includes(node.dataset.condition)));
  }
  if (!point) return byId("readout").replaceChildren(html("p", { class: "soft" }, say.hint));
  const texts = point.map((value, axis) => numeral(value, plot.spacings[axis].decimals));
  byId("readout").replaceChildren(
    html("p", { class: "point" }, pointText(maps[0], texts)),
    ...maps.map((map, index) => verdict(map, violated[index], maps.length > 1)),
  );
}

function verdict(map, violated, named) {
  const passes = violated?.length === 0;
  const text = passes ? [say.passes, ...(map.free?.length ? [say.some_shifts] : [])].join(" ") : violated ? say.fails : say.unmapped;
  return html(
    "div", { class: "verdict" },
    html("p", { class: passes ? "passes" : "fails" }, named ? `${reference(map.entry)}: ${text}` : text),
    html("ul", {}, ...(violated ?? []).map((name) => conditionItem(map, name))),
  );
}

byId("plot").addEventListener("pointermove", (event) => detail.held || pointAt(detail.plot.nodeUnder(event)));
byId("plot").addEventListener("pointerleave", () => detail.held || !detail.plot || pointAt(null));
byId("plot").addEventListener("click", (event) => {
  const point = detail.plot.nodeUnder(event);
  // A finger cannot hover, so each tap holds a new point; a second click of a mouse lets go.
  detail.held = Boolean(point) && (event.pointerType === "touch" || !detail.held);
  pointAt(point);
});
byId("plot").addEventListener("keydown", (event) => {
  const { plot, maps, point } = detail;
  if (event.key === "Escape") {
    detail.held = false;
    pointAt(null);
  } else if (event.key in ARROWS) {
    event.preventDefault();
    detail.held = true;
    const start = point ?? maps[0].best ?? plot.ranges.map(([low, high]) => (low + high) / 2);
    pointAt(plot.moved(start, ARROWS[event.key].map((steps) => steps * (event.shiftKey ? 10 : 1))));
  }
});
