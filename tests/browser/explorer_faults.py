"""What must hold of any explorer that is 700 px wide."""

# Each slider at both ends and in the middle, from the start and under each menu option.
FAULTY_SETTINGS = """root => {
    const faults = [];
    const set = (input, value) => { input.value = value; input.dispatchEvent(new Event("input")) };
    const picture = () => [".bx-panels", "dl"].map((s) => root.querySelector(s).innerHTML).join();
    const options = [...root.querySelectorAll("option")];
    for (const input of root.querySelectorAll("input")) {
        const seen = new Set();
        let moves = false;
        for (const option of options.length ? options : [null]) {
            root.querySelector(".bx-reset").click();
            if (option) set(option.parentElement, option.value);
            seen.clear();
            for (const value of [input.min, (+input.min + +input.max) / 2, input.max]) {
                set(input, value);
                seen.add(picture());
                if (root.offsetHeight > 560) faults.push(`${root.offsetHeight} px high`);
                if (root.dataset.complete !== "true") faults.push(`${input.ariaLabel} at ${value}`);
            }
            moves ||= seen.size > 1;
        }
        if (!moves) faults.push(`${input.ariaLabel} changes nothing`);
    }
    root.querySelector(".bx-reset").click();
    if (root.dataset.squeeze < 0.7) faults.push(`squeezed to ${root.dataset.squeeze}`);
    return [...new Set(faults)];
}"""


def faults(explorer):
    found = explorer.evaluate(FAULTY_SETTINGS)
    for handle in explorer.locator(".bx-handle:visible").all():
        if not any(is_dragged(handle, *way) for way in ((45, 0), (-45, 0), (0, 45), (0, -45))):
            found.append(f"{handle.get_attribute('aria-label')} does not follow the pointer")
        explorer.locator(".bx-reset").click()
    return found


def is_dragged(handle, right, down):
    """Drag it by so many pixels, and say whether it went some of the way."""
    handle.hover()
    before, mouse = handle.bounding_box(), handle.page.mouse
    mouse.down()
    mouse.move(before["x"] + 20 + right, before["y"] + 20 + down)
    mouse.up()
    after = handle.bounding_box() or before
    return (after["x"] - before["x"]) * right + (after["y"] - before["y"]) * down > 3 * 45
