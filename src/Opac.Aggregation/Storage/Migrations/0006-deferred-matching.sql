-- A user whose profiles took too long has a checkpoint of their own in a change log, until they have caught up.
CREATE TABLE deferrals (
  user_id BIGINT NOT NULL REFERENCES users ON DELETE CASCADE,
  target  TEXT NOT NULL,
  number  BIGINT NOT NULL,      -- the last change that has been matched for this user
  counts  TEXT NOT NULL,        -- each profile's matches so far, as JSON, by which the limit holds across turns
  turn    BIGINT NOT NULL,      -- the lowest is served next
  PRIMARY KEY (user_id, target)
);
