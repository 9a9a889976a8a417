-- Deletions stay in the log for ever, and OAI-PMH asks for them by identifier.
CREATE INDEX deletions ON changes (identifier, number) WHERE body IS NULL;

-- Where the next harvest goes on, as JSON.
CREATE TABLE harvest (
  id    INTEGER PRIMARY KEY CHECK (id = 1),
  state TEXT NOT NULL
);
