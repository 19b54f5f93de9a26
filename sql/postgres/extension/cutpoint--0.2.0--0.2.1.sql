\echo Use "ALTER EXTENSION cutpoint UPDATE" to load this file. \quit

-- Hash aggregation decides from SSPACE how many groups fit in work_mem, and spills the others.
-- It can be set only by replacing an aggregate, which keeps its grants and the views that use it.
DO $update$
DECLARE
  statement text;
BEGIN
  -- A superuser runs this, so nothing below may resolve to what a user left in the target schema.
  SET LOCAL search_path = pg_catalog, pg_temp;

  FOR statement IN
    SELECT format('CREATE OR REPLACE AGGREGATE %s.%I(%s) (
                     SFUNC = %s, STYPE = internal, SSPACE = 262144, FINALFUNC = %s,
                     COMBINEFUNC = %s, SERIALFUNC = %s, DESERIALFUNC = %s, PARALLEL = SAFE)',
                  pronamespace::regnamespace, proname, pg_get_function_arguments(p.oid),
                  aggtransfn, aggfinalfn, aggcombinefn, aggserialfn, aggdeserialfn)
    FROM pg_extension e
    JOIN pg_depend ON refclassid = e.tableoid AND refobjid = e.oid AND deptype = 'e'
    JOIN pg_proc p ON classid = p.tableoid AND objid = p.oid
    JOIN pg_aggregate ON aggfnoid = p.oid
    WHERE extname = 'cutpoint'
  LOOP
    EXECUTE statement;
  END LOOP;
END
$update$;
