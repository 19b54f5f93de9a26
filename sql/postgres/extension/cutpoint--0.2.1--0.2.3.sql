\echo Use "ALTER EXTENSION cutpoint UPDATE" to load this file. \quit

-- The planner calls this, and so loads the library in time to plan a session's first GROUP BY.
CREATE FUNCTION cutpoint_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_support(internal) IS
  'Lets the planner finish the groups of the bin_ aggregates in batches.';

ALTER FUNCTION cutpoint_final_sketch(internal) SUPPORT cutpoint_support;
ALTER FUNCTION cutpoint_final_model(internal) SUPPORT cutpoint_support;
