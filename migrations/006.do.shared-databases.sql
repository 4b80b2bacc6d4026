-- Autovacuum gives a table up only to a session that has waited for `deadlock_timeout`, which is longer than
-- commands can wait. This weaker lock sends it away and keeps it away, and holds no command up meanwhile.
DO $$
DECLARE
  usual text := current_setting('lock_timeout');
BEGIN
  PERFORM set_config('lock_timeout', (setting::int + 2000)::text, true) FROM pg_settings WHERE name = 'deadlock_timeout';
  LOCK TABLE accounts, stored_answers, holds, transfers, journal, outbox, deployment, generations IN SHARE UPDATE EXCLUSIVE MODE;
  PERFORM set_config('lock_timeout', usual, true);
END $$;

-- Also the tables of 007 to 010, which follow in this transaction, so that it gives way before it has done any work.
-- Accounts come first, as in every commit, so that no commit can deadlock with this.
LOCK TABLE accounts, stored_answers, holds, transfers, outbox, journal, deployment, generations;

-- Release 1 knows the read model's schema and the advisory locks by fixed names. Where its processes may still
-- run, those names stay. A new install keeps everything in its own schema.
ALTER TABLE deployment ADD COLUMN from_release_1 boolean NOT NULL DEFAULT false;
UPDATE deployment SET from_release_1 = fingerprint IS NOT NULL;

-- From PostgreSQL 18 on, a published table refuses deletes if its key has a generated column. Commits now give
-- the lane themselves, and the trigger does it for those of release 1.
ALTER TABLE outbox ALTER COLUMN lane DROP EXPRESSION;
CREATE FUNCTION outbox_set_lane() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.lane := get_byte(uuid_send(NEW.account_id), 15) % 16;
  RETURN NEW;
END $$;
CREATE TRIGGER set_lane BEFORE INSERT ON outbox FOR EACH ROW WHEN (NEW.lane IS NULL) EXECUTE FUNCTION outbox_set_lane();

-- Erased accounts whose events may still hold personal data. Readers hide that data until it has been removed.
CREATE TABLE pending_erasures (erased_id uuid PRIMARY KEY);

-- The planner's statistics keep sample values, which no erasure reaches. Giving a column the type that it has
-- drops its samples, and rewrites neither the table nor a plain index.
ALTER TABLE accounts ALTER email TYPE text, ALTER phone_key TYPE text, ALTER personal_data TYPE jsonb;
ALTER TABLE accounts ALTER email SET STATISTICS 0, ALTER phone_key SET STATISTICS 0, ALTER personal_data SET STATISTICS 0;

-- This column has an expression index, which is built again while commands wait. A table that takes more than a few
-- milliseconds therefore keeps its statistics, and is analysed after each erasure instead.
DO $$ BEGIN
  IF pg_table_size('stored_answers') < 1024 * 1024 THEN
    ALTER TABLE stored_answers ALTER answer TYPE jsonb;
    ALTER TABLE stored_answers ALTER answer SET STATISTICS 0;
  END IF;
END $$;
