/** An element. Children that are strings stay text. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export function button(label, onclick) {
  return element("button", { type: "button", className: "bl-button", onclick }, label);
}

/** Text in which `backquotes` mark code. */
export function prose(text) {
  return text.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

export function rounded(points) {
  return Number(points.toFixed(2));
}
