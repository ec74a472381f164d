"use strict";
// Users' text reaches the page only through textContent.
const PAGE = 100;
const MOST_PRINTED = 2000;
const COLUMNS = [
  ["row", "Row", true], ["unit", "Unit"], ["conduit", "Conduit"], ["voltage", "Voltage"],
  ["diameter", "Size (in)", true], ["length", "Length (ft)", true], ["fill", "Fill (%)", true],
  ["group", "Group"], ["category", "Category"], ["disposition", "Disposition"], ["rule", "Sorting rule"],
];
const FILTERS = ["disposition", "group", "voltage", "unit"];
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const conduits = data.rows.map(([sheet, row, unit, conduit, voltage, diameter, length, fill, swbp, decision, notes]) => {
  const [group, , category, disposition, rule, reasons] = data.decisions[decision];
  const words = [conduit, sheet, rule, disposition].join(" ").toLowerCase();
  return { sheet, row, unit, conduit, voltage, diameter, length, fill, swbp, group, category, disposition, rule, reasons, notes, words };
});
const collator = new Intl.Collator(undefined, { numeric: true });
let limit = PAGE;

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text ?? "";
  if (className) element.className = className;
  return element;
}

function toggleReasons(line, conduit) {
  const open = conduit.open = !conduit.open;
  line.querySelector("button").setAttribute("aria-expanded", open);
  if (open) showReasons(line, conduit);
  else line.nextElementSibling.remove();
}

function showReasons(line, conduit) {
  const detail = document.createElement("tr");
  detail.className = "reasons";
  const cell = add(detail, "td", "", "long");
  cell.colSpan = COLUMNS.length;
  const list = add(cell, "ul");
  const place = `Read from row ${conduit.row}${conduit.sheet ? ` of sheet ${conduit.sheet}` : ""}.`;
  const pressure = conduit.swbp === null ? [] : [`At its own length and fill, Equation 3.1 gives ${conduit.swbp} lb/ft.`];
  for (const reason of [...conduit.notes, ...conduit.reasons, ...pressure, place]) add(list, "li", reason);
  line.after(detail);
}

function draw() {
  const wanted = byId("search").value.trim().toLowerCase();
  const chosen = FILTERS.map((name) => [name, byId(name).value]).filter(([, value]) => value);
  const matching = conduits.filter((c) => c.words.includes(wanted) && chosen.every(([name, value]) => c[name] === value));
  const body = document.createElement("tbody");
  for (const conduit of matching.slice(0, limit)) {
    const line = add(body, "tr");
    for (const [name, , numeric] of COLUMNS) {
      const value = conduit[name];
      if (name === "conduit") {
        const button = add(add(line, "td"), "button", value ?? "(no id)", "opener");
        button.setAttribute("aria-expanded", Boolean(conduit.open));
      } else if (name === "disposition") add(add(line, "td"), "span", value, `badge ${data.tones[value]}`);
      else add(line, "td", numeric && value !== null ? +value.toFixed(3) : value, numeric ? "number" : "");
    }
    line.onclick = () => toggleReasons(line, conduit);
    if (conduit.open) showReasons(line, conduit);
  }
  byId("list").tBodies[0].replaceWith(body);
  const [shown, of, all] = [Math.min(limit, matching.length), matching.length, conduits.length].map((n) => n.toLocaleString("en-US"));
  byId("count").textContent = `Showing ${shown} of ${of} rows${of === all ? "" : ` that match, of ${all} in all`}. Select a conduit for its reasons.`;
  byId("more").hidden = matching.length <= limit;
}

function sortBy(heading, name, numeric) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  conduits.sort((a, b) => sign * (numeric ? (a[name] ?? -1) - (b[name] ?? -1) : collator.compare(a[name] ?? "", b[name] ?? "")));
  draw();
}

function redraw(rows) {
  limit = rows;
  draw();
}

for (const [name, title, numeric] of COLUMNS) {
  const heading = add(byId("list").tHead.rows[0], "th", "", numeric ? "number" : "");
  add(heading, "button", title);
  heading.onclick = () => sortBy(heading, name, numeric);
}
for (const name of FILTERS) {
  const values = [...new Set(conduits.map((c) => c[name]))].filter(Boolean).sort(collator.compare);
  for (const value of values) add(byId(name), "option", value).value = value;
  byId(name).onchange = () => redraw(PAGE);
}
byId("search").oninput = () => redraw(PAGE);
byId("more").onclick = () => redraw(limit + 5 * PAGE);
for (const link of document.querySelectorAll("#to-fix a")) link.onclick = () => { byId(link.hash.slice(1)).open = true; };
addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("details")) folded.open = true;
  redraw(MOST_PRINTED);
});
addEventListener("afterprint", () => redraw(PAGE));
draw();
