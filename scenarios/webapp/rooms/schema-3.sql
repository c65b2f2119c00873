-- From version 2 to version 3.

-- A room keeps all its questions and challenges, of which at most one is open. SQLite cannot drop
-- a UNIQUE, so the tables are made anew, and with them those that refer to them.
ALTER TABLE questions RENAME TO old_questions;
ALTER TABLE votes RENAME TO old_votes;
ALTER TABLE challenges RENAME TO old_challenges;
ALTER TABLE solvers RENAME TO old_solvers;

CREATE TABLE questions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    content TEXT NOT NULL,             -- JSON: a copy of the lesson's prediction
    stage TEXT NOT NULL CHECK (stage IN ('vote', 'tally', 'answer')),
    open INTEGER NOT NULL DEFAULT 1    -- while it is on everyone's screen
);
CREATE INDEX questions_by_room ON questions (room, open);

CREATE TABLE votes (
    question INTEGER NOT NULL REFERENCES questions ON DELETE CASCADE,
    player INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,
    choice INTEGER NOT NULL,
    PRIMARY KEY (question, player)
) WITHOUT ROWID;
CREATE INDEX votes_by_player ON votes (player);

CREATE TABLE challenges (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room TEXT NOT NULL REFERENCES rooms ON DELETE CASCADE,
    content TEXT NOT NULL,             -- JSON: the lesson's name, its title and its task
    revealed INTEGER NOT NULL DEFAULT 0, -- while the projector shows a solution
    open INTEGER NOT NULL DEFAULT 1
);
CREATE INDEX challenges_by_room ON challenges (room, open);

CREATE TABLE solvers (
    challenge INTEGER NOT NULL REFERENCES challenges ON DELETE CASCADE,
    player INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,
    PRIMARY KEY (challenge, player)
) WITHOUT ROWID;
CREATE INDEX solvers_by_player ON solvers (player);

-- The counters carry over, so that no id is given twice.
UPDATE sqlite_sequence SET name = 'questions' WHERE name = 'old_questions';
UPDATE sqlite_sequence SET name = 'challenges' WHERE name = 'old_challenges';

INSERT INTO questions (id, room, content, stage) SELECT id, room, content, stage FROM old_questions;
INSERT INTO votes SELECT * FROM old_votes;
INSERT INTO challenges (id, room, content) SELECT id, room, content FROM old_challenges;
INSERT INTO solvers SELECT * FROM old_solvers;

DROP TABLE old_votes;
DROP TABLE old_questions;
DROP TABLE old_solvers;
DROP TABLE old_challenges;

-- The phones that have asked for a player's seat, each with the number that it shows.
CREATE TABLE claims (
    id INTEGER PRIMARY KEY,
    player INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,
    token_hash TEXT NOT NULL,
    number INTEGER NOT NULL,
    UNIQUE (player, token_hash),
    UNIQUE (player, number)
);

-- The phones from which a seat has moved, so that they can be told.
CREATE TABLE former_tokens (
    player INTEGER NOT NULL REFERENCES players ON DELETE CASCADE,
    token_hash TEXT NOT NULL,
    PRIMARY KEY (player, token_hash)
) WITHOUT ROWID;
