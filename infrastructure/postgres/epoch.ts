/**
 * SQL for a journal row's event as it is published. The epoch is added on the way out, since it says
 * which history vouches for the event, and a restored history vouches for all that it has.
 */
export const PUBLISHED = `left(payload::text, -1) || (SELECT ',"epoch":' || epoch || '}' FROM deployment)`;
