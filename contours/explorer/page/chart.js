// The live plot: what it draws, and how pointers and keys move its point and its window.

const PINS = ["#b45300", "#7b3fa0", "#4d5661", "#8a6d00"];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const SPANS = [1e-4, 1e4]; // the narrowest and the widest window
// A condition of one case: 0 is the present contour, and the pinned ones follow, each in its own colour.
const termName = (index, name) => (index ? `${name}@${index}` : name);
function term(map, index, name) {
  const own = index ? map.pinned[index - 1] : map;
  const pinned = index ? { colour: PINS[index - 1], whose: own.name || say.pinned } : {};
  return { ...own.conditions[name], ...pinned, id: termName(index, name), words: own.words[name] };
}
const span = ([low, high]) => high - low;

class LiveChart extends Chart {
  constructor(node, { onPoint, onWindow }) {
    super(node, null);
    Object.assign(this, { onPoint, onWindow, pointers: new Map() });
    node.addEventListener("pointerdown", (event) => this.ranges && this.press(event));
    node.addEventListener("pointermove", (event) => this.drag(event));
    for (const name of ["pointerup", "pointercancel"]) node.addEventListener(name, (event) => this.release(event));
    node.addEventListener("keydown", (event) => this.ranges && this.key(event));
    node.addEventListener("wheel", (event) => {
      if (!this.ranges) return;
      event.preventDefault();
      this.zoom(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY * (event.deltaMode ? 0.05 : 0.002)))), this.pointUnder(event));
    }, { passive: false });
  }

  // The axes stand still while the region fits them fairly, or it would not be seen to move.
  follow(frame, point) {
    const wanted = frame.map((range, axis) => {
      const [at, room] = [point?.[axis] ?? NaN, 0.08 * span(range)];
      const isNear = Math.abs(at - range[0]) < 5 * span(range); // a far point would shrink the region to a speck
      return isNear ? [Math.min(range[0], at - room), Math.max(range[1], at + room), at] : range;
    });
    const suits = ([low, high], axis) => {
      const [slack, at] = [0.08 * span(frame[axis]), wanted[axis][2]];
      const holdsAll = low <= frame[axis][0] + slack && frame[axis][1] - slack <= high && !(at < low || at > high);
      return holdsAll && high - low < 2.5 * span(wanted[axis]);
    };
    const isHeld = this.pointers.size && this.ranges;
    if (!isHeld && !this.ranges?.every(suits)) this.ranges = wanted.map((range) => range.slice(0, 2));
  }

  draw(map, fine, isClose) {
    const all = { ...map, curves: {}, ...fine, ...(isClose && fine?.close) };
    const edges = (map.common?.edges ?? []).map((edge) => ({ ...edge, name: termName(edge.case, edge.condition) }));
    const ofPins = edges.filter((edge) => edge.case);
    all.conditions = { ...all.conditions, ...Object.fromEntries(ofPins.map((edge) => [edge.name, term(map, edge.case, edge.condition)])) };
    this.point = map.verdict?.point;
    this.whole = map.whole;
    all.labels = this.placeLabels(all, edges);
    const area = (kind, region, more) => svg("path", { class: kind, d: this.path(region, true), ...more });
    const [x, y, width, height] = [BOX.left, BOX.top, BOX.right - BOX.left, BOX.bottom - BOX.top];
    patchChildren(
      this.node,
      svg("g", {}, ...this.axes(map)),
      svg("clipPath", { id: "inside" }, svg("rect", { x, y, width, height })),
      svg(
        "g", { "clip-path": "url(#inside)" },
        area("bare", all.bare ?? []),
        area("region alone", all.region),
        area("common", map.common?.region ?? []),
        ...map.pinned.map((other, index) => area("pinned", other.region, { stroke: PINS[index] })),
        svg("g", {}, ...ofPins.map((edge) => svg("path", { class: "edge", stroke: PINS[edge.case - 1], d: this.path([edge.points]) }))),
        ...[this.wholeMarks(map), this.innerLines(all), this.curves(all), this.labels(all), this.marker(map.verdict)].map((parts) => svg("g", {}, ...parts)),
      ),
      this.frame(),
    );
  }

  marker(verdict) {
    if (!verdict) return [];
    const [cx, cy] = this.toScreen(verdict.point);
    return [
      svg("path", { class: "cross", d: `M${BOX.left} ${cy}H${BOX.right}M${cx} ${BOX.top}V${BOX.bottom}` }),
      svg("circle", { class: "handle", cx, cy, r: 26 }),
      svg("circle", { class: `dot ${verdict.feasible ? "passes" : "fails"}`, cx, cy, r: 8 }),
    ];
  }

  // A number beside each arc, and beside each curve that has none: on its forbidden side, and clear of the others.
  // The `edges` of a common region come first, and each gets its number however crowded the place.
  placeLabels({ arcs, curves, conditions }, edges) {
    const taken = this.point ? [this.toScreen(this.point)] : [];
    const isInside = ([x, y]) => x > BOX.left + 9 && x < BOX.right - 9 && y > BOX.top + 9 && y < BOX.bottom - 9;
    const place = (name, line, isNeeded) => {
      const steps = this.evenSteps(line).filter(({ foot }) => isInside(foot));
      const spots = [17, 34, 52, ...(isNeeded ? [70, -17, -34] : [])].flatMap((gap) =>
        [0.5, 0.3, 0.7, 0.1, 0.9].map((share) => steps[Math.floor(share * steps.length)]).filter(Boolean)
          .map(({ foot, normal }) => ({ foot, at: foot.map((value, axis) => value + gap * normal[axis]) })),
      );
      const isClear = ({ at }) => isInside(at) && taken.every(([x, y]) => Math.hypot(x - at[0], y - at[1]) > 22);
      const spot = spots.find(isClear) ?? (isNeeded && spots.find(({ at }) => isInside(at)));
      if (!spot) return [];
      taken.push(spot.at);
      return [{ name, text: conditions[name].number, at: this.fromScreen(spot.at), foot: this.fromScreen(spot.foot) }];
    };
    const loose = Object.entries(curves).filter(([name]) => !(name in arcs));
    const rest = [...Object.entries(arcs), ...loose].filter(([name]) => !edges.some((edge) => edge.name === name));
    return [
      ...edges.flatMap(({ name, points }) => place(name, points, true)),
      ...rest.flatMap(([name, lines]) => lines.slice(0, 4).flatMap((line) => place(name, line, false))),
    ];
  }

  // Places on a line, about equally far apart on the screen, each with the direction to its right.
  evenSteps(line) {
    const points = line.map((point) => this.toScreen(point));
    const steps = [];
    let due = 0;
    for (const [index, [x, y]] of points.slice(0, -1).entries()) {
      const [dx, dy] = [points[index + 1][0] - x, points[index + 1][1] - y];
      const length = Math.hypot(dx, dy);
      for (; due < length; due += Math.max(4, length / 400)) {
        steps.push({ foot: [x + (dx * due) / length, y + (dy * due) / length], normal: [-dy / length, dx / length] });
      }
      due -= length;
    }
    return steps;
  }

  // About a pixel, as a power of ten.
  decimals = (axis) => (this.whole[axis] ? 0 : Math.max(0, Math.ceil(-Math.log10(span(this.ranges[axis]) / 400))));
  moveTo = (point) => this.onPoint(point.map((value, axis) => +value.toFixed(this.decimals(axis))));

  zoom(factor, about = this.centre()) {
    const next = this.ranges.map((range, axis) => range.map((end) => about[axis] + factor * (end - about[axis])));
    if (next.every((range) => (factor < 1 ? span(range) > SPANS[0] : span(range) < SPANS[1]))) this.onWindow(next);
  }

  // The point if it is in sight.
  centre() {
    const isSeen = this.point?.every((value, axis) => value > this.ranges[axis][0] && value < this.ranges[axis][1]);
    return isSeen ? this.point : this.ranges.map(([low, high]) => (low + high) / 2);
  }

  pan = (by) => this.onWindow(this.ranges.map((range, axis) => range.map((end) => end + by[axis])));

  press(event) {
    if (event.button) return;
    this.node.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, event);
    this.gesture = this.pointers.size > 1 ? "pan" : event.target.classList.contains("handle") ? "point" : "click";
  }

  drag(event) {
    const last = this.pointers.get(event.pointerId);
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    if (!last || (this.gesture === "click" && apart(last, event) < 5)) return;
    this.pointers.set(event.pointerId, event);
    const [from, to] = [this.pointUnder(last), this.pointUnder(event)];
    const other = [...this.pointers.values()].find((each) => each !== event);
    if (other) return this.zoom(apart(last, other) / (apart(event, other) || 1), this.pointUnder(other));
    if (this.gesture === "point") return this.moveTo(to.map((value, axis) => Math.min(Math.max(value, this.ranges[axis][0]), this.ranges[axis][1])));
    this.gesture = "pan";
    this.pan(from.map((value, axis) => value - to[axis]));
  }

  release(event) {
    if (!this.pointers.delete(event.pointerId) || this.gesture !== "click" || event.type !== "pointerup") return;
    const point = this.pointUnder(event);
    if (point.every((value, axis) => value >= this.ranges[axis][0] && value <= this.ranges[axis][1])) this.moveTo(point);
  }

  key(event) {
    const way = ARROWS[event.key];
    const isPan = event.ctrlKey || event.metaKey;
    if (event.altKey || (isPan && !way)) return;
    if (way && isPan) this.pan(way.map((sign, axis) => (sign * span(this.ranges[axis])) / 10));
    else if (way) {
      const power = (axis) => (this.whole[axis] ? 0 : Math.round(Math.log10(span(this.ranges[axis]) / 200)));
      const step = (axis) => way[axis] * 10 ** (power(axis) + event.shiftKey);
      this.moveTo((this.point ?? this.centre()).map((value, axis) => value + step(axis)));
    } else if ("+=".includes(event.key)) this.zoom(1 / 1.5);
    else if (event.key === "-") this.zoom(1.5);
    else if (event.key === "0") this.onWindow(null);
    else return;
    event.preventDefault();
  }
}
