package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.thincone.cli.internal.Commands;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.core.Cancellation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** One command, run in this process. */
record Invocation(int code, String out, String err) {
  static Invocation of(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    var console =
        new Console(new PrintWriter(out), new PrintWriter(err), new Cancellation(), () -> {});
    int code =
        Commands.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(code, out.toString(), err.toString());
  }

  /** Standard output, which must be exactly one flat JSON object. */
  Map<String, String> json() {
    try (JsonParser parser = new JsonFactory().createParser(out)) {
      Map<String, String> values = new HashMap<>();
      assertThat(parser.nextToken()).as(err).isEqualTo(JsonToken.START_OBJECT);
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        values.put(key, parser.getText());
      }
      assertThat(parser.nextToken()).isNull();
      return values;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double number(String key) {
    return Double.parseDouble(json().get(key));
  }

  /** Both objectives must lie within twice the default tolerance of a reference, as gaps do. */
  void assertOptimal(double reference) {
    assertThat(json()).as(err).containsEntry("status", "optimal");
    assertThat(code).isZero();
    double allowed = 2e-5 * (1 + 2 * Math.abs(reference));
    assertThat(number("primal_objective")).isCloseTo(reference, within(allowed));
    assertThat(number("dual_objective")).isCloseTo(reference, within(allowed));
  }

  void assertRefused(String... parts) {
    assertThat(code).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).hasLineCount(1).startsWith("thincone: ").contains(parts);
  }
}
