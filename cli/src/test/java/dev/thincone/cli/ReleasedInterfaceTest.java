package dev.thincone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What was written against a release keeps working. The listings were made from that release's
 * build, and are never rewritten; a later release lists what it adds, under its commit.
 */
class ReleasedInterfaceTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  @Test
  void noPublicSignatureGoes() throws IOException, ClassNotFoundException {
    Set<Class<?>> types = new HashSet<>();
    for (String fact : listed("api")) {
      types.add(Class.forName("dev.thincone." + fact.substring(0, fact.indexOf(' '))));
    }
    assertThat(missing("api", ReleasedInterface.api(types.stream()))).isEmpty();
  }

  @Test
  void noCommandOrOptionGoes() throws IOException {
    assertThat(missing("options", ReleasedInterface.options())).isEmpty();
  }

  /** Each line is a command, a colon and its keys. Later commands read what earlier ones wrote. */
  @Test
  void noJsonKeyGoes() throws IOException {
    for (String line : listed("keys")) {
      String[] parts = line.split(" : ");
      Invocation run =
          Invocation.of(
              Arrays.stream((parts[0] + " --json").split(" "))
                  .map(
                      word ->
                          word.replace("TMP", folder.toString())
                              .replace("IN/", "src/test/resources/"))
                  .toArray());
      assertThat(keys(run.out())).as(parts[0] + "\n" + run.err()).contains(parts[1].split(" "));
    }
  }

  private static List<String> missing(String listing, Set<String> today) throws IOException {
    return listed(listing).stream().filter(fact -> !today.contains(fact)).toList();
  }

  /** The lines of every release's listing of this kind. */
  private static List<String> listed(String kind) throws IOException {
    List<String> lines = new ArrayList<>();
    try (var listings = Files.newDirectoryStream(RELEASED, kind + "-*.txt")) {
      for (Path listing : listings) {
        lines.addAll(Files.readAllLines(listing));
      }
    }
    assertThat(lines).isNotEmpty();
    return lines;
  }

  private static Set<String> keys(String json) throws IOException {
    Set<String> keys = new TreeSet<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          keys.add(parser.currentName());
        }
      }
    }
    return keys;
  }
}
