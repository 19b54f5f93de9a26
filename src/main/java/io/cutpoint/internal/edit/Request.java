package io.cutpoint.internal.edit;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Rule;
import io.cutpoint.internal.options.Structure;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.util.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One edit as the user wrote it, with typed access to its keys. */
final class Request {
  /** The forms of an edit. Each is known by its first key, and needs the others too. */
  enum Kind {
    MERGE("merge"),
    SPLIT("split"),
    MOVE("move", "to"),
    SPLITS("splits"),
    CATEGORIES("categories", "to"),
    GROUPS("groups"),
    MISSING("missing", "to"),
    SPECIAL("special", "to"),
    OTHER("other", "to"),
    POINTS("points", "bin"),
    PLACE("bin", "to"),
    DROP("drop"),
    REFIT(Edit.REFIT);

    private final String key;
    private final @Nullable String partner;

    Kind(String key) {
      this(key, null);
    }

    Kind(String key, @Nullable String partner) {
      this.key = key;
      this.partner = partner;
    }
  }

  final JsonObject json;
  final Kind kind;

  Request(JsonObject json) {
    this.json = json;
    List<String> forms = Arrays.stream(Kind.values()).map(each -> each.key).toList();
    List<String> known =
        Stream.concat(forms.stream(), Stream.of("variable", "note", "to", "options")).toList();
    for (String key : json.keySet()) {
      if (!known.contains(key)) {
        throw Errors.invalid("unknown key " + Errors.quote(key) + Spelling.suggestion(key, known));
      }
    }
    kind =
        Arrays.stream(Kind.values())
            .filter(each -> json.has(each.key))
            .findFirst()
            .orElseThrow(
                () ->
                    Errors.invalid(
                        "it says nothing to do; give one of " + String.join(", ", forms)));
    if (kind.partner != null && !json.has(kind.partner)) {
      throw Errors.invalid(
          Errors.quote(kind.key) + " needs " + Errors.quote(kind.partner) + " beside it");
    }
    for (String key : json.keySet()) {
      boolean belongs =
          switch (key) {
            case "note" -> true;
            case "variable" -> kind != Kind.REFIT;
            case "options" -> kind == Kind.SPLITS || kind == Kind.GROUPS || kind == Kind.REFIT;
            default -> key.equals(kind.key) || key.equals(kind.partner);
          };
      if (!belongs) {
        throw Errors.invalid(
            "%s does not go with %s; write one edit for each change"
                .formatted(Errors.quote(key), Errors.quote(kind.key)));
      }
    }
    var unused = text("note");
  }

  /** The value of a key that is there. */
  JsonElement get(String key, Rule rule) {
    JsonElement value = json.get(key);
    if (!rule.accepts(value)) {
      throw Errors.invalid(Errors.quote(key) + " must be " + rule.expected());
    }
    return value;
  }

  @Nullable String text(String key) {
    return json.has(key) && !json.get(key).isJsonNull()
        ? get(key, Structure.TEXT).getAsString()
        : null;
  }

  /** Whether "to" is this word. */
  boolean goesTo(String word) {
    return new JsonPrimitive(word).equals(json.get("to"));
  }

  @Nullable JsonObject options() {
    JsonElement options = json.get("options");
    if (options != null && !options.isJsonObject()) {
      throw Errors.invalid("\"options\" must be an object");
    }
    return (JsonObject) options;
  }

  /** The bin that a number names, as {@code bin_table} numbers them. */
  static ModelBin bin(Variable variable, JsonElement number) {
    List<ModelBin> bins = variable.bins();
    for (ModelBin bin : bins) {
      if (Json.isNumber(number) && bin.index() == number.getAsDouble()) {
        return bin;
      }
    }
    throw Errors.invalid(
        "there is no bin %s; after the edits so far, the bins are %s"
            .formatted(
                number,
                bins.stream().map(bin -> Integer.toString(bin.index())).collect(joining(", "))));
  }
}
