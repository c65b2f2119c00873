"""What a teacher and her students do on the pages of a room."""

from playwright.sync_api import expect

from scenarios.webapp.lessons.lesson import read_lessons
from scenarios.webapp.server.links import link_of
from tests.browser.acts import PROJECTOR


def press(page, name):
    page.get_by_role("button", name=name).click()


def confirm(page, name):
    page.get_by_role("dialog").get_by_role("button", name=name).click()


def joined(phone, url, name):
    phone.goto(url)
    phone.get_by_label("Your name").fill(name)
    phone.get_by_role("button", name="Join").tap()
    expect(phone.locator("#join")).to_be_hidden()
    return phone


def choose(phone, period, action):
    expect(phone.locator("#seat-period")).to_contain_text(f"Period {period} of")
    phone.locator(f"[data-action={action}]").tap()
    expect(phone.locator("#seat-status")).to_contain_text(f"Saved: you {action}")


def projector_of(page, room):
    page.set_viewport_size(PROJECTOR)
    page.goto(room.url.replace("/api/rooms/", "/class/"))
    page.get_by_label("The room's key").fill(room.key)
    page.keyboard.press("Enter")
    expect(page.locator("#room")).to_be_visible()
    return page


def click(teacher, label):
    """The presenter's clicker, once the black button has this label and has settled."""
    expect(teacher.locator("#next")).to_have_text(label)
    expect(teacher.locator("#next")).to_be_enabled()
    page_down(teacher)


def page_down(teacher):
    """A press of the clicker that is not the second half of a double one."""
    expect(teacher.locator("#room.settling")).to_have_count(0)
    teacher.keyboard.press("PageDown")


def room_code(teacher):
    expect(teacher.locator("#address")).to_contain_text("/join")
    return teacher.locator("#room-code").inner_text()


def door_of(room):
    return room.url.replace("/api/rooms/", "/join/")


def lose(page, pattern, **options):
    page.route(pattern, lambda route: route.abort(), **options)


def hold(page, pattern):
    """Keeps these requests waiting, in the list that it returns."""
    held = []

    def keep(route):  # Playwright takes no built-in method as a handler
        held.append(route)

    page.route(pattern, keep)
    return held


def solve(phone, name):
    """Have the challenge's frame report a lesson's own solution, as it does once it is solved."""
    lesson = read_lessons()[name]
    link = link_of(lesson.scenarios[lesson.challenge.solution])
    body = phone.frame_locator("#lesson").locator("body:has(main)")
    body.evaluate("(_, link) => parent.postMessage({ solvedBy: link }, location.origin)", link)


def answer_the_first_challenge(phone):
    lesson = phone.frame_locator("#lesson")
    expect(lesson.locator("#challenge")).to_contain_text("Not solved yet")
    lesson.locator("#editor input:visible:not([readonly])").fill("26")
    lesson.get_by_role("button", name="Check").tap()


def await_clicks(page):
    """Wait until a click is not taken for the second half of a double one.

    Playwright does so by itself, except for a pager's buttons, which say that they are enabled.
    """
    expect(page.locator("body[aria-disabled]")).to_have_count(0)
