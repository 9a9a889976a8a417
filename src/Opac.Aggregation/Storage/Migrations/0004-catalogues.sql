-- The catalogues that have had records. This tells a lost store from a new one, and whose records a store holds.
CREATE TABLE catalogues (
  id                  TEXT PRIMARY KEY, -- in lower case
  status              TEXT NOT NULL,    -- Configured, Orphaned or Removed
  owner_fingerprint   TEXT NOT NULL,    -- of the archive that the records belong to
  owner_groups        TEXT,             -- that may search it, between spaces; NULL if anyone may
  is_harvest_complete BOOLEAN NOT NULL  -- some harvest has reached its end
);
