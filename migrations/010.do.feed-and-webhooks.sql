-- In the order in which commits and relays take them, so that running processes cannot deadlock with this.
LOCK TABLE accounts, journal, outbox, deployment;

-- The feed begins with the events that exist now, by account. A default that is dropped again marks exactly those
-- rows, and rewrites none.
ALTER TABLE journal ADD COLUMN before_feed boolean DEFAULT true;
ALTER TABLE journal ALTER before_feed DROP DEFAULT;
ALTER TABLE outbox ADD COLUMN before_feed boolean DEFAULT true;
ALTER TABLE outbox ALTER before_feed DROP DEFAULT;
ALTER TABLE deployment ADD COLUMN last_account_before_feed uuid;
UPDATE deployment SET last_account_before_feed = (SELECT id FROM accounts ORDER BY id DESC LIMIT 1);

-- Every later event gets its place when it is relayed. Places count from 1 with no gap.
CREATE TABLE feed_chunks (
  last_place  bigint PRIMARY KEY,
  -- Tells this chunk from another that took the same places after a restore or a failover.
  token       uuid NOT NULL DEFAULT gen_random_uuid(),
  account_ids uuid[] NOT NULL,
  versions    bigint[] NOT NULL
);
-- Ids do not compress.
ALTER TABLE feed_chunks ALTER account_ids SET STORAGE EXTERNAL, ALTER versions SET STORAGE EXTERNAL;
INSERT INTO feed_chunks (last_place, account_ids, versions) VALUES (0, '{}', '{}');

-- A trigger, so that release 1's relay adds to the feed too. The lock lasts from a relay's last statement to its
-- commit, which makes places visible in order.
CREATE FUNCTION feed_append() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM relayed WHERE before_feed IS NULL) THEN
    PERFORM pg_advisory_xact_lock(TG_RELID::int, 0);
    INSERT INTO feed_chunks (last_place, account_ids, versions)
    SELECT (SELECT last_place FROM feed_chunks ORDER BY last_place DESC LIMIT 1) + count(*),
           array_agg(account_id ORDER BY position), array_agg(version ORDER BY position)
    FROM relayed WHERE before_feed IS NULL;
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER append_to_feed AFTER DELETE ON outbox REFERENCING OLD TABLE AS relayed
  FOR EACH STATEMENT EXECUTE FUNCTION feed_append();

CREATE TABLE webhooks (
  id               uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  url              text NOT NULL,
  event_types      text[],
  -- It was added while AUTH was required, so the rule on addresses holds in every process.
  guarded          boolean NOT NULL,
  secret           text NOT NULL,
  old_secret       text,
  old_secret_until timestamptz,
  paused           boolean NOT NULL DEFAULT false,
  cursor           jsonb NOT NULL,
  -- These three are set while the receiver is down.
  failing_since    timestamptz,
  last_error       text,
  not_before       timestamptz,
  -- The process that delivers for it.
  leased_to        uuid,
  leased_until     timestamptz,
  created_at       timestamptz NOT NULL DEFAULT now()
);
ALTER TABLE webhooks ALTER secret SET STATISTICS 0, ALTER old_secret SET STATISTICS 0;

-- An account whose events lie behind a webhook's cursor and are not delivered. They are read from the journal again.
CREATE TABLE webhook_retries (
  webhook_id    uuid NOT NULL REFERENCES webhooks ON DELETE CASCADE,
  account_id    uuid NOT NULL,
  first_version bigint NOT NULL,
  last_version  bigint NOT NULL,
  attempts      integer NOT NULL,
  -- The attempts that count against the event, and not against the receiver.
  refusals      integer NOT NULL,
  reason        text NOT NULL,
  retry_at      timestamptz NOT NULL,
  PRIMARY KEY (webhook_id, account_id)
);
CREATE INDEX webhook_retries_due ON webhook_retries (webhook_id, retry_at);
