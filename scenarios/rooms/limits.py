"""What rooms may hold, and how often one may ask. ``docs/class-game.md`` lists these."""

ROOMS = 500
PLAYERS = 500
NAME = 40  # letters, in a player's name or a part's title
PARTS = 6
PERIODS = 100  # in all parts together
TIMER = 3600
DAYS_KEPT = 30
REQUEST_BYTES = 4000  # except to make a room, which may bring designs
SCREENS = 8  # open at once for one person

# So many requests in so many seconds. Those who hold a secret are counted by it, so that nobody
# can use up a neighbour's share.
STUDENT_RATE = (60, 10)
TEACHER_RATE = (600, 10)
# Others are counted by address, which a whole class may share.
STRANGER_RATE = (2000, 30)
NEW_ROOM_RATE = (100, 3600)
