package io.cutpoint.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.Locale;

/** PostgreSQL, whose text cannot hold a zero character. */
final class PostgresDialect extends Dialect {
  PostgresDialect() {
    super("float8", 63, "postgres", "postgresql");
    declare(Trait.CASE_SENSITIVE);
    spell(Phrase.FINITE, "{0}::float8");
    // Subtraction would fail on infinite dates.
    spell(Phrase.DAYS, "date_part('epoch', {0}) / 86400");
    spell(Phrase.EXACT_TEXT, "CAST({0} AS text) COLLATE \"C\"");
    // A bare 0 would first have to be converted, and until then it rules out a parallel plan.
    spell(Phrase.FENCE, " OFFSET '0'");
    spell(Phrase.HASH, "('x' || left(md5({0}), 7))::bit(28)::int");
    spell(Phrase.TEXT_OF_ROW, "ROW({0})::text");
  }

  @Override
  public String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  @Override
  String quote(String name) {
    return Quoting.escapedName(name);
  }

  /** The server would cut a long name short, and so might name another relation. */
  @Override
  String quotedPart(String part) {
    if (part.getBytes(UTF_8).length > nameBytes()) {
      throw Errors.limit(
          "the name %s is over PostgreSQL's limit of %s bytes; shorten it"
              .formatted(Errors.quote(part), nameBytes()));
    }
    return name(part);
  }

  @Override
  String fragileText(String text) {
    return "E" + plainText(Quoting.escape(text.replace('\0', '\uFFFD'), "\\u"));
  }

  @Override
  Operand numberOperand(String expression, ValueType type, String typeName) {
    if (typeName.equals("money")) {
      return new DoubleOperand(this, "CAST(" + expression + " AS numeric)");
    } else if (typeName.equals(ANY_NUMBER)) {
      // Money converts to no double, but divides into one; other numbers stay as they are.
      return new DoubleOperand(this, expression + " / COALESCE('1', " + expression + ")");
    }
    Operand decimal = DecimalOperand.of(expression, typeName);
    // Every number is converted to the literal's type by itself.
    return decimal != null
        ? decimal
        : new DoubleOperand(this, type == ValueType.TEXT ? toDouble(expression) : expression);
  }

  @Override
  public List<String> isAmongTexts(String expression, List<String> texts) {
    return super.isAmongTexts(
        expression, texts.stream().filter(text -> text.indexOf('\0') < 0).toList());
  }

  @Override
  public String asDouble(String column, ValueType type, String typeName) {
    return switch (typeName) {
      case "money" -> toDouble("CAST(" + column + " AS numeric)");
      case "oid" -> toDouble("CAST(" + column + " AS bigint)");
      default -> super.asDouble(column, type, typeName);
    };
  }

  @Override
  String seconds(String time, String typeName) {
    return "date_part('epoch', " + time + ")";
  }
}
