package io.catsteer.app.daemon;

import io.catsteer.app.daemon.dryrun.Intent;
import io.catsteer.app.input.config.Catalog;
import io.catsteer.app.input.config.Configuration;
import io.catsteer.app.input.config.ServiceEntry;
import io.catsteer.control.intent.ExplicitPolicy;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** One of the two kinds of entry that the API can add to a configuration. */
public final class EntryKind<T> {
  public static final EntryKind<ServiceEntry> SERVICE =
      new EntryKind<>(
          "service",
          Configuration::services,
          Intent::services,
          Controller::putService,
          Controller::removeService);
  public static final EntryKind<ExplicitPolicy> POLICY =
      new EntryKind<>(
          "policy",
          Configuration::policies,
          Intent::policies,
          Controller::putPolicy,
          Controller::removePolicy);

  static final List<EntryKind<?>> ALL = List.of(SERVICE, POLICY);

  /** Its name in messages and in the store. */
  final String name;

  final Function<Configuration, Catalog<T>> catalog;
  final Function<Intent, Map<String, T>> entries;
  final BiConsumer<Controller, T> put;
  final BiConsumer<Controller, String> remove;

  private EntryKind(
      String name,
      Function<Configuration, Catalog<T>> catalog,
      Function<Intent, Map<String, T>> entries,
      BiConsumer<Controller, T> put,
      BiConsumer<Controller, String> remove) {
    this.name = name;
    this.catalog = catalog;
    this.entries = entries;
    this.put = put;
    this.remove = remove;
  }

  String describe(String entry) {
    return name + " " + entry;
  }
}
