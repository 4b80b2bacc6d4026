-- A relay locks a lane's row while it sends that lane's events, so one account has one sender.
CREATE TABLE outbox_lanes (lane smallint PRIMARY KEY);
INSERT INTO outbox_lanes SELECT generate_series(0, 15);

-- Journal entries that wait to be published. They point at the event instead of copying it, so
-- personal data has one place less to be erased from.
CREATE TABLE outbox (
  -- Drawn under the account's lock and never cached, so it rises with the account's version.
  position    bigint GENERATED ALWAYS AS IDENTITY (CACHE 1),
  account_id  uuid NOT NULL,
  version     bigint NOT NULL,
  queued_at   timestamptz NOT NULL DEFAULT now(),
  size_bytes  integer NOT NULL,
  -- The last byte of an account id is random.
  lane        smallint NOT NULL GENERATED ALWAYS AS (get_byte(uuid_send(account_id), 15) % 16) STORED,
  traceparent text,
  PRIMARY KEY (lane, position)
) WITH (
  autovacuum_vacuum_scale_factor = 0,
  autovacuum_vacuum_threshold = 10000,
  autovacuum_vacuum_cost_delay = 0,
  -- Giving pages back takes a lock that would stall every commit.
  vacuum_truncate = false
);

-- The dead letters of a deployment without Kafka.
CREATE TABLE parked_events (
  id         bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
  account_id uuid NOT NULL,
  version    bigint NOT NULL,
  retries    integer NOT NULL,
  reason     text NOT NULL,
  parked_at  timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (account_id, version)
);
