/* Which arguments of an aggregate are its value, target, weight and constants. */
#ifndef CUTPOINT_SIGNATURE_H
#define CUTPOINT_SIGNATURE_H

#include "postgres.h"

#include "access/tupdesc.h"
#include "state.h"
#include "values.h"

#define MOST_NUMERIC_CONSTANTS 2

typedef struct Input {
  int position;
  Reader reader;
} Input;

/* What the arguments of one aggregate call mean, worked out at its first row. */
typedef struct Signature {
  Kind kind;
  StringInfoData layout;
  Input inputs[3]; /* in the order of a row */
  int input_count;
  bool only_numbers;

  /* A pass over several columns takes them as one record, which has no limit of 100 arguments. */
  int record_position;
  TupleDesc record;
  Reader *field_readers;
  Datum *field_values;
  bool *field_nulls;

  int first_constant;
  int constant_count;
  Oid constant_type;
  bool constants_may_vary;
} Signature;

/* The signature lives as long as the call site. */
extern Signature *signature_read(FunctionCallInfo fcinfo, Kind kind);

/* The constant arguments as they came, still toasted if they are. Numbers are put in the array. */
extern Field constants_image(const Signature *signature, FunctionCallInfo fcinfo, double *numbers);
extern Field read_constants(const Signature *signature, FunctionCallInfo fcinfo, Field image);

#endif
