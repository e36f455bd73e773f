// For spark-shell, in a folder with graph.tsv and expected.tsv. The shell goes on after an error, so
// all checks are one block, whose last line shows that they passed.
import org.apache.spark.graphx.{Edge, Graph}
import org.eulersparse.spark.SparkSparsifier

{
  def read(file: String) =
    spark.read.option("sep", "\t").option("header", true).schema("src long, dst long, weight double").csv(file)
  def arcs(table: org.apache.spark.sql.DataFrame) =
    table.collect().map(row => (row.getLong(0), row.getLong(1), row.getDouble(2))).toSet

  val edges = read("graph.tsv")
  val expected = arcs(read("expected.tsv"))
  val sparsifier = SparkSparsifier.create().keep(0.4).effort("fast")

  val result = sparsifier.sparsify(edges)
  assert(expected.nonEmpty && arcs(result.edges()) == expected)
  result.edges().show(3)
  result.close()

  val graph = Graph.fromEdges(sc.parallelize(arcs(edges).toSeq.map(arc => Edge(arc._1, arc._2, arc._3)), 2), "place")
  val thin = sparsifier.sparsify(graph).graph().asInstanceOf[Graph[String, Double]]
  assert(thin.edges.collect().map(edge => (edge.srcId, edge.dstId, edge.attr)).toSet == expected)
  assert(thin.vertices.collect().toSet == graph.vertices.collect().toSet)
  println("\nThe DataFrame and the graph hold the expected arcs.")
}
sys.exit(0)
