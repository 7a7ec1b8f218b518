// The table: filters, sorting, and the choice of entries, which lives in the address as #12 or #12,40.

const BATCH = 200;
const list = { matching: [], sortKey: "number", direction: 1, chosen: [], address: null };
const form = byId("filters");
const headers = [...document.querySelectorAll("th[data-key]")];
const collator = new Intl.Collator(lang, { numeric: true });

const CHOSEN_BY = ["tool", "kind", "series", "status"];
const choicesOf = (entry, name) => (name === "status" && entry.verdict ? [entry.status, entry.verdict] : [entry[name]]);

function offerChoices(name, label = (value) => value) {
  const values = new Set(entries.flatMap((entry) => choicesOf(entry, name)));
  const options = [...values].filter(Boolean).sort(collator.compare);
  form.elements[name].append(...options.map((value) => html("option", { value }, label(value))));
  form.elements[name].parentElement.hidden = values.size < 2;
}

function compare(a, b) {
  const [first, second] = [a[list.sortKey], b[list.sortKey]];
  if (first === null || second === null) return (first === null) - (second === null);
  // Areas on unlike axes are not ranked against each other.
  if (list.sortKey === "area" && a.axes !== b.axes) return collator.compare(a.axes, b.axes);
  return list.direction * (typeof first === "number" ? first - second : collator.compare(first, second));
}

function refreshList() {
  const teeth = ["z1", "z2", "difference"].map((name) => teethTest(form.elements[name]));
  const picked = CHOSEN_BY.filter((name) => form.elements[name].value);
  const sought = searchTest(form.elements.search.value);
  list.matching = entries
    .filter((entry) => teeth.every((test) => test(entry)))
    .filter((entry) => picked.every((name) => choicesOf(entry, name).includes(form.elements[name].value)))
    .filter(sought.holds)
    .sort(compare);
  for (const header of headers) {
    const order = list.direction > 0 ? "ascending" : "descending";
    header.setAttribute("aria-sort", header.dataset.key === list.sortKey ? order : "none");
  }
  byId("count").textContent = phrase(say.count, list.matching.length, entries.length);
  byId("nothing").hidden = list.matching.length > 0;
  byId("nothing").textContent = sought.unknown.length ? phrase(say.no_field, sought.unknown[0]) : say.nothing;
  byId("rows").replaceChildren();
  byId("scroller").scrollTop = 0;
  showMore();
  rememberList();
}

function showMore() {
  const shown = byId("rows").children.length;
  byId("rows").append(...list.matching.slice(shown, shown + BATCH).map(row));
  byId("more").hidden = shown + BATCH >= list.matching.length;
  markChosen();
}

function row(entry) {
  const area = entry.status === "feasible" ? entry.areaText : say[entry.status];
  const kind = byId("list").querySelector("th.kind") ? html("div", { class: "narrow" }, say[entry.kind]) : "";
  const tool = html("div", {}, kind, entry.tool, html("div", { class: "settings" }, entry.settings));
  if (entry.verdict) tool.append(html("div", { class: entry.verdict === "point_fails" ? "fails" : "soft" }, say[entry.verdict]));
  const cells = { ...entry, area, tool, kind: say[entry.kind] };
  for (const key of entry.mappedTeeth) cells[key] = cells.difference = "var";
  const cell = (key) => html("td", { class: key }, typeof cells[key] === "number" ? numeral(cells[key]) : cells[key]);
  return html(
    "tr", { tabindex: 0, "data-number": entry.number, "data-status": entry.status },
    ...headers.map((header) => cell(header.dataset.key)),
    html("td", {}, entry.file ? html("button", { type: "button" }, say.overlay) : ""),
  );
}

function markChosen() {
  for (const node of byId("rows").children) {
    ROLES.forEach((role, index) => node.classList.toggle(role, +node.dataset.number === list.chosen[index]?.number));
  }
  const place = list.matching.indexOf(list.chosen[0]);
  byId("place").textContent = place < 0 ? "" : phrase(say.count, place + 1, list.matching.length);
  byId("previous").disabled = !neighbour(-1);
  byId("next").disabled = !neighbour(1);
}

