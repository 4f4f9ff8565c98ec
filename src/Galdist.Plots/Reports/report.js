"use strict";
// The table of distances. Its data come from DistanceData, and reach the page only as text nodes.
const PAGE_SIZE = 20;
const BLANK = "–";
const data = JSON.parse(document.getElementById("distance-data").textContent);
const toMpc = modulus => 10 ** (modulus / 5 - 5);
const fixed = (value, decimals) => (Number.isFinite(value) ? value.toFixed(decimals) : BLANK);
const digits = value => (Number.isFinite(value) ? String(Number(value.toPrecision(4))) : BLANK);
// The library lists every spelling of a galaxy's names, so only case, punctuation and zero padding are ignored here.
const searchable = text => text.toLowerCase().replace(/(^|\D)0+(?=\d)/g, "$1").replace(/[\s_'’-]/g, "");
// A bare number goes by its column: 7 under "pgc" is "pgc 7".
const named = (key, i) => (/^\d+$/.test(key) && data.keyColumns[i] !== "name" ? `${data.keyColumns[i]} ${key}` : key);

const distance = (flags, [mu02, mu16, mu, mu84, mu98]) => ({
  flags: data.texts[flags], mu02, mu16, mu, mu84, mu98,
  e_mu: (mu84 - mu16) / 2, D: toMpc(mu), D16: toMpc(mu16), D84: toMpc(mu84),
});

const galaxies = data.galaxies.map((galaxy, index) => {
  const [keys, aliases, [ra, dec, vcmb], facts, meas, families, ownFlags, ownModuli, rows, curve] = galaxy;
  // The best distance leads, where there is one. Its curves are the combined, the direct and the redshift's.
  const [flags, moduli, ...curves] = data.best[index] ?? [ownFlags, ownModuli];
  const consensus = distance(ownFlags, ownModuli);
  return {
    keys, ra, dec, vcmb, facts, meas, families, rows, consensus, ...distance(flags, moduli),
    name: named(keys[0], 0),
    direct: consensus.mu,
    curves: curves.length ? curves : curve?.length ? [curve] : [],
    words: [...keys, ...aliases, data.texts[flags]].map(searchable),
  };
});

const decimals = galaxy => (galaxy.e_mu < 0.02 ? 3 : 2);
const columns = [
  ["galaxy", "name", galaxy => make("button", { type: "button", ariaExpanded: "false" }, galaxy.name)],
  ["modulus (mag)", "mu", galaxy => fixed(galaxy.mu, decimals(galaxy))],
  ["error (mag)", "e_mu", galaxy => fixed(galaxy.e_mu, decimals(galaxy))],
  ["D (Mpc)", "D", galaxy => digits(galaxy.D)],
  ["1σ range (Mpc)", "D16", galaxy => (galaxy.D ? `${digits(galaxy.D16)} to ${digits(galaxy.D84)}` : BLANK)],
  ...(data.best.length ? [["consensus (mag)", "direct", galaxy => fixed(galaxy.direct, 2)]] : []),
  ["measurements", "meas", galaxy => galaxy.meas],
  ["families", "families", galaxy => galaxy.families],
  ["flags", "flags", galaxy => galaxy.flags],
];

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

function posterior(galaxy) {
  const [low, high] = galaxy.curves[0];
  const x = modulus => 20 + (300 * (modulus - low)) / (high - low);
  const lines = galaxy.curves.map(([, , ...heights], part) => shape("polyline", {
    points: heights.map((height, i) => `${20 + (300 * i) / (heights.length - 1)},${105 - height}`).join(" "),
    "stroke-dasharray": ["none", "6 4", "2 3"][part],
  }));
  const key = lines.length > 1 ? " Dashed: the measurements alone. Dotted: the redshift alone." : "";
  const label = modulus => shape("text", { x: x(modulus), y: 132 }, fixed(modulus, decimals(galaxy)));
  const range = `${fixed(galaxy.mu16, decimals(galaxy))} to ${fixed(galaxy.mu84, decimals(galaxy))} mag`;
  const ticks = galaxy.rows
    .map(row => row[5])
    .filter(modulus => modulus >= low && modulus <= high)
    .map(modulus => shape("line", { x1: x(modulus), x2: x(modulus), y1: 106, y2: 116 }));
  return make("figure", {},
    shape("svg", { viewBox: "0 0 340 138", role: "img", "aria-label": `Posterior of ${galaxy.name}` },
      shape("rect", { x: x(galaxy.mu16), width: x(galaxy.mu84) - x(galaxy.mu16), y: 0, height: 105 }),
      ...lines, ...ticks, label(low), label(galaxy.mu), label(high)),
    make("figcaption", {},
      `Posterior of the modulus. The band is 1σ, from ${range}. Ticks are the corrected moduli.${key}`));
}

function measurements(galaxy) {
  const line = (tag, cells) => make("tr", {}, ...cells.map(cell => make(tag, {}, cell)));
  const table = make("table", {}, line("th", ["method", "modulus", "error", "role", "corrected", "publication"]));
  for (const [method, reference, role, modulus, error, corrected] of galaxy.rows) {
    const cells = [fixed(modulus, 3), fixed(error, 3), data.texts[role], fixed(corrected, 3)];
    table.append(line("td", [data.texts[method], ...cells, data.texts[reference]]));
  }
  return make("div", { className: "scroll" }, table);
}

function detail(galaxy) {
  const parts = !galaxy.rows
    ? [make("p", {}, "This galaxy's measurements are not in the file. The command galdist show gives them.")]
    : [...(galaxy.curves.length ? [posterior(galaxy)] : []), ...(galaxy.rows.length ? [measurements(galaxy)] : [])];
  const others = galaxy.keys.map((key, i) => key && `${data.keyColumns[i]}: ${key}`).slice(1)
    .concat(galaxy.facts).filter(Boolean);
  if (others.length) parts.unshift(make("p", {}, others.join("; ")));
  return make("tr", { className: "detail" }, make("td", { colSpan: columns.length }, make("div", {}, ...parts)));
}

function rowOf(galaxy) {
  const row = make("tr", { className: "galaxy" }, ...columns.map(([, , cell]) => make("td", {}, cell(galaxy))));
  row.onclick = () => {
    const button = row.querySelector("button");
    const wasOpen = button.ariaExpanded === "true";
    button.ariaExpanded = String(!wasOpen);
    if (wasOpen) row.nextSibling.remove();
    else row.after(detail(galaxy));
  };
  return row;
}

function csv() {
  // The apostrophe keeps a spreadsheet from running a name as a formula.
  const text = value => `"${value.replace(/^(?='*[=+\-@])/, "'").replaceAll('"', '""')}"`;
  const number = value => (Number.isFinite(value) ? Number(value.toPrecision(8)) : "");
  const numbers = (unit, ...names) =>
    names.map(name => [name + unit, galaxy => number((name in galaxy.consensus ? galaxy.consensus : galaxy)[name])]);
  const best = [["mu_best (mag)", galaxy => number(galaxy.mu)], ["e_mu_best (mag)", galaxy => number(galaxy.e_mu)],
    ["flags_best", galaxy => galaxy.flags]];
  const fields = [
    ...data.keyColumns.map((name, i) => [text(name), galaxy => text(galaxy.keys[i])]),
    ...numbers("", "meas", "families"),
    ...numbers(" (mag)", "mu", "e_mu", "mu16", "mu84", "mu02", "mu98"),
    ...numbers(" (Mpc)", "D", "D16", "D84"),
    ["flags", galaxy => galaxy.consensus.flags],
    ...(galaxies.some(galaxy => galaxy.ra !== null) ? numbers(" (deg)", "ra", "dec") : []),
    ...(galaxies.some(galaxy => galaxy.vcmb !== null) ? numbers(" (km/s)", "vcmb") : []),
    ...(data.best.length ? best : []),
  ];
  const lines = [fields.map(([name]) => name), ...galaxies.map(galaxy => fields.map(([, cell]) => cell(galaxy)))];
  return lines.map(cells => cells.join(",") + "\n").join("");
}

const collator = new Intl.Collator("en", { numeric: true });
let sorted = galaxies;
let first = 0;

function sortBy(key, heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  headings.forEach(other => other.removeAttribute("aria-sort"));
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  // A galaxy without a distance comes last in both directions.
  sorted = [...galaxies].sort(({ [key]: a }, { [key]: b }) =>
    typeof a === "string" ? sign * collator.compare(a, b) : isNaN(a) - isNaN(b) || sign * (a - b) || 0);
  show(0);
}

function show(from) {
  const query = searchable(search.value);
  const matches = sorted.filter(galaxy => galaxy.words.some(word => word.includes(query)));
  // A whole name comes before the longer names that contain it.
  const found = [true, false].flatMap(whole =>
    matches.filter(galaxy => (query !== "" && galaxy.words.slice(0, -1).includes(query)) === whole));
  const page = found.slice(from, from + PAGE_SIZE);
  const [start, end, total] = [from + 1, from + page.length, found.length].map(count => count.toLocaleString("en"));
  first = from;
  body.replaceChildren(...page.map(rowOf));
  position.textContent = page.length ? `${start} to ${end} of ${total}` : "No galaxy matches.";
  previous.disabled = from === 0;
  next.disabled = from + PAGE_SIZE >= found.length;
}

const search = make("input", { type: "search", placeholder: "Name or flag", ariaLabel: "Search by name or flag" });
const save = make("a", { download: "distances.csv" }, "Save the table as CSV");
const previous = make("button", { type: "button", onclick: () => show(first - PAGE_SIZE) }, "Previous");
const next = make("button", { type: "button", onclick: () => show(first + PAGE_SIZE) }, "Next");
const position = make("output", {});
const body = make("tbody", {});
const headings = columns.map(([title, key]) => {
  const heading = make("th", { onclick: () => sortBy(key, heading) }, make("button", { type: "button" }, title));
  return heading;
});
search.oninput = () => show(0);
save.href = URL.createObjectURL(new Blob([csv()], { type: "text/csv;charset=utf-8" }));
document.getElementById("distances").append(
  make("div", { className: "controls" }, search, save),
  make("div", { className: "scroll" }, make("table", {}, make("thead", {}, make("tr", {}, ...headings)), body)),
  make("div", { className: "controls" }, previous, next, position));
show(0);
