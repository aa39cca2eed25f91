// A plot or a drawing: axes that are laid out once, and marks that are repainted.

const warp = (axis) => (axis.log ? Math.log10 : (value) => value);

// The ends of an axis in its own unit (as logarithms on a log axis), fitted where not given.
function axisEnds(axis, reached) {
  const seen = reached.map((value) => warp(axis)(value / axis.size)).filter(Number.isFinite);
  const least = seen.reduce((a, b) => Math.min(a, b), seen[0] ?? 0);
  const most = seen.reduce((a, b) => Math.max(a, b), seen[0] ?? 1);
  const margin = 0.06 * (most - least || Math.abs(most) || 1);
  return [
    axis.low === null ? least - margin : warp(axis)(axis.low),
    axis.high === null ? most + margin : warp(axis)(axis.high),
  ];
}

function ticks(axis, [low, high], most) {
  const multiples = (step) => {
    const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  };
  const rough = (high - low) / Math.max(most, 2);
  if (axis.log && high - low <= 2.1) {
    const decades = spread(Math.floor(low), Math.floor(low) + 3, 3);
    const places = decades.flatMap((decade) => [1, 2, 5].map((m) => decade + Math.log10(m)));
    return places.filter((place) => place > low - 1e-9 && place < high + 1e-9);
  }
  if (axis.log) return multiples(Math.ceil(rough));
  const decade = 10 ** Math.floor(Math.log10(rough));
  const places = multiples(decade * [1, 2, 5, 10].find((m) => m * decade >= rough * (1 - 1e-9)));
  // One tick gives no scale.
  return places.length < 2 && most < 10 ? ticks(axis, [low, high], most + 1) : places;
}

const tickText = (axis, place) => formatNumber(axis.log ? 10 ** place : place, 6);
const axisTitle = (axis) => (axis.unit ? `${axis.label} (${axis.unit})` : axis.label);
const along = ([low, high], place, pixels) => ((place - low) / (high - low)) * pixels;

function plotFrame({ x, y }, ends, width, height, em) {
  const yTicks = ticks(y, ends.y, (height - 3.6 * em) / (2 * em));
  const longest = Math.max(3, ...yTicks.map((place) => tickText(y, place).length));
  const box = { left: (1.9 + 0.66 * longest) * em, top: 0.7 * em, height: height - 3.6 * em };
  box.width = width - box.left - em;
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const text = (content, at, side) => label({ text: content, side, color: "ink" }, [at]);
  const rule = (zero, ...points) => `<path class="${zero ? "bx-zero" : "bx-grid"}" d="${pathOf(points)}"/>`;
  const axes = [
    ...ticks(x, ends.x, box.width / (3.6 * em)).map((place) => {
      const at = box.left + along(ends.x, place, box.width);
      return rule(!place && !x.log, [at, box.top], [at, bottom]) + text(tickText(x, place), [at, bottom], "below");
    }),
    ...yTicks.map((place) => {
      const at = bottom - along(ends.y, place, box.height);
      return rule(!place && !y.log, [box.left, at], [right, at]) + text(tickText(y, place), [box.left, at], "left");
    }),
    rule(true, [box.left, box.top], [box.left, bottom], [right, bottom]),
    text(axisTitle(x), [box.left + box.width / 2, height - 0.7 * em], "centre"),
    `<g transform="rotate(-90)">${text(axisTitle(y), [-height / 2 + em, 0.7 * em], "centre")}</g>`,
  ];
  return { box, height, axes: axes.join("") };
}

function drawingFrame(panel, ends, width, height) {
  const [across, up] = [ends.x[1] - ends.x[0], ends.y[1] - ends.y[0]];
  const scale = Math.min(width / across, height / up);
  const box = { left: (width - scale * across) / 2, top: 0, width: scale * across, height: scale * up };
  return { box, height: box.height, axes: "" };
}