// In the list as it is filtered and sorted. From an entry that is not in it, the next is its first.
const neighbour = (step) => list.matching[list.matching.indexOf(list.chosen[0]) + step];

function walk(step) {
  location.hash = neighbour(step).number;
  followAddress();
  revealChosen();
}

function rememberList() {
  const { sortKey, direction } = list;
  remember({ filters: Object.fromEntries(new FormData(form)), sortKey, direction });
}

// The atlas may have been built again since, with other columns and choices.
function recallList() {
  const { filters = {}, sortKey, direction } = recall();
  for (const [name, value] of Object.entries(filters)) {
    const control = form.elements[name];
    if (!control.options || [...control.options].some((option) => option.value === value)) control.value = value;
  }
  if (headers.some((header) => header.dataset.key === sortKey)) Object.assign(list, { sortKey, direction });
}

function followAddress() {
  list.address = location.hash;
  const asked = location.hash.slice(1).split(/,|%2C/i).map((part) => part.replaceAll("%20", "")).filter(Boolean);
  const find = (number) => /^\d+$/.test(number) && entries[+number - 1];
  const absent = asked.filter((number) => !find(number));
  list.chosen = asked.length ? [...new Set(asked.map(find).filter(Boolean))].slice(0, 2) : [entries.find((entry) => entry.file) ?? entries[0]];
  markChosen();
  return showDetail(list.chosen, absent.length ? phrase(say.absent, absent.join(", "), entries.length) : "");
}

// On a narrow screen the entry lies below the list.
const revealDetail = () => byId("detail").getBoundingClientRect().left < 1 && byId("detail").scrollIntoView();

// A link such as index.html#900 names a row that is far down, and not yet in the table.
function revealChosen() {
  const place = list.matching.indexOf(list.chosen[0]);
  while (byId("rows").children.length <= place) showMore();
  const node = byId("rows").children[place];
  if (node) byId("scroller").scrollTop = node.offsetTop - byId("scroller").clientHeight / 2;
}

function choose(node, overlay) {
  const [first, second] = list.chosen;
  const number = +node.dataset.number;
  if (!overlay || !first?.file) location.hash = number;
  else location.hash = [first.number, ...([first.number, second?.number].includes(number) ? [] : [number])].join();
}

byId("rows").addEventListener("click", ({ target }) => {
  choose(target.closest("tr"), target.matches("button"));
  followAddress().then(revealDetail);
});
byId("rows").addEventListener("keydown", (event) => {
  const here = event.target.closest("tr");
  const next = { ArrowDown: here.nextSibling, ArrowUp: here.previousSibling, Enter: event.target === here && here }[event.key];
  if (!next) return;
  event.preventDefault();
  next.focus();
  choose(next, false);
});
byId("headings").addEventListener("click", ({ target }) => {
  if (target.id === "remove-overlay") location.hash = list.chosen[0].number;
});
for (const header of headers) {
  header.addEventListener("click", () => {
    list.direction = list.sortKey === header.dataset.key ? -list.direction : 1;
    list.sortKey = header.dataset.key;
    refreshList();
  });
}
form.addEventListener("input", refreshList);
form.addEventListener("reset", () => setTimeout(refreshList)); // the fields are cleared after this event
form.addEventListener("submit", (event) => event.preventDefault());
byId("more").addEventListener("click", showMore);
byId("previous").addEventListener("click", () => walk(-1));
byId("next").addEventListener("click", () => walk(1));
byId("to-list").addEventListener("click", () => byId("list").scrollIntoView());
new IntersectionObserver(([seen]) => seen.isIntersecting && showMore()).observe(byId("more"));
addEventListener("hashchange", () => location.hash === list.address || followAddress());

offerChoices("tool");
offerChoices("series");
offerChoices("kind", (value) => say[value]);
offerChoices("status", (value) => say[value]);
recallList();
refreshList();
followAddress().then(() => location.hash && revealDetail());
revealChosen();
