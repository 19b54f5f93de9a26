CREATE ALIAS bin_build FOR 'io.cutpoint.h2.ModellingFunctions.build';
CREATE ALIAS bin_diagnostics FOR 'io.cutpoint.h2.ModellingFunctions.diagnostics';

CREATE ALIAS bin_recount FOR 'io.cutpoint.h2.ModellingFunctions.recount';
CREATE ALIAS bin_performance FOR 'io.cutpoint.h2.ModellingFunctions.performance';
CREATE ALIAS bin_gains FOR 'io.cutpoint.h2.ModellingFunctions.gains';
CREATE ALIAS bin_gini DETERMINISTIC FOR 'io.cutpoint.h2.ModellingFunctions.gini';

CREATE ALIAS bin_edit DETERMINISTIC FOR 'io.cutpoint.h2.ModellingFunctions.edit';

CREATE ALIAS bin_means FOR 'io.cutpoint.h2.ModellingFunctions.means';
CREATE ALIAS bin_classes FOR 'io.cutpoint.h2.ModellingFunctions.classes';
CREATE ALIAS bin_mean DETERMINISTIC FOR 'io.cutpoint.h2.Scoring.mean';
CREATE ALIAS bin_class_rate DETERMINISTIC FOR 'io.cutpoint.h2.Scoring.classRate';
CREATE ALIAS bin_class_woe DETERMINISTIC FOR 'io.cutpoint.h2.Scoring.classWoe';

CREATE ALIAS bin_fit_pair FOR 'io.cutpoint.h2.ModellingFunctions.fitPair';
CREATE ALIAS bin_rectangles FOR 'io.cutpoint.h2.ModellingFunctions.rectangles';
CREATE ALIAS bin_pair_index DETERMINISTIC FOR 'io.cutpoint.h2.Scoring.pairIndex';
CREATE ALIAS bin_pair_woe DETERMINISTIC FOR 'io.cutpoint.h2.Scoring.pairWoe';
CREATE ALIAS bin_pair_mean DETERMINISTIC FOR 'io.cutpoint.h2.Scoring.pairMean';
