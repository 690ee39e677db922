// Bars are placed in percent, so zooming only widens the chart. Names are set as text, never as HTML.
"use strict";
const $ = id => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const view = $("view"), chart = $("chart"), tip = $("tip"), axis = $("axis");
const dated = data.epoch !== undefined;
const MAX_WIDTH = 4e6, DAY = 86400, MAX_FAMILIES_LISTED = 16, MAX_LINKED = 40;
// From which second on the clocks are how far ahead of UTC.
const clocks = data.clocks ?? [[0, 0]];
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "11px system-ui, sans-serif";

for (const machine of data.machines) {
  machine.jobs = machine.jobs.map(
    ([name, family, setup, start, end, due, weight, tardiness, setupStart, deadline, fixedMachine, fixedStart,
      id, order, after = [], tools = [], needs = []]) =>
      ({name, family, setup, start, end, due, weight, tardiness, setupStart, deadline, fixedMachine, fixedStart,
        id, order, after, tools, needs, machine}));
}
const jobs = data.machines.flatMap(machine => machine.jobs);
const horizon = jobs.reduce((last, job) => Math.max(last, job.end), 0) || 1;
const jobOfBar = new Map(), jobOfId = new Map(jobs.map(job => [job.id, job]));
// Each order's steps, and the one that speaks for it: the latest, or else the last with a due date.
const orders = new Map();
for (const job of jobs.filter(job => job.order).sort((a, b) => a.end - b.end)) {
  if (!orders.has(job.order)) orders.set(job.order, {steps: [], last: job});
  const order = job.whole = orders.get(job.order);
  order.steps.push(job);
  if (job.due !== null && job.tardiness >= order.last.tardiness) order.last = job;
}
jobs.forEach(job => job.after = job.after.map(id => jobOfId.get(id)));
const links = jobs.flatMap(job => job.after.map(step => [step, job]));
let zoom = 1, shownOrder, foundOrder;

const number = value => Number(value).toLocaleString("en", {maximumFractionDigits: dated ? 2 : 6});
const length = value => number(value) + (dated ? " " + data.unit : "");
const date = seconds => new Date(Math.round(seconds) * 1000).toUTCString().split(/,? /);
const percent = time => 100 * time / horizon + "%";
const several = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const count = (some, noun) => `${several(some.length, noun)}, ${number(some.filter(job => job.tardiness > 0).length)} late`;
const hue = i => `hsl(${(205 + 137.5 * i) % 360} 60% ${i % 2 ? 80 : 72}%)`;
const isBehind = job => job.tardiness === 0 && job.whole?.last.tardiness > 0;
const held = (job, i) => (job.needs[i] > 1 ? job.needs[i] + " × " : "");

function moment(time) {
  if (!dated) return number(time);
  const seconds = Math.round(data.epoch + time * data.unitSeconds);
  const [, offset] = clocks.findLast(([from]) => from <= seconds) ?? clocks[0];
  const [weekday, day, month, year, clock] = date(seconds + offset);
  return `${weekday} ${+day} ${month} ${year} ${clock.replace(/:00$/, "")}`;
}

function add(parent, tag, className = "", text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  element.textContent = text;
  return element;
}

function bar(lane, className, from, to, text) {
  const element = add(lane, "div", className, text);
  element.style.left = percent(Math.max(0, from));
  element.style.width = percent(Math.min(to, horizon) - Math.max(0, from));
  return element;
}

// The stretches between a calendar's open windows.
function gaps(open) {
  return [...open, [horizon]].map(([to], i) => [open[i - 1]?.[1] ?? 0, to]).filter(([from, to]) => from < to);
}