// A plot's marks stop at its axes, but a dot stays whole, or is an arrow if it is off the scale.
function paintWithin({ width, height }, shapes) {
  const isDot = ({ mark }) => mark.kind === "Dot";
  const dots = shapes.filter(isDot).map(({ mark, points: [at] }) => {
    const edge = [width, height].map((size, k) => Math.min(Math.max(at[k], 0), size));
    const beyond = distance(at, edge);
    if (beyond < 1) return dot(mark, [at]);
    const tail = edge.map((place, k) => place - (18 * (at[k] - place)) / beyond);
    return stroke({ color: mark.color, width: 2, arrow: true }, [tail, edge]);
  });
  // An inner svg clips; a clip path would need an id that is unique in the page.
  const rest = paint(shapes.filter((shape) => !isDot(shape)));
  return `<svg class="bx-clipped" width="${width}" height="${height}">${rest}</svg>${dots.join("")}`;
}

function createPanel(panel, parent, compile, extremes, { controls, variablesWith, change }) {
  const tracers = panel.marks.map((mark) => [mark, tracer(mark, compile)]);
  const shapesAt = (variables) =>
    tracers.flatMap(([mark, trace]) => trace(variables).map((points) => ({ mark, points })));
  const fitted = [panel.x, panel.y].some((axis) => axis.low === null || axis.high === null);
  const reached = fitted ? extremes.flatMap(shapesAt).flatMap((shape) => shape.points) : [];
  const ends = {
    x: axisEnds(panel.x, reached.map((point) => point[0])),
    y: axisEnds(panel.y, reached.map((point) => point[1])),
  };

  const holder = element("div", panel.wide ? "panel bx-wide" : "panel", parent);
  const picture = element("div", "picture", holder);
  picture.role = "img";
  picture.ariaLabel = panel.drawing
    ? `Drawing. ${panel.caption}`
    : `Plot of ${axisTitle(panel.y)} against ${axisTitle(panel.x)}`;
  const legend = panel.marks.filter((mark) => mark.legend).map(legendEntry);
  element("div", "caption", holder, `${legend.join("")}<div>${htmlText(panel.caption)}</div>`);

  let box, layer;
  function layOut(squeeze) {
    const width = picture.clientWidth || 480;
    const em = parseFloat(getComputedStyle(picture).fontSize) || 14;
    const frame = (panel.drawing ? drawingFrame : plotFrame)(panel, ends, width, (panel.height * squeeze * em) / 14, em);
    box = frame.box;
    const area = `x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}"`;
    picture.innerHTML =
      `<svg viewBox="0 0 ${width} ${frame.height}"><g class="bx-axes">${frame.axes}</g>` +
      `<svg class="bx-marks" ${area}></svg></svg>`;
    layer = picture.querySelector(".bx-marks");
  }

  const place = (name, value, pixels) => {
    const at = along(ends[name], warp(panel[name])(value / panel[name].size), pixels);
    return Math.min(Math.max(at, -1e5), 1e5);
  };
  const toPixels = ([x, y, ...rest]) => [place("x", x, box.width), box.height - place("y", y, box.height), ...rest];

  const handles = tracers.filter(([mark]) => mark.moves).map(([mark, trace]) => {
    const placeAt = (changes) => {
      const [[point] = []] = trace(variablesWith(changes));
      if (!point?.every(Number.isFinite)) return undefined;
      const [x, y] = toPixels(point);
      return [box.left + Math.min(Math.max(x, 0), box.width), box.top + Math.min(Math.max(y, 0), box.height)];
    };
    const moved = mark.moves.map((name) => controls.find(({ slider }) => slider.name === name));
    return createHandle(mark, holder, moved, placeAt, change);
  });

  // Returns whether every mark could be drawn.
  function redraw(variables) {
    const shapes = shapesAt(variables).map(({ mark, points }) => ({ mark, points: points.map(toPixels) }));
    const drawable = shapes.filter(({ points }) => points.every((point) => point.every(Number.isFinite)));
    layer.innerHTML = panel.drawing ? paint(drawable) : paintWithin(box, drawable);
    for (const follow of handles) follow();
    return drawable.length === shapes.length;
  }
  return { layOut, redraw };
}
