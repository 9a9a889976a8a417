-- The first raw rows of the latest import, as JSON.
CREATE TABLE sample (
  id   INTEGER PRIMARY KEY CHECK (id = 1),
  head TEXT NOT NULL
);
