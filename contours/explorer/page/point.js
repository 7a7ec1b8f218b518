// The point: the user's, which stays where it is put, or the page's, which is chosen again for each new problem.

const axisInputs = [byId("axis-0"), byId("axis-1")];
const hasPoint = () => data.axes.some((name) => state.has(name));
const lacksChoice = () => state.has("chosen") && !hasPoint();
const bearsOnChoice = (name) => data.model.includes(name) || ["pinned", "centre_distance", "aim"].includes(name);
const planeAsked = () => state.get("plane") ?? (asNumber(state.get("z2")) < 0 ? "iso" : "shift");
let seeking = new AbortController();

function putPoint(point, isChosen) {
  for (const name of data.axes) put(name, point[name] ?? null);
  put("chosen", isChosen ? 1 : null);
}

function dropChosenPoint() {
  if (state.has("chosen")) putPoint({}, true);
}

// The same gears, in the coordinates of the plane that is now asked for.
function carryPoint() {
  if (state.has("axes")) renameShifts();
  const point = hasPoint() ? shown.map?.verdict?.elsewhere[planeAsked()] : null;
  putPoint(point ?? {}, !point || state.has("chosen"));
  put("window", null);
}

// `source` is for `writeAddress`.
function setPoint(axes, point, isChosen, source) {
  putPoint(Object.fromEntries(axes.map((name, axis) => [name, point[axis]])), isChosen);
  axisInputs.forEach((input, axis) => (input.value = point[axis]));
  chart.point = point;
  refresh(source);
}

function showPoint({ axes, symbols }) {
  axisInputs.forEach((input, axis) => {
    input.name = axes[axis];
    patchChildren(byId(`symbol-${axis}`), symbols[axis]);
    showText(input, state.get(input.name) ?? "");
  });
}

// It asks for the state and not for what is shown, which after a failure is an earlier pair. Gives whether it found one.
async function choosePoint(source = null) {
  seeking.abort();
  const { signal } = (seeking = new AbortController());
  const query = new URLSearchParams([...state].filter(([name]) => !data.axes.includes(name)));
  if (!source && !shown.map.common?.area) query.delete("pinned");
  const waiting = setTimeout(setStatus, PATIENCE, say.working, true);
  try {
    const { axes, point } = await ask("best", query, signal);
    takeTyped();
    if (!signal.aborted) setPoint(axes, point, true, source);
    return true;
  } catch (error) {
    if (!signal.aborted) byId("point-problem").textContent = error.message;
    return false;
  } finally {
    clearTimeout(waiting);
    if (byId("status").className && !signal.aborted) showStatus();
  }
}

function buildPointControls(change) {
  for (const input of axisInputs) {
    onTyped(input, (text) => {
      if (text === (state.get(input.name) ?? "")) return;
      putPoint(Object.fromEntries(axisInputs.map(({ name, value }) => [name, value.trim()])), false);
      change(input.name, text);
    });
  }
  const options = (aims) => aims.map(([value, words]) => html("option", { value }, words));
  byId("aim").append(...options(data.aims), html("optgroup", { label: say.more_aims }, ...options(data.moreAims)));
  byId("aim").addEventListener("change", () => change("aim", byId("aim").value));
}
