// The moving mechanism, the slider and the charts, all showing one input: an angle, or a length.

export const find = (id) => document.getElementById(id);

function fill(node, attributes, ...children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export const element = (tag, ...content) => fill(document.createElement(tag), ...content);
const shape = (tag, ...content) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), ...content);

const CHARTS_AT_FIRST = 6;
const PLOT = { left: 46, right: 288, top: 8, bottom: 112 };

// The drawing's own styles stay inside this root.
const stage = find("film").attachShadow({ mode: "open" });
const slider = find("angle");
const picked = new Map();
let film = null;
let columns = [];
let charts = [];
let angle = 0;
// How far through the cycle the film is, from 0 to 1.
let phase = 0;
let isPlaying;

const between = (from, to, share) => from + (to - from) * share;
const extent = (values) => [Math.min(...values.filter(Number.isFinite)), Math.max(...values.filter(Number.isFinite))];
const isTurning = () => film.unit === "°";
const decimals = () => (film.unit === "in" ? 2 : 1);
const sample = (values, at) => between(values[Math.floor(at)], values[Math.ceil(at)], at % 1);

// Where a list of inputs first reaches one, or failing that the nearest, as a fractional index.
function locate(angles, wanted) {
  for (const turn of isTurning() ? [0, -360, 360, -720, 720] : [0]) {
    for (let index = 0; index + 1 < angles.length; index++) {
      const share = (wanted + turn - angles[index]) / (angles[index + 1] - angles[index]);
      if (share >= 0 && share <= 1) return index + share;
    }
  }
  const gap = (apart) => (isTurning() ? -Math.cos((apart * Math.PI) / 180) : Math.abs(apart));
  const gaps = angles.map((each) => gap(each - wanted));
  return gaps.indexOf(Math.min(...gaps));
}

function readFilm(text) {
  const svg = document.adoptNode(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
  fill(svg, { width: "100%", height: "100%", style: "position: absolute" });
  const inputs = svg.dataset.inputs.split(" ").map(Number);
  const times = svg.dataset.times?.split(" ").map(Number) ?? inputs.map((_, frame) => frame / Math.max(1, inputs.length - 1));
  return { svg, inputs, times, unit: svg.dataset.inputUnit, seconds: Number(svg.dataset.seconds) };
}

function readColumns(text) {
  const [header, ...lines] = text.trim().split(/\r?\n/);
  const rows = lines.map((line) => line.split(",").map(parseFloat));
  const unquoted = (name) => name.replace(/^"(.*)"$/, "$1").replaceAll('""', '"');
  const names = header.match(/(?:"[^"]*"|[^,"])+/g) ?? [];
  return names.map((name, index) => ({ name: unquoted(name), values: rows.map((row) => row[index]) }));
}

function ticks(low, high, steps) {
  const step = steps.find((each) => (high - low) / each <= 4.5) ?? high - low;
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(10)));
}

function roundSteps(span) {
  const power = 10 ** Math.floor(Math.log10(span / 5));
  return [1, 2, 5, 10, 20].map((factor) => factor * power);
}

function grid([start, end], [low, high], x, y) {
  const label = (value) => (Math.abs(value) >= 1e6 ? value.toExponential() : String(value));
  const steps = isTurning() ? [1, 2, 5, 10, 15, 30, 45, 90, 180] : roundSteps(end - start);
  const uprights = ticks(start, end, steps).flatMap((tick) => [
    shape("path", { class: "grid", d: `M${x(tick)} ${PLOT.top}V${PLOT.bottom}` }),
    shape("text", { x: x(tick), y: PLOT.bottom + 13, "text-anchor": "middle" }, isTurning() ? `${tick}°` : label(tick)),
  ]);
  const levels = ticks(low, high, roundSteps(high - low)).flatMap((tick) => [
    shape("path", { class: "grid", d: `M${PLOT.left} ${y(tick)}H${PLOT.right}` }),
    shape("text", { x: PLOT.left - 4, y: y(tick) + 3, "text-anchor": "end" }, label(tick)),
  ]);
  return [...uprights, ...levels];
}

