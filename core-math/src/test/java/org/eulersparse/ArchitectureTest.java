package org.eulersparse;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.eulersparse.internal");

  @Test
  void internalPackagesDependOneWay() {
    slices().matching("org.eulersparse.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void algorithmsDoNotKnowTheirEngine() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..graph",
            "..index",
            "..components",
            "..checkpoint",
            "..prepare",
            "..pivot",
            "..size",
            "..linalg",
            "..balance",
            "..solve",
            "..measure",
            "..thin",
            "..connect",
            "..calibrate",
            "..guided",
            "..pipeline")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("MemoryEngine")
        .check(CLASSES);
  }
}
