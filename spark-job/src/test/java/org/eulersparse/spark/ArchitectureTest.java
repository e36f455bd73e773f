package org.eulersparse.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String INTERNAL = "org.eulersparse.spark.internal";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(INTERNAL);

  @Test
  void internalPackagesDependOneWay() {
    slices().matching(INTERNAL + ".(*)..").should().beFreeOfCycles().check(CLASSES);
    slices().matching(INTERNAL + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** A nested {@code Builder} is always named with its owner. */
  @Test
  void noTwoClassesShareAName() {
    List<String> names =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("-tests.jar"))
                .importPackages("org.eulersparse")
                .stream()
                .filter(type -> !type.isAnonymousClass())
                .map(JavaClass::getSimpleName)
                .filter(name -> !List.of("Builder", "package-info").contains(name))
                .toList();

    assertThat(names).contains("Tile", "Formats").doesNotHaveDuplicates();
  }

  @Test
  void onlyTheCommandLineKnowsTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + ".cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL + ".cli..", "picocli..")
        .check(CLASSES);
  }

  @Test
  void theEngineKnowsNoFormatAndNoApi() {
    noClasses()
        .that()
        .resideInAnyPackage(INTERNAL + ".engine..", INTERNAL + ".graphx..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL + ".io..", INTERNAL + ".api..")
        .check(CLASSES);
  }
}
