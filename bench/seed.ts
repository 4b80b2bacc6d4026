// By SQL, to save minutes. Neither a rebuild, a search nor a report reads what is left out.

/** Of 100 accounts, 10 hold euros, 2 are frozen, 1 is external and 33 have the tier gold. An owner has three. */
export const seedAccounts = (count: number, searchable: boolean): string => `
  INSERT INTO accounts (id, version, created_at, updated_at, amount, held, overdraft_limit, currency, status, state, kind, email, phone_key, personal_data)
  SELECT (lpad(to_hex(n), 12, '0') || left(md5(n::text), 20))::uuid, 2, at, at, n, 0, 0,
         CASE WHEN n % 10 = 0 THEN 'EUR' ELSE 'USD' END, 'FREE', CASE WHEN n % 53 = 0 THEN 'FROZEN' ELSE 'ACTIVE' END,
         CASE WHEN n % 101 = 0 THEN 'EXTERNAL' END, email, phone,
         jsonb_build_object('contactInfo', jsonb_build_object('email', email, 'phone', phone)) ||
           '{"personalInfo": {"bio": "", "imageUrl": ""}, "address": {"country": null, "city": null, "postCode": null}, "metadata": {}}'
           ${searchable ? `|| ${SEARCHABLE}` : ""}
  FROM generate_series(1, ${count}) AS n,
       LATERAL (SELECT timestamptz '2026-01-01' + n * interval '1 s' AS at, 'holder' || n || '@example.com' AS email, '+' || 1e10 + n AS phone) AS made`;

const SEARCHABLE = `jsonb_build_object('name', md5(n::text), 'externalId', 'crm-' || n, 'ownerId', (n / 3)::text,
  'metadata', jsonb_build_object('crm', n::text, 'tier', CASE WHEN n % 3 = 0 THEN 'gold' ELSE 'plain' END))`;

/** Ten movements for each account, a month apart and interleaved as in life, with payloads of the usual size. */
export const SEED_MOVEMENTS = `
  INSERT INTO journal (account_id, version, event_id, occurred_at, amount_after, movement, personal, event_type, payload)
  SELECT id, n, gen_random_uuid(), created_at - interval '1 year' + n * interval '1 month', 0, CASE WHEN n % 3 = 0 THEN -n ELSE n END, false,
         'ACCOUNT_BALANCE_DEPOSITED_V1', to_json(repeat('x', 520))
  FROM generate_series(1, 10) AS step (n), accounts ORDER BY step.n`;