// One picture for all of a calendar, however many shifts it has.
function shading(calendar) {
  const element = tag => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const svg = element("svg"), x = time => +(1e4 * time / horizon).toFixed(4);
  svg.setAttribute("viewBox", "0 0 10000 1");
  svg.setAttribute("preserveAspectRatio", "none");
  for (const kind of ["closed", "down"].filter(kind => calendar[kind].length > 0)) {
    const path = svg.appendChild(element("path"));
    path.setAttribute("class", kind);
    path.setAttribute("d", calendar[kind].map(([from, to]) => `M${x(from)} 0H${x(to)}V1H${x(from)}z`).join(""));
  }
  return svg;
}

// Gives each of a machine's jobs its time in pauses, and its longest piece, which bears its name.
function findPauses(machine) {
  const {closed} = data.calendars[machine.calendar];
  let next = 0;
  for (const job of machine.jobs) {
    let from = Math.max(0, job.start);
    job.paused = 0;
    job.piece = [from, from];
    const piece = to => { if (to - from > job.piece[1] - job.piece[0]) job.piece = [from, to]; };
    for (; next < closed.length && closed[next][0] < job.end; next++) {
      const [closes, opens] = closed[next];
      if (closes < from) continue;
      piece(closes);
      job.paused += opens - closes;
      from = opens;
    }
    piece(job.end);
  }
}

function drawJob(lane, job) {
  if (job.setup > 0) jobOfBar.set(bar(lane, "setup", job.setupStart, job.start), job);
  job.bar = bar(lane, job.tardiness > 0 ? "job late" : isBehind(job) ? "job behind" : "job punctual", job.start, job.end, job.name);
  job.holds = [];
  jobOfBar.set(job.bar, job);
  if (job.start < 0) job.bar.classList.add("running");
  else if (job.fixedMachine || job.fixedStart) job.bar.classList.add("pinned");
  if (job.paused > 0) {
    job.bar.dataset.name = job.name;
    job.bar.style.padding = `0 ${percent(job.end - job.piece[1])} 0 ${percent(job.piece[0] - Math.max(0, job.start))}`;
  }
  if (job.deadline !== null && job.deadline <= horizon) {
    const mark = add(lane, "div", "deadline");
    mark.style.left = percent(job.deadline);
    jobOfBar.set(mark, job);
  }
}

// A lane for each tool, and more where several jobs hold it at once.
function drawTools() {
  const holders = data.tools.map(() => []);
  jobs.forEach(job => job.tools.forEach((tool, i) => holders[tool].push([job, held(job, i) + job.name])));
  if (holders.some(some => some.length > 0)) add(add(add(chart, "div", "factory"), "span"), "b", "", "Tools");
  holders.forEach((some, tool) => {
    const lanes = [];
    const {name, stock} = data.tools[tool], label = stock > 1 ? `${name} (${number(stock)})` : name;
    for (const [job, text] of some.sort(([a], [b]) => a.start - b.start)) {
      let free = lanes.find(({until}) => until <= job.start);
      if (!free) {
        const row = add(chart, "div", "row");
        add(row, "div", "label", lanes.length ? "" : label).title = label;
        lanes.push(free = {lane: add(row, "div", "lane")});
      }
      free.until = job.end;
      const element = bar(free.lane, "held", job.start, job.end, text);
      job.holds.push({element, width: ruler.measureText(text).width});
      jobOfBar.set(element, job);
    }
  });
}

function mark(job, kind, on) {
  [job.bar, ...job.holds.map(({element}) => element)].forEach(element => element.classList.toggle(kind, on));
}

// Frames an order's steps, and draws a line from each to the next. Without an order, all lines or none.
function showOrder(order) {
  shownOrder?.steps.forEach(job => mark(job, "framed", false));
  order?.steps.forEach(job => mark(job, "framed", true));
  shownOrder = order;
  if (links.length === 0) return;
  const shown = links.filter(ends => order ? ends.some(job => job.whole === order) : $("all-links").checked);
  const top = chart.getBoundingClientRect().top;
  const middle = job => job.bar.getBoundingClientRect().top + job.bar.offsetHeight / 2 - top;
  $("links").setAttribute("viewBox", `0 0 10000 ${chart.offsetHeight}`);
  $("links").classList.toggle("pointed", order !== undefined);
  $("links").firstChild.setAttribute("d", shown.map(([step, job]) =>
    `M${1e4 * step.end / horizon} ${middle(step)}L${1e4 * job.start / horizon} ${middle(job)}`).join(""));
}

