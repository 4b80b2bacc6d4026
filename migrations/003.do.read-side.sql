-- One row: where this database's events go. A process that is set up for less must not relay them.
CREATE TABLE deployment (
  only_row   boolean PRIMARY KEY DEFAULT true CHECK (only_row),
  transport  text NOT NULL DEFAULT 'direct' CHECK (transport IN ('direct', 'kafka')),
  read_store text NOT NULL DEFAULT 'postgres' CHECK (read_store IN ('postgres', 'mongodb'))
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
  changed_at timestamptz NOT NULL DEFAULT now()
);

CREATE UNIQUE INDEX generations_one_of_each ON generations (state) WHERE state <> 'retired';
