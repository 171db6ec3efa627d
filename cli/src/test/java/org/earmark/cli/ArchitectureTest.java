package org.earmark.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.earmark.cli.output.CycleEnd;
import org.earmark.spotter.Internal;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> MODULES =
      Stream.of(
              "spotter",
              "language",
              "acoustics",
              "indexer",
              "search",
              "evaluation",
              "webapp",
              "solr",
              "cli")
          .map(m -> "org.earmark." + m)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.earmark");

  /**
   * A module's root package holds both the values that its internal packages share and the entry
   * points that call them. So each class there is a slice of its own, and any other package is one
   * slice.
   */
  private static final class Packages implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      if (!MODULES.contains(type.getPackageName())) {
        return type.getPackageName().startsWith("org.earmark.")
            ? SliceIdentifier.of(type.getPackageName())
            : SliceIdentifier.ignore();
      }
      return SliceIdentifier.of(type.getName());
    }

    @Override
    public String getDescription() {
      return "the packages";
    }
  }

  @Test
  void eachModuleDependsOnlyOnThoseBeforeIt() {
    for (int i = 0; i + 1 < MODULES.size(); i++) {
      String[] later =
          MODULES.stream().skip(i + 1).map(module -> module + "..").toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(MODULES.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void noPackageIsPartOfACycle() {
    assertThat(packageCycles(CLASSES)).isEmpty();
  }

  @Test
  void aCycleThroughAnInternalPackageIsFound() {
    assertThat(
            packageCycles(new ClassFileImporter().importClasses(CycleStart.class, CycleEnd.class)))
        .hasSize(1);
  }

  @Test
  void everyPackageBelowAModulesRootIsMarkedInternal() {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackage)
                .distinct()
                .filter(p -> !MODULES.contains(p.getName())))
        .isNotEmpty()
        .allMatch(p -> p.isAnnotatedWith(Internal.class));
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    for (JavaClass type : CLASSES) {
      for (JavaCodeUnit unit : isApi(type) ? type.getCodeUnits() : Set.<JavaCodeUnit>of()) {
        if (unit.getModifiers().contains(JavaModifier.PUBLIC)
            && !unit.isAnnotatedWith(Internal.class)) {
          assertThat(unit.getAllInvolvedRawTypes())
              .as(unit.getFullName())
              .allMatch(used -> !used.getName().startsWith("org.earmark.") || isApi(used));
        }
      }
    }
  }

  @Test
  void theSpotterDependsOnNeitherFilesNorLucene() {
    noClasses()
        .that()
        .resideInAPackage("org.earmark.spotter..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..", "org.apache.lucene..")
        .check(CLASSES);
  }

  @Test
  void audioAndNetworkLibrariesStayInsideAcoustics() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.earmark.acoustics..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("be.tarsos..", "org.bytedeco..", "ai.onnxruntime..")
        .check(CLASSES);
  }

  @Test
  void solrsLibrariesStayInsideThePlugin() {
    noClasses()
        .that()
        .haveNameNotMatching("org.earmark.solr.Speech(Component|Field).*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.solr..")
        .check(CLASSES);
  }

  /** Classes of one root package may refer to each other, as those of any package may. */
  private static List<String> packageCycles(JavaClasses classes) {
    Pattern internalPackage = Pattern.compile("Slice org\\.earmark\\.\\w+\\.[a-z]");
    return slices()
        .assignedFrom(new Packages())
        .should()
        .beFreeOfCycles()
        .evaluate(classes)
        .getFailureReport()
        .getDetails()
        .stream()
        .filter(cycle -> internalPackage.matcher(cycle).find())
        .toList();
  }

  private static boolean isApi(JavaClass type) {
    return MODULES.contains(type.getPackageName())
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class)
        && !type.getPackage().isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }
}
