-- The aggregate decides every rule. The constraints here are the second line of defence.

CREATE TABLE accounts (
  id              uuid PRIMARY KEY,
  version         bigint NOT NULL CHECK (version > 0),
  created_at      timestamptz NOT NULL,
  updated_at      timestamptz NOT NULL,
  amount          bigint NOT NULL,
  held            bigint NOT NULL CHECK (held >= 0),
  overdraft_limit bigint NOT NULL CHECK (overdraft_limit >= 0),
  currency        text NOT NULL,
  status          text NOT NULL,
  state           text NOT NULL,
  -- Deferrable means checked after the statement, not after each row, so that one
  -- commit can hand an email from one account to another.
  email           text UNIQUE DEFERRABLE,
  phone_key       text UNIQUE DEFERRABLE,
  -- Contacts, personal info, address and metadata. NULL, like the two above, once erased.
  personal_data   jsonb,
  CONSTRAINT funds_in_range CHECK (amount - held + overdraft_limit >= 0
                               AND amount + overdraft_limit <= 9007199254740991)
) WITH (fillfactor = 70); -- Room to update a balance within its page, which touches no index.

CREATE INDEX accounts_oldest_first ON accounts (created_at, id);

-- Every event there has ever been, as it was published. Only an erasure changes a row.
CREATE TABLE journal (
  account_id     uuid NOT NULL,
  version        bigint NOT NULL,
  event_id       uuid NOT NULL,
  occurred_at    timestamptz NOT NULL,
  amount_after   bigint NOT NULL,
  -- Signed. NULL when the event moved no money.
  movement       bigint,
  -- True while the payload holds personal data.
  personal       boolean NOT NULL,
  event_type     text NOT NULL,
  -- Set for direct deposits and withdrawals, whose ids take effect once per account.
  transaction_id text COLLATE "C",
  actor          text,
  payload        json NOT NULL,
  PRIMARY KEY (account_id, version)
);

-- On the id's bytes, so that a look-up can never be planned as a walk through the account's history.
CREATE UNIQUE INDEX journal_transaction_id ON journal (uuid_send(account_id), transaction_id)
  WHERE transaction_id IS NOT NULL;

CREATE INDEX journal_to_erase ON journal (account_id) WHERE personal;

-- Answers to requests that carried an Idempotency-Key. The key and the request are kept as digests.
CREATE TABLE stored_answers (
  key         text COLLATE "C" PRIMARY KEY,
  fingerprint text NOT NULL,
  answer      jsonb NOT NULL,
  stored_at   timestamptz NOT NULL DEFAULT now()
);

CREATE INDEX stored_answers_oldest_first ON stored_answers (stored_at);
CREATE INDEX stored_answers_to_erase ON stored_answers ((answer #>> '{account,id}')) WHERE answer ? 'account';
