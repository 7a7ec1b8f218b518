// What stands beside the plot: its key, the verdict, the margins and the teeth.

const swatch = (...shapes) => svg("svg", { width: 30, height: 12, "aria-hidden": true }, ...shapes);
const patch = (fill, opacity) => swatch(svg("rect", { width: 30, height: 12, fill, "fill-opacity": opacity }));
const numberOf = ({ colour, number }) => html("b", { style: `color: ${colour}` }, number);
const wordsOf = ({ words, whose }) => (whose ? `${words} (${whose})` : words);
let explained = null; // the condition whose meaning is spelt out, by its place and its name

// A click or a tap spells out its meaning.
function explainable(place, { id, meaning }, ...children) {
  const isOpen = explained === `${place} ${id}`;
  const button = html("button", { type: "button", class: "term", value: `${place} ${id}`, title: meaning, "aria-expanded": isOpen }, ...children);
  return isOpen ? [button, html("p", { class: "meaning" }, meaning)] : [button];
}

function showKey({ map, fine }) {
  const isEmpty = !map.region.length;
  byId("area").textContent = isEmpty ? say.no_region : `${say.area} ${map.areaText}`;
  Object.assign(byId("area"), { className: isEmpty ? "fails" : "" }).dataset.area = map.area;
  patchChildren(byId("caption"), map.caption);
  const row = (mark, words, { name, areaText }, ...more) =>
    html("li", {}, mark, html("span", {}, `${words}${name ? ` (${name})` : ""}: ${areaText}`), ...more);
  const pinned = map.pinned.map((other, index) => {
    const button = html("button", { type: "button", class: "unpin", value: index }, say.unpin);
    const line = svg("path", { d: "M0 6H30", stroke: PINS[index], "stroke-width": 2, "stroke-dasharray": "7 4" });
    return row(swatch(line), say.pinned, other, button);
  });
  const named = [...map.decisive, ...Object.keys(fine?.curves ?? {})].map((name) => term(map, 0, name));
  const edges = (map.common?.edges ?? []).map((edge) => term(map, edge.case, edge.condition));
  const terms = [...new Map([...named, ...edges].map((each) => [each.id, each])).values()];
  patchChildren(
    byId("key"),
    ...(map.common ? [row(patch("var(--first)", 0.16), say.present, map), ...pinned, row(patch("var(--good)", 0.36), say.shared, map.common)] : []),
    ...(isEmpty ? [html("li", {}, `${say.conflict}:`)] : []),
    ...terms.map((each) => html("li", { "data-condition": each.id }, ...explainable("key", each, numberOf(each), " ", wordsOf(each)))),
    ...(wholeValues(map).length ? [html("li", {}, swatch(wholeSample(map)), say.whole)] : []),
    ...(fine?.bare.length ? [html("li", {}, patch("var(--first)", 0.07), say.bare)] : []),
    ...(fine?.families ?? []).map((family) =>
      html("li", {}, swatch(innerLine(family, "M0 6H30")), family.words + (family.lines.length ? "" : `: ${say.absent}`)),
    ),
  );
}

// With no point, `isSought` tells that the page is choosing one; the old margins then keep the page from jumping.
function showVerdict(map, isSought = false) {
  const { verdict } = map;
  byId("verdict").className = verdict ? (verdict.feasible ? "passes" : "fails") : map.region.length ? "" : "fails";
  byId("chosen").hidden = !(verdict ? state.has("chosen") : isSought);
  byId("margins").ariaBusy = isSought;
  byId("point-note").textContent = verdict?.note ?? "";
  byId("outlines-note").textContent = verdict?.outlinesNote ?? "";
  if (!verdict) {
    const conflict = `${say.conflict}: ${map.decisive.map((name) => map.words[name]).join("; ")}`;
    patchChildren(byId("verdict"), ...(map.region.length ? [isSought ? say.choosing : say.no_point] : [html("b", {}, say.no_region), conflict]));
    return isSought || patchChildren(byId("margins").tBodies[0]);
  }
  const cases = [verdict, ...verdict.pinned];
  const faults = cases.flatMap(({ violated }, index) => violated.map((name) => ({ index, name })));
  // What the present pair violates too needs no second mention.
  const told = faults.filter(({ index, name }) => !index || !verdict.violated.includes(name));
  const headline = verdict.feasible ? (verdict.pinned.length ? say.passes_all : say.passes) : verdict.violated.length ? say.fails : say.fails_pinned;
  const at = map.symbols.map((symbol, axis) => `${symbol} = ${numeral(verdict.point[axis])}`).join("; ");
  const violated = `${say.violated}: ${told.map(({ index, name }) => wordsOf(term(map, index, name))).join("; ")}`;
  patchChildren(byId("verdict"), html("b", {}, headline), verdict.feasible ? at : violated, ...(verdict.shifts ? [html("span", {}, verdict.shifts)] : []));

  const row = ({ index, name }) => {
    const [own, { margin, unit, state }] = [term(map, index, name), cases[index].rows[name]];
    const kind = `${map.decisive.includes(name) ? "bounding" : ""} ${cases[index].violated.includes(name) ? "violated" : ""}`;
    const cells = [[numberOf(own)], explainable("margins", own, wordsOf(own)), [html("div", {}, margin, html("small", {}, state))], [unit]];
    return html("tr", { class: kind, "data-condition": own.id, title: name }, ...cells.map((cell) => html("td", {}, ...cell)));
  };
  const rows = [...faults.filter(({ index }) => index), ...Object.keys(verdict.rows).map((name) => ({ index: 0, name }))];
  patchChildren(byId("margins").tBodies[0], ...rows.map(row));
}

let turner = 0;

function showTeeth({ side, panels, fails, pinned, headline, account }) {
  clearInterval(turner);
  const moving = panels.map(() => svg("g", {}));
  const pictures = panels.map(({ spot, scale, frames }, index) =>
    svg(
      "svg", { viewBox: `0 0 ${side} ${side}`, role: "img", "aria-label": headline }, moving[index],
      ...(spot && frames.length === 1 ? [svg("circle", { class: "spot", cx: spot[0], cy: spot[1], r: side / (index ? 5 : 14) })] : []),
      svg("path", { class: "scale", d: `M${0.04 * side} ${0.96 * side}h${scale.length}` }),
      svg("text", { x: 0.04 * side, y: 0.93 * side }, scale.words),
    ),
  );
  let count = 0;
  const advance = () => {
    panels.forEach(({ frames }, index) =>
      moving[index].replaceChildren(...frames[count % frames.length].map(([role, d]) => svg("path", { class: role, d }))),
    );
    count++;
  };
  advance();
  if (panels[0]?.frames.length > 1) turner = setInterval(advance, 60);
  const whose = pinned === null ? "" : `${say.pinned_case}${pinned && ` (${pinned})`}. `;
  byId("teeth").replaceChildren(...pictures, html("p", { class: fails ? "fault" : "" }, whose + headline), html("p", { class: "soft" }, account));
}
