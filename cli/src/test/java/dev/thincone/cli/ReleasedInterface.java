package dev.thincone.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.thincone.cli.internal.Commands;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.core.Cancellation;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Lists what programs and scripts can rely on, one fact to a line. Run on a release's jars, it
 * prints the listings under {@code released}: the Java API for "api", and else the options.
 */
final class ReleasedInterface {
  /** The interfaces that users implement, which therefore must not gain abstract methods. */
  private static final Pattern IMPLEMENTED_BY_USERS =
      Pattern.compile("BlockOperator|ProgressListener|SmoothFunction|ConstraintMap|ConvexSet|Prox");

  private ReleasedInterface() {}

  public static void main(String[] arguments) {
    (arguments[0].equals("api") ? api(typesOfTheApi()) : options()).forEach(System.out::println);
  }

  private static Stream<Class<?>> typesOfTheApi() {
    return new ClassFileImporter()
            .withImportOption(
                place -> !place.contains("/internal/") && !place.contains("dev/thincone/cli/"))
            .importPackages("dev.thincone")
            .stream()
            .map(JavaClass::reflect);
  }

  /** The public ones of these types, with their supertypes and their members. */
  static SortedSet<String> api(Stream<Class<?>> types) {
    SortedSet<String> facts = new TreeSet<>();
    types
        .filter(ReleasedInterface::isVisible)
        .forEach(
            type ->
                factsOf(type)
                    .forEach(
                        fact ->
                            facts.add(
                                (type.getName() + " " + fact)
                                    .replace("dev.thincone.", "")
                                    .replace("java.lang.", ""))));
    return facts;
  }

  /** Every command and its options. */
  static SortedSet<String> options() {
    var nowhere = new PrintWriter(Writer.nullWriter());
    SortedSet<String> facts = new TreeSet<>();
    addOptions(
        Commands.line(new Console(nowhere, nowhere, new Cancellation(), () -> {}), ""), facts);
    return facts;
  }

  private static void addOptions(CommandLine line, SortedSet<String> facts) {
    String command = line.getCommandSpec().qualifiedName();
    facts.add(command);
    for (var option : line.getCommandSpec().options()) {
      for (String name : option.names()) {
        facts.add(command + " " + name + (option.arity().max() > 0 ? " VALUE" : ""));
      }
    }
    line.getSubcommands().values().forEach(subcommand -> addOptions(subcommand, facts));
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static List<String> factsOf(Class<?> type) {
    List<String> facts = new ArrayList<>();
    facts.add(type.isInterface() ? "is an interface" : "is a class");
    supertypes(type)
        .filter(ReleasedInterface::isVisible)
        .filter(parent -> parent != Object.class && !parent.getName().contains(".internal."))
        .forEach(parent -> facts.add("extends " + parent.getName()));
    Arrays.stream(type.getConstructors()).forEach(member -> facts.add("new" + signature(member)));
    Arrays.stream(type.getFields())
        .forEach(field -> facts.add(prefix(field, field.getGenericType())));
    Arrays.stream(type.getMethods())
        .filter(
            method ->
                !method.isBridge()
                    && method.getDeclaringClass().getName().startsWith("dev.thincone"))
        .filter(method -> !List.of("equals", "hashCode", "toString").contains(method.getName()))
        .forEach(
            method -> facts.add(prefix(method, method.getGenericReturnType()) + signature(method)));
    if (type.isInterface() && IMPLEMENTED_BY_USERS.matcher(type.getSimpleName()).matches()) {
      facts.add(
          "requires only "
              + Arrays.stream(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    return facts;
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .flatMap(
            parent ->
                parent.getName().startsWith("java.")
                    ? Stream.of(parent)
                    : Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private static String prefix(Member member, Type type) {
    return (Modifier.isStatic(member.getModifiers()) ? "static " : "")
        + type.getTypeName()
        + " "
        + member.getName();
  }

  private static String signature(Executable member) {
    String thrown = names(member.getGenericExceptionTypes());
    return "("
        + names(member.getGenericParameterTypes())
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
