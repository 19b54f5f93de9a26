CREATE ALIAS bin_build FOR 'io.cutpoint.h2.ModellingFunctions.build';
CREATE ALIAS bin_diagnostics FOR 'io.cutpoint.h2.ModellingFunctions.diagnostics';
