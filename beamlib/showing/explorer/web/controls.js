// Sliders and menus: native inputs, so that keyboards, touch and screen readers all work.

const LOG_STEPS = 120;

const STILL_FRAMES = 8;

function createControl(slider, parent, onInput) {
  const row = element(slider.play ? "div" : "label", "control", parent, `<span>${htmlText(slider.label)}</span>`);
  row.dataset.name = slider.name;
  return (slider.options ? createMenu : createSlider)(slider, row, onInput);
}

function createMenu(slider, row, onInput) {
  const menu = element("select", "menu", row);
  for (const [text, value] of slider.options) menu.add(new Option(text, value));
  menu.addEventListener("input", () => onInput(Number(menu.value)));
  return { slider, show: (value) => (menu.value = value) };
}

function createSlider(slider, row, onInput) {
  const { low, high, step, log } = slider;
  const shown = element("span", "setting", row);
  const input = element("input", "slider", row);
  Object.assign(input, { type: "range" }, log ? { min: 0, max: LOG_STEPS } : { min: low, max: high, step });
  input.ariaLabel = slider.label;
  const valueAt = (position) => {
    if (!log) return position;
    const rounded = Number((low * (high / low) ** (position / LOG_STEPS)).toPrecision(3));
    return Math.min(Math.max(rounded, low), high);
  };
  const textOf = (value) => withUnit(formatNumber(value, 6), slider.unit);
  // Room for the longest value, or the label would wrap and shift the slider under the pointer.
  const samples = [low, high, ...(log ? [low * 1.1, high / 1.1].map((v) => +v.toPrecision(3)) : [low + step, high - step])];
  shown.style.minWidth = `${Math.max(...samples.map((value) => textOf(value).length))}ch`;
  input.addEventListener("input", () => onInput(valueAt(input.valueAsNumber)));
  const steps = log ? LOG_STEPS : Math.floor((high - low) / step + 1e-9);
  const stop = (n) => (log ? valueAt(n) : Math.min(Number((low + n * step).toFixed(10 - Math.floor(Math.log10(step)))), high));
  const position = () => (log ? input.valueAsNumber : Math.round((input.valueAsNumber - low) / step));
  const control = {
    slider,
    show(value) {
      control.value = value;
      if (valueAt(input.valueAsNumber) !== value) {
        input.value = log ? (LOG_STEPS * Math.log(value / low)) / Math.log(high / low) : value;
      }
      shown.textContent = input.ariaValueText = textOf(value);
    },
    text: () => shown.textContent,
    stops: () => spread(0, steps, Math.min(steps, 400)).map((n) => stop(Math.round(n))),
    neighbour: (sense) => stop(Math.min(Math.max(position() + sense, 0), steps)),
  };
  if (slider.play) control.pause = addPlayButton(slider, row, () => position() / steps, (share) => onInput(stop(Math.round(share * steps))));
  input.addEventListener("input", () => control.pause?.());
  return control;
}

// It never starts by itself. A reader who has asked for less motion gets a still picture each second.
function addPlayButton(slider, row, share, moveTo) {
  const button = element("button", "play", row);
  let frame;
  const setPlaying = (playing) => {
    button.textContent = playing ? "Pause" : "Play";
    button.ariaLabel = `${button.textContent} ${slider.label}`;
    if (!playing) frame = cancelAnimationFrame(frame);
  };
  button.addEventListener("click", () => {
    if (frame) return setPlaying(false);
    const [first, began] = [share() % 1, performance.now()];
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    let last;
    const tick = () => {
      const seconds = (performance.now() - began) / 1000;
      const now = (first + (isStill ? Math.ceil(seconds) / STILL_FRAMES : seconds / slider.play)) % 1;
      if (now !== last) moveTo((last = now));
      frame = row.isConnected && requestAnimationFrame(tick);
    };
    setPlaying(true);
    tick();
  });
  setPlaying(false);
  return () => setPlaying(false);
}

// Settings that between them show how far the marks can reach: the start, and the corners.
function extremeSettings(sliders) {
  const stops = sliders.map((slider) =>
    (slider.options?.map(([, value]) => value) ?? [slider.low, slider.high]).map((v) => v * slider.size),
  );
  const corners = stops.reduce((made, ends) => made.flatMap((c) => ends.map((end) => [...c, end])), [[]]);
  const start = sliders.map((slider) => slider.value * slider.size);
  const oneAtATime = stops.flatMap((ends, i) => ends.map((end) => start.with(i, end)));
  return [start, ...oneAtATime, ...corners];
}
