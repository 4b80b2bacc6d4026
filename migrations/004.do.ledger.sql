CREATE TABLE transfers (
  transaction_id text COLLATE "C" PRIMARY KEY,
  created_at     timestamptz NOT NULL,
  reverses       text COLLATE "C",
  postings       json NOT NULL,
  -- The version and amount that it left each account with.
  accounts       json NOT NULL
);

CREATE UNIQUE INDEX transfers_reversed_once ON transfers (reverses) WHERE reverses IS NOT NULL;

CREATE TABLE holds (
  account_id     uuid NOT NULL,
  amount         bigint NOT NULL CHECK (amount > 0),
  captured       bigint NOT NULL CHECK (captured BETWEEN 0 AND amount),
  placed_version bigint NOT NULL,
  version        bigint NOT NULL,
  placed_at      timestamptz NOT NULL,
  expires_at     timestamptz,
  settled_at     timestamptz,
  state          text NOT NULL,
  currency       text NOT NULL,
  transaction_id text COLLATE "C" NOT NULL,
  -- The id comes first, so that a look-up by id can never be planned as a walk through one
  -- account's holds along another index.
  PRIMARY KEY (transaction_id, account_id)
);

CREATE INDEX holds_in_order ON holds (account_id, placed_version);
CREATE INDEX holds_by_state ON holds (account_id, state, placed_version);
CREATE INDEX holds_due_by_account ON holds (account_id, expires_at) WHERE state = 'OPEN' AND expires_at IS NOT NULL;
CREATE INDEX holds_due ON holds (expires_at) WHERE state = 'OPEN' AND expires_at IS NOT NULL;

-- An account's last version at or before an instant, or 0. Its times never go back, so a binary
-- search of the primary key finds it, and commits need not keep an index on time.
CREATE FUNCTION version_at(account uuid, instant timestamptz) RETURNS bigint LANGUAGE plpgsql STABLE AS $$
DECLARE
  low    bigint := 0;
  high   bigint := (SELECT version FROM accounts WHERE id = account);
  middle bigint;
BEGIN
  WHILE low < high LOOP
    middle := (low + high + 1) / 2;
    IF (SELECT occurred_at <= instant FROM journal WHERE account_id = account AND version = middle) THEN
      low := middle;
    ELSE
      high := middle - 1;
    END IF;
  END LOOP;
  RETURN low;
END $$;
