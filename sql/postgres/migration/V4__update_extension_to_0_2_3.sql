-- CREATE EXTENSION or ALTER EXTENSION may already have brought this database to 0.2.3 or beyond.
DO $$
BEGIN
  IF EXISTS (SELECT FROM pg_catalog.pg_extension WHERE extname = 'cutpoint' AND extversion = '0.2.1') THEN
    ALTER EXTENSION cutpoint UPDATE TO '0.2.3';
  END IF;
END
$$;
