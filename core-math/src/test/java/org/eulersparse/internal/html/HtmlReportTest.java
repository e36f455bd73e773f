package org.eulersparse.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eulersparse.Balance;
import org.eulersparse.Cycles;
import org.eulersparse.Deviation;
import org.eulersparse.internal.run.AnswerKind;
import org.eulersparse.internal.run.Figures;
import org.eulersparse.internal.run.Layout;
import org.eulersparse.internal.run.Options;
import org.eulersparse.internal.run.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class HtmlReportTest {
  private static final List<Figures.Bin> BINS =
      List.of(new Figures.Bin(-3, 100), new Figures.Bin(-2, 600), new Figures.Bin(0, 300));

  private static Figures.Sparsification run(
      Options options,
      long arcsIn,
      long arcsOut,
      Figures.Measurement error,
      List<Figures.Bin> bins,
      String text) {
    return new Figures.Sparsification(
        options,
        Tuning.DEFAULT,
        "memory",
        new Figures.Size(50, arcsIn, 0, arcsIn),
        new Figures.Partitioning(Layout.HASHED, 1, 0),
        arcsOut,
        new Figures.Balancing(options.balance(), text),
        error,
        List.of(new Figures.Round(arcsOut, 0.5)),
        List.of(
            new Figures.Point(arcsIn / 2, error.value() / 2, false),
            new Figures.Point(arcsIn, 0, true)),
        bins,
        bins,
        new Figures.Answers(
            List.of(
                new Figures.Answer(AnswerKind.CUTS, new Deviation(0, 0.1, 1e9, -0.01), text),
                new Figures.Answer(AnswerKind.HITTING, null, text)),
            new Figures.ComponentCounts(1, 2)),
        List.of(text));
  }

  private static String page(Figures.Sparsification run, String text) {
    return HtmlReport.render(
        run, null, List.of(new Figures.StageTime(text, 0)), 2, text, text, text);
  }

  private static String page(Options options, double error, boolean converged) {
    var measurement = new Figures.Measurement(error, converged, 9, "Lanczos");
    return page(run(options, 1000, 250, measurement, BINS, "note"), "name");
  }

  private static Document parse(String xml) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(xml)));
  }

  /** The page's body is also well-formed XML, so the JDK's parser can judge it. */
  private static Document body(String page) throws Exception {
    return parse(page.substring(page.indexOf("<body>"), page.indexOf("</html>")));
  }

  private static List<Element> elements(Document document, String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static String text(String page, String id) throws Exception {
    return elements(body(page), "*").stream()
        .filter(element -> element.getAttribute("id").equals(id))
        .findFirst()
        .orElseThrow()
        .getTextContent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"<script>x</script>", "'><img src=x>", "\" a=\"b", "&amp; {} %s", "</title><!--"})
  void usersTextStaysText(String text) throws Exception {
    var error = new Figures.Measurement(0.2, true, 9, text);
    Options options = Options.DEFAULT.with(Options.BALANCE, Balance.PAGERANK);
    String page = page(run(options, 1000, 250, error, BINS, text), text);
    for (String id :
        List.of("input", "output", "command", "warnings", "summary", "curve", "time")) {
      assertThat(text(page, id)).contains(text);
    }
    assertThat(elements(body(page), "*"))
        .hasSameSizeAs(elements(body(page(options, 0.2, true)), "*"));
    String frame = HtmlReport.inline(page).replace(" sandbox ", " sandbox='' ");
    assertThat(parse(frame).getDocumentElement().getAttribute("srcdoc"))
        .isEqualTo(page.replace('\n', ' '));
  }

  @Test
  void claimsFollowTheOptions() throws Exception {
    Options pageRank = Options.DEFAULT.with(Options.BALANCE, Balance.PAGERANK);
    assertThat(text(page(pageRank, 0.2, true), "exact"))
        .contains("PageRank at damping 0.85")
        .doesNotContain("enters");
    assertThat(text(page(pageRank.with(Options.BALANCE, Balance.NONE), 0.2, true), "exact"))
        .contains("enters")
        .doesNotContain("PageRank");
    assertThat(text(page(pageRank.with(Options.CYCLES, Cycles.ANY), 0.2, true), "exact"))
        .contains("minus")
        .doesNotContain("damping", "leaves");
    assertThat(text(page(pageRank, 0.2, true), "approximate")).contains("within about 20%");
    assertThat(text(page(pageRank, 0.2, false), "approximate"))
        .contains("did not converge")
        .doesNotContain("20%");
    assertThat(text(page(pageRank, 1.3, true), "approximate"))
        .contains("1 or more")
        .doesNotContain("130%");
    assertThat(text(page(pageRank, 0.2, true), "this-run")).contains("250 arcs, error 0.2");
  }

  @Test
  void barsAreProportionalToCounts() throws Exception {
    List<Element> bars =
        elements(parse(BarCharts.histogram(BINS, "weight", "red").source()), "rect");
    assertThat(bars)
        .extracting(Element::getTextContent)
        .containsExactly("1/8 to 1/4: 100 arcs", "1/4 to 1/2: 600 arcs", "1 to 2: 300 arcs");
    double[] heights =
        bars.stream().mapToDouble(bar -> Double.parseDouble(bar.getAttribute("height"))).toArray();
    assertThat(heights[1] / heights[0]).isCloseTo(6, within(0.05));
    assertThat(heights[1] / heights[2]).isCloseTo(2, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"0,0,0,0", "1,1,0,0", "1000,1000,1e-17,600", "100000000000,7,250,1023"})
  void extremeRunsHaveOnlyFiniteCoordinates(long arcsIn, long arcsOut, double error, int exponent)
      throws Exception {
    List<Figures.Bin> bins =
        arcsIn == 0
            ? List.of()
            : List.of(new Figures.Bin(-exponent, 1), new Figures.Bin(exponent, arcsIn));
    var measurement = new Figures.Measurement(error, true, 0, "dense");
    String page =
        page(
            run(
                Options.DEFAULT.with(Options.BALANCE, Balance.NONE),
                arcsIn,
                arcsOut,
                measurement,
                bins,
                ""),
            "");
    assertThat(page).doesNotContain("NaN", "Infinity", "='-").hasSizeLessThan(30_000);
    assertThat(elements(body(page), "svg")).hasSize(arcsIn == 0 ? 2 : 5);
  }

  @Test
  void aComparisonPlacesPointsOnALogarithmicAxis() throws Exception {
    List<Figures.Point> curve =
        List.of(
            new Figures.Point(10, 0.8, true),
            new Figures.Point(100, 0.4, true),
            new Figures.Point(1000, 0, true));
    List<Element> dots =
        elements(parse(ErrorPlot.compare("a < b", Map.of("guided", curve))), "circle");
    for (String coordinate : List.of("cx", "cy")) {
      double[] at =
          dots.stream()
              .mapToDouble(dot -> Double.parseDouble(dot.getAttribute(coordinate)))
              .toArray();
      assertThat(at[1] - at[0]).isPositive().isCloseTo(at[2] - at[1], within(0.2));
    }
  }
}
