\echo Use "CREATE EXTENSION cutpoint" to load this file. \quit

-- Generated from Catalogue.java by scripts/generate.

CREATE FUNCTION cutpoint_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_support(internal)
  IS 'Lets the planner finish the groups of the bin_ aggregates in batches.';

CREATE FUNCTION cutpoint_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_combine(internal, internal)
  IS 'Combines partial states of the bin_ aggregates.';

CREATE FUNCTION cutpoint_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_serialize(internal)
  IS 'Writes a partial state of the bin_ aggregates.';

CREATE FUNCTION cutpoint_deserialize(bytea, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_deserialize(bytea, internal)
  IS 'Reads a partial state of the bin_ aggregates.';

CREATE FUNCTION cutpoint_final_sketch(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE SUPPORT cutpoint_support;
COMMENT ON FUNCTION cutpoint_final_sketch(internal)
  IS 'Ends a bin_ aggregate that returns a sketch.';

CREATE FUNCTION cutpoint_final_model(internal) RETURNS jsonb
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE SUPPORT cutpoint_support;
COMMENT ON FUNCTION cutpoint_final_model(internal)
  IS 'Ends a bin_ aggregate that returns a model.';

CREATE FUNCTION cutpoint_jvm_host() RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE c STABLE PARALLEL RESTRICTED;
COMMENT ON FUNCTION cutpoint_jvm_host()
  IS 'Starts this session''s JVM if it has none, and names its host: pljava or jni.';

CREATE FUNCTION cutpoint_sketch_step(internal, x "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_sketch_step(internal, x "any")
  IS 'Adds a row to bin_sketch.';
CREATE AGGREGATE bin_sketch(x "any") (
  SFUNC = cutpoint_sketch_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_sketch(x "any")
  IS 'A mergeable summary of x, by target y and with weight w.';

CREATE FUNCTION cutpoint_sketch_step(internal, x "any", y_or_options "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_sketch_step(internal, x "any", y_or_options "any")
  IS 'Adds a row to bin_sketch.';
CREATE AGGREGATE bin_sketch(x "any", y_or_options "any") (
  SFUNC = cutpoint_sketch_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_sketch(x "any", y_or_options "any")
  IS 'A mergeable summary of x, by target y and with weight w.';

CREATE FUNCTION cutpoint_sketch_step(internal, x "any", y_or_options text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_sketch_step(internal, x "any", y_or_options text)
  IS 'Adds a row to bin_sketch.';
CREATE AGGREGATE bin_sketch(x "any", y_or_options text) (
  SFUNC = cutpoint_sketch_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_sketch(x "any", y_or_options text)
  IS 'A mergeable summary of x, by target y and with weight w.';

CREATE FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w_or_options "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w_or_options "any")
  IS 'Adds a row to bin_sketch.';
CREATE AGGREGATE bin_sketch(x "any", y "any", w_or_options "any") (
  SFUNC = cutpoint_sketch_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_sketch(x "any", y "any", w_or_options "any")
  IS 'A mergeable summary of x, by target y and with weight w.';

CREATE FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w_or_options text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w_or_options text)
  IS 'Adds a row to bin_sketch.';
CREATE AGGREGATE bin_sketch(x "any", y "any", w_or_options text) (
  SFUNC = cutpoint_sketch_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_sketch(x "any", y "any", w_or_options text)
  IS 'A mergeable summary of x, by target y and with weight w.';

CREATE FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w "any", options "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w "any", options "any")
  IS 'Adds a row to bin_sketch.';
CREATE AGGREGATE bin_sketch(x "any", y "any", w "any", options "any") (
  SFUNC = cutpoint_sketch_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_sketch(x "any", y "any", w "any", options "any")
  IS 'A mergeable summary of x, by target y and with weight w.';

CREATE FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w "any", options text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_sketch_step(internal, x "any", y "any", w "any", options text)
  IS 'Adds a row to bin_sketch.';
CREATE AGGREGATE bin_sketch(x "any", y "any", w "any", options text) (
  SFUNC = cutpoint_sketch_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_sketch(x "any", y "any", w "any", options text)
  IS 'A mergeable summary of x, by target y and with weight w.';

CREATE FUNCTION cutpoint_merge_step(internal, sketch bytea) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_merge_step(internal, sketch bytea)
  IS 'Adds a row to bin_merge.';
CREATE AGGREGATE bin_merge(sketch bytea) (
  SFUNC = cutpoint_merge_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_merge(sketch bytea)
  IS 'The sketch of all the rows behind these sketches.';

CREATE FUNCTION cutpoint_optimal_step(internal, x "any", y "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_optimal_step(internal, x "any", y "any")
  IS 'Adds a row to bin_optimal.';
CREATE AGGREGATE bin_optimal(x "any", y "any") (
  SFUNC = cutpoint_optimal_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_optimal(x "any", y "any")
  IS 'The bins of x that best separate the binary target y.';

CREATE FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w_or_options "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w_or_options "any")
  IS 'Adds a row to bin_optimal.';
CREATE AGGREGATE bin_optimal(x "any", y "any", w_or_options "any") (
  SFUNC = cutpoint_optimal_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_optimal(x "any", y "any", w_or_options "any")
  IS 'The bins of x that best separate the binary target y.';

CREATE FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w_or_options text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w_or_options text)
  IS 'Adds a row to bin_optimal.';
CREATE AGGREGATE bin_optimal(x "any", y "any", w_or_options text) (
  SFUNC = cutpoint_optimal_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_optimal(x "any", y "any", w_or_options text)
  IS 'The bins of x that best separate the binary target y.';

CREATE FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w "any", options "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w "any", options "any")
  IS 'Adds a row to bin_optimal.';
CREATE AGGREGATE bin_optimal(x "any", y "any", w "any", options "any") (
  SFUNC = cutpoint_optimal_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_optimal(x "any", y "any", w "any", options "any")
  IS 'The bins of x that best separate the binary target y.';

CREATE FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w "any", options text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_optimal_step(internal, x "any", y "any", w "any", options text)
  IS 'Adds a row to bin_optimal.';
CREATE AGGREGATE bin_optimal(x "any", y "any", w "any", options text) (
  SFUNC = cutpoint_optimal_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_optimal(x "any", y "any", w "any", options text)
  IS 'The bins of x that best separate the binary target y.';

CREATE FUNCTION cutpoint_bucket_step(internal, x "any", bins double precision) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_bucket_step(internal, x "any", bins double precision)
  IS 'Adds a row to bin_bucket.';
CREATE AGGREGATE bin_bucket(x "any", bins double precision) (
  SFUNC = cutpoint_bucket_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_bucket(x "any", bins double precision)
  IS 'Bins of equal width.';

CREATE FUNCTION cutpoint_quantile_step(internal, x "any", bins double precision) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_quantile_step(internal, x "any", bins double precision)
  IS 'Adds a row to bin_quantile.';
CREATE AGGREGATE bin_quantile(x "any", bins double precision) (
  SFUNC = cutpoint_quantile_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_quantile(x "any", bins double precision)
  IS 'Bins of equal frequency, in one pass.';

CREATE FUNCTION cutpoint_winsor_step(internal, x "any", bins double precision, rate double precision) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_winsor_step(internal, x "any", bins double precision, rate double precision)
  IS 'Adds a row to bin_winsor.';
CREATE AGGREGATE bin_winsor(x "any", bins double precision, rate double precision) (
  SFUNC = cutpoint_winsor_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_winsor(x "any", bins double precision, rate double precision)
  IS 'Bins of equal width between the Winsorized extremes.';

CREATE FUNCTION cutpoint_count_step(internal, model jsonb, x "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_count_step(internal, model jsonb, x "any")
  IS 'Adds a row to bin_count.';
CREATE AGGREGATE bin_count(model jsonb, x "any") (
  SFUNC = cutpoint_count_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_count(model jsonb, x "any")
  IS 'The model''s bins, with exact counts from these rows.';

CREATE FUNCTION cutpoint_count_step(internal, model text, x "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_count_step(internal, model text, x "any")
  IS 'Adds a row to bin_count.';
CREATE AGGREGATE bin_count(model text, x "any") (
  SFUNC = cutpoint_count_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_count(model text, x "any")
  IS 'The model''s bins, with exact counts from these rows.';

CREATE FUNCTION cutpoint_count_step(internal, model jsonb, x "any", y "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_count_step(internal, model jsonb, x "any", y "any")
  IS 'Adds a row to bin_count.';
CREATE AGGREGATE bin_count(model jsonb, x "any", y "any") (
  SFUNC = cutpoint_count_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_count(model jsonb, x "any", y "any")
  IS 'The model''s bins, with exact counts from these rows.';

CREATE FUNCTION cutpoint_count_step(internal, model text, x "any", y "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_count_step(internal, model text, x "any", y "any")
  IS 'Adds a row to bin_count.';
CREATE AGGREGATE bin_count(model text, x "any", y "any") (
  SFUNC = cutpoint_count_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_count(model text, x "any", y "any")
  IS 'The model''s bins, with exact counts from these rows.';

CREATE FUNCTION cutpoint_count_step(internal, model jsonb, x "any", y "any", w "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_count_step(internal, model jsonb, x "any", y "any", w "any")
  IS 'Adds a row to bin_count.';
CREATE AGGREGATE bin_count(model jsonb, x "any", y "any", w "any") (
  SFUNC = cutpoint_count_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_count(model jsonb, x "any", y "any", w "any")
  IS 'The model''s bins, with exact counts from these rows.';

CREATE FUNCTION cutpoint_count_step(internal, model text, x "any", y "any", w "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_count_step(internal, model text, x "any", y "any", w "any")
  IS 'Adds a row to bin_count.';
CREATE AGGREGATE bin_count(model text, x "any", y "any", w "any") (
  SFUNC = cutpoint_count_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_model,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_count(model text, x "any", y "any", w "any")
  IS 'The model''s bins, with exact counts from these rows.';

CREATE FUNCTION cutpoint_pass_step(internal, plan text, y "any", w "any", x "any") RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION cutpoint_pass_step(internal, plan text, y "any", w "any", x "any")
  IS 'Adds a row to bin_pass.';
CREATE AGGREGATE bin_pass(plan text, y "any", w "any", x "any") (
  SFUNC = cutpoint_pass_step, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_sketch,
  COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
  DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
COMMENT ON FUNCTION bin_pass(plan text, y "any", w "any", x "any")
  IS 'One scan of bin_fit_table or bin_scorecard. Not meant for direct use.';

CREATE FUNCTION bin_index(model jsonb, x "any")
  RETURNS integer
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_index(model jsonb, x "any")
  IS 'The number of the bin of x.';

CREATE FUNCTION bin_index(model text, x "any")
  RETURNS integer
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_index(model text, x "any")
  IS 'The number of the bin of x.';

CREATE FUNCTION bin_label(model jsonb, x "any")
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_label(model jsonb, x "any")
  IS 'The label of the bin of x.';

CREATE FUNCTION bin_label(model text, x "any")
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_label(model text, x "any")
  IS 'The label of the bin of x.';

CREATE FUNCTION bin_woe(model jsonb, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_woe(model jsonb, x "any")
  IS 'The weight of evidence of the bin of x.';

CREATE FUNCTION bin_woe(model text, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_woe(model text, x "any")
  IS 'The weight of evidence of the bin of x.';

CREATE FUNCTION bin_event_rate(model jsonb, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_event_rate(model jsonb, x "any")
  IS 'The event rate of the bin of x.';

CREATE FUNCTION bin_event_rate(model text, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_event_rate(model text, x "any")
  IS 'The event rate of the bin of x.';

CREATE FUNCTION bin_points(model jsonb, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_points(model jsonb, x "any")
  IS 'The scorecard points of the bin of x.';

CREATE FUNCTION bin_points(model text, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_points(model text, x "any")
  IS 'The scorecard points of the bin of x.';

CREATE FUNCTION bin_mean(model jsonb, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_mean(model jsonb, x "any")
  IS 'The mean of a continuous target in the bin of x.';

CREATE FUNCTION bin_mean(model text, x "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_mean(model text, x "any")
  IS 'The mean of a continuous target in the bin of x.';

CREATE FUNCTION bin_class_rate(model jsonb, x "any", class "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_rate(model jsonb, x "any", class "any")
  IS 'The share of a class in the bin of x.';

CREATE FUNCTION bin_class_rate(model text, x "any", class "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_rate(model text, x "any", class "any")
  IS 'The share of a class in the bin of x.';

CREATE FUNCTION bin_class_woe(model jsonb, x "any", class "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_woe(model jsonb, x "any", class "any")
  IS 'The weight of evidence of the bin of x, for one class against the rest.';

CREATE FUNCTION bin_class_woe(model text, x "any", class "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_woe(model text, x "any", class "any")
  IS 'The weight of evidence of the bin of x, for one class against the rest.';

CREATE FUNCTION bin_pair_index(model jsonb, x1 "any", x2 "any")
  RETURNS integer
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_index(model jsonb, x1 "any", x2 "any")
  IS 'The number of the bin of two values.';

CREATE FUNCTION bin_pair_index(model text, x1 "any", x2 "any")
  RETURNS integer
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_index(model text, x1 "any", x2 "any")
  IS 'The number of the bin of two values.';

CREATE FUNCTION bin_pair_woe(model jsonb, x1 "any", x2 "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_woe(model jsonb, x1 "any", x2 "any")
  IS 'The weight of evidence of the bin of two values.';

CREATE FUNCTION bin_pair_woe(model text, x1 "any", x2 "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_woe(model text, x1 "any", x2 "any")
  IS 'The weight of evidence of the bin of two values.';

CREATE FUNCTION bin_pair_mean(model jsonb, x1 "any", x2 "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_mean(model jsonb, x1 "any", x2 "any")
  IS 'The mean of a continuous target in the bin of two values.';

CREATE FUNCTION bin_pair_mean(model text, x1 "any", x2 "any")
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_mean(model text, x1 "any", x2 "any")
  IS 'The mean of a continuous target in the bin of two values.';

CREATE FUNCTION bin_fit(sketch bytea)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_fit(sketch bytea)
  IS 'Fits bins to a sketch.';

CREATE FUNCTION bin_fit(sketch bytea, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_fit(sketch bytea, options jsonb)
  IS 'Fits bins to a sketch.';

CREATE FUNCTION bin_fit(sketch bytea, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_fit(sketch bytea, options json)
  IS 'Fits bins to a sketch.';

CREATE FUNCTION bin_fit(sketch bytea, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_fit(sketch bytea, options text)
  IS 'Fits bins to a sketch.';

CREATE FUNCTION bin_union(a bytea, b bytea)
  RETURNS bytea
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_union(a bytea, b bytea)
  IS 'Merges two sketches, either of which may be NULL.';

CREATE FUNCTION bin_percentile(sketch bytea, fraction double precision)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_percentile(sketch bytea, fraction double precision)
  IS 'The value below which this fraction of a sketch''s rows lies.';

CREATE FUNCTION bin_describe(sketch bytea)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_describe(sketch bytea)
  IS 'A sketch''s kind, count, extremes and error bound.';

CREATE FUNCTION bin_variable(model jsonb, name text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_variable' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_variable(model jsonb, name text)
  IS 'The model of one variable.';

CREATE FUNCTION bin_variable(model text, name text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_variable' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_variable(model text, name text)
  IS 'The model of one variable.';

CREATE FUNCTION bin_edit(model jsonb, edits jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(model jsonb, edits jsonb)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model jsonb, edits json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(model jsonb, edits json)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model jsonb, edits text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(model jsonb, edits text)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model text, edits jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(model text, edits jsonb)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model text, edits json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(model text, edits json)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model text, edits text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(model text, edits text)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_iv(model jsonb)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_iv(model jsonb)
  IS 'The information value of a one-variable model.';

CREATE FUNCTION bin_iv(model text)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_iv(model text)
  IS 'The information value of a one-variable model.';

CREATE FUNCTION bin_psi(expected jsonb, actual jsonb)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_psi(expected jsonb, actual jsonb)
  IS 'The population stability index between two counts over the same bins.';

CREATE FUNCTION bin_psi(expected jsonb, actual text)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_psi(expected jsonb, actual text)
  IS 'The population stability index between two counts over the same bins.';

CREATE FUNCTION bin_psi(expected text, actual jsonb)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_psi(expected text, actual jsonb)
  IS 'The population stability index between two counts over the same bins.';

CREATE FUNCTION bin_psi(expected text, actual text)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_psi(expected text, actual text)
  IS 'The population stability index between two counts over the same bins.';

CREATE FUNCTION bin_gini(sketch bytea)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(sketch bytea)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

CREATE FUNCTION bin_gini(sketch bytea, options jsonb)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(sketch bytea, options jsonb)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

CREATE FUNCTION bin_gini(sketch bytea, options json)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(sketch bytea, options json)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

CREATE FUNCTION bin_gini(sketch bytea, options text)
  RETURNS double precision
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(sketch bytea, options text)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

CREATE FUNCTION bin_sql(model jsonb, expression text, output text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model jsonb, expression text, output text)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_sql(model text, expression text, output text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model text, expression text, output text)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_sql(model jsonb, expression text, output text, options jsonb)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model jsonb, expression text, output text, options jsonb)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_sql(model jsonb, expression text, output text, options json)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model jsonb, expression text, output text, options json)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_sql(model jsonb, expression text, output text, options text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model jsonb, expression text, output text, options text)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_sql(model text, expression text, output text, options jsonb)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model text, expression text, output text, options jsonb)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_sql(model text, expression text, output text, options json)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model text, expression text, output text, options json)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_sql(model text, expression text, output text, options text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_sql(model text, expression text, output text, options text)
  IS 'A plain CASE expression that applies the model.';

CREATE FUNCTION bin_view_sql(model jsonb, relation regclass)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model jsonb, relation regclass)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_view_sql(model text, relation regclass)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model text, relation regclass)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_view_sql(model jsonb, relation regclass, options jsonb)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model jsonb, relation regclass, options jsonb)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_view_sql(model jsonb, relation regclass, options json)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model jsonb, relation regclass, options json)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_view_sql(model jsonb, relation regclass, options text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model jsonb, relation regclass, options text)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_view_sql(model text, relation regclass, options jsonb)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model text, relation regclass, options jsonb)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_view_sql(model text, relation regclass, options json)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model text, relation regclass, options json)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_view_sql(model text, relation regclass, options text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c STABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_view_sql(model text, relation regclass, options text)
  IS 'The SELECT of a view that scores a relation.';

CREATE FUNCTION bin_create_view(view text, model jsonb, relation regclass)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model jsonb, relation regclass)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_create_view(view text, model text, relation regclass)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model text, relation regclass)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_create_view(view text, model jsonb, relation regclass, options jsonb)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model jsonb, relation regclass, options jsonb)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_create_view(view text, model jsonb, relation regclass, options json)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model jsonb, relation regclass, options json)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_create_view(view text, model jsonb, relation regclass, options text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model jsonb, relation regclass, options text)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_create_view(view text, model text, relation regclass, options jsonb)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model text, relation regclass, options jsonb)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_create_view(view text, model text, relation regclass, options json)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model text, relation regclass, options json)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_create_view(view text, model text, relation regclass, options text)
  RETURNS text
  AS 'MODULE_PATHNAME', 'cutpoint_create_view' LANGUAGE c VOLATILE PARALLEL UNSAFE COST 1000;
COMMENT ON FUNCTION bin_create_view(view text, model text, relation regclass, options text)
  IS 'Creates a view that scores a relation, and needs no extension to run.';

CREATE FUNCTION bin_table(model jsonb)
  RETURNS TABLE(variable text, bin integer, kind text, label text, lower_bound double precision, upper_bound double precision, n double precision, share double precision, non_events double precision, events double precision, event_rate double precision, woe double precision, iv double precision, js double precision, points double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_table(model jsonb)
  IS 'One row for each bin of a model.';

CREATE FUNCTION bin_table(model text)
  RETURNS TABLE(variable text, bin integer, kind text, label text, lower_bound double precision, upper_bound double precision, n double precision, share double precision, non_events double precision, events double precision, event_rate double precision, woe double precision, iv double precision, js double precision, points double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_table(model text)
  IS 'One row for each bin of a model.';

CREATE FUNCTION bin_means(model jsonb)
  RETURNS TABLE(variable text, bin integer, kind text, label text, lower_bound double precision, upper_bound double precision, n double precision, share double precision, mean double precision, stddev double precision, min double precision, max double precision, zeros double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_means(model jsonb)
  IS 'One row for each bin of a model of a continuous target.';

CREATE FUNCTION bin_means(model text)
  RETURNS TABLE(variable text, bin integer, kind text, label text, lower_bound double precision, upper_bound double precision, n double precision, share double precision, mean double precision, stddev double precision, min double precision, max double precision, zeros double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_means(model text)
  IS 'One row for each bin of a model of a continuous target.';

CREATE FUNCTION bin_classes(model jsonb)
  RETURNS TABLE(variable text, bin integer, kind text, label text, lower_bound double precision, upper_bound double precision, class text, n double precision, rate double precision, woe double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_classes(model jsonb)
  IS 'One row for each bin and class of a model of a multiclass target.';

CREATE FUNCTION bin_classes(model text)
  RETURNS TABLE(variable text, bin integer, kind text, label text, lower_bound double precision, upper_bound double precision, class text, n double precision, rate double precision, woe double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_classes(model text)
  IS 'One row for each bin and class of a model of a multiclass target.';

CREATE FUNCTION bin_rectangles(model jsonb)
  RETURNS TABLE(bin integer, kind text, label text, lower_1 double precision, upper_1 double precision, lower_2 double precision, upper_2 double precision, n double precision, non_events double precision, events double precision, event_rate double precision, woe double precision, iv double precision, mean double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_rectangles(model jsonb)
  IS 'One row for each bin of a pair.';

CREATE FUNCTION bin_rectangles(model text)
  RETURNS TABLE(bin integer, kind text, label text, lower_1 double precision, upper_1 double precision, lower_2 double precision, upper_2 double precision, n double precision, non_events double precision, events double precision, event_rate double precision, woe double precision, iv double precision, mean double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_rectangles(model text)
  IS 'One row for each bin of a pair.';

CREATE FUNCTION bin_summary(model jsonb)
  RETURNS TABLE(variable text, method text, status text, trend text, bins integer, iv double precision, js double precision, gini double precision, ks double precision, hhi double precision, quality double precision, exact_counts boolean, message text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_summary(model jsonb)
  IS 'One row for each variable of a model.';

CREATE FUNCTION bin_summary(model text)
  RETURNS TABLE(variable text, method text, status text, trend text, bins integer, iv double precision, js double precision, gini double precision, ks double precision, hhi double precision, quality double precision, exact_counts boolean, message text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_summary(model text)
  IS 'One row for each variable of a model.';

CREATE FUNCTION bin_stats(model jsonb)
  RETURNS TABLE(variable text, statistic text, amount double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_stats(model jsonb)
  IS 'The summary statistics and percentiles of each variable.';

CREATE FUNCTION bin_stats(model text)
  RETURNS TABLE(variable text, statistic text, amount double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_stats(model text)
  IS 'The summary statistics and percentiles of each variable.';

CREATE FUNCTION bin_diagnostics(model jsonb)
  RETURNS TABLE(variable text, iv double precision, cv_iv double precision, verdict text, in_scorecard boolean, reason text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_diagnostics(model jsonb)
  IS 'A verdict on every column that a model considered.';

CREATE FUNCTION bin_diagnostics(model text)
  RETURNS TABLE(variable text, iv double precision, cv_iv double precision, verdict text, in_scorecard boolean, reason text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_diagnostics(model text)
  IS 'A verdict on every column that a model considered.';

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

CREATE FUNCTION bin_coefficients(model jsonb)
  RETURNS TABLE(variable text, coefficient double precision, std_error double precision, z double precision, p_value double precision, vif double precision, base_points double precision, message text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_coefficients(model jsonb)
  IS 'The regression behind a scorecard.';

CREATE FUNCTION bin_coefficients(model text)
  RETURNS TABLE(variable text, coefficient double precision, std_error double precision, z double precision, p_value double precision, vif double precision, base_points double precision, message text)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_coefficients(model text)
  IS 'The regression behind a scorecard.';

CREATE FUNCTION bin_psi_table(expected jsonb, actual jsonb)
  RETURNS TABLE(variable text, bin integer, kind text, label text, expected_n double precision, actual_n double precision, expected_share double precision, actual_share double precision, psi double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_psi_table(expected jsonb, actual jsonb)
  IS 'Each bin''s part in the population stability index.';

CREATE FUNCTION bin_psi_table(expected jsonb, actual text)
  RETURNS TABLE(variable text, bin integer, kind text, label text, expected_n double precision, actual_n double precision, expected_share double precision, actual_share double precision, psi double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_psi_table(expected jsonb, actual text)
  IS 'Each bin''s part in the population stability index.';

CREATE FUNCTION bin_psi_table(expected text, actual jsonb)
  RETURNS TABLE(variable text, bin integer, kind text, label text, expected_n double precision, actual_n double precision, expected_share double precision, actual_share double precision, psi double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_psi_table(expected text, actual jsonb)
  IS 'Each bin''s part in the population stability index.';

CREATE FUNCTION bin_psi_table(expected text, actual text)
  RETURNS TABLE(variable text, bin integer, kind text, label text, expected_n double precision, actual_n double precision, expected_share double precision, actual_share double precision, psi double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_psi_table(expected text, actual text)
  IS 'Each bin''s part in the population stability index.';

CREATE FUNCTION bin_performance(sketch bytea)
  RETURNS TABLE(statistic text, amount double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(sketch bytea)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

CREATE FUNCTION bin_performance(sketch bytea, options jsonb)
  RETURNS TABLE(statistic text, amount double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(sketch bytea, options jsonb)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

CREATE FUNCTION bin_performance(sketch bytea, options json)
  RETURNS TABLE(statistic text, amount double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(sketch bytea, options json)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

CREATE FUNCTION bin_performance(sketch bytea, options text)
  RETURNS TABLE(statistic text, amount double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(sketch bytea, options text)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

CREATE FUNCTION bin_gains(sketch bytea)
  RETURNS TABLE(band integer, lower_bound double precision, upper_bound double precision, n double precision, events double precision, event_rate double precision, mean_score double precision, lift double precision, cumulative_share double precision, cumulative_event_share double precision, cumulative_non_event_share double precision, approval_rate double precision, approved_event_rate double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(sketch bytea)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

CREATE FUNCTION bin_gains(sketch bytea, options jsonb)
  RETURNS TABLE(band integer, lower_bound double precision, upper_bound double precision, n double precision, events double precision, event_rate double precision, mean_score double precision, lift double precision, cumulative_share double precision, cumulative_event_share double precision, cumulative_non_event_share double precision, approval_rate double precision, approved_event_rate double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(sketch bytea, options jsonb)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

CREATE FUNCTION bin_gains(sketch bytea, options json)
  RETURNS TABLE(band integer, lower_bound double precision, upper_bound double precision, n double precision, events double precision, event_rate double precision, mean_score double precision, lift double precision, cumulative_share double precision, cumulative_event_share double precision, cumulative_non_event_share double precision, approval_rate double precision, approved_event_rate double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(sketch bytea, options json)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

CREATE FUNCTION bin_gains(sketch bytea, options text)
  RETURNS TABLE(band integer, lower_bound double precision, upper_bound double precision, n double precision, events double precision, event_rate double precision, mean_score double precision, lift double precision, cumulative_share double precision, cumulative_event_share double precision, cumulative_non_event_share double precision, approval_rate double precision, approved_event_rate double precision)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(sketch bytea, options text)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model jsonb, relation regclass)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model text, relation regclass)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model jsonb, relation regclass, target text)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model text, relation regclass, target text)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model jsonb, relation regclass, target text, options jsonb)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model jsonb, relation regclass, target text, options json)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model jsonb, relation regclass, target text, options text)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model text, relation regclass, target text, options jsonb)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model text, relation regclass, target text, options json)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(model text, relation regclass, target text, options text)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_fit_table(relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_fit_table' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_table(relation regclass, target text)
  IS 'Bins every column of a table or view, in shared parallel scans.';

CREATE FUNCTION bin_fit_table(relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_fit_table' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_table(relation regclass, target text, options jsonb)
  IS 'Bins every column of a table or view, in shared parallel scans.';

CREATE FUNCTION bin_fit_table(relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_fit_table' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_table(relation regclass, target text, options json)
  IS 'Bins every column of a table or view, in shared parallel scans.';

CREATE FUNCTION bin_fit_table(relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_fit_table' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_table(relation regclass, target text, options text)
  IS 'Bins every column of a table or view, in shared parallel scans.';

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text)
  IS 'The rectangles over two columns that best explain a target.';

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options jsonb)
  IS 'The rectangles over two columns that best explain a target.';

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options json)
  IS 'The rectangles over two columns that best explain a target.';

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options text)
  IS 'The rectangles over two columns that best explain a target.';

CREATE FUNCTION bin_build(relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(relation regclass, target text)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

CREATE FUNCTION bin_build(relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(relation regclass, target text, options jsonb)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

CREATE FUNCTION bin_build(relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(relation regclass, target text, options json)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

CREATE FUNCTION bin_build(relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_build(relation regclass, target text, options text)
  IS 'Robust bins, a choice of variables and a scorecard, from a raw table.';

CREATE FUNCTION bin_scorecard(model jsonb, relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model jsonb, relation regclass, target text)
  IS 'The model with the points of a logistic regression on its weights of evidence.';

CREATE FUNCTION bin_scorecard(model text, relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model text, relation regclass, target text)
  IS 'The model with the points of a logistic regression on its weights of evidence.';

CREATE FUNCTION bin_scorecard(model jsonb, relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model jsonb, relation regclass, target text, options jsonb)
  IS 'The model with the points of a logistic regression on its weights of evidence.';

CREATE FUNCTION bin_scorecard(model jsonb, relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model jsonb, relation regclass, target text, options json)
  IS 'The model with the points of a logistic regression on its weights of evidence.';

CREATE FUNCTION bin_scorecard(model jsonb, relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model jsonb, relation regclass, target text, options text)
  IS 'The model with the points of a logistic regression on its weights of evidence.';

CREATE FUNCTION bin_scorecard(model text, relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model text, relation regclass, target text, options jsonb)
  IS 'The model with the points of a logistic regression on its weights of evidence.';

CREATE FUNCTION bin_scorecard(model text, relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model text, relation regclass, target text, options json)
  IS 'The model with the points of a logistic regression on its weights of evidence.';

CREATE FUNCTION bin_scorecard(model text, relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scorecard' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_scorecard(model text, relation regclass, target text, options text)
  IS 'The model with the points of a logistic regression on its weights of evidence.';
