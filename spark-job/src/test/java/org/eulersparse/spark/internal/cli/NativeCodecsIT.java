package org.eulersparse.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM that cannot unpack a codec's native library says so, and blames no input. */
class NativeCodecsIT {
  @ParameterizedTest
  @CsvSource({
    "sparsify in.tsv out.parquet, snappy",
    "sparsify in.parquet out.tsv, snappy",
    "sparsify in.tsv.zst out.tsv, zstd"
  })
  void theErrorNamesTheCodecAndTheFolder(
      String command, String codec, @TempDir Path folder, @TempDir Path logs) throws Exception {
    Shell shell = new Shell(folder);
    shell.succeed("generate complete ./in.tsv --vertices 4");
    shell.succeed("generate complete ./in.parquet --vertices 4");
    Files.write(folder.resolve("in.tsv.zst"), Zstd.compress(shell.read("in.tsv").getBytes(UTF_8)));
    // Nothing can be made below a file, whoever runs the test.
    Path unusable = folder.resolve("in.tsv/tmp");
    Map<String, String> env = Map.of("EULERSPARSE_JAVA_OPTS", "-Djava.io.tmpdir=" + unusable);

    Shell.Outcome run = Launch.start(Launch.LAUNCHER, folder, logs, env, command).finish();

    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err())
        .contains("The native library for " + codec, "Not a directory", "(here " + unusable + ")")
        .doesNotContain("\tat ", "UnsatisfiedLinkError");
    assertThat(shell.files()).containsExactly("in.parquet", "in.tsv", "in.tsv.zst");
  }
}
