// A change asks for the contour at once, and for all else when the changes pause.

const PAUSE = 120; // ms
const PATIENCE = 400; // ms before the page says that it is at work
const chart = new LiveChart(byId("plot"), {
  onPoint: (point) => shown.map.frame === frameAsked() && setPoint(shown.map.axes, point, false, "point"),
  onWindow: setWindow,
});
const modelQuery = (query) => new URLSearchParams([...query].filter(([name]) => data.model.includes(name))).toString();
const isTurning = () => byId("turn").ariaPressed === "true";
let lastChanged = null;
let later = new AbortController();
let updated; // a click may come straight after a typed value, and must wait for it

function change(name, value) {
  const plane = planeAsked();
  name === "axes" ? putAxes(value) : put(name, value);
  if (bearsOnChoice(name)) dropChosenPoint();
  // The sign of a ring's teeth changes the plane too.
  if (planeAsked() !== plane && (name === "plane" || state.get("kind") === "internal")) carryPoint();
  lastChanged = name;
  refresh(name);
}

function setWindow(ranges) {
  if (shown.map.frame !== frameAsked()) return; // the plot still has the axes before
  const text = ranges?.map((range) => range.map((end) => +end.toFixed(Math.max(0, 4 - Math.floor(Math.log10(span(range))))))).join();
  for (const query of [state, shown.query]) text ? query.set("window", text) : query.delete("window");
  chart.ranges = null;
  draw(false);
  writeAddress("window");
  followLater(["lines", "recipe"]);
}

function draw(isSettled) {
  const ends = shown.query.get("window")?.split(",").map(asNumber);
  if (ends) chart.ranges = [ends.slice(0, 2), ends.slice(2)];
  else chart.follow(shown.map.window, shown.map.verdict?.point);
  chart.draw(shown.map, shown.fine, isSettled);
  showKey(shown);
}

function setStatus(words, isBusy = false) {
  Object.assign(byId("status"), { textContent: words, className: isBusy ? "busy" : "" });
  document.body.classList.toggle("stale", Boolean(words));
}

const showStatus = () => setStatus(shown.refusal ? (shown.map ? say.stale : shown.refusal.message) : "");

// `source` is for `writeAddress`.
function refresh(source = null) {
  later.abort();
  seeking.abort();
  updated = update();
  showControls();
  byId("aim").value = state.get("aim") ?? "margin";
  writeAddress(source);
}

// Another section with a free shift takes seconds.
function isSlow(query) {
  const problem = (asked) => [modelQuery(asked), ...["plane", "axes", "pinned"].map((name) => asked.getAll(name))].join();
  return Boolean(shown.query) && otherShifts().some((name) => !heldAsked()[name]) && problem(query) !== problem(shown.query);
}

// The wait for a section is long enough for the last verdict to be taken for the new one, even in grey.
function showWorking() {
  setStatus(shown.map ? say.working : say.compiling, true);
  if (isSection()) Object.assign(byId("verdict"), { className: "", textContent: say.working });
}

const update = newestOnly(async (isOvertaken) => {
  const query = new URLSearchParams(state);
  const waiting = setTimeout(showWorking, isSlow(query) ? 0 : PATIENCE);
  let refusal = null;
  try {
    accept(query, await ask("contour", query));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refusal = error;
  } finally {
    clearTimeout(waiting);
  }
  if (isOvertaken()) return;
  shown.refusal = refusal;
  if (refusal && shown.map) showVerdict(shown.map);
  showSentences();
  showStatus();
  if (shown.map) followLater([]);
});

function accept(query, map) {
  if (!shown.query || modelQuery(query) !== modelQuery(shown.query) || map.frame !== shown.map.frame) {
    Object.assign(shown, { fine: null, emptied: {} });
  }
  // The user may have zoomed since it was asked for.
  if (shown.map?.frame === map.frame) state.has("window") ? query.set("window", state.get("window")) : query.delete("window");
  else if (query.has("axes") || shown.query?.has("axes")) chart.ranges = null;
  Object.assign(shown, { query, map });
  draw(false);
  const isSought = query.has("chosen") && !map.verdict && map.region.length > 0;
  showVerdict(map, isSought);
  showControls();
  showPoint(map);
  isSought ? owed.add("point") : owed.delete("point");
  const pinned = query.getAll("pinned");
  byId("pin").disabled = pinned.length >= data.mostPinned;
  patchChildren(byId("best"), pinned.length ? say.best_common : say.best);
  byId("download-comparison").hidden = !map.swept;
  for (const name of Object.keys(FOLLOWERS)) owe(name);
  byId("plot").dispatchEvent(new CustomEvent("drawn", { detail: query }));
}

// The control for each problem. One between several options goes to that which has changed, or else changed last.
function blame(problems) {
  const isNew = (name) => state.get(name) !== (shown.query?.get(name) ?? null);
  const blamed = new Map(problems.filter(({ alone }) => alone).map(({ control, problem }) => [control, problem]));
  for (const { control, field, problem } of problems.filter(({ alone }) => !alone)) {
    const suspects = [control, lastChanged].filter((name) => name && !blamed.has(name));
    blamed.set(suspects.find(isNew) ?? control ?? field, problem);
  }
  return blamed;
}

function showSentences() {
  const { refusal, query, map, emptied } = shown;
  const blamed = refusal?.problems.length ? blame(refusal.problems) : new Map(refusal && [[null, refusal.message]]);
  for (const [name, control] of controls) {
    const notes = map && state.get(name) === query.get(name) ? [...(map.notes[name] ?? []), ...(emptied[name] ?? [])] : [];
    control.complain(blamed.get(name) ?? notes.join("\n"), blamed.has(name));
  }
  for (const input of axisInputs) input.setAttribute("aria-invalid", blamed.has(input.name));
  const sentences = (belongs) => [...blamed].filter(([name]) => belongs(name)).map(([, sentence]) => sentence).join(" ");
  byId("point-problem").textContent = sentences((name) => data.axes.includes(name));
  byId("problem").textContent = sentences((name) => !data.axes.includes(name) && !controls.has(name));
}

