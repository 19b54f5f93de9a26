-- Generated from Catalogue.java by scripts/generate.
CREATE ALIAS bin_findings FOR 'io.cutpoint.h2.Functions.findings';
