\echo Use "ALTER EXTENSION cutpoint UPDATE" to load this file. \quit

-- Generated from Catalogue.java by scripts/generate.

CREATE FUNCTION bin_findings(model jsonb)
  RETURNS TABLE(code text, severity text, variable text, segment text, message text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_findings(model jsonb)
  IS 'What a modeller should know before using a model.';

CREATE FUNCTION bin_findings(model text)
  RETURNS TABLE(code text, severity text, variable text, segment text, message text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_findings(model text)
  IS 'What a modeller should know before using a model.';
