package dev.thincone.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The boundaries between modules, and around the API. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.thincone");

  /** Each module may use only those before it. The empty name is the api module. */
  private static final List<String> MODULES =
      List.of("core", "eigen", "firstorder", "lowrank", "conic", "datasets", "", "cli");

  @Test
  void modulesDependOnlyOnEarlierOnes() {
    for (JavaClass source : CLASSES) {
      source.getDirectDependenciesFromSelf().stream()
          .filter(
              dependency -> dependency.getTargetClass().getPackageName().startsWith("dev.thincone"))
          .forEach(
              dependency ->
                  assertThat(layer(dependency.getTargetClass()))
                      .as(dependency.getDescription())
                      .isLessThanOrEqualTo(layer(source)));
    }
    assertThat(CLASSES.stream().map(ArchitectureTest::layer).distinct()).hasSameSizeAs(MODULES);
    noClasses()
        .that()
        .resideInAPackage("..datasets..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..lowrank..", "..firstorder..", "..conic..")
        .check(CLASSES);
  }

  @Test
  void internalFoldersAreSmallAndNamesUnique() {
    List<JavaClass> files =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .toList();
    assertThat(files).extracting(JavaClass::getSimpleName).doesNotHaveDuplicates();
    assertThat(
            files.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> name.contains(".internal"))
                .collect(Collectors.groupingBy(name -> name, Collectors.counting())))
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(25));
  }

  @Test
  void onlyTheJudgeGrantsOptimal() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.judge")
        .and()
        .doNotBelongToAnyOf(Status.class, ExitCode.class)
        .should()
        .accessField(Status.class, "OPTIMAL")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.judge")
        .should()
        .implement(Solution.class)
        .check(CLASSES);
  }

  @Test
  void theLibraryNeitherPrintsNorExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "org.knowm..")
        .check(CLASSES);
  }

  @Test
  void nativeLibrariesStayBehindTheDenseInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..eigen..")
        .and()
        .doNotHaveSimpleName("Matrices")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nd4j..", "org.bytedeco..", "dev.ludovic..")
        .check(CLASSES);
  }

  @Test
  void publicSignaturesMentionNoInternalType() {
    DescribedPredicate<JavaClass> internal = JavaClass.Predicates.resideInAPackage("..internal..");
    DescribedPredicate<JavaMember> exposed =
        DescribedPredicate.describe(
            "are exposed",
            member ->
                member.getModifiers().contains(JavaModifier.PUBLIC)
                    && member.getOwner().getModifiers().contains(JavaModifier.PUBLIC)
                    && !internal.test(member.getOwner()));
    noCodeUnits()
        .that(exposed)
        .should()
        .haveRawReturnType(internal)
        .orShould()
        .haveRawParameterTypes(DescribedPredicate.anyElementThat(internal))
        .check(CLASSES);
  }

  private static int layer(JavaClass type) {
    String first = (type.getPackageName() + "..").split("\\.", -1)[2];
    return MODULES.indexOf(first.equals("internal") || first.equals("model") ? "" : first);
  }
}