// Shows what the chart has, and gives each family's colour.
function legend() {
  const families = [...new Set(jobs.map(job => job.family))].filter(family => family).sort();
  const colours = new Map(families.map((family, i) => [family, hue(i)]));
  for (const [family, colour] of families.length <= MAX_FAMILIES_LISTED ? colours : []) {
    const entry = add($("families"), "span");
    add(entry, "i").style.background = colour;
    entry.append(family);
  }
  for (const [kind, shown] of Object.entries({
    behind: jobs.some(isBehind),
    setup: jobs.some(job => job.setup > 0),
    busy: data.machines.some(machine => machine.ready > 0),
    closed: data.calendars.some(calendar => calendar.closed.length > 0),
    paused: jobs.some(job => job.paused > 0),
    down: data.calendars.some(calendar => calendar.down.length > 0),
    pinned: jobs.some(job => job.start >= 0 && (job.fixedMachine || job.fixedStart)),
    running: jobs.some(job => job.start < 0),
    deadline: jobs.some(job => job.deadline !== null && job.deadline <= horizon),
    family: families.length > 0,
    order: orders.size > 0 && orders.size < jobs.length,
    links: links.length > 0,
  })) $("has-" + kind).hidden = !shown;
  return colours;
}

// By family or by order, whichever was ticked last.
function colour({target}) {
  for (const box of [$("by-family"), $("by-order")]) box.checked &&= box === target;
  const byOrder = $("by-order").checked;
  const colours = byOrder ? new Map([...orders.keys()].map((order, i) => [order, hue(i)])) : familyColours;
  jobs.forEach(job => job.bar.style.setProperty("--colour", colours.get(byOrder ? job.order : job.family) ?? ""));
  document.body.classList.toggle("coloured", target.checked);
  document.body.classList.toggle("by-family", $("by-family").checked);
}

function build() {
  document.title = $("name").textContent = data.name;
  const counted = orders.size === 0 ? count(jobs, "job")
    : `${count([...orders.values()].map(order => order.last), "order")}, in ${several(jobs.length, "step")}`;
  if (orders.size > 0) $("find").placeholder = $("find").ariaLabel = "Find an order";
  $("all-links").checked = jobs.length <= MAX_LINKED;
  $("summary").textContent = `${counted}. ${data.cost}. `
    + `${dated ? "From " + moment(0) + " to" : "The last job ends at"} ${moment(horizon)}${data.zone ? ", " + data.zone : ""}.`;
  data.calendars.forEach(calendar => calendar.closed = gaps(calendar.open));
  data.machines.forEach(findPauses);
  const shadings = data.calendars.map(shading);
  const tall = data.machines.length <= 16;
  chart.style.setProperty("--row", tall ? "36px" : "23px");
  const factories = new Map(data.machines.map(machine => [machine.factory, []]));
  data.machines.forEach(machine => factories.get(machine.factory).push(machine));
  for (const [factory, machines] of factories) {
    const heading = add(add(chart, "div", "factory"), "span");
    add(heading, "b", "", factory);
    const own = machines.flatMap(machine => machine.jobs);
    heading.append(orders.size > 0 ? several(own.length, "step") : count(own, "job"));
    for (const machine of machines) {
      const row = add(chart, "div", "row");
      add(row, "div", "label", machine.name).title = machine.name;
      const lane = add(row, "div", "lane");
      if (shadings[machine.calendar].hasChildNodes()) lane.append(shadings[machine.calendar].cloneNode(true));
      if (machine.ready > 0) bar(lane, "busy", 0, machine.ready).title = "Ready at " + moment(machine.ready);
      for (const job of machine.jobs) {
        drawJob(lane, job);
        job.nameWidth = ruler.measureText(job.name).width;
        const lines = job.name.split(/(?<=\w[- ])/);
        job.wrappedWidth = tall && lines.length === 2 ? Math.max(...lines.map(line => ruler.measureText(line).width)) : Infinity;
      }
    }
  }
}

