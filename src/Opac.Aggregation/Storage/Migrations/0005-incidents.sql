-- What is failing, or waits for an administrator. A row goes once its end has been mailed.
CREATE TABLE incidents (
  kind         TEXT NOT NULL,
  archive_id   TEXT NOT NULL,    -- empty for a backup
  detail       TEXT NOT NULL,    -- the latest cause, or the source of held deletions
  record_count BIGINT NOT NULL,  -- how many deletions are held
  began_at     BIGINT NOT NULL,
  seen_at      BIGINT NOT NULL,  -- when any node last saw it
  is_over      BOOLEAN NOT NULL,
  PRIMARY KEY (kind, archive_id)
);

-- Who has been told of an incident, and not yet of its end.
CREATE TABLE incident_mails (
  kind       TEXT NOT NULL,
  archive_id TEXT NOT NULL,
  address    TEXT NOT NULL,
  PRIMARY KEY (kind, archive_id, address),
  FOREIGN KEY (kind, archive_id) REFERENCES incidents ON DELETE CASCADE
);
