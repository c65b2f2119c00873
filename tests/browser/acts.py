"""What a visitor does on a page."""

from playwright.sync_api import expect

import viz

PROJECTOR, PHONE = {"width": 1280, "height": 720}, {"width": 390, "height": 844}


def settle(page):
    expect(page.locator("[aria-busy=true]")).to_have_count(0)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).last.click()


def more(page, name):
    page.locator("summary:visible", has_text="More").last.click()
    press(page, name)


def open_editor(page, *sections):
    press(page, "Change the design")
    settle(page)
    for name in sections:
        page.locator("summary", has_text=name).click()


def exported(page, tmp_path, trace, title=""):
    viz.save(trace, tmp_path / "rounds.html", title=title)
    page.goto((tmp_path / "rounds.html").as_uri())
    return page.locator(".headline")


def enter(page, label, text):
    field = page.get_by_label(label)
    field.fill(text)
    field.press("Tab")
    settle(page)


def middle(locator):
    locator.scroll_into_view_if_needed()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def person(page, player):
    return middle(page.locator(f"#current [data-player='{player}']"))


def task(page, player):
    return middle(page.locator("#current .task").nth(player))


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()
    settle(page)


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    steps = [[a + (b - a) * k / 8 for a, b in zip(start, end, strict=True)] for k in range(9)]
    for kind, points in zip(["Start", *["Move"] * 8], steps, strict=True):
        spot = dict(zip("xy", points, strict=True))
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [spot]})
        page.wait_for_timeout(30)
    page.wait_for_timeout(200)  # or the page would fly on
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def words_and_controls(page):
    """All that is on the page, in the picture too. A number counts as a word."""
    words = page.evaluate("""() => {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), texts = [];
      while (walker.nextNode()) {
        const holder = walker.currentNode.parentElement;
        const visible = holder.checkVisibility({ visibilityProperty: true });
        const shown = visible && holder.getClientRects().length;
        if (shown && !holder.closest(".unseen")) texts.push(walker.currentNode.data);
      }
      return texts.join(" ").split(/\\s+/).filter((word) => /\\w/.test(word)).length;
    }""")
    controls = "a, button, input, select, summary, [role=slider], [tabindex='0']"
    return words, page.locator(f":is({controls}):visible").count()


def scrolls(page):
    return page.locator("html, .panel, .screen").evaluate_all(
        "all => all.some(e => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth)"
    )


def held_requests(page, route="design"):
    """Holds each request to the engine until the test lets it go on, or drops it."""
    held = []
    page.route(f"**/api/{route}", lambda request: held.append(request))  # noqa: PLW0108
    return held


def next_held(page, held):
    while not held:
        page.wait_for_timeout(20)
    return held.pop(0)


def lose_next_request(page, route="design"):
    page.route(f"**/api/{route}", lambda request: request.abort(), times=1)
