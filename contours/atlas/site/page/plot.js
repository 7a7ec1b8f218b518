// Draws one map, or the regions of two, for the atlas's site and the explorer. A map is an `outline` with its
// `rulers`, `best`, `bestTitle` and `conditions` (each name's colour).

// Children that are strings become text nodes, so a name can never become markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function numeral(value, decimals) {
  const text = (decimals === undefined ? String(value) : value.toFixed(decimals)).replace(/^-(?=[0.]*$)/, "");
  return text.replace("-", "−").replace(".", document.documentElement.lang === "ru" ? "," : ".");
}

const nodeAt = (ruler, index) => ((ruler.first + index) * ruler.step) / 10 ** ruler.decimals;

// The finest spacing whose nodes belong to all these rulers.
function sharedSpacing(rulers) {
  const decimals = Math.max(...rulers.map((ruler) => ruler.decimals));
  const steps = rulers.map((ruler) => ruler.step * 10 ** (decimals - ruler.decimals));
  let step = Math.max(...steps);
  while (steps.some((other) => step % other)) step += Math.max(...steps);
  return { step, decimals };
}

const snapped = (value, { step, decimals }) => (Math.round((value * 10 ** decimals) / step) * step) / 10 ** decimals;

const BOX = { left: 64, right: 590, top: 10, bottom: 506 };
const ROLES = ["first", "second"];

const isSpare = (map, name) => !(map.drawn?.includes(name) ?? map.labels.some((label) => label.name === name));

const innerLine = ({ words, colour, dashes }, d) =>
  svg(
    "path", { class: "inner", stroke: colour, "stroke-dasharray": dashes.map((dash) => 2 * dash).join(" "), d },
    svg("title", {}, words),
  );

// An entry's own point: a diamond if it is feasible, and a cross if not.
function givenMark({ feasible }, [x, y]) {
  const d = feasible ? `M${x - 6} ${y}l6 -6l6 6l-6 6Z` : `M${x - 5} ${y - 5}l10 10m0 -10l-10 10`;
  return svg("path", { class: `given ${feasible ? "passes" : "fails"}`, d });
}

const MOST_WHOLE = { lines: 200, dots: 5000 }; // beyond these, they would merge
const HAIR = 0.01; // a value so near the boundary may lie on either side of it
const wholeBetween = (low, high) => Array.from({ length: Math.max(0, Math.floor(high) - Math.ceil(low) + 1) }, (_, k) => Math.ceil(low) + k);

// Where the region is real on an axis that counts: a chord at each whole value, or a dot where both axes count.
function wholeValues({ region, whole }) {
  const axis = whole.indexOf(true);
  if (axis < 0 || !region.length) return [];
  const along = region.flat().map((point) => point[axis]);
  const levels = wholeBetween(Math.min(...along) + HAIR, Math.max(...along) - HAIR);
  if (levels.length > MOST_WHOLE.lines) return [];
  const edges = region.flatMap((ring) => ring.slice(1).map((end, index) => [ring[index], end]));
  const marks = levels.flatMap((level) => {
    const crossings = edges.filter(([a, b]) => a[axis] < level !== b[axis] < level)
      .map(([a, b]) => a[1 - axis] + ((level - a[axis]) / (b[axis] - a[axis])) * (b[1 - axis] - a[1 - axis]))
      .sort((a, b) => a - b);
    const chords = crossings.flatMap((low, index) => (index % 2 ? [] : [[low, crossings[index + 1]]]));
    const spans = whole.every(Boolean) ? chords.flatMap(([low, high]) => wholeBetween(low + HAIR, high - HAIR).map((at) => [at, at])) : chords;
    return spans.map((ends) => ends.map((end) => (axis ? [end, level] : [level, end])));
  });
  return marks.length > MOST_WHOLE.dots ? [] : marks;
}

const wholeMark = ({ whole }, d) => svg("path", { class: whole.every(Boolean) ? "whole dots" : "whole", d });
const wholeSample = (map) => wholeMark(map, map.whole.every(Boolean) ? "M5 7h0m7 0h0m7 0h0" : "M5 1v11m7 0v-11m7 0v11");

// Axes over `ranges`, and what can be drawn on them.
class Chart {
  constructor(node, ranges) {
    this.node = node;
    this.ranges = ranges;
  }

  toScreen([u, v]) {
    const [[left, right], [bottom, top]] = this.ranges;
    return [
      BOX.left + ((u - left) / (right - left)) * (BOX.right - BOX.left),
      BOX.bottom + ((v - bottom) / (top - bottom)) * (BOX.top - BOX.bottom),
    ];
  }

  fromScreen([x, y]) {
    const shares = [(x - BOX.left) / (BOX.right - BOX.left), (y - BOX.bottom) / (BOX.top - BOX.bottom)];
    return this.ranges.map(([low, high], axis) => low + shares[axis] * (high - low));
  }

