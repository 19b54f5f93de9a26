package io.cutpoint.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.dmg.pmml.PMML;
import org.jpmml.evaluator.Evaluator;
import org.jpmml.evaluator.EvaluatorUtil;
import org.jpmml.evaluator.InputField;
import org.jpmml.evaluator.LoadingModelEvaluatorBuilder;

/** Checks a document against the PMML 4.4 schema, and scores rows with JPMML. */
final class PmmlJudge {
  private final Evaluator evaluator;

  PmmlJudge(String pmml) throws Exception {
    SchemaFactory.newDefaultInstance()
        .newSchema(PMML.class.getResource("/pmml.xsd"))
        .newValidator()
        .validate(new StreamSource(new StringReader(pmml)));
    // JPMML's copy of the schema also allows its own extensions, whose names begin so.
    assertThat(pmml).doesNotContainPattern("[< \"]x-\\w");
    evaluator =
        new LoadingModelEvaluatorBuilder()
            .load(new ByteArrayInputStream(pmml.getBytes(UTF_8)))
            .build();
  }

  Map<String, ?> score(Map<String, ?> row) {
    Map<String, Object> arguments = new HashMap<>();
    for (InputField field : evaluator.getInputFields()) {
      assertThat(row).containsKey(field.getName());
      arguments.put(field.getName(), field.prepare(row.get(field.getName())));
    }
    return EvaluatorUtil.decodeAll(evaluator.evaluate(arguments));
  }
}
