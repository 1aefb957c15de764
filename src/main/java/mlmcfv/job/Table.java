package mlmcfv.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mlmcfv.formula.Spelling;

/** The entries of a TOML table, in order. */
final class Table {
  /** The entry whose value this table is. */
  final Entry owner;

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** The flags that remove a key, which must be spelt right too. */
  private final Map<String, Entry> removals = new LinkedHashMap<>();

  /** The valid keys in canonical order; empty where the user chooses the names. */
  private List<String> valid = List.of();

  Table(Entry owner) {
    this.owner = owner;
  }

  String keyOf(String name) {
    return owner.key.isEmpty() ? name : owner.key + "." + name;
  }

  /** Refuses any other key. */
  Table allow(List<String> names) {
    valid = names;
    refuseUnknown(entries);
    refuseUnknown(removals);
    return this;
  }

  Table allow(String... names) {
    return allow(List.of(names));
  }

  private void refuseUnknown(Map<String, Entry> given) {
    for (Map.Entry<String, Entry> named : given.entrySet()) {
      if (!valid.contains(named.getKey())) {
        Entry entry = named.getValue();
        String kind = entry.isTable() ? "table" : "key";
        throw entry.fault("is an unknown " + kind + "; " + Spelling.advice(named.getKey(), valid));
      }
    }
  }

  List<String> names() {
    if (valid.isEmpty()) {
      return new ArrayList<>(entries.keySet());
    }
    List<String> names = new ArrayList<>(valid);
    names.retainAll(entries.keySet());
    return names;
  }

  /** The names that the user has chosen, of which there may be only so many. */
  List<String> names(int most) {
    if (entries.size() > most) {
      throw owner.fault("has " + entries.size() + " entries; the limit is " + most);
    }
    return names();
  }

  boolean has(String name) {
    return entries.containsKey(name);
  }

  /** An entry that must be there. */
  Entry get(String name) {
    if (!has(name)) {
      String what = owner.key.isEmpty() ? "the table [" + name + "]" : keyOf(name);
      throw new InvalidJob(owner.place, what + " is missing");
    }
    return entries.get(name);
  }

  /** An entry, which is added with its default value if it is missing. */
  Entry get(String name, Object fallback) {
    if (!has(name)) {
      put(name, new Entry(keyOf(name), owner.place, owner.fromFlag, fallback));
    }
    return entries.get(name);
  }

  /** A table within this one, which is added empty if it is missing. */
  Table table(String name) {
    return has(name) ? get(name).table() : get(name, "").becomeTable();
  }

  void put(String name, Entry entry) {
    entries.put(name, entry);
  }

  void remove(String name) {
    entries.remove(name);
  }

  void removeBy(Entry flag, String name) {
    entries.remove(name);
    removals.put(name, flag);
  }

  /** Refuses a table that has both keys. */
  void refuseBoth(String name, String alternative) {
    if (has(name) && has(alternative)) {
      throw get(name).fault("and " + keyOf(alternative) + " exclude each other; give only one");
    }
  }

  /** Notes the place of this table and of every key within it. */
  void addPlaces(Map<String, String> places) {
    places.put(owner.key, owner.place);
    for (Entry entry : entries.values()) {
      if (entry.isTable()) {
        entry.table().addPlaces(places);
      } else {
        places.put(entry.key, entry.place);
      }
    }
  }
}
