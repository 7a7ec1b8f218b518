// A control for each row of the server's table of options.

const controls = new Map();
const TYPING = 400; // ms without a key, after which a value counts as typed
const isOn = (text) => ["1", "1.0", "true", "yes", "on", "да", "истина"].includes(text.toLowerCase());

const unfinished = new Map(); // for each input that is being typed in, what takes its text

function onTyped(input, take) {
  let timer;
  const typed = () => {
    clearTimeout(timer);
    if (unfinished.delete(input)) take(input.value.trim());
  };
  input.addEventListener("input", () => {
    clearTimeout(timer);
    unfinished.set(input, typed);
    timer = setTimeout(typed, TYPING);
  });
  input.addEventListener("change", () => {
    typed();
    settle();
  });
}

// Before anything that acts on the state: a tap need not take the focus from an input.
const takeTyped = () => [...unfinished.values()].forEach((typed) => typed());

function showText(input, text) {
  if (!unfinished.has(input) && input.value.trim() !== text) input.value = text;
}

class Control {
  constructor(row, change) {
    Object.assign(this, row);
    const { name, kind, label, unit } = row;
    const id = `option-${name}`;
    const set = (value) => value === (state.get(name) ?? "") || change(name, value);
    const named = { id, name, "aria-describedby": `${id}-problem` };
    if (kind === "choice") {
      const options = row.choices.map(([value, words]) => html("option", { value }, words));
      this.input = html("select", named, html("option", { value: "" }), ...options);
      this.input.addEventListener("change", () => set(this.input.value));
    } else if (kind === "switch") {
      this.input = html("input", { ...named, type: "checkbox" });
      this.input.addEventListener("change", () => set(this.input.checked ? "1" : ""));
    } else {
      this.input = html("input", { ...named, spellcheck: false, autocapitalize: "off" });
      onTyped(this.input, set);
    }
    if (kind === "choice" || kind === "switch") this.input.addEventListener("change", settle);
    this.sliders = row.slider && new Sliders(row, (text) => set((this.input.value = text)));
    const clear = html("button", { type: "button", class: "clear", title: say.clear, "aria-label": `${say.clear}: ${label}` }, "×");
    clear.addEventListener("click", () => {
      this.input.value = "";
      set("");
      this.input.focus();
    });
    // The words that a slider's option takes in place of a number.
    const words = row.slider ? row.choices.map(([value, text]) => html("option", { value }, text)) : [];
    if (words.length) this.input.setAttribute("list", `${id}-words`);
    this.problem = html("p", { id: `${id}-problem`, class: "problem", role: "alert" });
    this.role = html("span", { class: "role" });
    const help = html("p", { class: "soft", hidden: "" }, row.help);
    const title = html("label", { for: id, title: `${name}${row.help ? `: ${row.help}` : ""}` }, label, html("span", {}, unit ? `, ${unit}` : ""));
    // A finger cannot hover.
    title.addEventListener("pointerup", ({ pointerType }) => pointerType === "touch" && row.help && (help.hidden = !help.hidden));
    this.node = html(
      "div", { class: `control ${kind}${row.example ? " wide" : ""}` },
      title, this.role, this.input, clear, ...(this.sliders?.nodes ?? []), help, this.problem, html("datalist", { id: `${id}-words` }, ...words),
    );
  }

  // `effective` has the values of the options that are not set.
  show({ effective = {}, unitSizes = {}, resting = {} }) {
    const { name, input } = this;
    const text = state.get(name) ?? "";
    const usual = (name in effective ? effective[name] : this.usual) ?? "";
    const isAbsent = name.startsWith(effective.kind === "internal" ? "wheel_" : "ring_");
    const role = roleOf(name);
    const look = JSON.stringify([role, text, usual, isAbsent, this.spare, unitSizes[name], unitSizes[name] && shown.query.get(name), resting[name]]);
    if (look === this.look) return;
    this.look = look;
    if (text) this.spare = false;
    this.node.hidden = !text && !role && (this.spare || isAbsent);
    this.node.classList.toggle("axis", Boolean(role));
    this.role.textContent = role;
    this.node.classList.toggle("set", Boolean(text));
    if (this.kind === "switch") input.checked = isOn(text);
    else if (this.kind === "choice") {
      input.options[0].text = this.choices.find(([value]) => value === usual)?.[1] ?? "—";
      input.options[0].hidden = Boolean(usual);
      if (![...input.options].some((option) => option.value === text)) input.append(html("option", { value: text }, text));
      input.value = text;
    } else {
      showText(input, text);
      input.placeholder = typeof usual === "number" ? numeral(+usual.toPrecision(6)) : usual || this.example || "—";
    }
    if (name in unitSizes) this.sliders.learn(shown.query.get(name), unitSizes[name]);
    const places = [usual, resting[name], usual === "full" ? this.slider[1] : NaN];
    this.sliders?.show(text, places.find(Number.isFinite));
  }

  complain(sentence, isFault) {
    if (this.problem.textContent === sentence) return;
    this.problem.textContent = sentence;
    this.problem.classList.toggle("remark", !isFault);
    this.input.setAttribute("aria-invalid", isFault);
    if (sentence) this.node.closest("details").open = true;
    // Only where the user is typing: a held slider would slip from under the pointer.
    const isElsewhere = document.activeElement !== this.input && document.activeElement.matches("input");
    if (isFault && !isElsewhere) this.problem.scrollIntoView({ block: "nearest" });
  }
}

function buildControls(change) {
  for (const [index, group] of data.groups.entries()) {
    const own = group.controls.map((row) => new Control(row, change));
    if (index === 0) own.unshift(new AxesControl(change), new HoldControl(change));
    for (const control of own) controls.set(control.name, control);
    const summary = html("summary", {}, group.title, html("span", { class: "count" }));
    const node = html("details", {}, summary, ...own.map((control) => control.node));
    node.open = index === 0 || own.some((control) => state.has(control.name));
    if (group.name === "Requirements") node.append(adder(own.filter((control) => control.spare)));
    byId("controls").append(node);
  }
  byId("controls").addEventListener("submit", (event) => event.preventDefault());
}

function adder(spare) {
  const options = spare.map(({ name, label }) => html("option", { value: name }, label));
  const select = html("select", { id: "add", "aria-label": say.add }, html("option", { value: "" }, say.add), ...options);
  select.addEventListener("change", () => {
    const control = controls.get(select.value);
    control.spare = false;
    showControls();
    select.value = "";
    control.input.focus();
  });
  return select;
}

function showControls() {
  for (const control of controls.values()) control.show(shown.map ?? {});
  for (const group of [...byId("controls").children].slice(1)) {
    const count = String(group.querySelectorAll(".set").length || "");
    if (group.querySelector(".count").textContent !== count) group.querySelector(".count").textContent = count;
  }
}
