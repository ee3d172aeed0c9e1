package io.catsteer.app.input.config;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.List;

/**
 * What services and policies hold that no other may, such as a CS-ID. Unlike {@link Unique} it
 * outlives the file, since the API adds and removes entries.
 */
final class Claims {
  private final SetMultimap<Object, String> owners = HashMultimap.create();
  private final SetMultimap<String, Object> held = HashMultimap.create();

  /** Begins the claims of one entry, which replace its earlier ones when committed. */
  Claimant open(String owner) {
    return new Claimant(owner);
  }

  void release(String owner) {
    held.removeAll(owner).forEach(key -> owners.remove(key, owner));
  }

  final class Claimant {
    private final String owner;
    private final List<Object> keys = new ArrayList<>();

    private Claimant(String owner) {
      this.owner = owner;
    }

    void claim(Object key, Setting setting, String what) {
      avoid(key, setting, what);
      hold(key);
    }

    /** Blames the setting if another entry holds the key. */
    void avoid(Object key, Setting setting, String what) {
      for (String other : owners.get(key)) {
        if (!other.equals(owner)) {
          setting.reject(other + " has the same " + what);
          return;
        }
      }
    }

    void hold(Object key) {
      keys.add(key);
    }

    void commit() {
      release(owner);
      held.putAll(owner, keys);
      keys.forEach(key -> owners.put(key, owner));
    }
  }
}
