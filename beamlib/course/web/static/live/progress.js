// The reader's points on every page of the book.
import { button, element, rounded } from "./dom.js";
import { earned, possible, Store } from "./store.js";

export async function showProgress(box) {
  const response = await fetch(new URL("pages/index.json", import.meta.url), { cache: "no-cache" });
  const pages = await response.json();
  const status = box.querySelector("[role=status]");
  const table = element("table", { className: "table" });

  const draw = () => {
    const rows = pages.filter(possible).map((facts) => {
      const record = new Store(facts.name).read();
      const best = Math.max(...Array.from({ length: facts.sets }, (_, set) => earned(record, facts, set)));
      return { facts, best, most: possible(facts) };
    });
    const sum = (name) => rounded(rows.reduce((total, row) => total + row[name], 0));
    status.textContent = `You have ${sum("best")} of the book's ${sum("most")} points.`;
    const headings = ["Page", "Points", "Progress"].map((text) => element("th", { scope: "col" }, text));
    table.replaceChildren(element("thead", {}, element("tr", {}, ...headings)), element("tbody", {}, ...rows.map(line)));
  };

  const clear = () => {
    if (!confirm("Delete all your answers and edited cells, in the whole book?")) return;
    for (const facts of pages) new Store(facts.name).clear();
    draw();
  };

  box.append(table, element("div", { className: "bl-bar" }, button("Clear all my work", clear)));
  draw();
}

function line({ facts, best, most }) {
  const link = element("a", { href: new URL(`../../${facts.name}.html`, import.meta.url) }, facts.title);
  const bar = element("progress", { max: most, value: best, ariaLabel: facts.title });
  return element("tr", {}, ...[link, `${rounded(best)} of ${most}`, bar].map((content) => element("td", {}, content)));
}
