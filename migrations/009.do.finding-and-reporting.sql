-- In the order in which commits take them, so that running processes cannot deadlock with this.
LOCK TABLE accounts, journal, transfers;

-- Both are NULL unless they differ from `occurred_at`. `decided_at` is the command's own time, on an account that a
-- wrong clock has stamped with a later one. Reports go by it, so that both ends of a posting fall in one period.
ALTER TABLE journal ADD COLUMN effective_at timestamptz, ADD COLUMN decided_at timestamptz;

-- A row for each metadata entry of a movement. `digest` stands for the key and its value.
CREATE TABLE movement_metadata (
  digest      uuid NOT NULL,
  occurred_at timestamptz NOT NULL,
  account_id  uuid NOT NULL,
  version     bigint NOT NULL,
  PRIMARY KEY (digest, occurred_at, account_id, version)
);

-- The version of the projection that began a generation, and the one that vouches for all of it. Release 1 sets
-- neither, also when it finishes a generation that a later release began.
ALTER TABLE generations ADD COLUMN begun_projection integer NOT NULL DEFAULT 1,
  ADD COLUMN projection integer NOT NULL DEFAULT 1;
