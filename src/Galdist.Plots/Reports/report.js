"use strict";
// The table of distances. Its data come from DistanceData, and reach the page only as text nodes.
const PAGE_SIZE = 20;
const BLANK = "–";
const data = JSON.parse(document.getElementById("distance-data").textContent);
const fixed = (value, decimals) => (Number.isFinite(value) ? value.toFixed(decimals) : BLANK);
// The library lists every spelling of a galaxy's names, so only case, punctuation and zero padding are ignored here.
const searchable = text => text.toLowerCase().replace(/(^|\D)0+(?=\d)/g, "$1").replace(/[\s_'’-]/g, "");
// A bare number goes by its column: 7 under "pgc" is "pgc 7".
const named = (key, i) => (/^\d+$/.test(key) && data.keyColumns[i] !== "name" ? `${data.keyColumns[i]} ${key}` : key);

const galaxies = data.galaxies.map(([keys, aliases, facts, [meas, families, ...texts], moduli, inputs, ...curves]) => {
  const [flags, modulus, distance, consensus] = texts.map(index => data.texts[index]);
  const [mu16, mu, mu84, direct] = moduli;
  return {
    keys, facts, meas, families, flags, modulus, distance, consensus, mu16, mu, mu84, curves,
    direct: direct ?? NaN,
    error: (mu84 - mu16) / 2,
    name: named(keys[0], 0),
    inputs: inputs?.map(([share, reference, year, method, role, modulus, error, corrected, published]) =>
      ({ share, reference, year, method, role, modulus, error, corrected, published })),
    words: [...keys, ...aliases, flags].map(searchable),
  };
});

// Each has its title, what it sorts by, and its cell. Those of the class "extra" give way on a phone.
const isMeasured = galaxies.some(galaxy => galaxy.meas > 0);
const columns = [
  ["galaxy", "name", galaxy => make("button", { type: "button", ariaExpanded: "false" }, galaxy.name)],
  ["modulus (mag)", "mu", galaxy => galaxy.modulus, "quoted"],
  ["D (Mpc)", "mu", galaxy => galaxy.distance, "quoted"],
  ["error (mag)", "error", galaxy => fixed(galaxy.error, 2), "extra"],
  data.hasFlow && isMeasured && ["consensus (mag)", "direct", galaxy => galaxy.consensus, "extra"],
  isMeasured && ["measurements", "meas", galaxy => galaxy.meas, "extra"],
  isMeasured && ["families", "families", galaxy => galaxy.families, "extra"],
  ["flags", "flags", galaxy => galaxy.flags, "flags"],
].filter(Boolean);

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
  const label = modulus => shape("text", { x: x(modulus), y: 132 }, fixed(modulus, 2));
  const ticks = galaxy.inputs
    .map(input => input.corrected)
    .filter(modulus => modulus >= low && modulus <= high)
    .map(modulus => shape("line", { x1: x(modulus), x2: x(modulus), y1: 106, y2: 116 }));
  return make("figure", {},
    shape("svg", { viewBox: "0 0 340 138", role: "img", "aria-label": `Posterior of ${galaxy.name}` },
      shape("rect", { x: x(galaxy.mu16), width: x(galaxy.mu84) - x(galaxy.mu16), y: 0, height: 105 }),
      ...lines, ...ticks, label(low), label(galaxy.mu), label(high)),
    make("figcaption", {}, `Posterior of the modulus. The band is 1σ. Ticks are the corrected moduli.${key}`));
}

function inputs(galaxy) {
  const isRecalibrated = galaxy.inputs.some(input => input.published !== undefined);
  const given = value => (Number.isFinite(value) ? value.toFixed(3).replace(/0$/, "") : BLANK);
  const fields = [
    ["share", ({ share }) => (share === null ? BLANK : `${(Math.round(1000 * share) / 10).toFixed(1)}%`)],
    ["publication", input => data.texts[input.reference] ?? "the redshift"],
    ["year", input => input.year ?? BLANK],
    ["method", input => data.texts[input.method] ?? BLANK],
    [isRecalibrated ? "published" : "modulus", input => given(input.published ?? input.modulus)],
    ["error", input => given(input.error)],
    isRecalibrated && ["recalibrated", input => (input.published === undefined ? BLANK : given(input.modulus))],
    ["corrected", input => fixed(input.corrected, 2)],
    ["role", input => data.texts[input.role] ?? BLANK],
  ].filter(Boolean);
  const cell = (title, text) => make("td", { title, className: text === BLANK ? "blank" : "" }, text);
  const key = [
    "A share is how far the modulus moves with that input: the shares sum to 100%, and an outlier's may be negative.",
    isRecalibrated && "Recalibrated is the catalog's own change to a published modulus, such as HyperLEDA's modc. "
      + "Galdist starts from it.",
    galaxy.meas > 0 && "Corrected is the value that Galdist combines, with the zero points of the family of methods "
      + "and of the publication taken off.",
  ];
  return make("div", { className: "inputs" },
    make("p", {}, key.filter(Boolean).join(" ")),
    make("div", { className: "scroll" }, make("table", {},
      make("tr", {}, ...fields.map(([title]) => make("th", {}, title))),
      ...galaxy.inputs.map(input => make("tr", {}, ...fields.map(([title, text]) => cell(title, text(input))))))));
}

function age(galaxy) {
  const years = galaxy.inputs.filter(input => input.share !== null && input.year).map(input => input.year);
  return years.length && make("p", {}, `Its newest dated measurement that counts is from ${Math.max(...years)}.`);
}

function detail(galaxy) {
  const parts = galaxy.inputs
    ? [age(galaxy), galaxy.curves.length && posterior(galaxy), galaxy.inputs.length && inputs(galaxy)].filter(Boolean)
    : [make("p", {}, "This galaxy's measurements are not in the file. The command galdist show gives them.")];
  const others = galaxy.keys.map((key, i) => key && `${data.keyColumns[i]}: ${key}`).slice(1)
    .concat(galaxy.facts).filter(Boolean);
  if (others.length) parts.unshift(make("p", {}, others.join("; ")));
  return make("tr", { className: "detail" }, make("td", { colSpan: columns.length }, make("div", {}, ...parts)));
}

function rowOf(galaxy) {
  const cells = columns.map(([, , cell, className = ""]) => make("td", { className }, cell(galaxy)));
  const row = make("tr", { className: "galaxy" }, ...cells);
  row.onclick = () => {
    const button = row.querySelector("button");
    const wasOpen = button.ariaExpanded === "true";
    button.ariaExpanded = String(!wasOpen);
    if (wasOpen) row.nextSibling.remove();
    else row.after(detail(galaxy));
  };
  return row;
}

// The library wrote the file, and packed it.
function csv() {
  const packed = new Blob([Uint8Array.from(atob(data.csv), letter => letter.charCodeAt(0))]);
  const text = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(text, { headers: { "Content-Type": "text/csv;charset=utf-8" } }).blob();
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
const headings = columns.map(([title, key, , className = ""]) => {
  const heading = make("th", { className }, make("button", { type: "button" }, title));
  heading.onclick = () => sortBy(key, heading);
  return heading;
});
search.oninput = () => show(0);
csv().then(file => (save.href = URL.createObjectURL(file)));
document.getElementById("distances").append(
  make("div", { className: "controls" }, search, save),
  make("div", { className: "scroll" }, make("table", {}, make("thead", {}, make("tr", {}, ...headings)), body)),
  make("div", { className: "controls" }, previous, next, position));
show(0);
