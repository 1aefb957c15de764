package mlmcfv.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mlmcfv.formula.Spelling;

/** A value of the job with its key and its place: a number, a string, a list or a table. */
final class Entry {
  /** Dotted, from the root. The items of a list have the list's key. */
  final String key;

  /** Such as {@code job.toml:14} or {@code --set layers.k}. */
  final String place;

  final boolean fromFlag;
  private Object value;

  Entry(String key, String place, boolean fromFlag, Object value) {
    this.key = key;
    this.place = place;
    this.fromFlag = fromFlag;
    this.value = value;
  }

  Object value() {
    return value;
  }

  /** Takes on another form of its value, such as the canonical one. A list holds entries. */
  void become(Object other) {
    value = other;
  }

  Table becomeTable() {
    Table table = new Table(this);
    value = table;
    return table;
  }

  /** An entry with the same key and place. */
  Entry with(Object other) {
    return new Entry(key, place, fromFlag, other);
  }

  boolean isList() {
    return value instanceof List<?>;
  }

  boolean isTable() {
    return value instanceof Table;
  }

  boolean isText() {
    return value instanceof String;
  }

  Table table() {
    if (value instanceof Table table) {
      return table;
    }
    throw mismatch("a table");
  }

  String text() {
    if (value instanceof String text) {
      return text;
    }
    throw mismatch("text in quotes");
  }

  /** The items of a list; any other value counts as a list of one. */
  List<Entry> items() {
    if (!(value instanceof List<?> list)) {
      return List.of(this);
    }
    List<Entry> items = new ArrayList<>(list.size());
    for (Object item : list) {
      items.add((Entry) item);
    }
    return items;
  }

  List<Entry> items(int most) {
    List<Entry> items = items();
    if (items.size() > most) {
      throw fault("has " + items.size() + " values; the limit is " + most);
    }
    return items;
  }

  /** The items of a list that has the given form, such as "[a, b]". */
  List<Entry> pair(String form) {
    if (items().size() != 2) {
      throw mismatch(form);
    }
    return items();
  }

  /** The text as a name to look up: in lower case, and with plain hyphens. */
  String word() {
    return Spelling.plain(text()).strip().toLowerCase(Locale.ROOT);
  }

  /** The option that the entry names, in any letter case. */
  <T> T oneOf(Map<String, T> options) {
    if (!options.containsKey(word())) {
      throw fault("cannot be " + shown() + "; " + Spelling.advice(word(), options.keySet()));
    }
    value = word();
    return options.get(word());
  }

  /** The value as a message gives it. */
  String shown() {
    if (value instanceof List<?> list) {
      return "a list of " + InvalidJob.counted(list.size(), "value");
    }
    if (value instanceof String text) {
      return "\"" + InvalidJob.excerpt(text) + "\"";
    }
    return isTable() ? "a table" : value.toString();
  }

  InvalidJob mismatch(String expected) {
    return fault("must be " + expected + ", but is " + shown());
  }

  /** An error, given as a sentence that goes on from the key. */
  InvalidJob fault(String cause) {
    return new InvalidJob(place, InvalidJob.excerpt(key) + " " + cause);
  }

  String warning(String cause) {
    return fault(cause).getMessage();
  }
}
