CREATE ALIAS bin_build FOR 'io.cutpoint.h2.ModellingFunctions.build';
CREATE ALIAS bin_diagnostics FOR 'io.cutpoint.h2.ModellingFunctions.diagnostics';

CREATE ALIAS bin_recount FOR 'io.cutpoint.h2.ModellingFunctions.recount';
CREATE ALIAS bin_performance FOR 'io.cutpoint.h2.ModellingFunctions.performance';
CREATE ALIAS bin_gains FOR 'io.cutpoint.h2.ModellingFunctions.gains';
CREATE ALIAS bin_gini DETERMINISTIC FOR 'io.cutpoint.h2.ModellingFunctions.gini';

CREATE ALIAS bin_edit DETERMINISTIC FOR 'io.cutpoint.h2.ModellingFunctions.edit';
