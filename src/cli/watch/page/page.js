// Keeps the page in step with the build. A design's text enters the page only as text.
import { element, find, showMotion } from "./motion.js";

let news;
let chosen;
let shownBuild;

const words = (key) => key.replaceAll("_", " ");
const address = (path) => `files/${path.split("/").map(encodeURIComponent).join("/")}?${news.build}`;

function figure(value) {
  if (Array.isArray(value)) return value.map(figure).join(", ") || "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "number") return value ?? "unbounded";
  const isSmall = Math.abs(value) > 1e-9 && Math.abs(value) < 0.01;
  return String(Number(isSmall ? value.toPrecision(2) : value.toFixed(3)));
}

function showStatus(text, status) {
  Object.assign(find("status"), { textContent: text, className: status });
}

function showMessages() {
  const isStale = news.broken && news.hasWorked;
  const status = news.broken ? "fail" : news.messages ? "warning" : "pass";
  const troubles = Object.values(news.results?.mechanisms ?? {}).map((mechanism) => mechanism.trouble);
  const worst = ["jam", "overstress"].find((trouble) => troubles.includes(trouble));
  const warning = { jam: "will jam under load", overstress: "is overstressed" }[worst] ?? "works, with warnings";
  showStatus({ fail: "error", warning, pass: "works" }[status], status);
  Object.assign(find("messages"), { hidden: !news.messages, className: status });
  find("note").textContent = isStale ? "This save does not build. Below is the last result that did." : "";
  find("message-text").textContent = news.messages;
  find("result").classList.toggle("stale", isStale);
  find("design").textContent = news.design;
}

function showChoice(mechanisms) {
  const button = ([name, { kind }]) => {
    const choice = element("button", { "aria-pressed": name === chosen }, `${name} (${kind})`);
    choice.onclick = () => {
      chosen = name;
      showResult();
    };
    return choice;
  };
  find("mechanisms").replaceChildren(...Object.entries(mechanisms).map(button));
}

function showFacts({ values, checks, not_checked: skipped }) {
  const row = (tag, ...texts) => element("tr", {}, ...texts.map((text) => element(tag, {}, text)));
  const optional = (value) => (value === null ? "" : figure(value));
  const check = ({ name, value, limit, status }) =>
    row("td", words(name), optional(value), optional(limit), element("b", { class: status }, status));
  const link = (path) =>
    element("li", {}, element("a", { href: address(path), target: "_blank" }, path.replace(`${chosen}/`, "")));
  const own = news.files.filter((path) => path.startsWith(`${chosen}/`));
  find("values").replaceChildren(...Object.entries(values).map(([key, value]) => row("td", words(key), figure(value))));
  find("units").textContent = `Lengths in ${news.results.units}, angles in degrees, speeds in rpm or a length a second.`;
  find("checks").replaceChildren(row("th", "", "Value", "Limit", ""), ...checks.map(check));
  find("skipped").textContent = skipped.length ? `Not checked: ${skipped.join("; ")}.` : "";
  find("files").replaceChildren(...news.files.filter((path) => !path.includes("/")).concat(own).map(link));
}

function showSheet(name) {
  const [image, path] = [find(name), `${chosen}/${name}.svg`];
  const exists = news.files.includes(path);
  image.closest("section").hidden = !exists;
  if (exists) image.src = image.parentElement.href = address(path);
}

async function fetchText(name) {
  const path = `${chosen}/${name}`;
  const response = news.files.includes(path) && (await fetch(address(path)));
  return response.ok ? response.text() : "";
}

async function showResult() {
  const { name, mechanisms } = news.results;
  if (!Object.hasOwn(mechanisms, chosen)) chosen = Object.keys(mechanisms)[0];
  const [build, mechanism] = [news.build, chosen];
  const [film, ...tables] = await Promise.all(["animation.svg", "motion.csv", "loads.csv"].map(fetchText));
  if (build !== news.build || mechanism !== chosen) return;
  document.title = `${name} · Kinedraft`;
  find("name").textContent = name;
  find("result").hidden = false;
  showChoice(mechanisms);
  showFacts(mechanisms[chosen]);
  showMotion(film, tables);
  // The sheets are slow to draw, so they follow the frame that shows the rest.
  requestAnimationFrame(() => setTimeout(() => ["construction", "drawing"].forEach(showSheet)));
}

function listen() {
  const events = new EventSource("events");
  events.onerror = () => showStatus("not watching", "");
  events.onmessage = ({ data }) => {
    news = JSON.parse(data);
    showMessages();
    if (!news.results) find("result").hidden = true;
    else if (news.build !== shownBuild) showResult();
    shownBuild = news.build;
  };
  return events;
}

// A browser allows six connections to a server, so tabs out of sight give theirs up.
let events = listen();
document.addEventListener("visibilitychange", () => {
  events.close();
  if (!document.hidden) events = listen();
});
