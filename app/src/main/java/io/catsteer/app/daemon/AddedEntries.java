package io.catsteer.app.daemon;

import io.catsteer.app.daemon.store.Store;
import io.catsteer.app.input.BadInputException;
import io.catsteer.app.input.config.Catalog;
import io.catsteer.app.input.config.Configuration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries that came through the API, as the JSON in which they came. */
final class AddedEntries {
  private final @Nullable Store store;
  private final Map<EntryKind<?>, Map<String, String>> byKind = new HashMap<>();

  AddedEntries(@Nullable Store store) {
    this.store = store;
    for (EntryKind<?> kind : EntryKind.ALL) {
      json(kind).putAll(store == null ? Map.of() : store.entries(kind.name));
    }
  }

  Map<String, String> all(EntryKind<?> kind) {
    return new LinkedHashMap<>(json(kind));
  }

  boolean has(EntryKind<?> kind, String name) {
    return json(kind).containsKey(name);
  }

  /** Returns once the entry is durable, if there is a store. */
  void put(EntryKind<?> kind, String name, String json) {
    if (store != null) {
      store.putEntry(kind.name, name, json);
    }
    json(kind).put(name, json);
  }

  /** Where the file defines the name too, the stored reports and drains are its, and stay. */
  void remove(EntryKind<?> kind, String name, boolean overridden) {
    if (store != null) {
      store.deleteEntry(kind.name, name, kind == EntryKind.SERVICE && !overridden);
    }
    json(kind).remove(name);
  }

  /** Adds them to a configuration, and returns why some do not fit it, by kind and name. */
  Map<String, List<String>> addTo(Configuration config) {
    Map<String, List<String>> misfits = new LinkedHashMap<>();
    EntryKind.ALL.forEach(kind -> addTo(config, kind, misfits));
    return misfits;
  }

  private <T> void addTo(
      Configuration config, EntryKind<T> kind, Map<String, List<String>> misfits) {
    Catalog<T> catalog = kind.catalog.apply(config);
    json(kind)
        .forEach(
            (name, json) -> {
              List<String> problems = new ArrayList<>();
              try {
                if (catalog.isInFile(name)) {
                  problems.add("the file defines the same name");
                } else {
                  catalog.add(catalog.check(name, json));
                }
              } catch (BadInputException e) {
                problems.addAll(e.problems());
              }
              if (!problems.isEmpty()) {
                misfits.put(kind.describe(name), problems);
              }
            });
  }

  private Map<String, String> json(EntryKind<?> kind) {
    return byKind.computeIfAbsent(kind, k -> new LinkedHashMap<>());
  }
}
