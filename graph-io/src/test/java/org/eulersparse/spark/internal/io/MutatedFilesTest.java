package org.eulersparse.spark.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eulersparse.BadInputException;

/** A damaged file gives a graph or an error that names it, and the same one however it is split. */
class MutatedFilesTest {
  private static final List<String> DELIMITED =
      List.of(
          "Report\n\nSource,Target,Weight\r\nZoë,\"Doe, J\",1.5\n\"a\"\"b\nc\",Zoë,2e3\n#tag,x,3\n",
          "# note\n1\t2\t0.5\n2\t3\t7\n3\t1\t1200\n",
          "% sym posweighted\n1 2 3 99\n2  \"3\" 4 99\n",
          "from;to;flow\n%C3a;b;1,5\nb;c;1.200,25\n");
  private static final String MATRIX =
      "%%MatrixMarket matrix coordinate real symmetric\n%eulersparse-ids v1 1 \"a\"\n"
          + "%eulersparse-ids v1 2 \"b\"\n2 2 2\n2 1 1.5\n2 2 3\n";
  private static final String PAJEK =
      "*Vertices 2\n1 \"a b\"\n2 c\n*Arcs\n1 2 2.5\n*Edgeslist\n2 1 2\n*Matrix\n0 1\n1 0\n";
  private static final String JSON =
      "{\"src\":\"Zoë\",\"dst\":2,\"weight\":1.5}\n{\"dst\":\"\\u00e9\",\"x\":[{}],\"src\":3,\"weight\":2}\n";
  private static final List<String> OTHERS =
      List.of(
          "o,a,b,c,All\na,0,1,2,3\nb,1.5,,NA,1.5\nc,1,1,0,2\n",
          "0 1 2 0\n1 0 0 3\n0 0 0 1\n4 0 1 0\n",
          "1 2 {'weight': 3, 'a': (1, 'x')}\n(2, 3) 1 {}\n",
          "1 2 3\n2 3\n3\n4 1 2 3\n",
          "\"from\" \"to\"\n\"1\" \"a\\\"\" 2\n\"2\" 2 3\n",
          "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n2\n",
          "c x\np sp 3 2\na 1 2 3\na 2 3 1\n",
          "3 2 1\n2 5\n1 5 3 1\n2 1\n",
          "graph [\nnode [ id 0 label \"a&#233;\" ]\nedge [ source 0 target 0 weight 2 ]\n]\n",
          "<graphml><key id='w' for='edge' attr.name='weight'/><graph edgedefault='directed'><node id='a'/>"
              + "<edge source='a' target='a'><data key='w'>2</data></edge></graph></graphml>",
          "<gexf><graph><nodes><node id='a'/></nodes><edges><edge source='a' target='a' weight='2'/></edges></graph></gexf>");
  private static final byte[] TELLING =
      "\"\"\n\n\r\t ,;|#%*-.e0019{}[]:\\\0\u00ff\u00c3".getBytes(StandardCharsets.ISO_8859_1);

  @Property(tries = 1500, seed = "1")
  void delimitedText(@ForAll long seed) throws IOException {
    check(mutate(Inputs.utf8(DELIMITED.get(Math.floorMod(seed, DELIMITED.size()))), seed));
  }

  @Property(tries = 500, seed = "2")
  void matrixMarket(@ForAll long seed) throws IOException {
    check(mutate(Inputs.utf8(MATRIX), seed));
  }

  @Property(tries = 500, seed = "3")
  void pajek(@ForAll long seed) throws IOException {
    check(mutate(Inputs.utf8(PAJEK), seed));
  }

  @Property(tries = 500, seed = "4")
  void jsonLines(@ForAll long seed) throws IOException {
    check(mutate(Inputs.utf8(JSON), seed));
  }

  @Property(tries = 4000, seed = "12")
  void otherLayoutsAndFormats(@ForAll long seed) throws IOException {
    check(mutate(Inputs.utf8(OTHERS.get(Math.floorMod(seed, OTHERS.size()))), seed));
  }

  @Property(tries = 400, seed = "5")
  void compressedAndUtf16(@ForAll long seed) throws IOException {
    String kind = List.of("gzip", "bzip2", "zstd", "UTF-16").get(Math.floorMod(seed, 4));
    String text = DELIMITED.get(0);
    check(
        mutate(
            kind.equals("UTF-16")
                ? text.getBytes(StandardCharsets.UTF_16)
                : TextFilesTest.pack(kind, text),
            seed));
  }

  @Property(tries = 150, seed = "6")
  void webGraph(@ForAll long seed) throws IOException {
    try (Inputs.Scratch scratch = new Inputs.Scratch()) {
      Path base = scratch.path().resolve("g");
      int arcs = WebGraphTest.store(base, 7, 3, 4, 3, 0).size();
      Path file =
          Path.of(
              base
                  + List.of(".graph", ".graph", ".offsets", ".properties")
                      .get(Math.floorMod(seed, 4)));
      Files.write(file, mutate(Files.readAllBytes(file), seed));
      try {
        assertThat(Inputs.read(WebGraphTest.inRanges(base, 4000)).rows()).hasSize(arcs);
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith(base.toString());
      }
    }
  }

  private static void check(byte[] content) throws IOException {
    try (Inputs.Scratch scratch = new Inputs.Scratch()) {
      Path file = Files.write(scratch.path().resolve("g"), content);
      assertThat(outcome(file, 16)).isEqualTo(outcome(file, Long.MAX_VALUE));
    }
  }

  private static List<String> outcome(Path file, long splitBytes) throws IOException {
    try {
      List<String> rows = Inputs.read(Inputs.inSplits(file, splitBytes)).rows();
      assertThat(rows).allMatch(row -> row.matches("(?s).+>.+=[0-9][0-9.E-]*"));
      return rows;
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
      assertThat(e.getMessage()).hasLineCount(1).doesNotContain("Exception");
      return List.of("refused");
    }
  }

  /** Replaces, inserts, drops and repeats a few stretches of bytes. */
  private static byte[] mutate(byte[] original, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = original;
    for (int changes = 1 + random.nextInt(3); changes > 0 && bytes.length > 0; changes--) {
      int at = random.nextInt(bytes.length);
      int resume =
          switch (random.nextInt(8)) {
            case 0 -> random.nextInt(bytes.length + 1);
            case 1, 2, 3 -> at;
            default -> at + 1;
          };
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      if (random.nextInt(4) > 0) {
        out.write(
            random.nextInt(4) > 0 ? TELLING[random.nextInt(TELLING.length)] : random.nextInt(256));
      }
      out.write(bytes, resume, bytes.length - resume);
      bytes = out.toByteArray();
    }
    return bytes;
  }
}
