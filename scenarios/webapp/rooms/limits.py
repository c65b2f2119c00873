"""What rooms may hold, and how often one may ask. ``docs/hosting.md`` lists these."""

ROOMS = 500
SPARE_ROOMS = 100  # beyond those, which only the server's own machine can open
PLAYERS = 1000
NAME = 40  # letters, in a player's name or a part's title
PARTS = 6
PERIODS = 100  # in all parts together
QUESTIONS = 100  # that a room keeps, with their votes
CLAIMS = 10  # phones that wait for one seat
TIMER = 3600
DAYS_KEPT = 30
REQUEST_BYTES = 4000  # except to make a room, which may bring designs
SCREENS = 8  # open at once for one person
SILENT_SECONDS = 10  # for a whole request to arrive

# So many requests in so many seconds. Those who hold a secret are counted by it, so that nobody
# can use up a neighbour's share.
STUDENT_RATE = (60, 10)
TEACHER_RATE = (600, 10)
# Others are counted by address, which a whole class may share.
STRANGER_RATE = (5000, 30)
NEW_ROOM_RATE = (100, 3600)
CONNECTION_RATE = (4000, SILENT_SECONDS)
# The most of the server's time that a guest's orders to rooms may take up.
GUEST_SHARE = 0.2
