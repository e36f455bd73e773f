package org.eulersparse.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
