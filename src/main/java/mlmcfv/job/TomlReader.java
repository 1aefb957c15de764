package mlmcfv.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads TOML into entries that know their place. The only class that knows tomlj. */
final class TomlReader implements IntFunction<String> {
  private final String origin;
  private final boolean fromFlag;

  private TomlReader(String origin, boolean fromFlag) {
    this.origin = origin;
    this.fromFlag = fromFlag;
  }

  static Table file(String name, String text) {
    TomlReader reader = new TomlReader(name, false);
    return reader.entry("", name, reader.parse(text), 0).table();
  }

  /** The value of a flag, as the entry of the given key. */
  static Entry value(String key, String place, String text) {
    TomlReader reader = new TomlReader(place, true);
    TomlTable parsed = reader.parse("value = " + text);
    if (parsed.size() != 1) {
      throw new InvalidJob(place, "a flag sets one key");
    }
    return reader.entry(key, place, parsed.get(List.of("value")), 0);
  }

  /** The place of a line. */
  @Override
  public String apply(int line) {
    return fromFlag ? origin : origin + ":" + line;
  }

  private TomlTable parse(String text) {
    TomlParseResult result = Toml.parse(Screening.screen(text, this));
    if (result.hasErrors()) {
      throw explain(text, result.errors().get(0));
    }
    return result;
  }

  private InvalidJob explain(String text, TomlParseError error) {
    int line = error.position().line();
    String cause = error.getMessage();
    String advice =
        cause.startsWith("Unexpected")
            ? "; formulas and other text go in quotes, and numbers look like 0.5 or 1e-3"
            : "";
    return new InvalidJob(
        apply(line), Screening.quoteLine(text, line) + ": not valid TOML: " + cause + advice);
  }

  private Entry entry(String key, String place, Object value, int depth) {
    if (depth > Limits.NESTING) {
      throw new InvalidJob(place, "tables nest deeper than " + Limits.NESTING + " levels");
    }
    Entry entry = new Entry(key, place, fromFlag, value);
    if (value instanceof TomlTable parsed) {
      Table table = entry.becomeTable();
      for (String name : parsed.keySet()) {
        List<String> path = List.of(name);
        String line = apply(parsed.inputPositionOf(path).line());
        table.put(name, entry(table.keyOf(name), line, parsed.get(path), depth + 1));
      }
    } else if (value instanceof TomlArray parsed) {
      List<Entry> items = new ArrayList<>();
      for (int k = 0; k < parsed.size(); k++) {
        items.add(entry(key, apply(parsed.inputPositionOf(k).line()), parsed.get(k), depth + 1));
      }
      entry.become(items);
    }
    return entry;
  }
}
