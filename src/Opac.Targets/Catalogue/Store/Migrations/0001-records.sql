-- The change log. Numbers rise in commit order and are never used again.
CREATE TABLE changes (
  number     INTEGER PRIMARY KEY,
  identifier TEXT NOT NULL,
  arrived    INTEGER NOT NULL, -- the change that added the record
  replaces   INTEGER,          -- the record's previous change, which the next import drops
  body       BLOB              -- NULL for a deletion
);

CREATE INDEX changes_by_replaced ON changes (replaces) WHERE replaces IS NOT NULL;

-- The records that exist now.
CREATE TABLE records (
  identifier TEXT PRIMARY KEY,
  number     INTEGER NOT NULL,
  arrived    INTEGER NOT NULL,
  hash       BLOB NOT NULL
) WITHOUT ROWID;

-- The imports that changed something. The random token tells this history from a restored or copied one.
CREATE TABLE imports (
  last_number  INTEGER PRIMARY KEY,
  token        TEXT NOT NULL,
  committed_at TEXT NOT NULL
);

-- The version of the source file that was loaded last.
CREATE TABLE source (
  id      INTEGER PRIMARY KEY CHECK (id = 1),
  version TEXT NOT NULL
);
