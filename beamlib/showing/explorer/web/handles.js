// A grip on the picture. It sets its sliders to whatever brings it nearest to the pointer.

const ARROWS = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

// `controls` are those that it moves; `placeAt(changes)` is where it would then be, in pixels.
function createHandle(mark, parent, controls, placeAt, change) {
  const grip = Object.assign(element("div", `handle bx-${mark.color}`, parent), { role: "slider", tabIndex: 0 });
  grip.ariaLabel = `Drag: ${controls.map(({ slider }) => slider.label).join(" and ")}`;
  grip.dataset.lmSuppressShortcuts = "true";
  const here = () => Object.fromEntries(controls.map((control) => [control.slider.name, control.value]));

  // One slider after another, twice, which also settles two that pull nearly square to each other.
  const nearest = (target) => {
    let best = here();
    const miss = (changes) => distance(placeAt(changes) ?? [Infinity, 0], target);
    for (const control of controls.length > 1 ? [...controls, ...controls] : controls) {
      let least = miss(best);
      for (const value of control.stops()) {
        const trial = { ...best, [control.slider.name]: value };
        const gap = miss(trial);
        if (gap < least) [best, least] = [trial, gap];
      }
    }
    return best;
  };

  grip.addEventListener("pointerdown", (down) => {
    const start = placeAt({});
    grip.setPointerCapture(down.pointerId);
    // A slide, or a zoomed page, may be drawn larger than it is laid out.
    const zoom = parent.getBoundingClientRect().width / parent.offsetWidth;
    grip.onpointermove = ({ clientX, clientY }) =>
      change(nearest([start[0] + (clientX - down.clientX) / zoom, start[1] + (clientY - down.clientY) / zoom]));
    grip.onlostpointercapture = () => (grip.onpointermove = null);
  });

  // The step that goes furthest the arrow's way. If none does, up and right raise the first slider.
  grip.addEventListener("keydown", (event) => {
    const way = ARROWS[event.key];
    if (!way) return;
    event.preventDefault();
    event.stopPropagation();
    const from = placeAt({});
    const stepped = (control, sense) => ({ [control.slider.name]: control.neighbour(sense) });
    const alignment = (changes) => {
      const to = placeAt(changes) ?? from;
      return ((to[0] - from[0]) * way[0] + (to[1] - from[1]) * way[1]) / (distance(from, to) || 1);
    };
    const steps = controls.flatMap((control) => [stepped(control, 1), stepped(control, -1)]);
    const best = steps.reduce((a, b) => (alignment(b) > alignment(a) ? b : a));
    if (alignment(best) > 0.3) change(best);
    else if (steps.every((step) => Math.abs(alignment(step)) <= 0.3)) change(stepped(controls[0], way[0] - way[1]));
  });

  return () => {
    const at = placeAt({});
    grip.hidden = !at;
    if (at) Object.assign(grip.style, { left: `${at[0]}px`, top: `${at[1]}px` });
    const [{ slider, value }] = controls;
    Object.assign(grip, { ariaValueMin: slider.low, ariaValueMax: slider.high, ariaValueNow: value });
    grip.ariaValueText = controls.map((control) => control.text()).join(", ");
  };
}
