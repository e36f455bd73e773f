package org.eulersparse.spark.internal.io;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.eulersparse.spark.internal.io.Descriptor.Trait;
import org.junit.jupiter.api.Test;

class IoArchitectureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .importUrl(Formats.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesDependOneWay() {
    slices()
        .matching("org.eulersparse.spark.internal.(**)")
        .should()
        .beFreeOfCycles()
        .check(MODULE);
  }

  @Test
  void noClassKnowsSpark() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(MODULE);
  }

  @Test
  void theOutputFormatsAreThoseThatCanBeWritten() {
    assertThat(
            Formats.ALL.stream()
                .filter(each -> each.writer != null || each.is(Trait.CATALOG))
                .map(each -> each.format.name()))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(OutputFormat.values()).map(Enum::name).toList());
  }
}
