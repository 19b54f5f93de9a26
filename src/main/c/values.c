#include "values.h"

#include "access/htup_details.h"
#include "access/relation.h"
#include "catalog/namespace.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "parser/parse_coerce.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/float.h"
#include "utils/jsonb.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/syscache.h"
#include "utils/timestamp.h"

#define EPOCH_DAYS (POSTGRES_EPOCH_JDATE - UNIX_EPOCH_JDATE)
#define EPOCH_MICROSECONDS (EPOCH_DAYS * USECS_PER_DAY)

/* As Values.UNDECODABLE has it. */
#define UNDECODABLE "\001undecodable"

/* The short on-disk form of numeric, which pg_upgrade keeps the same in every release. */
#define NUMERIC_FORM_MASK 0xC000
#define NUMERIC_SHORT_FORM 0x8000
#define NUMERIC_NEGATIVE 0x2000
#define NUMERIC_WEIGHT_NEGATIVE 0x0040
#define NUMERIC_WEIGHT_MASK 0x003F
#define NUMERIC_BASE 10000
#define QUICK_NUMERIC_DIGITS 4
#define LARGEST_EXACT_INTEGER (INT64CONST(1) << 53)

static double from_int2(Datum value) {
  return DatumGetInt16(value);
}

static double from_int4(Datum value) {
  return DatumGetInt32(value);
}

static double from_int8(Datum value) {
  return (double)DatumGetInt64(value);
}

static double from_float4(Datum value) {
  return DatumGetFloat4(value);
}

static double from_float8(Datum value) {
  return DatumGetFloat8(value);
}

static double from_bool(Datum value) {
  return DatumGetBool(value);
}

/*
 * PostgreSQL converts a numeric by printing and parsing it, which costs more than scanning the row.
 * When its digits and its power of ten are both exact doubles, one multiplication or division gives
 * the same correctly rounded result.
 */
static bool from_short_numeric(const struct varlena *numeric, double *result) {
  static const double powers[] = {1, 1e4, 1e8, 1e12, 1e16, 1e20};
  uint16 words[1 + QUICK_NUMERIC_DIGITS];
  int digits = (int)(VARSIZE_ANY_EXHDR(numeric) / sizeof(uint16)) - 1;
  int64 whole = 0;
  int exponent;

  if (digits > QUICK_NUMERIC_DIGITS) {
    return false;
  }
  memcpy(words, VARDATA_ANY(numeric), (1 + digits) * sizeof(uint16));
  if ((words[0] & NUMERIC_FORM_MASK) != NUMERIC_SHORT_FORM) {
    return false;
  }
  for (int i = 1; i <= digits; i++) {
    whole = whole * NUMERIC_BASE + words[i];
  }
  exponent = (words[0] & NUMERIC_WEIGHT_MASK) - (words[0] & NUMERIC_WEIGHT_NEGATIVE) + 1 - digits;
  if (whole > LARGEST_EXACT_INTEGER || abs(exponent) >= (int)lengthof(powers)) {
    return false;
  }
  if (words[0] & NUMERIC_NEGATIVE) {
    whole = -whole;
  }
  *result = exponent < 0 ? whole / powers[-exponent] : whole * powers[exponent];
  return true;
}

static double from_numeric(Datum value) {
  double result;

  if (from_short_numeric(PG_DETOAST_DATUM_PACKED(value), &result)) {
    return result;
  }
  return DatumGetFloat8(DirectFunctionCall1(numeric_float8_no_overflow, value));
}

static double from_money(Datum value) {
  return from_numeric(DirectFunctionCall1(cash_numeric, value));
}

static double from_date(Datum value) {
  DateADT date = DatumGetDateADT(value);

  if (DATE_NOT_FINITE(date)) {
    return DATE_IS_NOBEGIN(date) ? -get_float8_infinity() : get_float8_infinity();
  }
  return (double)date + EPOCH_DAYS;
}

static double from_timestamp(Datum value) {
  Timestamp time = DatumGetTimestamp(value);

  if (TIMESTAMP_NOT_FINITE(time)) {
    return TIMESTAMP_IS_NOBEGIN(time) ? -get_float8_infinity() : get_float8_infinity();
  }
  /* Counted from 1970, the last years that PostgreSQL allows need the unsigned range. */
  if (time > 0) {
    return (double)((uint64)time + EPOCH_MICROSECONDS) / USECS_PER_SEC;
  }
  return (double)(time + EPOCH_MICROSECONDS) / USECS_PER_SEC;
}

