\echo Use "ALTER EXTENSION cutpoint UPDATE" to load this file. \quit

-- What 0.2.0 adds. A fresh install runs cutpoint--0.1.0.sql and then this script.
