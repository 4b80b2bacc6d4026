-- In the order in which commits take them, so that running processes cannot deadlock with this.
LOCK TABLE accounts, holds, transfers;

-- Every new column may be NULL, which means its default, because release 1 inserts whole rows without them.
ALTER TABLE accounts ADD COLUMN kind text, ADD COLUMN decimals smallint;

-- NOT VALID spares a scan. Every existing row has passed the stricter check that this replaces.
ALTER TABLE accounts DROP CONSTRAINT funds_in_range, ADD CONSTRAINT funds_in_range CHECK (
  amount + overdraft_limit <= 9007199254740991 AND
  CASE WHEN kind = 'EXTERNAL' THEN amount - held >= -9007199254740991 AND held <= 9007199254740991
       ELSE amount - held + overdraft_limit >= 0 END) NOT VALID;

-- A table and not an index on `accounts`, which would take a long lock to build.
CREATE TABLE external_ids (
  external_id text COLLATE "C" PRIMARY KEY,
  account_id  uuid NOT NULL
);
-- Statistics keep sample values, which no erasure reaches.
ALTER TABLE external_ids ALTER external_id SET STATISTICS 0;

-- The units that callers have defined. A row never changes.
CREATE TABLE currencies (
  code     text COLLATE "C" PRIMARY KEY,
  decimals smallint NOT NULL CHECK (decimals BETWEEN 0 AND 9)
);

-- `drawn` is the part of `captured` that transfers took.
ALTER TABLE holds ADD COLUMN details json, ADD COLUMN drawn bigint;

-- `reverses` stays unique, for the reversal that returned the last of a transfer. Earlier ones use `reverses_part`.
ALTER TABLE transfers ADD COLUMN details json, ADD COLUMN terms json, ADD COLUMN reversed_amounts json,
  ADD COLUMN reverses_part text COLLATE "C";
