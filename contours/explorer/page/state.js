// The state is the query of the address, and each request carries it whole.

const byId = (id) => document.getElementById(id);

// `replaceChildren`, but changing only what differs: laying out new text takes longer than tracing a contour.
function patchChildren(parent, ...children) {
  children.forEach((child, index) => {
    const [old, next] = [parent.childNodes[index], child instanceof Node ? child : new Text(child)];
    if (!old) return parent.append(next);
    if (old.isEqualNode(next)) return;
    if (old.nodeName !== next.nodeName || next instanceof Text) return old.replaceWith(next);
    for (const name of old.getAttributeNames()) if (!next.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value } of next.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    patchChildren(old, ...next.childNodes);
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}

const data = JSON.parse(byId("data").textContent);
const { say } = data;
const lang = document.documentElement.lang;

const state = new URLSearchParams(location.search);
const start = new URLSearchParams(data.start);
if (!data.model.some((name) => state.has(name))) {
  const asked = new Set(state.keys());
  for (const [name, value] of start) if (!asked.has(name)) state.append(name, value);
} else if (!["z1", "z2", "tooth_difference"].some((name) => state.has(name))) {
  for (const name of ["z1", "z2"]) state.set(name, start.get(name));
}
if (lang !== (state.get("lang") ?? "en")) state.set("lang", lang);
if (!data.axes.some((name) => state.has(name))) state.set("chosen", 1);

// The last state that the server accepted, its answer, and what followed: the finer lines, and why it has no region.
// `refusal` is that of the present state, if it is another.
const shown = { query: null, map: null, fine: null, emptied: {}, refusal: null };

function put(name, value) {
  if (value === "" || value === null) state.delete(name);
  else state.set(name, value);
}

// `problems` are the server's, one for each wrong value. A server that fails or has gone gives none.
class Refusal extends Error {
  constructor(message, problems = []) {
    super(message);
    this.problems = problems;
  }
}

// `form` is "json" or "blob".
async function request(path, query, form, signal) {
  try {
    const response = await fetch(`${path}?${query}`, { signal });
    if (response.ok) return await response[form]();
    if (response.status !== 422) throw new Refusal(await response.text());
    const first = await response.json();
    throw new Refusal(first.problem, [first, ...first.more]);
  } catch (error) {
    throw signal?.aborted || error instanceof Refusal ? error : new Refusal(say.gone);
  }
}

const ask = (name, query, signal) => request(`api/${name}`, query, "json", signal);

// Runs `job` now, or once more after the run in progress: so the states in between are never asked for.
// The promise that a call returns is kept when no run is left.
function newestOnly(job) {
  let running = null;
  let isDue = false;
  const run = async () => {
    try {
      while (isDue) {
        isDue = false;
        await job(() => isDue);
      }
    } finally {
      running = null;
    }
  };
  return () => {
    isDue = true;
    return (running ??= run());
  };
}
