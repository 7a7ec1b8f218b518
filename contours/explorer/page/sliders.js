// The sliders under a typed value. They change its number, and keep its unit and all else that was typed.

// The last comma or point is the decimal one; others part the thousands.
const asNumber = (text) => parseFloat(String(text).replace("−", "-").replace(/[\s'’]|[.,](?=.*[.,])/g, "").replace(",", "."));
const tidy = (value) => +value.toPrecision(12);

// Each number of a text such as "-50um..0", and what follows it.
const typedEnds = (text) =>
  text.split(/\.\.|…/).map((part) => {
    const [, digits = "", unit = ""] = part.trim().match(/^(?:±|\+\/?-)?(.*\d[.,]?)(.*)$/) ?? [];
    return { value: asNumber(digits), unit, text: part.trim() };
  });

// The two ends of a tolerance, each with a `text` that keeps its meaning whatever becomes of the other.
function rangeEnds(text) {
  const [low, high] = typedEnds(text);
  if (!high) return [-1, 1].map((sign) => sign * (low.value || 0)).map((value) => ({ value, unit: low.unit, text: value + low.unit }));
  // A unit after the last end serves both, and zero is the same in any.
  if (!low.unit) Object.assign(low, { unit: high.unit, text: low.text + (low.value ? high.unit : "") });
  if (!high.unit && high.value === 0) high.unit = low.unit;
  return [low, high];
}

// The usual range in a unit of this `size`, with a round step.
function rangeIn([min, max, step], size) {
  if (size === 1) return [min, max, step];
  const power = 10 ** Math.floor(Math.log10(step / size));
  const round = tidy(power * [1, 2, 5, 10].find((factor) => 1.5 * factor * power > step / size));
  return [tidy(round * Math.ceil(tidy(min / size / round))), tidy(max / size), round];
}

class Sliders {
  constructor({ name, kind, label, slider }, onMove) {
    Object.assign(this, { name, usual: slider, unitSizes: new Map(), dragged: null });
    const ends = kind === "range" ? [say.low, say.high] : [say.slider];
    this.nodes = ends.map((end) => html("input", { type: "range", name, "aria-label": `${label}, ${end}` }));
    for (const [index, node] of this.nodes.entries()) {
      node.addEventListener("input", () => {
        const end = this.ends[index];
        end.text = `${this.isRing ? "-" : ""}${node.value}${end.unit}`;
        onMove((this.dragged = this.ends.map(({ text }) => text).join("..")));
      });
      node.addEventListener("change", () => {
        this.dragged = null;
        this.show(this.text, this.resting);
      });
    }
  }

  // From the server: how large the unit of each number in `text` is.
  learn(text, sizes) {
    typedEnds(text).forEach(({ unit }, index) => this.unitSizes.set(unit, sizes[index]));
  }

  // `resting` is the place for a text with no number.
  show(text, resting) {
    Object.assign(this, { text, resting });
    if (text === this.dragged) return; // the range must not change under the pointer
    this.dragged = null;
    this.ends = this.nodes.length === 2 ? rangeEnds(text) : typedEnds(text).slice(0, 1);
    this.isRing = this.name === "z2" && this.ends[0].value < 0; // ISO's sign is no part of the count
    this.ends.forEach(({ value, unit }, index) => {
      const range = rangeIn(this.usual, this.unitSizes.get(unit) ?? 1);
      this.place(this.nodes[index], range, Number.isFinite(value) ? (this.isRing ? -value : value) : resting);
    });
  }

  // A value beyond the usual range widens it, for as long as it stays there.
  place(node, [min, max, step], value) {
    if (value < min) min = tidy(min - Math.ceil((min - value) / step) * step);
    if (value > max) max = 1.5 * value;
    Object.assign(node, { min, max, step, value: Number.isFinite(value) ? value : min });
  }
}
