-- Bins from stored sketches, without reading old rows again. See docs/sql.md#stored-sketches.
--
--   ./cutpoint sql --load loans=examples/loans.csv -f examples/streaming.sql

-- One sketch for each period. The loans are dated by month; days work the same way.
CREATE TABLE income_sketches AS
SELECT issue_month, bin_sketch(income, defaulted) AS sketch
FROM loans WHERE issue_month < DATE '2025-12-01' GROUP BY issue_month;

-- A new period costs one scan of its own rows.
INSERT INTO income_sketches
SELECT issue_month, bin_sketch(income, defaulted)
FROM loans WHERE issue_month = DATE '2025-12-01' GROUP BY issue_month;

-- Watch the bins settle as the periods add up.
SELECT issue_month, bin_iv(model) AS iv, bin_label(model, 30000) AS bin_of_30000
FROM (SELECT issue_month, bin_fit(bin_merge(sketch) OVER (ORDER BY issue_month)) AS model
      FROM income_sketches) AS running
ORDER BY issue_month;

-- Fit any window.
CREATE TABLE second_half AS
SELECT bin_fit(bin_merge(sketch), '{"max_n_bins": 4}') AS model
FROM income_sketches WHERE issue_month >= DATE '2025-07-01';

SELECT label, n, events, woe FROM bin_table((SELECT model FROM second_half));
