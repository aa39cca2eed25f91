from axe_playwright_python.sync_playwright import Axe

# Measuring contrast is slow, and one token of each colour tells as much as a thousand.
DROP_REPEATED_TOKENS = """() => {
    const seen = new Set();
    for (const token of document.querySelectorAll("pre > span")) {
        if (seen.has(token.className)) token.replaceWith(token.textContent);
        else if (token.checkVisibility()) seen.add(token.className);
    }
}"""


def serious_findings(page):
    page.evaluate(DROP_REPEATED_TOKENS)
    # The glyphs of an equation are most of a page's elements, and hidden from screen readers.
    options = {"resultTypes": ["violations"], "preload": False}
    found = Axe().run(page, {"exclude": ["mjx-math"]}, options).response["violations"]
    return [
        (rule["id"], node["html"][:200], node["failureSummary"])
        for rule in found
        if rule["impact"] in ("serious", "critical")
        for node in rule["nodes"][:3]
    ]
