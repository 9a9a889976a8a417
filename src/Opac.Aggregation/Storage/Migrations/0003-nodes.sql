-- What every node has to know, whichever a request reaches.

-- ASP.NET Core's keys, which protect cookies and forms.
CREATE TABLE cookie_keys (
  xml TEXT NOT NULL
);

-- In PostgreSQL: the configuration files that the console has saved.
CREATE TABLE edited_files (
  name    TEXT PRIMARY KEY,
  stamp   TEXT NOT NULL,
  content TEXT                  -- NULL for a deleted one
);

-- When periodic work is next due.
CREATE TABLE schedule (
  name   TEXT PRIMARY KEY,
  due_at BIGINT NOT NULL
);

CREATE TABLE uploads (
  id           TEXT PRIMARY KEY,
  state        TEXT NOT NULL,   -- JSON
  is_running   BOOLEAN NOT NULL,
  part         REAL NOT NULL,   -- of the import that is done
  is_cancelled BOOLEAN NOT NULL,
  touched_at   BIGINT NOT NULL  -- the node that imports it renews this
);

-- In PostgreSQL: an upload's file and its rejected rows, in pieces.
CREATE TABLE upload_parts (
  upload  TEXT NOT NULL,
  name    TEXT NOT NULL,
  number  INTEGER NOT NULL,
  content BLOB NOT NULL,
  PRIMARY KEY (upload, name, number)
);
