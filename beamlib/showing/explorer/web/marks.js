// Turn a mark's points, in pixels, into SVG.

const tenths = (pixels) => Math.round(10 * pixels) / 10;
const pathOf = (points) => points.reduce((path, [x, y]) => `${path}${path ? "L" : "M"}${tenths(x)} ${tenths(y)}`, "");

const pen = (mark) =>
  `stroke-width="${Number(mark.width)}"${mark.dashed ? ' stroke-dasharray="6 4"' : ""}`;

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function stroke(mark, points) {
  const line = (through) => `<path class="bx-line bx-${mark.color}" ${pen(mark)} d="${pathOf(through)}"/>`;
  if (!mark.arrow) return line(points);
  // A short arrow gets a small head, so that a vanishing force vanishes.
  const tip = points.at(-1);
  const size = Math.min(5 + 2.5 * mark.width, Math.max(...points.map((p) => distance(p, tip))));
  if (size < 0.5) return "";
  const last = points.findLastIndex((p) => distance(p, tip) >= size);
  const [dx, dy] = [0, 1].map((k) => ((points[last][k] - tip[k]) * size) / distance(points[last], tip));
  const base = [tip[0] + dx, tip[1] + dy];
  const head = [tip, [base[0] + 0.4 * dy, base[1] - 0.4 * dx], [base[0] - 0.4 * dy, base[1] + 0.4 * dx]];
  return `${line([...points.slice(0, last + 1), base])}<path class="bx-solid bx-${mark.color}" d="${pathOf(head)}Z"/>`;
}

const area = (mark, points) => `<path class="bx-area bx-${mark.color}" ${pen(mark)} d="${pathOf(points)}Z"/>`;

function wall(mark, [start, end]) {
  const length = distance(start, end) || 1;
  const [dx, dy] = [0, 1].map((k) => (end[k] - start[k]) / length);
  const hatches = spread(0, length, Math.ceil(length / 8)).map((along) => {
    const [x, y] = [start[0] + along * dx, start[1] + along * dy];
    return pathOf([[x, y], [x + 8 * dy - 6 * dx, y - 8 * dx - 6 * dy]]);
  });
  return `<path class="bx-line bx-grey" d="${hatches.join("")}"/>${stroke(mark, [start, end])}`;
}

const LABEL_SIDES = {
  centre: [0, 0.35, "middle"],
  above: [0, -0.5, "middle"],
  below: [0, 1.2, "middle"],
  left: [-0.45, 0.35, "end"],
  right: [0.45, 0.35, "start"],
};

function label(mark, [[x, y]]) {
  const [dx, dy, anchor] = LABEL_SIDES[mark.side];
  const place = `x="${x.toFixed(1)}" y="${y.toFixed(1)}" dx="${dx}em" dy="${dy}em" text-anchor="${anchor}"`;
  return `<text class="bx-label bx-${mark.color}" ${place}>${svgText(mark.text)}</text>`;
}

const dot = (mark, [[x, y]]) =>
  `<circle class="bx-solid bx-${mark.color}" cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="5"/>`;

const PAINTERS = { Curve: stroke, Line: stroke, Polygon: area, Band: area, Wall: wall, Label: label, Dot: dot, Handle: () => "" };

function shadeColor(shade) {
  const share = Math.round(40 * Math.min(1, Math.abs(shade))) / 40;
  const full = shade > 0 ? [208, 70, 36] : [36, 116, 188];
  return `rgb(${full.map((part) => Math.round(232 + share * (part - 232)))})`;
}

function surfaceCells(mark, points) {
  const [rows, columns] = mark.cells;
  return Array.from({ length: rows * columns }, (_, cell) => {
    const first = cell + Math.floor(cell / columns);
    const corners = [0, 1, columns + 2, columns + 1].map((step) => points[first + step]);
    const mean = (k) => corners.reduce((sum, corner) => sum + corner[k], 0) / 4;
    const color = shadeColor(mean(2));
    // Without mesh lines, an edge in the cell's own colour closes the seams.
    const edge = `stroke="${mark.width ? "#33414e" : color}" stroke-width="${Number(mark.width) || 0.8}"`;
    return { depth: mean(3), style: `fill="${color}" ${edge}`, path: `${pathOf(corners)}Z` };
  });
}

// Farthest first. Cells of one depth and colour share an element, which the browser lays out far sooner.
function paintCells(cells) {
  const groups = new Map();
  for (const { depth, style, path } of cells.sort((a, b) => b.depth - a.depth)) {
    const key = `${depth} ${style}`;
    groups.set(key, (groups.get(key) ?? `<path ${style} d="`) + path);
  }
  return [...groups.values()].map((opening) => `${opening}"/>`).join("");
}

function paint(shapes) {
  let svg = "";
  let cells = [];
  shapes.forEach(({ mark, points }, index) => {
    if (mark.kind !== "Surface") {
      svg += PAINTERS[mark.kind](mark, points);
      return;
    }
    cells.push(...surfaceCells(mark, points));
    if (shapes[index + 1]?.mark.kind === "Surface") return;
    svg += paintCells(cells);
    cells = [];
  });
  return svg;
}

function legendEntry(mark) {
  const box = [[1, 2], [25, 2], [25, 12], [1, 12]];
  const scale = spread(-1, 1, 8).map(
    (shade, i) => `<rect x="${i * 2.9}" y="2" width="3.2" height="10" fill="${shadeColor(shade)}"/>`,
  );
  const sample =
    mark.kind === "Surface" ? scale.join("")
    : ["Dot", "Handle"].includes(mark.kind) ? dot(mark, [[13, 7]])
    : PAINTERS[mark.kind] === area ? area(mark, box)
    : stroke(mark, [[1, 7], [25, 7]]);
  return `<span><svg width="26" height="14" aria-hidden="true">${sample}</svg> ${htmlText(mark.legend)}</span>`;
}