  pointUnder(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.node.getScreenCTM().inverse());
    return this.fromScreen([x, y]);
  }

  frame() {
    return svg("path", { class: "frame", d: `M${BOX.left} ${BOX.top}H${BOX.right}V${BOX.bottom}H${BOX.left}Z` });
  }

  path(lines, closed = false) {
    const through = (line) => line.map((point) => this.toScreen(point).map((p) => p.toFixed(2))).join("L");
    return lines.map((line) => `M${through(line)}${closed ? "Z" : ""}`).join("");
  }

  axes({ titles, whole }) {
    const parts = [];
    for (const [value, text] of ticks(...this.ranges[0], whole[0])) {
      const [x] = this.toScreen([value, 0]);
      parts.push(svg("path", { class: "grid", d: `M${x} ${BOX.top}V${BOX.bottom}` }));
      parts.push(svg("text", { class: "tick-bottom", x, y: BOX.bottom + 14 }, text));
    }
    for (const [value, text] of ticks(...this.ranges[1], whole[1])) {
      const [, y] = this.toScreen([0, value]);
      parts.push(svg("path", { class: "grid", d: `M${BOX.left} ${y}H${BOX.right}` }));
      parts.push(svg("text", { class: "tick-left", x: BOX.left - 6, y }, text));
    }
    parts.push(svg("text", { x: (BOX.left + BOX.right) / 2, y: BOX.bottom + 38 }, titles[0]));
    parts.push(svg("text", { transform: `translate(10 ${(BOX.top + BOX.bottom) / 2}) rotate(-90)` }, titles[1]));
    return parts;
  }

  // A curve that the figure leaves out shows only while the pointer violates its condition.
  curves(map) {
    const drawn = (style) => ([name, lines]) => {
      const spare = isSpare(map, name) ? " spare" : "";
      const allowed = map.allowed.includes(name) ? " allowed" : "";
      const stroke = map.conditions[name].colour;
      return svg("path", { class: style + spare + allowed, "data-condition": name, stroke, d: this.path(lines) });
    };
    return [...Object.entries(map.curves).map(drawn("curve")), ...Object.entries(map.arcs).map(drawn("arc"))];
  }

  // Slanting strokes on the forbidden side of each curve and arc, which is its right. One that is allowed has none.
  forbiddenSides(map) {
    const ticked = (spacing, length) => ([name, lines]) => {
      const d = lines.flatMap((line) => this.strokesBeside(line, spacing, length)).join("");
      const kind = isSpare(map, name) ? "forbidden spare" : "forbidden";
      return svg("path", { class: kind, "data-condition": name, stroke: map.conditions[name].colour, d });
    };
    const blocking = (lines) => Object.entries(lines).filter(([name]) => !map.allowed.includes(name));
    return [...blocking(map.curves).map(ticked(14, 7)), ...blocking(map.arcs).map(ticked(8, 9))];
  }

  strokesBeside(line, spacing, length) {
    const points = line.map((point) => this.toScreen(point));
    const isInside = ([x, y]) => x >= BOX.left && x <= BOX.right && y >= BOX.top && y <= BOX.bottom;
    const strokes = [];
    let due = spacing / 2;
    for (const [index, [x, y]] of points.slice(0, -1).entries()) {
      const chord = Math.hypot(points[index + 1][0] - x, points[index + 1][1] - y);
      const [dx, dy] = [(points[index + 1][0] - x) / chord, (points[index + 1][1] - y) / chord];
      for (; due < chord; due += Math.max(spacing, chord / 2000)) {
        const foot = [x + due * dx, y + due * dy];
        const tip = [foot[0] + length * (0.6 * dx - 0.8 * dy), foot[1] + length * (0.6 * dy + 0.8 * dx)];
        if (isInside(foot) && isInside(tip)) strokes.push(`M${foot.map((p) => p.toFixed(1))}L${tip.map((p) => p.toFixed(1))}`);
      }
      due -= chord;
    }
    return strokes;
  }

  wholeMarks(map) {
    const marks = wholeValues(map);
    return marks.length ? [wholeMark(map, this.path(marks))] : [];
  }

  // Customary lines, isolines and the like, if the atlas has any.
  innerLines({ families = [], values = [] }) {
    const value = ({ text, at }) => {
      const [x, y] = this.toScreen(at);
      return svg("text", { class: "value", x, y }, text);
    };
    return [...families.map((family) => innerLine(family, this.path(family.lines))), ...values.map(value)];
  }

  labels(map) {
    const colour = (label) => map.conditions[label.name].colour;
    const number = (label, [x, y]) => svg("text", { class: "label", x, y, style: `fill: ${colour(label)}` }, label.text);
    return [
      ...map.labels.map((label) => svg("path", { class: "leader", stroke: colour(label), d: this.leader(label) })),
      ...map.labels.map((label) => number(label, this.toScreen(label.at))),
    ];
  }

  // From the curve to just short of the number.
  leader({ at, foot }) {
    const [[x, y], [footX, footY]] = [this.toScreen(at), this.toScreen(foot)];
    const share = Math.min(1, 11 / Math.hypot(footX - x, footY - y));
    return `M${footX} ${footY}L${x + share * (footX - x)} ${y + share * (footY - y)}`;
  }
}

