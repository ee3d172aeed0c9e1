package io.catsteer.app.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.catsteer.app.input.FailureException;
import io.catsteer.control.ServiceMemory;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * JSON documents by kind and name. A write returns once it is on the disk, and fails with a {@link
 * FailureException}, having changed nothing, if it cannot be. Any thread may call it.
 */
public final class Store implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Store.class);
  private static final String MEMORY = "memory";

  private final StateFolder folder;
  private final Connection db;
  private final AtomicLong failedWrites = new AtomicLong();
  private volatile boolean writable = true;

  private interface Work {
    void run() throws SQLException;
  }

  private Store(StateFolder folder) {
    this.folder = folder;
    db = folder.database();
  }

  /**
   * Opens the store in a folder, and makes both if they are missing.
   *
   * @throws FailureException if the folder is in use, or the file is damaged or too new
   */
  public static Store open(Path folder) {
    Store store = new Store(StateFolder.open(folder));
    try {
      store.documents("%");
    } catch (FailureException e) {
      store.close();
      throw e;
    }
    return store;
  }

  /** Returns whether the last write succeeded, without waiting for one. */
  public boolean isWritable() {
    return writable;
  }

  public long failedWrites() {
    return failedWrites.get();
  }

  /** Writes what is there already, so that {@link #isWritable} holds for an idle store too. */
  public void probe() {
    try {
      write(folder::rewriteHeader);
    } catch (FailureException e) {
      LOG.debug("{}", e.getMessage());
    }
  }

  /** Returns the documents of a kind by name, the oldest first. */
  public Map<String, String> entries(String kind) {
    return documents(kind);
  }

  public void putEntry(String kind, String name, String json) {
    write(() -> put(kind, Map.of(name, json)));
  }

  /** Deletes a document, and if asked the reports and drains of the service of that name. */
  public void deleteEntry(String kind, String name, boolean withMemory) {
    write(
        () -> {
          try (PreparedStatement delete =
              db.prepareStatement("DELETE FROM document WHERE kind = ? AND name = ?")) {
            for (String each : withMemory ? List.of(kind, MEMORY) : List.of(kind)) {
              delete.setString(1, each);
              delete.setString(2, name);
              delete.executeUpdate();
            }
          }
        });
  }

  public Map<String, ServiceMemory> memories(long now) {
    return documents(MEMORY).entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, e -> MemoryJson.read(e.getValue(), now)));
  }

  public void putMemories(Map<String, ServiceMemory> memories) {
    if (!memories.isEmpty()) {
      Map<String, String> documents = new LinkedHashMap<>();
      memories.forEach((service, memory) -> documents.put(service, MemoryJson.write(memory)));
      write(() -> put(MEMORY, documents));
    }
  }

  private synchronized Map<String, String> documents(String kindPattern) {
    Map<String, String> documents = new LinkedHashMap<>();
    try (PreparedStatement select =
        db.prepareStatement(
            "SELECT kind, name, json, crc FROM document WHERE kind LIKE ? ORDER BY rowid")) {
      select.setString(1, kindPattern);
      try (ResultSet rows = select.executeQuery()) {
        while (rows.next()) {
          if (crc(rows.getString(1), rows.getString(2), rows.getString(3)) != rows.getLong(4)) {
            throw folder.damaged(
                "the checksum of " + rows.getString(1) + " " + rows.getString(2) + " is wrong");
          }
          documents.put(rows.getString(2), rows.getString(3));
        }
      }
    } catch (SQLException e) {
      throw folder.failed("read", e);
    }
    return documents;
  }

  private void put(String kind, Map<String, String> documents) throws SQLException {
    try (PreparedStatement upsert =
        db.prepareStatement(
            "INSERT INTO document (kind, name, json, crc) VALUES (?, ?, ?, ?)"
                + " ON CONFLICT DO UPDATE SET json = excluded.json, crc = excluded.crc")) {
      for (Map.Entry<String, String> document : documents.entrySet()) {
        upsert.setString(1, kind);
        upsert.setString(2, document.getKey());
        upsert.setString(3, document.getValue());
        upsert.setLong(4, crc(kind, document.getKey(), document.getValue()));
        upsert.executeUpdate();
      }
    }
  }

  /** SQLite checks its own structures, but not the bytes of a value. */
  private static long crc(String kind, String name, String json) {
    return Hashing.crc32c().hashString(kind + '\n' + name + '\n' + json, UTF_8).padToLong();
  }

  private synchronized void write(Work work) {
    try {
      execute("BEGIN IMMEDIATE");
      work.run();
      execute("COMMIT");
      writable = true;
    } catch (SQLException e) {
      writable = false;
      failedWrites.incrementAndGet();
      try {
        execute("ROLLBACK");
      } catch (SQLException alreadyRolledBack) {
        e.addSuppressed(alreadyRolledBack);
      }
      throw folder.failed("write", e);
    }
  }

  private void execute(String sql) throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      statement.execute();
    }
  }

  @Override
  public synchronized void close() {
    folder.close();
  }
}
