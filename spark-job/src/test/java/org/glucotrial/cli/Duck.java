package org.glucotrial.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads results with DuckDB, which shares no code with the writer. In a query, @name is a table.
 */
public record Duck(Path folder) {
  public List<List<Object>> rows(String query) {
    String sql =
        Pattern.compile("@(\\w+)")
            .matcher(query)
            .replaceAll(
                table ->
                    Matcher.quoteReplacement(
                        "(from '"
                            + folder.resolve(table.group(1)).toString().replace("'", "''")
                            + "/*.parquet')"));
    try (Connection connection = connect();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getObject(i));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  public double[] numbers(String query) {
    return rows(query).stream()
        .flatMap(List::stream)
        .mapToDouble(cell -> cell == null ? Double.NaN : ((Number) cell).doubleValue())
        .toArray();
  }

  public double number(String query) {
    assertThat(numbers(query)).hasSize(1);
    return numbers(query)[0];
  }

  public List<String> texts(String query) {
    return rows(query).stream()
        .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .toList();
  }

  /** Asserts that a query has so many rows, and that its one column is true in each. */
  public void assertAllTrue(int rows, String query) {
    assertThat(texts(query)).as(query).hasSize(rows).containsOnly("true");
  }

  public void execute(String sql) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  private static Connection connect() throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    return DriverManager.getConnection("jdbc:duckdb:", offline);
  }
}
