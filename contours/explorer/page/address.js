// The address follows the state, with an entry in the history for each settled change.

const SETTLING = 1000; // ms of rest, after which the same control starts another entry
const REWRITING = 350; // ms: browsers limit how often a page may rewrite its address, and a slider would pass that
const address = { written: "", due: null, timer: 0, source: null, rest: 0, isPressed: false };

// `source` names what the user moved. A change that the page itself makes has none, and joins the entry before it.
function writeAddress(source = null) {
  const other = new URLSearchParams(state);
  other.set("lang", byId("language").lang);
  byId("language").href = `?${other}`;
  const query = `?${state}`;
  if (query === address.written) return;
  address.written = query;
  if (source && source !== address.source) {
    rewriteAddress();
    history.pushState(null, "", query);
    address.source = source;
  } else {
    address.due = query;
    if (!address.timer) rewriteAddress();
  }
  if (!source) return;
  clearTimeout(address.rest);
  address.rest = setTimeout(() => address.isPressed || settle(), SETTLING);
}

function rewriteAddress() {
  clearTimeout(address.timer);
  address.timer = 0;
  if (address.due === null) return;
  history.replaceState(null, "", address.due);
  Object.assign(address, { due: null, timer: setTimeout(rewriteAddress, REWRITING) });
}

function settle() {
  address.source = null;
  rewriteAddress();
}

// Calls `restored` once Back or Forward has put another state in place.
function followHistory(restored) {
  addEventListener("popstate", () => {
    Object.assign(address, { due: null, source: null, written: location.search });
    for (const name of new Set(state.keys())) state.delete(name);
    for (const [name, value] of new URLSearchParams(location.search)) state.append(name, value);
    restored();
  });
  const press = (isPressed) => (event) => {
    address.isPressed = isPressed;
    if (event.isPrimary) settle();
  };
  addEventListener("pointerdown", press(true), { capture: true });
  for (const name of ["pointerup", "pointercancel"]) addEventListener(name, press(false));
}
