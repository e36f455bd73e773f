package org.eulersparse.spark.internal.io.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.eulersparse.BadInputException;

/**
 * The one data file in a zip archive, beside which there may be folders and documentation.
 *
 * @param storedName the bytes of the name, which alone are the same in the directory and before the
 *     content: either place may add a Unicode spelling
 */
public record ZipMember(String name, String storedName, long checksum) {
  /** Finds the file in the archive's directory. */
  @SuppressWarnings("deprecation") // The builder is missing from Spark 3.5's commons-compress.
  public static ZipMember of(Location.Status archive) throws IOException {
    List<ZipArchiveEntry> entries;
    try (FileChannelView channel = new FileChannelView(archive);
        ZipFile zip = new ZipFile(channel, "", StandardCharsets.UTF_8.name(), true, true)) {
      entries = Collections.list(zip.getEntries());
    }
    List<String> names = entries.stream().map(ZipMember::path).toList();
    if (names.stream().anyMatch(name -> name.endsWith(".npy"))) {
      throw new BadInputException(
          "this is an .npz archive of NumPy or SciPy. For a sparse matrix, run"
              + " scipy.io.mmwrite('graph.mtx', scipy.sparse.load_npz(FILE)) and read graph.mtx;"
              + " write a dense one with numpy.savetxt.");
    }
    if (names.contains("[Content_Types].xml") || names.contains("META-INF/manifest.xml")) {
      throw new BadInputException("this is a workbook or a document. Save the sheet as CSV.");
    }
    List<ZipArchiveEntry> data = entries.stream().filter(ZipMember::isData).toList();
    if (data.size() != 1) {
      throw new BadInputException(
          "a zip archive is read if it holds one data file, but this one holds "
              + data.size()
              + data.stream()
                  .limit(5)
                  .map(entry -> ", " + path(entry).replaceAll("\\p{Cc}", "?"))
                  .collect(Collectors.joining())
              + ". Unpack it.");
    }
    ZipArchiveEntry entry = data.get(0);
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new BadInputException("the zip archive has a password. Unpack it.");
    }
    return new ZipMember(path(entry), storedName(entry), entry.getCrc());
  }

  private static String storedName(ZipArchiveEntry entry) {
    return new String(entry.getRawName(), StandardCharsets.ISO_8859_1);
  }

  private static boolean isData(ZipArchiveEntry entry) {
    String path = path(entry);
    return !path.matches("__MACOSX/.*|.*/|(.*/)?\\.[^/]*") && !SideFiles.isDocumentation(path);
  }

  /**
   * Some Windows programs separate folders by backslashes. After a byte that is not UTF-8, the same
   * code is the second half of a character in Shift JIS, GBK or Big5.
   */
  private static String path(ZipArchiveEntry entry) {
    return entry.getNameSource() == ZipArchiveEntry.NameSource.UNICODE_EXTRA_FIELD
        ? entry.getName()
        : new String(entry.getRawName(), StandardCharsets.UTF_8).replaceAll("(?<!\ufffd)\\\\", "/");
  }

  /** The file's content, from a stream of the archive. It fails at its end if it is damaged. */
  @SuppressWarnings("deprecation") // getNextEntry has another type in Spark 3.5's version.
  InputStream open(InputStream archive) throws IOException {
    ZipArchiveInputStream zip =
        new ZipArchiveInputStream(archive, StandardCharsets.UTF_8.name(), true, true);
    for (var entry = zip.getNextZipEntry(); entry != null; entry = zip.getNextZipEntry()) {
      if (storedName(entry).equals(storedName)) {
        return verified(zip);
      }
    }
    throw new IOException(name + " is missing");
  }

  private InputStream verified(InputStream content) {
    return new CheckedInputStream(content, new CRC32()) {
      @Override
      public int read(byte[] into, int from, int most) throws IOException {
        int read = super.read(into, from, most);
        if (read < 0 && getChecksum().getValue() != checksum) {
          throw new IOException("the checksum is wrong");
        }
        return read;
      }
    };
  }
}