// The round times from one time to another, at least `gap` apart, each with its label.
function ticks(from, to, gap) {
  const round = least => [1, 2, 5, 10].map(n => n * 10 ** Math.floor(Math.log10(least))).find(n => n >= least);
  const steps = (first, last, step) => Array.from(
    {length: Math.max(0, Math.floor(last / step) - Math.ceil(first / step) + 1)},
    (_, i) => (Math.ceil(first / step) + i) * step);
  if (!dated) return steps(from, to, round(gap)).map(time => [time, number(time)]);
  const unit = data.unitSeconds;
  const step = [1, 10, 60, 300, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY, 2 * DAY, 7 * DAY]
    .find(seconds => seconds >= gap * unit) ?? round(gap * unit / DAY) * DAY;
  // Times are round on the clocks, so each stretch between two clock changes has its own.
  return clocks.flatMap(([since, offset], i) => {
    const first = Math.max(data.epoch + from * unit, i === 0 ? -Infinity : since);
    const last = Math.min(data.epoch + to * unit, (clocks[i + 1]?.[0] ?? Infinity) - 1);
    return steps(first + offset, last + offset, step).map(seconds => [seconds, offset]);
  }).map(([seconds, offset], i) => {
    const [weekday, day, month, year, clock] = date(seconds);
    const time = clock.replace(/:00$/, "");
    const label = step > 7 * DAY ? `${+day} ${month} ${year}`
      : seconds % DAY === 0 ? `${weekday} ${+day} ${month}` : i === 0 ? `${weekday} ${time}` : time;
    return [(seconds - offset - data.epoch) / unit, label];
  });
}

function drawAxis() {
  const perPixel = horizon / Math.max(1, axis.clientWidth);
  const from = view.scrollLeft * perPixel, to = Math.min(horizon, from + view.clientWidth * perPixel);
  axis.replaceChildren();
  $("grid").replaceChildren();
  for (const [time, label] of ticks(from, to, 80 * perPixel)) {
    const fits = (horizon - time) / perPixel > 7 * label.length;
    add(axis, "div", "", fits ? label : "\u00a0").style.left = add($("grid"), "div").style.left = percent(time);
  }
}

// Keeps the time under the window's x in its place.
function zoomTo(level, x = (view.clientWidth + axis.offsetLeft) / 2) {
  const share = (x - axis.getBoundingClientRect().left) / Math.max(1, axis.clientWidth);
  zoom = Math.max(1, Math.min(level, MAX_WIDTH / Math.max(1, view.clientWidth)));
  chart.style.width = 100 * zoom + "%";
  const width = axis.clientWidth;
  view.scrollLeft = axis.offsetLeft + share * width - x;
  for (const job of jobs) {
    const pixels = (job.piece[1] - job.piece[0]) / horizon * width;
    const whole = (job.end - Math.max(0, job.start)) / horizon * width;
    job.bar.classList.toggle("wide", whole >= 3);
    job.holds.forEach(({element, width}) => element.classList.toggle("named", whole >= width + 1));
    const fits = pixels >= job.nameWidth + 1, wraps = !fits && pixels >= job.wrappedWidth + 1;
    job.bar.classList.toggle("named", fits || wraps);
    job.bar.classList.toggle("wrapped", wraps);
    job.bar.classList.toggle("across", !fits && !wraps && whole >= job.nameWidth + 1);
  }
  drawAxis();
}

