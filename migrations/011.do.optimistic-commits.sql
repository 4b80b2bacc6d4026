-- Aborts a transaction from within, so that its COMMIT can be sent before any answer has come back.
CREATE FUNCTION assume(holds boolean, what text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF holds IS NOT TRUE THEN
    RAISE 'accountd assumed that %, and will decide again under locks', what;
  END IF;
END $$;
