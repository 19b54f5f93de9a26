package io.cutpoint.internal.function;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Parses each model once for as long as its text is in use, since scoring functions receive it with
 * every row. An entry goes when its text is collected, so the cache needs no limit.
 */
public final class Models {
  private static final Map<String, Parsed> PARSED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Models() {}

  public static BinModel parse(String json) {
    return lookUp(json).model;
  }

  /** The scorer of a one-variable model, for counting rows into its bins. */
  public static Scorer scorer(String json) {
    return lookUp(json).scorer();
  }

  /** Likewise, if the model can score this output. */
  public static Scorer scorer(String json, Output output) {
    Parsed parsed = lookUp(json);
    Scorer scorer = parsed.scorer();
    if (output == Output.POINTS && scorer.variable().isCounted()) {
      parsed.model.refuseStalePoints();
    }
    output.require(scorer.variable());
    return scorer;
  }

  static String variable(String json, String name) {
    Parsed parsed = lookUp(json);
    return parsed.variables.computeIfAbsent(name, key -> ModelWriter.write(parsed.model.pick(key)));
  }

  private static Parsed lookUp(String json) {
    Parsed parsed = PARSED.get(json);
    if (parsed == null) {
      parsed = new Parsed(ModelReader.read(json));
      PARSED.put(json, parsed);
    }
    return parsed;
  }

  private static final class Parsed {
    final BinModel model;
    final Map<String, String> variables = new ConcurrentHashMap<>();
    private volatile @Nullable Scorer scorer;

    Parsed(BinModel model) {
      this.model = model;
    }

    Scorer scorer() {
      Scorer made = scorer;
      if (made == null) {
        made = Scorer.forCounting(model.only());
        scorer = made;
      }
      return made;
    }
  }
}
