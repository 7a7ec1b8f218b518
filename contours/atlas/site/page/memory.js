// The filters and the order of the list outlast a visit to a figure or to the book in the same tab.

const MEMORY = `contours-atlas ${location.pathname}`;

function remember(state) {
  try {
    sessionStorage.setItem(MEMORY, JSON.stringify(state));
  } catch {
    // A browser may deny a local file its storage; the list then starts afresh.
  }
}

function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(MEMORY)) ?? {};
  } catch {
    return {};
  }
}
