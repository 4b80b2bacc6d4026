-- One row: where this database's events go. A process that is set up for less must not relay them.
CREATE TABLE deployment (
  only_row    boolean PRIMARY KEY DEFAULT true CHECK (only_row),
  transport   text NOT NULL DEFAULT 'direct' CHECK (transport IN ('direct', 'kafka')),
  read_store  text NOT NULL DEFAULT 'postgres' CHECK (read_store IN ('postgres', 'mongodb')),
  -- Rises when the database is restored, after which versions may be used a second time.
  epoch       bigint NOT NULL DEFAULT 1,
  -- Tells this database from a restored copy of it.
  fingerprint text
);
INSERT INTO deployment DEFAULT VALUES;

CREATE TABLE generations (
  number     integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  read_store text NOT NULL,
  state      text NOT NULL DEFAULT 'building' CHECK (state IN ('building', 'active', 'retired')),
  phase      text NOT NULL DEFAULT 'copying' CHECK (phase IN ('copying', 'checking')),
  after_id   uuid,
  done       bigint NOT NULL DEFAULT 0,
  total      bigint NOT NULL,
  -- Begun by the service because the read model was missing, and not by an operator.
  automatic  boolean NOT NULL,
  epoch      bigint NOT NULL,
  begun_at   timestamptz NOT NULL DEFAULT now(),
  changed_at timestamptz NOT NULL DEFAULT now()
);

CREATE UNIQUE INDEX generations_one_of_each ON generations (state) WHERE state <> 'retired';
