package mlmcfv.job;

import java.util.ArrayList;
import java.util.List;
import mlmcfv.formula.Spelling;

/** Applies {@code --set table.key=value} flags to a job, before anything in it is checked. */
final class Overrides {
  private Overrides() {}

  static void apply(Table root, String flag) {
    int equals = flag.indexOf('=');
    List<String> path = path(equals < 0 ? "" : flag.substring(0, equals));
    if (path.contains("") || path.size() > Limits.NESTING) {
      throw new InvalidJob(
          "--set " + InvalidJob.excerpt(flag), "write the flag as --set table.key=value");
    }
    String key = String.join(".", path);
    String place = "--set " + InvalidJob.excerpt(key);
    Entry raw = new Entry(key, place, true, flag.substring(equals + 1).strip());
    boolean removes = raw.text().isEmpty();
    Table table = root;
    for (String name : path.subList(0, path.size() - 1)) {
      if (!table.has(name) || !table.get(name).isTable()) {
        if (removes) {
          return;
        }
        table.put(name, new Entry(table.keyOf(name), place, true, ""));
        table.get(name).becomeTable();
      }
      table = table.table(name);
    }
    String name = path.get(path.size() - 1);
    if (removes) {
      table.removeBy(raw, name);
    } else {
      table.put(name, value(raw));
    }
  }

  private static List<String> path(String key) {
    List<String> path = new ArrayList<>();
    for (String name : key.split("\\.", -1)) {
      path.add(Spelling.plain(name).replace("\"", "").strip());
    }
    return path;
  }

  /** The value as TOML, or else as the string that it is. */
  private static Entry value(Entry raw) {
    boolean title = raw.key.equals("title");
    try {
      Entry read = TomlReader.value(raw.key, raw.place, raw.text());
      boolean useful = read.value() instanceof Number || read.isList() || read.isTable();
      return read.isText() || (useful && !title) ? read : raw;
    } catch (InvalidJob notToml) {
      if (!title && (raw.text().startsWith("[") || raw.text().startsWith("{"))) {
        throw notToml;
      }
      return raw;
    }
  }

  /** Where a flag gives a key of one group, the file's keys of the other group give way. */
  static void displace(Table table, List<String> group, List<String> others) {
    if (anyFromFlag(table, group)) {
      removeFromFile(table, others);
    } else if (anyFromFlag(table, others)) {
      removeFromFile(table, group);
    }
  }

  static boolean anyFromFlag(Table table, List<String> names) {
    for (String name : names) {
      if (table.has(name) && table.get(name).fromFlag) {
        return true;
      }
    }
    return false;
  }

  static void removeFromFile(Table table, List<String> names) {
    for (String name : names) {
      if (table.has(name) && !table.get(name).fromFlag) {
        table.remove(name);
      }
    }
  }
}
