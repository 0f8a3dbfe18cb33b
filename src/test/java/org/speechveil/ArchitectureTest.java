package org.speechveil;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.speechveil");

  /** A package may use the ones named here and everything below them. */
  private static final Map<String, List<String>> USES =
      Map.ofEntries(
          Map.entry("io", List.of()),
          Map.entry("dsp", List.of()),
          Map.entry("audio", List.of("dsp", "io")),
          Map.entry("detect", List.of("dsp")),
          Map.entry("echo", List.of("dsp")),
          Map.entry("gate", List.of("detect")),
          Map.entry("language", List.of("io")),
          Map.entry("voice", List.of("audio", "language")),
          Map.entry("enrol", List.of("voice", "detect")),
          Map.entry("masker", List.of("voice")),
          Map.entry("pipeline", List.of("echo", "gate", "masker")),
          Map.entry("gpio", List.of("io")),
          Map.entry("panel", List.of("gpio")),
          Map.entry("verdict", List.of("pipeline")),
          Map.entry("journal", List.of("io")),
          Map.entry("service", List.of("verdict", "panel", "journal")),
          Map.entry("recognise", List.of("enrol")),
          Map.entry("plot", List.of("dsp", "io")),
          Map.entry("audit", List.of("pipeline", "recognise", "plot")),
          Map.entry("commission", List.of("service", "audit")),
          Map.entry("report", List.of("journal", "plot")),
          Map.entry("cli", List.of("commission", "report")));

  private static final String[] ENGINE = {
    "..dsp..", "..detect..", "..echo..", "..gate..", "..masker..", "..pipeline.."
  };

  @Test
  void packagesUseOnlyTheOnesBelowThem() {
    for (JavaClass type : PRODUCT) {
      if (type.isEquivalentTo(Internal.class)) {
        continue;
      }
      List<String> used =
          type.getDirectDependenciesFromSelf().stream()
              .map(dependency -> dependency.getTargetClass().getBaseComponentType())
              .filter(target -> target.getPackageName().startsWith("org.speechveil."))
              .map(ArchitectureTest::layer)
              .toList();
      assertThat(reachable(layer(type))).as("what %s may use", type.getName()).containsAll(used);
    }
  }

  @Test
  void onlyTheServiceSeesTypesafeConfig() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..service..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.typesafe..")
        .check(PRODUCT);
  }

  @Test
  void theEngineNeitherLogsNorLocks() {
    noClasses()
        .that()
        .resideInAnyPackage(ENGINE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.slf4j.*|java\\.util\\.logging.*|.*Lock|.*Blocking.*")
        .check(PRODUCT);
    noMethods()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(ENGINE)
        .should()
        .haveModifier(JavaModifier.SYNCHRONIZED)
        .check(PRODUCT);
  }

  @Test
  void nothingOpensANetworkSocket() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(Inet.*|.*Socket|.*Connection|http\\..*)")
        .check(PRODUCT);
  }

  @Test
  void nothingDrawsFromAPredictableGenerator() {
    noClasses()
        .should()
        .callMethod(Math.class, "random")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.util\\.(Splittable|concurrent\\.ThreadLocal)?Random")
        .check(PRODUCT);
  }

  private static String layer(JavaClass type) {
    return type.getPackageName().split("\\.")[2];
  }

  private static Set<String> reachable(String layer) {
    Set<String> layers = new HashSet<>(Set.of(layer));
    USES.get(layer).forEach(below -> layers.addAll(reachable(below)));
    return layers;
  }
}
