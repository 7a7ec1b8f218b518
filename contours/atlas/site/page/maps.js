// The atlas's data, and each entry's map: its curves, and the verdict at each node of its grid.

const { lang, say, conditions, entries, search } = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const phrase = (pattern, ...values) => pattern.replace(/\{(\d)\}/g, (_, index) => values[index]);
const arriving = new Map();

// Each entry's file is a script that calls this: a page opened from a folder may not fetch files.
function atlasEntry(name, map) {
  arriving.set(name, map);
}

function loadMap(entry) {
  return new Promise((resolve, reject) => {
    const script = html("script", { src: `entries/${entry.file}.js` });
    script.onload = script.onerror = () => {
      const map = arriving.get(entry.file);
      arriving.delete(entry.file);
      script.remove();
      const own = map?.conditions ?? { ...conditions[entry.kind], ...map?.required };
      for (const [name, colour] of Object.entries(map?.colours ?? {})) own[name] = { ...own[name], colour };
      if (map) resolve({ ...map, entry, conditions: own, bestTitle: entry.bestTitle, ends: runEnds(map.runs) });
      else reject(new Error(phrase(say.missing, script.getAttribute("src"))));
    };
    document.head.append(script);
  });
}

function runEnds(runs) {
  let total = 0;
  return Array.from({ length: runs.length / 2 }, (_, index) => (total += runs[2 * index + 1]));
}

// The names of the conditions violated at a node; null beyond the map, which holds the whole region.
function violatedAt(map, point) {
  const [column, row] = map.rulers.map((r, axis) => Math.round((point[axis] * 10 ** r.decimals) / r.step) - r.first);
  if (column < 0 || row < 0 || column >= map.rulers[0].size || row >= map.rulers[1].size) return null;
  const place = row * map.rulers[0].size + column;
  const mask = BigInt(map.masks[map.runs[2 * map.ends.findIndex((end) => end > place)]]);
  return Object.keys(map.conditions).filter((name) => (mask >> BigInt(map.conditions[name].bit)) & 1n);
}