function explain(event) {
  const job = jobOfBar.get(event.target);
  $("due")?.remove();
  const order = job?.whole ?? foundOrder;
  if (order !== shownOrder) showOrder(order);
  tip.hidden = !job;
  if (!job) return;
  const owing = job.due === null && job.whole ? job.whole.last : job, own = owing === job;
  tip.replaceChildren();
  add(tip, "b", "", job.name);
  for (const [label, value] of [
    ["Machine", `${job.machine.factory} / ${job.machine.name}`],
    ["Order", job.order],
    ["After", job.after.map(step => step.name).join(", ")],
    ["Tools", job.tools.map((tool, i) => held(job, i) + data.tools[tool].name).join(", ")],
    ["Family", job.family],
    ["Setup", job.setup > 0 && length(job.setup)],
    [job.start < 0 ? "Running since" : "Start", moment(job.start)],
    ["End", moment(job.end)],
    ["Paused for", job.paused > 0 && length(job.paused)],
    ["Pinned", job.start >= 0 && [job.fixedMachine && "machine", job.fixedStart && "start"].filter(pin => pin).join(" and ")],
    ["Deadline", job.deadline !== null && moment(job.deadline)],
    [own ? "Due" : "Order due", owing.due !== null && moment(owing.due)],
    [own ? "Late by" : "Order late by", owing.tardiness > 0 && length(owing.tardiness)],
    ["Weight", data.weighted && number(owing.weight)],
  ].filter(([, value]) => value)) {
    add(tip, "span", "", label);
    add(tip, "span", "", value);
  }
  if (owing.due !== null && owing.due >= 0 && owing.due <= horizon) {
    const line = add($("grid"), "div");
    line.id = "due";
    line.style.left = percent(owing.due);
  }
  tip.style.left = 0;
  const beside = (at, size, room) => Math.max(0, at + 14 + size > room ? at - 14 - size : at + 14) + "px";
  tip.style.top = beside(event.clientY, tip.offsetHeight, innerHeight);
  tip.style.left = beside(event.clientX, tip.offsetWidth, innerWidth);
}

function find() {
  const text = $("find").value.trim().toLowerCase();
  // An order's whole name finds that order alone, so that A1 does not bring A10.
  foundOrder = jobs.find(job => job.whole && job.order.toLowerCase() === text)?.whole;
  const matches = job => foundOrder ? job.whole === foundOrder
    : text !== "" && [job.name, job.order ?? ""].some(name => name.toLowerCase().includes(text));
  chart.classList.toggle("searching", text !== "");
  jobs.forEach(job => mark(job, "found", matches(job)));
  showOrder(foundOrder);
  (jobs.find(job => job.name.toLowerCase() === text) ?? jobs.find(matches))
    ?.bar.scrollIntoView({block: "nearest", inline: "center"});
}

build();
const familyColours = legend();
drawTools();
showOrder();
zoomTo(1);
$("in").onclick = () => zoomTo(zoom * 2);
$("out").onclick = () => zoomTo(zoom / 2);
$("fit").onclick = () => zoomTo(1);
$("find").oninput = find;
$("by-family").onchange = $("by-order").onchange = colour;
$("all-links").onchange = () => showOrder(foundOrder);
// Names and the axis are fitted to a page's width, which a script cannot measure.
onbeforeprint = onafterprint = event => {
  document.body.classList.toggle("printing", event.type === "beforeprint");
  zoomTo(1);
};
onresize = () => zoomTo(zoom);
view.onscroll = drawAxis;
view.onpointerdown = view.onpointerleave = explain;
view.onpointermove = event => {
  if (event.buttons === 1 && event.pointerType === "mouse") view.scrollBy(-event.movementX, -event.movementY);
  explain(event);
};
view.addEventListener("wheel", event => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoomTo(zoom * 2 ** (-event.deltaY / 240), event.clientX);
}, {passive: false});
