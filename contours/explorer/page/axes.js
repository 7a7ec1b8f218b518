// The two axes, and the shifts that a section holds. In the state they are `axes=z0,x0` and `hold=x1=0.3;x2=0.8`.

const ownAxes = () => (planeAsked() === "delta" ? ["delta1", "delta2"] : ["x1", "x2"]);
const axesAsked = () => state.get("axes")?.toLowerCase().replaceAll("-", "_").split(/[,;\s]+/).filter(Boolean) ?? ownAxes();
const isSection = () => axesAsked().join() !== ownAxes().join();
const frameAsked = () => [planeAsked(), ...axesAsked()].join();
const otherShifts = () => ownAxes().filter((name) => !axesAsked().includes(name));
const holdText = (held) => Object.entries(held).filter(([, text]) => text !== "").map((both) => both.join("=")).join(";");

// What an option is in a section, if its own value plays no part there.
function roleOf(name) {
  const axes = axesAsked();
  const follower = axes.includes("tooth_difference") && (axes.includes("z2") ? "z1" : "z2");
  return [say.horizontal, say.vertical][axes.indexOf(name)] ?? (name === follower ? say.follows : "");
}

function heldAsked() {
  const parts = (state.get("hold") ?? "").split(/;|[,\s]+(?=[a-z]\w*\s*=)/i).filter((part) => part.includes("="));
  return Object.fromEntries(parts.map((part) => part.split("=").map((word) => word.trim().toLowerCase())));
}

// The point keeps its gears where their values are known: a shift that is no longer an axis is held where it was.
function putAxes(names) {
  const [before, held] = [axesAsked(), heldAsked()];
  const known = { ...shown.map?.effective, ...shown.map?.verdict?.values };
  const isKnown = (name) => Number.isFinite(known[name]);
  put("axes", names.join() === ownAxes().join() ? null : names.join());
  const heldAt = (name) => held[name] ?? (before.includes(name) && isKnown(name) ? known[name] : "");
  put("hold", holdText(Object.fromEntries(otherShifts().map((name) => [name, heldAt(name)]))));
  const point = (isSection() ? ["at1", "at2"] : names).map((key, axis) => [key, known[names[axis]]]);
  names.every(isKnown) ? putPoint(Object.fromEntries(point), state.has("chosen")) : putPoint({}, true);
  for (const name of ["window", "pinned"]) state.delete(name);
}

// A section's shifts keep their numbers in another plane, under that plane's names.
function renameShifts() {
  const renamed = (text) => text.replace(/\b(?:x|delta)([12])\b/g, (_, gear) => ownAxes()[gear - 1]);
  for (const name of ["axes", "hold"]) if (state.has(name)) put(name, renamed(state.get(name)));
  const pinned = state.getAll("pinned").map((query) => new URLSearchParams(query));
  state.delete("pinned");
  for (const query of pinned) {
    if (query.has("hold")) query.set("hold", renamed(query.get("hold")));
    state.append("pinned", query);
  }
}

// Several rows under one name of the state, with one sentence.
class Rows {
  constructor(name) {
    this.problem = html("p", { id: `option-${name}-problem`, class: "problem", role: "alert" });
    this.node = html("div", { id: `option-${name}` }, this.problem);
    this.name = name;
    this.inputs = [];
  }

  add(kind, label, input, ...more) {
    input.setAttribute("aria-describedby", this.problem.id);
    const row = html("div", { class: `control ${kind}` }, html("label", { for: input.id }, label), input, ...more);
    this.problem.before(row);
    this.inputs.push(input);
    return row;
  }

  complain(sentence, isFault) {
    if (this.problem.textContent === sentence) return;
    this.problem.textContent = sentence;
    for (const input of this.inputs) input.setAttribute("aria-invalid", isFault);
    if (sentence) this.node.closest("details").open = true;
  }
}

class AxesControl extends Rows {
  constructor(change) {
    super("axes");
    for (const [axis, label] of [say.horizontal, say.vertical].entries()) {
      const select = html("select", { id: `axes-${axis}` });
      select.addEventListener("change", () => {
        change("axes", this.inputs.map(({ value }) => value));
        settle();
      });
      this.add("choice set", label, select);
    }
  }

  show({ possibleAxes = [] }) {
    const [own, asked] = [ownAxes(), axesAsked()];
    const look = JSON.stringify([own, asked, possibleAxes]);
    if (look === this.look) return;
    this.look = look;
    const option = ({ name, label }) => html("option", { value: name }, label);
    this.inputs.forEach((select, axis) => {
      const groups = data.groups.map(({ title, controls }) => [title, controls.filter(({ name }) => possibleAxes.includes(name) || name === asked[axis])]);
      select.replaceChildren(
        ...own.map((name) => option({ name, label: data.shifts[name] })),
        ...groups.filter(([, rows]) => rows.length).map(([label, rows]) => html("optgroup", { label }, ...rows.map(option))),
      );
      const name = asked[axis] ?? "";
      if (![...select.options].some(({ value }) => value === name)) select.append(option({ name, label: name }));
      select.value = name;
    });
  }
}

class HoldControl extends Rows {
  constructor(change) {
    super("hold");
    this.rows = [0, 1].map((gear) => {
      const set = (text) => {
        const held = { ...heldAsked(), [ownAxes()[gear]]: text };
        const next = holdText(Object.fromEntries(otherShifts().map((name) => [name, held[name] ?? ""])));
        if (next !== (state.get("hold") ?? "")) change("hold", next);
      };
      const input = html("input", { id: `hold-${gear}`, placeholder: say.free, spellcheck: false });
      onTyped(input, set);
      const box = html("input", { type: "checkbox", id: `held-${gear}`, title: say.hold });
      box.addEventListener("change", () => {
        set(box.checked ? (shown.map?.verdict?.values[ownAxes()[gear]] ?? 0) : "");
        settle();
      });
      const slider = html("input", { type: "range", id: `hold-slider-${gear}`, min: -2, max: 3, step: 0.01 });
      slider.addEventListener("input", () => set(slider.value));
      return { input, box, slider, node: this.add("text", "", input, box, slider) };
    });
  }

  show() {
    const held = heldAsked();
    this.rows.forEach(({ input, box, slider, node }, gear) => {
      const name = ownAxes()[gear];
      const [text, words] = [held[name] ?? "", data.shifts[name]];
      node.hidden = !text && !otherShifts().includes(name);
      node.classList.toggle("set", Boolean(text));
      patchChildren(node.firstChild, words, html("span", {}, `, ${text ? say.held : say.free}`));
      box.ariaLabel = `${say.hold}: ${words}`;
      slider.ariaLabel = `${words}: ${say.slider}`;
      box.checked = Boolean(text);
      showText(input, text);
      slider.value = asNumber(text) || 0;
    });
  }
}