// An atlas's maps, whose pointer keeps to the nodes of their grids.
class Plot extends Chart {
  constructor(node, maps) {
    super(node);
    this.spacings = [0, 1].map((axis) => sharedSpacing(maps.map((map) => map.rulers[axis])));
    const withRegion = maps.filter((map) => map.region.length);
    this.ranges = [0, 1].map((axis) => {
      const rulers = (withRegion.length ? withRegion : maps).map((map) => map.rulers[axis]);
      return [Math.min(...rulers.map((r) => nodeAt(r, 0))), Math.max(...rulers.map((r) => nodeAt(r, r.size - 1)))];
    });
    this.cross = svg("path", { class: "cross" });
    const alone = maps.length === 1;
    node.replaceChildren(
      ...(alone ? this.area("lost", maps[0].lost) : []),
      ...this.axes(maps[0]),
      ...maps.flatMap((map, index) => this.region(map, alone ? "alone" : ROLES[index])),
      ...(alone ? this.details(maps[0]) : []),
      this.frame(),
      ...maps.flatMap((map) => this.given(map)),
      this.cross,
    );
    if (alone && maps[0].note) this.note(maps[0].note);
  }

  details(map) {
    const crossed = svg("pattern", { id: "no-value", width: 7, height: 7, patternUnits: "userSpaceOnUse" }, svg("path", { d: "M0 0l7 7M7 0l-7 7" }));
    const gaps = [crossed, ...this.area("gap", map.gaps)];
    return [...gaps, ...this.wholeMarks(map), ...this.innerLines(map), ...this.forbiddenSides(map), ...this.curves(map), ...this.labels(map)];
  }

  area(kind, rings) {
    return rings?.length ? [svg("path", { class: kind, d: this.path(rings, true) })] : [];
  }

  // Framed words, such as that there is no region.
  note({ text, at }) {
    const [[x, y], lines] = [this.toScreen(at), text.split("\n")];
    const row = (line, index) => svg("tspan", { x, dy: `${index ? 1.25 : -0.625 * (lines.length - 1)}em` }, line);
    const words = svg("text", { class: "note", y }, ...lines.map(row));
    this.cross.before(words);
    const box = words.getBBox();
    words.before(svg("rect", { class: "note", x: box.x - 6, y: box.y - 4, width: box.width + 12, height: box.height + 8 }));
  }

  // The node under a pointer event, or null outside the frame.
  nodeUnder(event) {
    const point = this.pointUnder(event);
    const isOutside = point.some((value, axis) => value < this.ranges[axis][0] || value > this.ranges[axis][1]);
    return isOutside ? null : this.nearestNode(point);
  }

  nearestNode(point) {
    return this.ranges.map(([low, high], axis) => snapped(Math.min(Math.max(point[axis], low), high), this.spacings[axis]));
  }

  moved(point, steps) {
    return this.nearestNode(this.spacings.map(({ step, decimals }, axis) => point[axis] + (steps[axis] * step) / 10 ** decimals));
  }

  mark(point) {
    const [x, y] = point ? this.toScreen(point) : [];
    this.cross.setAttribute("d", point ? `M${BOX.left} ${y}H${BOX.right}M${x} ${BOX.top}V${BOX.bottom}` : "");
  }

  region(map, role) {
    if (!map.best) return [];
    const [cx, cy] = this.toScreen(map.best);
    return [
      svg("path", { class: `region ${role}`, d: this.path(map.region, true) }),
      svg("circle", { class: `best ${role}`, cx, cy, r: 4 }, svg("title", {}, map.bestTitle)),
    ];
  }

  given({ point }) {
    if (!point || point.at.some((value, axis) => value < this.ranges[axis][0] || value > this.ranges[axis][1])) return [];
    return [givenMark(point, this.toScreen(point.at))];
  }
}

function ticks(low, high, isWhole) {
  const power = Math.max(isWhole ? 0 : -Infinity, Math.floor(Math.log10((high - low) / 8)));
  const step = [1, 2, 5, 10].map((factor) => factor * 10 ** power).find((size) => (high - low) / size <= 8);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const found = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) found.push([k * step, numeral(k * step, decimals)]);
  return found;
}
