// Replaces tables of Delta, Iceberg, Hive and Derby. The commands run in this shell's session, since
// starting Spark for each would take minutes.
try {
  import java.io.{ByteArrayOutputStream, File, PrintStream}
  import org.eulersparse.Cancellation
  import org.eulersparse.spark.internal.cli.Main

  val here = new File("").getAbsolutePath
  def write(status: Int, job: String, table: String, options: String*): String = {
    val text = new ByteArrayOutputStream
    val screen = new PrintStream(text)
    val words = Seq(job, "chain.tsv", table, "--output-format", "table", "--overwrite", "--engine", "memory")
    val found = Main.run((words ++ options).toArray, screen, screen, new Cancellation)
    assert(found == status, s"Status $found from $job into $table: $text")
    text.toString
  }
  def rows(query: String) = spark.sql(query).collect().map(_.mkString(" ")).sorted.mkString(", ")
  def expect(query: String, wanted: String) = {
    val found = rows(query)
    assert(found == wanted, s"$query gave $found, and not $wanted")
  }
  def storage(table: String) = spark.sql(s"DESCRIBE EXTENDED $table")
    .where("col_name IN ('Type', 'Provider', 'Location', 'Serde Library', 'InputFormat')")
    .collect().map(_.getString(1).replace("file:///", "file:/")).mkString(", ")
  def replace(table: String, definition: String) = {
    spark.sql(s"CREATE TABLE $table $definition AS SELECT 'old' AS note")
    val before = storage(table)
    write(0, "sparsify", table, "--keep", "1")
    expect(s"SELECT * FROM $table", "1 2 2.0, 2 3 0.5")
    assert(storage(table) == before, s"$table was $before, and is ${storage(table)}")
    println(s"Replaced $table: $before")
  }

  replace("managed", "USING delta")
  replace("spark_catalog.default.placed", s"USING delta LOCATION '$here/placed'")
  for (table <- Seq("managed", "placed")) {
    expect(s"SELECT * FROM $table VERSION AS OF 0", "old")
  }
  // With the same columns only the rows change.
  spark.sql("""CREATE TABLE same USING delta PARTITIONED BY (src) TBLPROPERTIES ('team' = 'graphs')
    AS SELECT 7L AS src, 8L AS dst, 9D AS weight""")
  write(0, "sparsify", "same", "--keep", "1")
  expect("SELECT * FROM same", "1 2 2.0, 2 3 0.5")
  expect("SELECT * FROM same VERSION AS OF 0", "7 8 9.0")
  expect("SHOW TBLPROPERTIES same ('team')", "team graphs")
  assert(new File("spark-warehouse/same/src=1").isDirectory, "The table lost its partitioning")
  println("Delta tables keep their history")

  replace("lake.db.replaced", "USING iceberg")
  write(0, "sparsify", "lake.db.replaced", "--keep", "1", "--weight-col", "none")
  expect("SELECT * FROM lake.db.replaced", "1 2 1.0, 2 3 1.0")
  expect("SELECT count(*) FROM lake.db.replaced.snapshots", "3")

  // Delta's catalog would drop these first.
  replace("spark_catalog.default.plain", "USING orc")
  replace("outside", s"USING parquet LOCATION '$here/outside'")
  replace("serde", s"STORED AS ORC LOCATION '$here/serde' TBLPROPERTIES ('external.table.purge' = 'true')")
  expect("SHOW TABLES LIKE 'eulersparse*'", "")

  // The sink 3 never reaches 1, and Derby has no place for an infinite time.
  write(0, "hitting", "derby.APP.times", "--target", "3")
  expect("SELECT * FROM derby.APP.times", "1 2.0, 2 1.0, 3 0.0")
  println(write(1, "hitting", "derby.APP.times", "--target", "1"))
  expect("SELECT * FROM derby.APP.times", "1 2.0, 2 1.0, 3 0.0")
  write(0, "sparsify", "derby.APP.times", "--keep", "1")
  expect("SELECT * FROM derby.APP.times", "1 2 2.0, 2 3 0.5")
  for (job <- Seq("rank", "sparsify")) write(0, job, "derby.APP.ORDER")
  expect("SHOW TABLES IN derby.APP", "APP ORDER false, APP times false")
  println("A failed write keeps the table of a catalog without staging")
  System.exit(0)
} catch {
  case failure: Throwable =>
    failure.printStackTrace()
    System.exit(1)
}
