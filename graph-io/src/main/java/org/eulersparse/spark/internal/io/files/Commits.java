package org.eulersparse.spark.internal.io.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eulersparse.BadInputException;

/**
 * What Databricks' markers say of the files beside them. A write leaves {@code _started_ID}, then
 * files with {@code -tid-ID-} in their names, and on success {@code _committed_ID}, which lists the
 * files that it added and removed. The files of failed and replaced writes stay until a vacuum.
 */
final class Commits {
  private static final Pattern MARKER = Pattern.compile("_(started|committed)_((?:vacuum)?[0-9]+)");
  private static final Pattern WRITTEN_BY = Pattern.compile("-tid-([0-9]+)-");

  /** For each write that left a marker, the URI of its {@code _started_} file. */
  private final Set<String> writes = new HashSet<>();

  private final Set<String> added = new HashSet<>();
  private final Set<String> removed = new HashSet<>();

  /** Takes note of an entry of a folder, if it is a marker. */
  void notice(Location.Status entry) throws IOException {
    Matcher marker = MARKER.matcher(entry.location().name());
    if (entry.kind() == Location.FileKind.FILE && marker.matches()) {
      writes.add(write(entry.location(), marker.group(2)));
      if (marker.group(1).equals("committed")) {
        read(entry.location());
      }
    }
  }

  /** Whether a file was removed, or comes from a known write that did not commit it. */
  boolean excludes(Location file) {
    Matcher id = WRITTEN_BY.matcher(file.name());
    return removed.contains(file.uri())
        || (id.find() && writes.contains(write(file, id.group(1))) && !added.contains(file.uri()));
  }

  private static String write(Location beside, String id) {
    return beside.sibling("_started_" + id).uri();
  }

  private void read(Location commit) throws IOException {
    String folder = commit.uri().substring(0, commit.uri().length() - commit.name().length());
    try (InputStream in = commit.open(0);
        JsonParser json = new JsonFactory().createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException(damaged(commit));
      }
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.START_ARRAY && key.matches("added|removed")) {
          while (json.nextToken() == JsonToken.VALUE_STRING) {
            (key.equals("added") ? added : removed).add(folder + json.getText());
          }
        }
        json.skipChildren();
      }
    } catch (JsonProcessingException e) {
      throw new BadInputException(damaged(commit), e);
    }
  }

  private static String damaged(Location commit) {
    return commit
        + " is no list of added and removed files, so it is not clear which files beside it hold the"
        + " data. If a write is under way, wait for it; otherwise copy the right files to a new folder.";
  }
}
