"""What must stay in sight on a small phone, and on a small projector."""

import pytest
from playwright.sync_api import expect

from scenarios.webapp.lessons.lesson import read_lessons
from tests.browser.class_acts import door_of, joined, projector_of, solve
from tests.serving import Script


@pytest.mark.touch
@pytest.mark.parametrize("name", read_lessons())
def test_a_challenge_leaves_a_slim_line_for_the_name_and_the_tick(page, server, name):
    room = Script(server)
    room.order("challenge", lesson=name)
    page.set_viewport_size({"width": 375, "height": 553})
    lesson = joined(page, door_of(room), "Annabel Featherstonehaugh").frame_locator("#lesson")
    expect(lesson.locator("#challenge")).to_contain_text("Not solved yet")
    solve(page, name)  # and the frame still shows the start, as on a new phone
    expect(page.locator("#solved")).to_have_text("✓ Counted: you solved it once")
    for width, height in ((375, 553), (667, 331)):
        page.set_viewport_size({"width": width, "height": height})
        for part in ("#own-name", "#solved", "#who .not-you"):
            expect(page.locator(part)).to_be_in_viewport(ratio=0.8)
        assert page.locator("#who").bounding_box()["height"] < 24
        controls = lesson.locator(":is(#editor, .bar) :is(button, input, select):visible").all()
        assert len(controls) > 2
        for part in (*controls, lesson.locator("#challenge")):
            expect(part).to_be_in_viewport(ratio=0.99)


def test_every_answer_to_a_question_fits_the_projector(page, server):
    room = Script(server)
    projector_of(page, room)
    for name, lesson in read_lessons().items():
        with page.expect_response("**/sketches"):
            room.order("ask", lesson=name)
        expect(page.locator("#heading")).to_have_text(lesson.title)
        expect(page.locator("#scene .story .sketch > svg")).to_be_visible()
        for answer in page.locator("#scene .answers > div").all():
            expect(answer).to_be_in_viewport(ratio=0.99)
