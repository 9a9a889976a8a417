-- The undos and the decisions on held deletions that the console has started, so that any node can show them.
CREATE TABLE history_tasks (
  id         TEXT PRIMARY KEY,
  target     TEXT NOT NULL,
  state      TEXT NOT NULL,   -- JSON
  touched_at BIGINT NOT NULL  -- the node that runs it renews this
);