const FOLLOWERS = {
  lines: { show: (fine) => ((shown.fine = fine), draw(true)) },
  emptied: { show: (sentences) => ((shown.emptied = sentences), showSentences()), isIdle: () => shown.map.region.length },
  teeth: { show: showTeeth, needsPoint: true },
  recipe: { show: (texts) => Object.entries(texts).forEach(([id, text]) => (byId(id).textContent = text)) },
  // The server has escaped every text in it.
  sheet: { show: (sheet) => (byId("sheet").innerHTML = sheet.html), needsPoint: true },
};
const owed = new Set();

function owe(name) {
  owed.add(name);
  byId(name)?.setAttribute("aria-busy", true);
}

// One after another, so that a new change finds at most one of them under way.
async function followLater(names) {
  names.forEach(owe);
  later.abort();
  const { signal } = (later = new AbortController());
  await new Promise((resume) => setTimeout(resume, PAUSE));
  if (signal.aborted) return;
  for (const link of byId("downloads").querySelectorAll("a")) link.href = `download/${link.download}?${shown.query}`;
  if (owed.has("point")) {
    if (lacksChoice() && !shown.refusal) await choosePoint();
    if (signal.aborted) return;
    owed.delete("point");
    showVerdict(shown.map);
  }
  for (const [name, { show, needsPoint, isIdle }] of Object.entries(FOLLOWERS)) {
    if (signal.aborted) return;
    if (!owed.has(name) || isIdle?.()) continue;
    const query = new URLSearchParams(shown.query);
    if (name === "lines") query.set("window", chart.ranges.join());
    try {
      if (needsPoint && !shown.map.verdict) byId(name).replaceChildren();
      else show(await ask(name === "teeth" && isTurning() ? "turning" : name, query, signal));
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Refusal)) throw error;
      if (needsPoint) byId(name).replaceChildren(html("p", { class: "problem" }, error.message));
      else byId("problem").textContent = error.message;
    }
    if (signal.aborted) return;
    owed.delete(name);
    byId(name)?.setAttribute("aria-busy", false);
  }
}

function setPinned(queries) {
  state.delete("pinned");
  for (const query of queries) state.append("pinned", query);
  dropChosenPoint();
  refresh("pinned");
  settle();
}

function unpin(index) {
  byId("plot").focus({ preventScroll: true });
  setPinned(state.getAll("pinned").filter((_, place) => place !== index));
}

// Until the page shows all that has been typed. A request that failed is made again.
async function caughtUp() {
  takeTyped();
  await updated;
  if (shown.refusal && !shown.refusal.problems.length) refresh();
  await updated;
}

// By `fetch`, so that a refusal is a sentence on the page and not a broken file.
async function download(event) {
  const link = event.target.closest("a");
  if (!link) return;
  event.preventDefault();
  if (link.ariaBusy === "true") return;
  link.ariaBusy = true;
  await caughtUp();
  if (owed.has("point") && !shown.refusal) {
    later.abort(); // or its search would withdraw this one
    (await choosePoint()) ? await updated : followLater([]);
  }
  byId("download-problem").textContent = shown.refusal && shown.query ? say.stale_file : "";
  try {
    const href = URL.createObjectURL(await request(`download/${link.download}`, shown.query ?? state, "blob"));
    html("a", { href, download: link.download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    byId("download-problem").textContent = error.message;
  }
  link.ariaBusy = false;
}

const BUTTONS = {
  "zoom-in": () => chart.zoom(1 / 1.5),
  "zoom-out": () => chart.zoom(1.5),
  fit: () => setWindow(null),
  best: () => choosePoint("best"),
  keep: () => hasPoint() && change("chosen", null),
  pin() {
    if (!byId("pin").disabled) setPinned(new Set([...state.getAll("pinned"), modelQuery(shown.query)]));
  },
  turn() {
    byId("turn").ariaPressed = !isTurning();
    clearInterval(turner);
    followLater(["teeth"]);
  },
};
for (const [id, act] of Object.entries(BUTTONS)) {
  byId(id).addEventListener("click", () => caughtUp().then(() => shown.map && act()));
}
for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", () => navigator.clipboard.writeText(byId(button.dataset.copy).textContent));
}
addEventListener("click", ({ target }) => {
  const button = target.closest(".term");
  if (!button) return;
  explained = explained === button.value ? null : button.value;
  showKey(shown);
  if (!byId("status").className) showVerdict(shown.map, owed.has("point"));
});
byId("language").addEventListener("click", takeTyped);
byId("key").addEventListener("click", ({ target }) => target.matches(".unpin") && unpin(+target.value));
byId("downloads").addEventListener("click", download);
byId("reset").search = `lang=${lang}`;

// Where the panel of the point is not beside the plot, the verdict stays with the plot.
const narrow = matchMedia("(max-width: 1150px)");
const placeVerdict = () => (narrow.matches ? byId("plot") : byId("point-problem")).after(byId("verdict"));
narrow.addEventListener("change", placeVerdict);
placeVerdict();

followHistory(() => {
  unfinished.clear();
  for (const control of controls.values()) control.look = null;
  if (shown.query?.has("window")) chart.ranges = shown.map.window; // or a slight zoom would pass for a fit
  lastChanged = null;
  refresh();
});
buildControls(change);
buildPointControls(change);
refresh();
