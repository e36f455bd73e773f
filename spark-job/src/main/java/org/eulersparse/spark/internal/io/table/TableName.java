package org.eulersparse.spark.internal.io.table;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.connector.catalog.CatalogPlugin;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog;
import org.apache.spark.sql.jdbc.JdbcDialect;
import org.apache.spark.sql.jdbc.JdbcDialects;
import org.eulersparse.BadInputException;
import org.eulersparse.spark.internal.io.source.Values;

/** A table's name with the catalog and the namespace that it means in a session. */
record TableName(TableCatalog catalog, List<String> namespace, String table) {
  private static final Pattern PART = Pattern.compile("\\w+|`(?:[^`]|``)+`");
  private static final Pattern NAME = Pattern.compile("(?:(?:" + PART + ")\\.)*(?:" + PART + ")");

  /** Resolves a name as Spark's SQL does. The table need not exist. */
  static TableName resolve(SparkSession spark, String name) throws ReflectiveOperationException {
    if (!NAME.matcher(name).matches()) {
      throw new BadInputException(Values.show(name) + " is no name of a table, such as db.thin.");
    }
    List<String> parts = new ArrayList<>();
    PART.matcher(name)
        .results()
        .forEach(part -> parts.add(part.group().replaceAll("^`|`$", "").replace("``", "`")));
    String table = parts.remove(parts.size() - 1);
    // No public method hands out a catalog, and the types on the way differ between Spark 3 and 4.
    Object manager = call(call(spark, "sessionState"), "catalogManager");
    Object catalog = call(manager, "currentCatalog");
    if (parts.isEmpty()) {
      parts.addAll(Arrays.asList((String[]) call(manager, "currentNamespace")));
    } else if ((Boolean) call(manager, "isCatalogRegistered", parts.get(0))) {
      catalog = call(manager, "catalog", parts.remove(0));
    }
    if (!(catalog instanceof TableCatalog tables)) {
      throw new BadInputException(
          "The catalog " + ((CatalogPlugin) catalog).name() + " holds no tables.");
    }
    return new TableName(tables, List.copyOf(parts), table);
  }

  private static Object call(Object target, String method, Object... arguments)
      throws ReflectiveOperationException {
    try {
      return MethodUtils.invokeMethod(target, method, arguments);
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new ReflectiveOperationException(cause.getMessage(), cause);
    }
  }

  /** Whether the catalog is the session's own, which may be extended by Delta's or another. */
  boolean inSessionCatalog() {
    return catalog.name().equals("spark_catalog");
  }

  TableName sibling(String other) {
    return new TableName(catalog, namespace, other);
  }

  Table load() throws NoSuchTableException {
    return catalog.loadTable(identifier());
  }

  boolean exists() {
    return catalog.tableExists(identifier());
  }

  private Identifier identifier() {
    return Identifier.of(namespace.toArray(String[]::new), table);
  }

  /** The catalog and the namespace, quoted for SQL. */
  String database() {
    return quoted(catalog.name()) + (namespace.isEmpty() ? "" : "." + path());
  }

  /** The whole name, quoted for SQL. */
  String sql() {
    return database() + "." + quoted(table);
  }

  /**
   * The name as {@code RENAME TO} wants it. Spark's dialects for Derby and some other databases
   * pass a new name on unquoted, which would change its case, so for those it brings its own
   * quotes.
   */
  String sqlAsNewName(SparkSession spark) {
    String newName = table;
    if (catalog instanceof JDBCTableCatalog) {
      JdbcDialect dialect =
          JdbcDialects.get(spark.conf().get("spark.sql.catalog." + catalog.name() + ".url"));
      String statement =
          dialect.renameTable(sibling("old").identifier(), sibling("new").identifier());
      if (statement.endsWith(" new")) {
        newName = dialect.quoteIdentifier(table);
      }
    }
    return (namespace.isEmpty() ? "" : path() + ".") + quoted(newName);
  }

  private String path() {
    return namespace.stream().map(TableName::quoted).collect(Collectors.joining("."));
  }

  private static String quoted(String part) {
    return "`" + part.replace("`", "``") + "`";
  }
}
