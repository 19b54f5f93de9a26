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

-- bin_recount

CREATE FUNCTION bin_recount(model jsonb, relation regclass)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(jsonb, regclass)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(text, regclass)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(jsonb, regclass, text)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(text, regclass, text)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(jsonb, regclass, text, jsonb)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(jsonb, regclass, text, json)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model jsonb, relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(jsonb, regclass, text, text)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(text, regclass, text, jsonb)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(text, regclass, text, json)
  IS 'The whole model, with the counts of another relation.';

CREATE FUNCTION bin_recount(model text, relation regclass, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_recount(text, regclass, text, text)
  IS 'The whole model, with the counts of another relation.';

-- bin_performance

CREATE FUNCTION bin_performance(sketch bytea)
  RETURNS TABLE (statistic text, amount float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(bytea)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

CREATE FUNCTION bin_performance(sketch bytea, options jsonb)
  RETURNS TABLE (statistic text, amount float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(bytea, jsonb)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

CREATE FUNCTION bin_performance(sketch bytea, options json)
  RETURNS TABLE (statistic text, amount float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(bytea, json)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

CREATE FUNCTION bin_performance(sketch bytea, options text)
  RETURNS TABLE (statistic text, amount float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_performance(bytea, text)
  IS 'AUC, Gini, KS and more, from the sketch of a score and its target.';

-- bin_gains

CREATE FUNCTION bin_gains(sketch bytea)
  RETURNS TABLE (band int4, lower_bound float8, upper_bound float8, n float8, events float8,
                 event_rate float8, mean_score float8, lift float8, cumulative_share float8,
                 cumulative_event_share float8, cumulative_non_event_share float8,
                 approval_rate float8, approved_event_rate float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(bytea)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

CREATE FUNCTION bin_gains(sketch bytea, options jsonb)
  RETURNS TABLE (band int4, lower_bound float8, upper_bound float8, n float8, events float8,
                 event_rate float8, mean_score float8, lift float8, cumulative_share float8,
                 cumulative_event_share float8, cumulative_non_event_share float8,
                 approval_rate float8, approved_event_rate float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(bytea, jsonb)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

CREATE FUNCTION bin_gains(sketch bytea, options json)
  RETURNS TABLE (band int4, lower_bound float8, upper_bound float8, n float8, events float8,
                 event_rate float8, mean_score float8, lift float8, cumulative_share float8,
                 cumulative_event_share float8, cumulative_non_event_share float8,
                 approval_rate float8, approved_event_rate float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(bytea, json)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

CREATE FUNCTION bin_gains(sketch bytea, options text)
  RETURNS TABLE (band int4, lower_bound float8, upper_bound float8, n float8, events float8,
                 event_rate float8, mean_score float8, lift float8, cumulative_share float8,
                 cumulative_event_share float8, cumulative_non_event_share float8,
                 approval_rate float8, approved_event_rate float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_gains(bytea, text)
  IS 'Bands of a score, riskiest first, and what a cut-off after each would do.';

-- bin_gini

CREATE FUNCTION bin_gini(sketch bytea)
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(bytea)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

CREATE FUNCTION bin_gini(sketch bytea, options jsonb)
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(bytea, jsonb)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

CREATE FUNCTION bin_gini(sketch bytea, options json)
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(bytea, json)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

CREATE FUNCTION bin_gini(sketch bytea, options text)
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_gini(bytea, text)
  IS 'The Gini coefficient, from the sketch of a score and its target.';

-- bin_edit

CREATE FUNCTION bin_edit(model jsonb, edits jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(jsonb, jsonb)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model jsonb, edits json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(jsonb, json)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model jsonb, edits text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(jsonb, text)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model text, edits jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(text, jsonb)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model text, edits json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(text, json)
  IS 'The model with a list of edits applied and recorded.';

CREATE FUNCTION bin_edit(model text, edits text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_scalar' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION bin_edit(text, text)
  IS 'The model with a list of edits applied and recorded.';

-- bin_means

CREATE FUNCTION bin_means(model jsonb)
  RETURNS TABLE (variable text, bin int4, kind text, label text, lower_bound float8, upper_bound
                 float8, n float8, share float8, mean float8, stddev float8, min float8, max
                 float8, zeros float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_means(jsonb)
  IS 'One row for each bin of a model of a continuous target.';

CREATE FUNCTION bin_means(model text)
  RETURNS TABLE (variable text, bin int4, kind text, label text, lower_bound float8, upper_bound
                 float8, n float8, share float8, mean float8, stddev float8, min float8, max
                 float8, zeros float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_means(text)
  IS 'One row for each bin of a model of a continuous target.';

-- bin_classes

CREATE FUNCTION bin_classes(model jsonb)
  RETURNS TABLE (variable text, bin int4, kind text, label text, lower_bound float8, upper_bound
                 float8, class text, n float8, rate float8, woe float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_classes(jsonb)
  IS 'One row for each bin and class of a model of a multiclass target.';

CREATE FUNCTION bin_classes(model text)
  RETURNS TABLE (variable text, bin int4, kind text, label text, lower_bound float8, upper_bound
                 float8, class text, n float8, rate float8, woe float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_classes(text)
  IS 'One row for each bin and class of a model of a multiclass target.';

-- bin_mean

CREATE FUNCTION bin_mean(model jsonb, x "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_mean(jsonb, "any")
  IS 'The mean of a continuous target in the bin of x.';

CREATE FUNCTION bin_mean(model text, x "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_mean(text, "any")
  IS 'The mean of a continuous target in the bin of x.';

-- bin_class_rate

CREATE FUNCTION bin_class_rate(model jsonb, x "any", class "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_rate(jsonb, "any", "any")
  IS 'The share of a class in the bin of x.';

CREATE FUNCTION bin_class_rate(model text, x "any", class "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_rate(text, "any", "any")
  IS 'The share of a class in the bin of x.';

-- bin_class_woe

CREATE FUNCTION bin_class_woe(model jsonb, x "any", class "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_woe(jsonb, "any", "any")
  IS 'The weight of evidence of the bin of x, for one class against the rest.';

CREATE FUNCTION bin_class_woe(model text, x "any", class "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_class' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_class_woe(text, "any", "any")
  IS 'The weight of evidence of the bin of x, for one class against the rest.';

-- bin_fit_pair

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(regclass, text, text, text)
  IS 'The rectangles over two columns that best explain a target.';

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options jsonb)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(regclass, text, text, text, jsonb)
  IS 'The rectangles over two columns that best explain a target.';

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options json)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(regclass, text, text, text, json)
  IS 'The rectangles over two columns that best explain a target.';

CREATE FUNCTION bin_fit_pair(relation regclass, x1 text, x2 text, target text, options text)
  RETURNS jsonb
  AS 'MODULE_PATHNAME', 'cutpoint_job' LANGUAGE c STABLE PARALLEL UNSAFE COST 1000 SET jit = off;
COMMENT ON FUNCTION bin_fit_pair(regclass, text, text, text, text)
  IS 'The rectangles over two columns that best explain a target.';

-- bin_rectangles

CREATE FUNCTION bin_rectangles(model jsonb)
  RETURNS TABLE (bin int4, kind text, label text, lower_1 float8, upper_1 float8, lower_2 float8,
                 upper_2 float8, n float8, non_events float8, events float8, event_rate float8,
                 woe float8, iv float8, mean float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_rectangles(jsonb)
  IS 'One row for each bin of a pair.';

CREATE FUNCTION bin_rectangles(model text)
  RETURNS TABLE (bin int4, kind text, label text, lower_1 float8, upper_1 float8, lower_2 float8,
                 upper_2 float8, n float8, non_events float8, events float8, event_rate float8,
                 woe float8, iv float8, mean float8)
  AS 'MODULE_PATHNAME', 'cutpoint_table' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000 ROWS 20;
COMMENT ON FUNCTION bin_rectangles(text)
  IS 'One row for each bin of a pair.';

-- bin_pair_index

CREATE FUNCTION bin_pair_index(model jsonb, x1 "any", x2 "any")
  RETURNS int4
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_index(jsonb, "any", "any")
  IS 'The number of the bin of two values.';

CREATE FUNCTION bin_pair_index(model text, x1 "any", x2 "any")
  RETURNS int4
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_index(text, "any", "any")
  IS 'The number of the bin of two values.';

-- bin_pair_woe

CREATE FUNCTION bin_pair_woe(model jsonb, x1 "any", x2 "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_woe(jsonb, "any", "any")
  IS 'The weight of evidence of the bin of two values.';

CREATE FUNCTION bin_pair_woe(model text, x1 "any", x2 "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_woe(text, "any", "any")
  IS 'The weight of evidence of the bin of two values.';

-- bin_pair_mean

CREATE FUNCTION bin_pair_mean(model jsonb, x1 "any", x2 "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_mean(jsonb, "any", "any")
  IS 'The mean of a continuous target in the bin of two values.';

CREATE FUNCTION bin_pair_mean(model text, x1 "any", x2 "any")
  RETURNS float8
  AS 'MODULE_PATHNAME', 'cutpoint_score_pair' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION bin_pair_mean(text, "any", "any")
  IS 'The mean of a continuous target in the bin of two values.';
