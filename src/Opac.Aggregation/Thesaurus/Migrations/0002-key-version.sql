-- One row: the version of the word rules by which the keys in label_keys and names were made.
CREATE TABLE key_version (
  version INTEGER NOT NULL
);
INSERT INTO key_version VALUES (1);
