-- Generated from Catalogue.java by scripts/generate.
-- CREATE EXTENSION or ALTER EXTENSION may already have brought this database further.
DO $$
BEGIN
  IF EXISTS (SELECT FROM pg_catalog.pg_extension WHERE extname = 'cutpoint' AND extversion = '0.2.3') THEN
    ALTER EXTENSION cutpoint UPDATE TO '0.3.0';
  END IF;
END
$$;
