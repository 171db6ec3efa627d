package org.earmark.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> MODULES =
      Stream.of("spotter", "acoustics", "indexer", "search", "evaluation", "webapp", "solr", "cli")
          .map(m -> "org.earmark." + m)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.earmark");

  @Test
  void eachModuleDependsOnlyOnThoseBeforeIt() {
    for (int i = 0; i + 1 < MODULES.size(); i++) {
      String[] later = MODULES.subList(i + 1, MODULES.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(MODULES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void theSpotterKnowsNeitherFilesNorLucene() {
    noClasses()
        .that()
        .resideInAPackage("org.earmark.spotter")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..", "org.apache.lucene..")
        .check(CLASSES);
  }

  @Test
  void audioAndNetworkLibrariesStayInsideAcoustics() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.earmark.acoustics")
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
}
