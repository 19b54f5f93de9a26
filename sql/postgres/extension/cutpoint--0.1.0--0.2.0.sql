\echo Use "ALTER EXTENSION cutpoint UPDATE" to load this file. \quit

-- What 0.2.0 adds. A fresh install runs cutpoint--0.1.0.sql and then this script.
-- A model may be jsonb or text, and options jsonb, json or text, so a function has several forms.
-- One that scans a relation is STABLE, which holds its scans to one snapshot. They can be parallel
-- only while the calling query is not, and JIT would spend seconds on a wide one.

-- bin_build

CREATE FUNCTION bin_build(relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(regclass, text)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

CREATE FUNCTION bin_build(relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(regclass, text, jsonb)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

CREATE FUNCTION bin_build(relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(regclass, text, json)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

CREATE FUNCTION bin_build(relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(regclass, text, text)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

-- bin_diagnostics

CREATE FUNCTION bin_diagnostics(model jsonb)
  RETURNS TABLE (variable text, iv float8, cv_iv float8, verdict text, in_scorecard bool, reason
                 text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_diagnostics(jsonb)
  IS 'A verdict on every column that a model considered.';

CREATE FUNCTION bin_diagnostics(model text)
  RETURNS TABLE (variable text, iv float8, cv_iv float8, verdict text, in_scorecard bool, reason
                 text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_diagnostics(text)
  IS 'A verdict on every column that a model considered.';
