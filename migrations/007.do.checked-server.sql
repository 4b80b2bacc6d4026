-- The run of the PostgreSQL server that was last shown to have lost nothing, or that began the epoch.
-- No event is relayed from any other.
ALTER TABLE deployment ADD COLUMN checked_server text;
