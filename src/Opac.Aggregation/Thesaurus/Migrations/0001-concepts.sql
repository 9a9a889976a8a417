-- A row for each write. Its random token tells readers that what they remember is old, and partners that a history is not the one they followed.
CREATE TABLE revisions (
  revision INTEGER PRIMARY KEY,
  token    TEXT NOT NULL
);
INSERT INTO revisions VALUES (0, '');

CREATE TABLE vocabularies (
  name           TEXT PRIMARY KEY,
  scheme         TEXT,          -- the SKOS concept scheme's address
  title          TEXT NOT NULL,
  credit         TEXT NOT NULL,
  source_version TEXT           -- of the configured file that was loaded last
);

CREATE TABLE concepts (
  id         TEXT PRIMARY KEY,
  vocabulary TEXT NOT NULL,
  status     TEXT NOT NULL,
  is_top     BOOLEAN NOT NULL,
  frequency  BIGINT NOT NULL,
  revision   BIGINT NOT NULL,
  body       TEXT NOT NULL      -- JSON; the other columns and the tables below are derived from it
);
CREATE INDEX concepts_by_vocabulary ON concepts (vocabulary, status, is_top);
CREATE INDEX concepts_by_revision ON concepts (revision, id);
CREATE INDEX candidates_by_frequency ON concepts (frequency DESC, id) WHERE status = 'Candidate';

-- Each label's words, plain and as stems.
CREATE TABLE label_keys (
  key     TEXT NOT NULL,
  concept TEXT NOT NULL,
  PRIMARY KEY (key, concept)
) WITHOUT ROWID;

-- For alphabetical lists and suggestions.
CREATE TABLE names (
  language TEXT NOT NULL,
  key      TEXT NOT NULL,
  concept  TEXT NOT NULL,
  PRIMARY KEY (language, key, concept)
) WITHOUT ROWID;

CREATE TABLE links (
  target   TEXT NOT NULL,
  relation TEXT NOT NULL,
  source   TEXT NOT NULL,
  PRIMARY KEY (target, relation, source)
) WITHOUT ROWID;

CREATE TABLE deletions (
  id       TEXT PRIMARY KEY,
  revision BIGINT NOT NULL
);
CREATE INDEX deletions_by_revision ON deletions (revision, id);

-- At a centre: what each partner has acknowledged.
CREATE TABLE partners (
  name     TEXT PRIMARY KEY,
  seen_at  BIGINT NOT NULL,
  revision BIGINT NOT NULL,
  after    TEXT NOT NULL
);

-- At a partner, one row: how far it has followed its centre.
CREATE TABLE centre (
  revision BIGINT NOT NULL,
  token    TEXT NOT NULL,
  after    TEXT NOT NULL
);
INSERT INTO centre VALUES (0, '', '');
