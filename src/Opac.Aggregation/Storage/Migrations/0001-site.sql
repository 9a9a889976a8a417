-- Times are milliseconds since 1970.
CREATE TABLE users (
  id                 INTEGER PRIMARY KEY AUTOINCREMENT,
  name               TEXT NOT NULL,
  name_key           TEXT NOT NULL UNIQUE,
  password_hash      TEXT NOT NULL,
  email              TEXT,
  is_email_confirmed BOOLEAN NOT NULL,
  is_active          BOOLEAN NOT NULL, -- false until approved, and while blocked
  is_waiting         BOOLEAN NOT NULL, -- true until first approved
  created_at         BIGINT NOT NULL
);

CREATE TABLE memberships (
  user_id    BIGINT NOT NULL REFERENCES users ON DELETE CASCADE,
  group_name TEXT NOT NULL,
  PRIMARY KEY (user_id, group_name)
);

-- Sessions, API keys and mailed links. Only a secret's hash is kept.
CREATE TABLE tokens (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  hash       TEXT NOT NULL UNIQUE,
  user_id    BIGINT NOT NULL REFERENCES users ON DELETE CASCADE,
  purpose    TEXT NOT NULL,
  label      TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  expires_at BIGINT
);
CREATE INDEX tokens_by_user ON tokens (user_id);

CREATE TABLE history (
  user_id     BIGINT NOT NULL REFERENCES users ON DELETE CASCADE,
  address     TEXT NOT NULL,
  searched_at BIGINT NOT NULL,
  PRIMARY KEY (user_id, address)
);

CREATE TABLE lists (
  id      INTEGER PRIMARY KEY AUTOINCREMENT,
  user_id BIGINT NOT NULL REFERENCES users ON DELETE CASCADE,
  name    TEXT NOT NULL,
  UNIQUE (user_id, name)
);

CREATE TABLE list_records (
  id          INTEGER PRIMARY KEY AUTOINCREMENT,
  list_id     BIGINT NOT NULL REFERENCES lists ON DELETE CASCADE,
  target      TEXT NOT NULL,
  identifier  TEXT NOT NULL,
  title_words TEXT,          -- by which a live archive is searched for the record
  title       TEXT NOT NULL,
  UNIQUE (list_id, target, identifier)
);

-- The query log names no user.
CREATE TABLE queries (
  id           INTEGER PRIMARY KEY AUTOINCREMENT,
  asked_at     BIGINT NOT NULL,
  entrance     TEXT NOT NULL,
  query        TEXT NOT NULL,
  query_key    TEXT NOT NULL,
  total        BIGINT,
  is_complete  BOOLEAN NOT NULL,
  milliseconds BIGINT NOT NULL
);
CREATE INDEX queries_by_time ON queries (asked_at);

CREATE TABLE actions (
  id      INTEGER PRIMARY KEY AUTOINCREMENT,
  done_at BIGINT NOT NULL,
  actor   TEXT,              -- NULL for the command line
  kind    TEXT NOT NULL,
  subject TEXT NOT NULL
);

-- What configuration files held before the console changed them.
CREATE TABLE file_versions (
  id          INTEGER PRIMARY KEY AUTOINCREMENT,
  name        TEXT NOT NULL,
  content     TEXT NOT NULL,
  replaced_at BIGINT NOT NULL,
  replaced_by TEXT NOT NULL
);