static const Reader builtin_readers[] = {
    {TYPE_NUMBER, FLOAT8OID, from_float8},
    {TYPE_NUMBER, INT2OID, from_int2},
    {TYPE_NUMBER, INT4OID, from_int4},
    {TYPE_NUMBER, INT8OID, from_int8},
    {TYPE_NUMBER, NUMERICOID, from_numeric},
    {TYPE_NUMBER, MONEYOID, from_money},
    {TYPE_REAL, FLOAT4OID, from_float4},
    {TYPE_DATE, DATEOID, from_date},
    {TYPE_TIMESTAMP, TIMESTAMPOID, from_timestamp},
    {TYPE_TIMESTAMP, TIMESTAMPTZOID, from_timestamp},
    {TYPE_BOOLEAN, BOOLOID, from_bool},
    {TYPE_TEXT, TEXTOID},
    {TYPE_TEXT, VARCHAROID},
    {TYPE_TEXT, BPCHAROID},
};

static const Reader *builtin_reader(Oid base_type) {
  for (int i = 0; i < (int)lengthof(builtin_readers); i++) {
    if (builtin_readers[i].base_type == base_type) {
      return &builtin_readers[i];
    }
  }
  return NULL;
}

ValueType value_type_of(Oid sql_type) {
  Oid base_type = getBaseType(sql_type);
  const Reader *builtin = builtin_reader(base_type);
  TYPCATEGORY category = TypeCategory(base_type);

  if (builtin != NULL) {
    return builtin->type;
  }
  return category == TYPCATEGORY_STRING || category == TYPCATEGORY_ENUM ||
                 base_type == UNKNOWNOID || base_type == CHAROID || base_type == UUIDOID
             ? TYPE_TEXT
             : TYPE_NONE;
}

void reader_init(Reader *reader, Oid sql_type, const char *role, MemoryContext context) {
  Oid base_type = getBaseType(sql_type);
  const Reader *builtin = builtin_reader(base_type);
  Oid output;
  bool is_varlena;

  if (builtin != NULL) {
    *reader = *builtin;
    return;
  }
  if (value_type_of(base_type) == TYPE_NONE) {
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("%s has the unsupported type %s; cast it to a number, date, timestamp, text or "
                   "boolean",
                   role, format_type_be(sql_type)));
  }
  *reader = (Reader){TYPE_TEXT, base_type, NULL, MemoryContextAlloc(context, sizeof(FmgrInfo))};
  getTypeOutputInfo(base_type, &output, &is_varlena);
  fmgr_info_cxt(output, reader->output, context);
}

/* Has no data if the text is not UTF-8 under SQL_ASCII, or has a byte that its encoding lacks. */
static Field try_utf8(Field text) {
  int encoding = GetDatabaseEncoding();
  size_t room = text.size * MAX_CONVERSION_GROWTH + 1;
  char *converted;
  Oid conversion;

  if (encoding == PG_SQL_ASCII || encoding == PG_UTF8) {
    return pg_verify_mbstr(PG_UTF8, text.data, text.size, true) ? text : (Field){0};
  }
  conversion = FindDefaultConversionProc(encoding, PG_UTF8);
  if (!OidIsValid(conversion)) {
    return utf8_field(text.data, text.size); /* for its error */
  }
  converted = palloc(room);
  return pg_do_encoding_conversion_buf(conversion, encoding, PG_UTF8, (unsigned char *)text.data,
                                       text.size, (unsigned char *)converted, room,
                                       true) == (int)text.size
             ? (Field){converted, strlen(converted)}
             : (Field){0};
}

static pg_noinline Field converted_text(const Reader *reader, Field text) {
  Field utf8 = try_utf8(text);

  if (utf8.data == NULL && reader->strict_role != NULL) {
    ereport(ERROR, errcode(ERRCODE_CHARACTER_NOT_IN_REPERTOIRE),
            errmsg("%s has text whose bytes cannot be read as UTF-8", reader->strict_role),
            errhint("Convert it from its true encoding with convert(), or filter out those rows."));
  }
  return utf8.data ? utf8 : (Field){UNDECODABLE, strlen(UNDECODABLE)};
}

Field read_text(const Reader *reader, Datum value) {
  Field field;

  if (reader->output != NULL) {
    field.data = OutputFunctionCall(reader->output, value);
    field.size = strlen(field.data);
  } else {
    field = field_of(DatumGetTextPP(value));
    if (reader->base_type == BPCHAROID) {
      field.size = bpchartruelen((char *)field.data, field.size);
    }
  }
  return GetDatabaseEncoding() == PG_UTF8 ? field : converted_text(reader, field);
}

bool is_json_type(Oid sql_type) {
  Oid base_type = getBaseType(sql_type);

  return base_type == JSONBOID || base_type == JSONOID || base_type == UNKNOWNOID ||
         (TypeCategory(base_type) == TYPCATEGORY_STRING && get_typlen(base_type) == -1);
}

Field read_json(Oid sql_type, Datum value) {
  Oid output;
  bool is_varlena;
  char *text;

  getTypeOutputInfo(sql_type, &output, &is_varlena);
  text = OidOutputFunctionCall(output, value);
  return utf8_field(text, strlen(text));
}

