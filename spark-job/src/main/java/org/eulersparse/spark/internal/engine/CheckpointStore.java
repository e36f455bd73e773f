package org.eulersparse.spark.internal.engine;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.eulersparse.BadInputException;
import org.eulersparse.internal.checkpoint.StageStore;
import org.eulersparse.internal.engine.Shards;

/**
 * Saves finished stages in a directory that the driver and all executors can reach.
 *
 * <p>Format 1: {@code DIR/JOB/STAGE/} holds one file for each shard, and a {@code manifest} that is
 * written last. Its lines are {@code eulersparse-checkpoint 1 JOB STAGE COUNT}, then for each shard
 * its file's name and CRC-32C. Every task attempt writes a file of its own, so nothing is renamed
 * and object stores serve. A stage counts only if its manifest is whole and all checksums agree.
 */
public final class CheckpointStore implements StageStore {
  private static final String FORMAT = "eulersparse-checkpoint 1";
  private static final String MANIFEST = "manifest";

  private final SparkEngine engine;
  private final Path root;
  private final SerializableConfiguration conf;
  private final Set<String> jobs = new TreeSet<>();
  private final Consumer<List<String>> resuming;

  private CheckpointStore(
      SparkEngine engine, Path root, Configuration conf, Consumer<List<String>> resuming) {
    this.resuming = resuming;
    this.engine = engine;
    this.root = root;
    this.conf = new SerializableConfiguration(conf);
  }

  /**
   * Opens a directory, given as any Hadoop URI, and makes it if need be.
   *
   * @param resuming is told the finished stages of a job that has any, before the first is read
   */
  public static CheckpointStore open(
      SparkEngine engine, String directory, Consumer<List<String>> resuming) {
    Configuration conf = engine.session().sparkContext().hadoopConfiguration();
    try {
      FileSystem files = new Path(directory).getFileSystem(conf);
      Path root = files.makeQualified(new Path(directory));
      Path probe = new Path(root, "probe-" + UUID.randomUUID());
      files.create(probe).close();
      files.delete(probe, false);
      return new CheckpointStore(engine, root, conf, resuming);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "Cannot write to the checkpoint directory " + directory + ": " + e.getMessage(), e);
    }
  }

  @Override
  public Optional<Shards<byte[]>> load(String job, String stage) {
    Path folder = folder(job, stage);
    SerializableConfiguration shared = conf;
    List<String> lines = manifest(job, stage);
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    String place = folder.toString();
    Shards<Optional<byte[]>> parts =
        engine.generate(lines.size(), i -> part(shared.value(), place, lines.get(i)));
    if (parts.collect((i, part) -> part.isPresent()).contains(false)) {
      return Optional.empty();
    }
    return Optional.of(
        parts.map(
            (i, part) ->
                part.orElseThrow(() -> new IllegalStateException(place + " changed while read."))));
  }

  @Override
  public void save(String job, String stage, Shards<byte[]> view) {
    Path folder = folder(job, stage);
    SerializableConfiguration shared = conf;
    String place = folder.toString();
    delete(folder);
    List<String> lines = new ArrayList<>(List.of(header(job, stage, view.count())));
    lines.addAll(view.collect((i, bytes) -> savePart(shared.value(), place, i, bytes)));
    byte[] manifest = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
    write(conf.value(), new Path(folder, MANIFEST), manifest);
  }

  @Override
  public List<String> jobs() {
    return children(root);
  }

  @Override
  public void open(String job) {
    List<String> finished =
        children(new Path(root, job)).stream()
            .filter(stage -> !manifest(job, stage).isEmpty())
            .toList();
    if (!finished.isEmpty()) {
      resuming.accept(finished);
    }
  }

  /** The line of each shard of a stage, or none unless its manifest is whole. */
  private List<String> manifest(String job, String stage) {
    List<String> lines =
        read(conf.value(), new Path(folder(job, stage), MANIFEST))
            .map(bytes -> new String(bytes, StandardCharsets.UTF_8).lines().toList())
            .orElse(List.of());
    boolean whole = !lines.isEmpty() && lines.get(0).equals(header(job, stage, lines.size() - 1));
    return whole ? List.copyOf(lines.subList(1, lines.size())) : List.of();
  }

  /** The names of the folders in a folder, sorted, with round-9 before round-10. */
  private List<String> children(Path folder) {
    try {
      return Arrays.stream(folder.getFileSystem(conf.value()).listStatus(folder))
          .filter(FileStatus::isDirectory)
          .map(child -> child.getPath().getName())
          .sorted(
              Comparator.<String, String>comparing(
                  name -> name.replaceAll("-(\\d)(?!\\d)", "-0$1")))
          .toList();
    } catch (FileNotFoundException e) {
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list the checkpoints in " + folder + ".", e);
    }
  }

  /** Deletes the state of the jobs that used this store, once their output is safe. */
  public void clear() {
    jobs.forEach(job -> delete(new Path(root, job)));
  }

  private Path folder(String job, String stage) {
    jobs.add(job);
    return new Path(new Path(root, job), stage);
  }

  private void delete(Path folder) {
    try {
      folder.getFileSystem(conf.value()).delete(folder, true);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot delete the checkpoint " + folder + ".", e);
    }
  }

  private static String header(String job, String stage, int count) {
    return FORMAT + " " + job + " " + stage + " " + count;
  }

  private static String savePart(Configuration conf, String folder, int index, byte[] bytes) {
    String name = "part-" + index + "-" + UUID.randomUUID();
    write(conf, new Path(folder, name), bytes);
    return line(name, bytes);
  }

  private static Optional<byte[]> part(Configuration conf, String folder, String line) {
    String name = line.split(" ", 2)[0];
    return name.matches("part-[-0-9a-f]+")
        ? read(conf, new Path(folder, name)).filter(bytes -> line(name, bytes).equals(line))
        : Optional.empty();
  }

  private static String line(String name, byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return name + " " + Long.toHexString(checksum.getValue());
  }

  private static void write(Configuration conf, Path file, byte[] bytes) {
    try (OutputStream out = file.getFileSystem(conf).create(file)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the checkpoint " + file.getParent() + ".", e);
    }
  }

  /** The bytes of a file, unless it is missing or damaged. */
  private static Optional<byte[]> read(Configuration conf, Path file) {
    try (InputStream in = file.getFileSystem(conf).open(file)) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException | ChecksumException | EOFException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the checkpoint " + file + ".", e);
    }
  }
}
