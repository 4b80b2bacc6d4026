import { PERSONAL_FIELDS } from "../../../domain/account/personal-data.js";

/** SQL for a journal row's payload with null in place of each personal field that it has. */
export const WITHOUT_PERSONAL_DATA = `(
  SELECT jsonb_object_agg(key, CASE WHEN key = ANY('{${PERSONAL_FIELDS.join()}}') THEN 'null' ELSE value END) || '{"erased": true}'
  FROM jsonb_each(payload::jsonb))`;

const VISIBLE = `CASE WHEN personal AND EXISTS (SELECT FROM pending_erasures WHERE erased_id = account_id)
                      THEN ${WITHOUT_PERSONAL_DATA}::text ELSE payload::text END`;

/**
 * SQL for a journal row's event as it is published. The epoch is added on the way out, since it says
 * which history vouches for the event, and a restored history vouches for all that it has.
 */
export const PUBLISHED = `left(${VISIBLE}, -1) || (SELECT ',"epoch":' || epoch || '}' FROM deployment)`;