Field stored_image(Oid sql_type, Datum value) {
  const char *bytes = DatumGetPointer(value);

  if (sql_type == UNKNOWNOID) {
    return (Field){bytes, strlen(bytes) + 1};
  }
  if (VARATT_IS_EXTERNAL(bytes) && !VARATT_IS_EXTERNAL_ONDISK(bytes)) {
    bytes = (const char *)PG_DETOAST_DATUM(value); /* it points to memory, which gets reused */
  }
  return (Field){bytes, VARSIZE_ANY(bytes)};
}

Oid argument_type(FunctionCallInfo fcinfo, int position) {
  Oid type = get_fn_expr_argtype(fcinfo->flinfo, position);

  if (!OidIsValid(type)) {
    elog(ERROR, "could not determine the type of argument %d", position + 1);
  }
  return type;
}

const char *c_symbol_of(Oid function) {
  HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
  const char *symbol = "";
  bool is_null;

  if (HeapTupleIsValid(row)) {
    if (((Form_pg_proc)GETSTRUCT(row))->prolang == ClanguageId) {
      symbol = TextDatumGetCString(SysCacheGetAttr(PROCOID, row, Anum_pg_proc_prosrc, &is_null));
    }
    ReleaseSysCache(row);
  }
  return symbol;
}

const Node *argument_expression(FunctionCallInfo fcinfo, int position) {
  const Node *call = fcinfo->flinfo->fn_expr;

  return call != NULL && IsA(call, FuncExpr) ? list_nth(((const FuncExpr *)call)->args, position)
                                             : NULL;
}

static void append_word(StringInfo words, const char *word) {
  Field utf8 = utf8_field(word, strlen(word));

  appendBinaryStringInfo(words, utf8.data, utf8.size);
  appendStringInfoChar(words, '\0');
}

/* A column whose name has no UTF-8 form cannot be named in a scan, so it counts as unsupported. */
static void append_column(StringInfo words, Form_pg_attribute column) {
  char *name = pstrdup(NameStr(column->attname));
  bool has_name = try_utf8((Field){name, strlen(name)}).data != NULL;
  int32 modifier = column->atttypmod;
  Oid base_type = getBaseTypeAndTypmod(column->atttypid, &modifier);

  for (char *at = name; !has_name && *at; at++) {
    *at = IS_HIGHBIT_SET(*at) ? '?' : *at;
  }
  append_word(words, name);
  append_word(words, (char[]){has_name ? value_type_of(base_type) : TYPE_NONE, '\0'});
  append_word(words, psprintf("%s%s", format_type_with_typemod(base_type, modifier),
                              has_name ? "" : " under a name that is not UTF-8"));
}

/* Its short and full name, then each column's name, ValueType and SQL type. The lock is kept. */
static Field describe_relation(Oid id) {
  Relation relation = try_relation_open(id, AccessShareLock);
  StringInfoData words;

  if (relation == NULL) {
    ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
            errmsg("relation with OID %u does not exist", id));
  }
  initStringInfo(&words);
  append_word(&words, DatumGetCString(DirectFunctionCall1(regclassout, ObjectIdGetDatum(id))));
  append_word(&words, quote_qualified_identifier(get_namespace_name(RelationGetNamespace(relation)),
                                                 RelationGetRelationName(relation)));
  for (int i = 0; i < RelationGetNumberOfAttributes(relation); i++) {
    Form_pg_attribute column = TupleDescAttr(RelationGetDescr(relation), i);

    if (!column->attisdropped) {
      append_column(&words, column);
    }
  }
  relation_close(relation, NoLock);
  return (Field){words.data, words.len};
}

void request_add_argument(Request *request, FunctionCallInfo fcinfo, int position) {
  Oid type;

  if (position >= PG_NARGS() || PG_ARGISNULL(position)) {
    request_add(request, NULL, 0);
    return;
  }
  type = getBaseType(argument_type(fcinfo, position));
  if (type == BYTEAOID) {
    request_add_field(request, field_of(PG_GETARG_BYTEA_PP(position)));
  } else if (type == REGCLASSOID) {
    request_add_field(request, describe_relation(PG_GETARG_OID(position)));
  } else if (type == FLOAT8OID) {
    request_add_number(request, PG_GETARG_FLOAT8(position));
  } else {
    request_add_field(request, read_json(type, PG_GETARG_DATUM(position)));
  }
}

Datum result_datum(Oid sql_type, const bytea *field) {
  switch (sql_type) {
    case BYTEAOID:
      return PointerGetDatum(field);
    case TEXTOID:
      return CStringGetTextDatum(server_string(field));
    case JSONBOID:
      return DirectFunctionCall1(jsonb_in, CStringGetDatum(server_string(field)));
    case INT4OID:
      return Int32GetDatum((int32)number_of(field));
    case FLOAT8OID:
      return Float8GetDatum(number_of(field));
  }
  elog(ERROR, "Cutpoint's result is not of type %s", format_type_be(sql_type));
}
