-- Each import, harvest, edit and undo that changed a record. Its changes are those from first_change to last_change.
CREATE TABLE change_sets (
  number       INTEGER PRIMARY KEY,
  kind         TEXT NOT NULL,
  author       TEXT,             -- NULL where Opac acted by itself
  source       TEXT NOT NULL,
  undoes       INTEGER,          -- for an undo, the change set that it took back
  made_at      INTEGER NOT NULL, -- milliseconds since 1970
  first_change INTEGER NOT NULL,
  last_change  INTEGER NOT NULL,
  added        INTEGER NOT NULL,
  changed      INTEGER NOT NULL,
  unchanged    INTEGER NOT NULL,
  deleted      INTEGER NOT NULL,
  is_expired   BOOLEAN NOT NULL  -- the versions that it replaced have been dropped
);

CREATE INDEX change_sets_by_last_change ON change_sets (last_change);
CREATE INDEX undos ON change_sets (undoes) WHERE undoes IS NOT NULL;

-- When the history was last searched for versions to drop, in milliseconds since 1970.
CREATE TABLE expiry (
  id         INTEGER PRIMARY KEY CHECK (id = 1),
  checked_at INTEGER NOT NULL
);

-- The two layers of each version that a cataloguer had a hand in. The change's own body is what they give together.
CREATE TABLE edits (
  number         INTEGER PRIMARY KEY, -- the change
  source_body    BLOB,                -- the record as its source gives it; NULL if the source lacks it
  edited_values  BLOB NOT NULL,       -- the cataloguer's values of the edited elements
  hidden_values  BLOB NOT NULL,       -- the source's values of those elements, as the cataloguer saw them
  is_hand_made   BOOLEAN NOT NULL,
  is_withdrawn   BOOLEAN NOT NULL,
  has_conflict   BOOLEAN NOT NULL
);

-- Records that wait for something. An import or a harvest that brings one takes it off every list.
CREATE TABLE listed_records (
  list       TEXT NOT NULL,
  identifier TEXT NOT NULL,
  PRIMARY KEY (list, identifier)
) WITHOUT ROWID;

-- The latest run whose deletions were held for an administrator.
CREATE TABLE hold (
  id      INTEGER PRIMARY KEY CHECK (id = 1),
  kind    TEXT NOT NULL,
  source  TEXT NOT NULL,
  held_at INTEGER NOT NULL -- milliseconds since 1970
);

-- The version of the mapping by which records were last imported.
CREATE TABLE mapping (
  id           INTEGER PRIMARY KEY CHECK (id = 1),
  version      TEXT NOT NULL,
  first_change INTEGER -- that of the change set which brought this version in place of another
);