function chart({ name, values }) {
  const angles = columns[0].values;
  const [[start, end], [least, most]] = [extent(angles), extent(values)];
  const margin = (most - least) / 20 || 1;
  const [low, high] = [least - margin, most + margin];
  const x = (value) => between(PLOT.left, PLOT.right, (value - start) / (end - start));
  const y = (value) => between(PLOT.bottom, PLOT.top, (value - low) / (high - low));
  const isDrawn = (index) => Number.isFinite(values[index]);
  const step = (value, index) => (isDrawn(index) ? `${isDrawn(index - 1) ? "L" : "M"}${x(angles[index])} ${y(value)}` : "");
  const curve = shape("path", { class: "curve", d: values.map(step).join("") });
  const [cursor, dot] = [shape("path", { class: "cursor" }), shape("circle", { class: "dot", r: 2.5 })];
  const svg = shape("svg", { viewBox: "0 0 300 130" }, ...grid([start, end], [low, high], x, y), curve, cursor, dot);
  const reading = element("output", {});
  svg.onpointerdown = svg.onpointermove = (event) => {
    if (event.buttons !== 1) return;
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    hold(between(start, end, Math.min(1, Math.max(0, (at.x - PLOT.left) / (PLOT.right - PLOT.left)))));
  };
  const show = (row) => {
    const [across, value] = [x(sample(angles, row)), sample(values, row)];
    fill(cursor, { d: `M${across} ${PLOT.top}V${PLOT.bottom}` });
    fill(dot, Number.isFinite(value) ? { cx: across, cy: y(value), r: 2.5 } : { r: 0 });
    reading.value = Number.isFinite(value) ? value.toFixed(high - low < 10 ? 3 : 2) : "";
  };
  return { node: element("figure", {}, element("figcaption", {}, name, reading), svg), show };
}

function showCharts() {
  const offered = columns.slice(1).filter(({ values }) => values.some(Number.isFinite));
  const named = (pattern, most) => offered.filter(({ name }) => pattern.test(name)).slice(0, most);
  const limited = [
    ...named(/(transmission|pressure) angle/, 2),
    ...named(/^velocity ratio/, 1),
    ...named(/^(input torque|input force|hand force) \(/, 2).slice(-1),
  ];
  const others = offered.filter((column) => !limited.includes(column) && !/^time\b/.test(column.name));
  const usual = [...limited, ...others].slice(0, CHARTS_AT_FIRST);
  const isPicked = (column) => picked.get(column.name) ?? usual.includes(column);
  const draw = () => {
    charts = offered.filter(isPicked).map(chart);
    find("charts").replaceChildren(...charts.map(({ node }) => node));
  };
  const choice = (column) => {
    const box = Object.assign(element("input", { type: "checkbox" }), { checked: isPicked(column) });
    box.onchange = () => {
      picked.set(column.name, box.checked);
      draw();
      show(angle);
    };
    return element("label", {}, box, ` ${column.name}`);
  };
  find("columns").replaceChildren(...offered.map(choice));
  find("plots").hidden = offered.length === 0;
  draw();
}

function show(wanted) {
  const angles = columns[0]?.values ?? film.inputs;
  const row = locate(angles, wanted);
  slider.value = angle = sample(angles, row);
  find("angle-shown").value = `${angle.toFixed(decimals())}${isTurning() ? "" : " "}${film.unit}`;
  film.svg.setCurrentTime(phase * film.seconds);
  for (const each of charts) each.show(row);
}

function seek(wanted) {
  phase = sample(film.times, locate(film.inputs, wanted));
  show(wanted);
}

function hold(wanted) {
  play(false);
  seek(wanted);
}

function play(shouldPlay) {
  isPlaying = shouldPlay;
  find("play").textContent = isPlaying ? "Pause" : "Play";
}

// Takes the text of animation.svg, and those of tables with the same rows; each is empty if the build has none.
export function showMotion(filmText, tableTexts) {
  film = filmText ? readFilm(filmText) : null;
  const all = film ? tableTexts.filter(Boolean).flatMap(readColumns) : [];
  columns = all.filter(({ name }, index) => all.findIndex((column) => column.name === name) === index);
  find("motion").hidden = !film;
  showCharts();
  if (!film) return;
  stage.replaceChildren(film.svg);
  film.svg.pauseAnimations();
  const [least, most] = extent(columns[0]?.values ?? film.inputs);
  const steps = 10 ** decimals();
  [slider.min, slider.max] = [Math.floor(least * steps) / steps, Math.ceil(most * steps) / steps];
  slider.step = 1 / steps;
  find("angle-name").textContent = isTurning() ? "Input angle" : "Input position";
  if (!isPlaying) seek(angle);
}

function advance(before) {
  requestAnimationFrame((now) => {
    if (film && isPlaying) {
      phase = (phase + Math.max(0, now - before) / 1000 / film.seconds) % 1;
      show(sample(film.inputs, locate(film.times, phase)));
    }
    advance(now);
  });
}

slider.oninput = () => hold(Number(slider.value));
find("play").onclick = () => play(!isPlaying);
play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
advance(performance.now());
