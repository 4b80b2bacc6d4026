-- A key is 256 random bits, so a fast digest is as safe as a slow one. Revoked keys stay, to explain the journal.
CREATE TABLE api_keys (
  digest     text COLLATE "C" PRIMARY KEY,
  name       text NOT NULL,
  scopes     text[] NOT NULL,
  created_at timestamptz NOT NULL DEFAULT now(),
  revoked_at timestamptz
);

CREATE UNIQUE INDEX api_keys_one_per_name ON api_keys (name) WHERE revoked_at IS NULL;
