CREATE TABLE profiles (
  id           INTEGER PRIMARY KEY AUTOINCREMENT,
  user_id      BIGINT NOT NULL REFERENCES users ON DELETE CASCADE,
  name         TEXT NOT NULL,
  definition   TEXT NOT NULL,   -- JSON
  is_paused    BOOLEAN NOT NULL,
  marks        TEXT NOT NULL,   -- where each catalogue's change log stood when it began, as "id=mark id=mark"; after each "|", when it was paused or resumed
  next_poll_at BIGINT NOT NULL,
  unlisted     BIGINT NOT NULL DEFAULT 0, -- matches past the limit, which no digest has told of
  trouble      TEXT             -- why its query can no longer be asked
);
CREATE INDEX profiles_by_user ON profiles (user_id);
CREATE INDEX profiles_by_poll ON profiles (next_poll_at);

-- How far each catalogue's change log has been filtered.
CREATE TABLE filtered (
  target TEXT PRIMARY KEY,
  number BIGINT NOT NULL,
  mark   TEXT NOT NULL,         -- at or after that number; it tells this history from another
  old    BIGINT NOT NULL        -- what arrived up to this number refilled a lost store, and is no news
);

-- The last poll of a live archive for a profile, and the records that it has ever given.
CREATE TABLE polls (
  profile_id   BIGINT NOT NULL REFERENCES profiles ON DELETE CASCADE,
  target       TEXT NOT NULL,
  has_baseline BOOLEAN NOT NULL,
  trouble      TEXT,
  PRIMARY KEY (profile_id, target)
);

CREATE TABLE seen (
  profile_id BIGINT NOT NULL REFERENCES profiles ON DELETE CASCADE,
  target     TEXT NOT NULL,
  identifier TEXT NOT NULL,
  PRIMARY KEY (profile_id, target, identifier)
);

-- The secrets are kept as they are, since each mail and the page of alerts repeat them.
CREATE TABLE subscriptions (
  user_id            BIGINT PRIMARY KEY REFERENCES users ON DELETE CASCADE,
  frequency          TEXT NOT NULL,
  format             TEXT NOT NULL,
  zone               TEXT NOT NULL,
  language           TEXT NOT NULL,
  due_at             BIGINT NOT NULL,
  feed_secret        TEXT NOT NULL UNIQUE,
  unsubscribe_secret TEXT NOT NULL UNIQUE
);
CREATE INDEX subscriptions_by_time ON subscriptions (due_at);

-- Digests that no mail server has taken yet.
CREATE TABLE outbox (
  user_id     BIGINT PRIMARY KEY REFERENCES users ON DELETE CASCADE,
  message_id  TEXT NOT NULL,
  created_at  BIGINT NOT NULL,
  attempts    INTEGER NOT NULL,
  next_try_at BIGINT NOT NULL,
  trouble     TEXT
);

-- A row stays when its profiles go, so that nobody is told of a record twice.
CREATE TABLE notifications (
  id         INTEGER PRIMARY KEY AUTOINCREMENT,
  user_id    BIGINT NOT NULL REFERENCES users ON DELETE CASCADE,
  target     TEXT NOT NULL,
  identifier TEXT NOT NULL,
  summary    TEXT NOT NULL,     -- the record's main elements, as JSON
  found_at   BIGINT NOT NULL,
  digest     TEXT,              -- the message that has it
  UNIQUE (target, identifier, user_id)
);
CREATE INDEX notifications_by_user ON notifications (user_id, digest);

CREATE TABLE matches (
  notification_id BIGINT NOT NULL REFERENCES notifications ON DELETE CASCADE,
  profile_id      BIGINT NOT NULL REFERENCES profiles ON DELETE CASCADE,
  score           REAL NOT NULL,
  PRIMARY KEY (notification_id, profile_id)
);
CREATE INDEX matches_by_profile ON matches (profile_id);
