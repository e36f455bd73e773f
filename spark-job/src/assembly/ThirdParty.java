import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Writes one file with the licences and notices of bundled libraries. The build runs it as {@code
 * java ThirdParty.java OUTPUT REPOSITORY TEXTS CLASSPATH}.
 *
 * <p>A library's licences are named by its pom, or by the nearest parent that names any. The texts
 * are those in its jar, and those in the folder TEXTS: {@code GROUP.txt} for a Maven group, and the
 * common licences that name no copyright holder. Equal texts are written once.
 */
public final class ThirdParty {
  /** What {@code .ci/release} looks for. Such a library needs a file in TEXTS. */
  private static final String MISSING = "LICENCE TEXT MISSING";

  private static final Pattern LEGAL =
      Pattern.compile("(?i).*(licen[cs]e|notice|copying|copyright).*(?<!/|\\.class)");
  private static final Pattern OWN_LICENCE =
      Pattern.compile("(?i)(META-INF/)?(licen[cs]e|copying)[^/]*");
  private static final List<Common> COMMON =
      List.of(
          new Common("Apache-2.0.txt", "(?i).*(apache|\\bASL\\b)\\D*2.*"),
          new Common("EPL-2.0.txt", "(?i).*(eclipse public|\\bEPL\\b)\\D*2.*"));

  /** A licence's file in TEXTS, and a pattern for the names that poms give it. */
  private record Common(String file, String names) {}

  private final Path repository;
  private final Path texts;
  private final StringBuilder libraries = new StringBuilder();
  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  private ThirdParty(Path repository, Path texts) {
    this.repository = repository;
    this.texts = texts;
  }

  /** Describes the jars of the class path, apart from this project's own. */
  public static void main(String[] args) throws IOException {
    ThirdParty notices = new ThirdParty(Path.of(args[1]).toRealPath(), Path.of(args[2]));
    List<Path> entries =
        Arrays.stream(args[3].split(File.pathSeparator))
            .map(Path::of)
            .filter(Files::isRegularFile)
            .sorted(Comparator.comparing(Path::getFileName))
            .toList();
    for (Path jar : entries) {
      if (!isOurs(jar)) {
        notices.add(jar.getParent().toRealPath().resolve(jar.getFileName()));
      }
    }
    Path output = Path.of(args[0]);
    Files.createDirectories(output.getParent());
    Files.writeString(output, notices.text());
  }

  private static boolean isOurs(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.getEntry("org/eulersparse/") != null;
    }
  }

  private void add(Path jar) throws IOException {
    Path folder = repository.relativize(jar.getParent());
    String version = folder.getFileName().toString();
    String artifact = folder.getParent().getFileName().toString();
    String group = folder.getParent().getParent().toString().replace(File.separatorChar, '.');
    line(0, "\n" + jar.getFileName());
    line(2, "Maven: " + String.join(":", group, artifact, version));

    List<String> supplied = new ArrayList<>(List.of(group + ".txt"));
    for (Element licence : licences(group, artifact, version)) {
      String name = value(licence, "name");
      line(2, ("Licence: " + name + " " + value(licence, "url")).strip());
      COMMON.stream()
          .filter(common -> name.matches(common.names()))
          .forEach(common -> supplied.add(common.file()));
    }
    boolean hasText = addFilesOf(jar);
    for (String file : supplied) {
      if (Files.exists(texts.resolve(file))) {
        addText(file, Files.readAllBytes(texts.resolve(file)));
        hasText = true;
      }
    }
    if (!hasText) {
      line(2, MISSING + " for " + group + ":" + artifact);
    }
  }

  /** Adds a jar's licence and notice files, and says whether its own licence is among them. */
  private boolean addFilesOf(Path jar) throws IOException {
    boolean licensed = false;
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (LEGAL.matcher(entry.getName()).matches()) {
          addText(entry.getName(), zip.getInputStream(entry).readAllBytes());
          licensed |= OWN_LICENCE.matcher(entry.getName()).matches();
        }
      }
    }
    return licensed;
  }

  private void addText(String name, byte[] bytes) {
    String text = decode(bytes).replace("\r\n", "\n").replaceFirst("\\A\\s*\n", "").stripTrailing();
    numbers.putIfAbsent(text, numbers.size() + 1);
    line(2, "Text " + numbers.get(text) + ": " + name);
  }

  private static String decode(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, ISO_8859_1);
    }
  }

  private void line(int indent, String text) {
    libraries.append(" ".repeat(indent)).append(text).append('\n');
  }

  private String text() {
    StringBuilder all =
        new StringBuilder(
            """
            Libraries that are bundled with eulersparse, each with the licences that its Maven pom
            names. The numbered texts of their licences and notices follow the list. None of them
            is the licence of eulersparse itself. The libraries' code is unchanged unless a text
            says otherwise, and the pom under each one's Maven coordinates leads to its source.
            """);
    all.append(libraries);
    numbers.forEach(
        (text, number) -> all.append("\n======== Text " + number + " ========\n\n" + text + "\n"));
    return all.toString();
  }

  private List<Element> licences(String group, String artifact, String version) throws IOException {
    Path folder = repository.resolve(Path.of(group.replace('.', '/'), artifact, version));
    Element project = parse(folder.resolve(artifact + "-" + version + ".pom"));
    List<Element> own =
        children(project, "licenses").stream()
            .flatMap(list -> children(list, "license").stream())
            .toList();
    List<Element> parents = children(project, "parent");
    if (!own.isEmpty() || parents.isEmpty()) {
      return own;
    }
    Element parent = parents.get(0);
    return licences(
        value(parent, "groupId"), value(parent, "artifactId"), value(parent, "version"));
  }

  private static Element parse(Path pom) throws IOException {
    try {
      DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      return parsers.newDocumentBuilder().parse(pom.toFile()).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("Cannot read " + pom + ": " + e.getMessage(), e);
    }
  }

  private static List<Element> children(Element parent, String name) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element && element.getTagName().equals(name)) {
        children.add(element);
      }
    }
    return children;
  }

  private static String value(Element parent, String name) {
    List<Element> found = children(parent, name);
    return found.isEmpty() ? "" : found.get(0).getTextContent().strip().replaceAll("\\s+", " ");
  }
}
