package io.catsteer.app.daemon.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.base.Throwables;
import io.catsteer.app.input.FailureException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * The state folder, locked, with its database open. Nothing is written to a file that is refused.
 */
final class StateFolder {
  private static final int FORMAT_VERSION = 1;

  /** "CATS", which tells our files from other SQLite databases. */
  private static final int APPLICATION_ID = 0x43415453;

  /** Closing any channel of a file drops the process's lock on it, so none opens it twice. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private @Nullable Path claimed;
  private @Nullable FileChannel lock;
  private @Nullable Connection db;

  private StateFolder(Path folder) {
    this.folder = folder;
  }

  static StateFolder open(Path folder) {
    StateFolder state = new StateFolder(folder);
    try {
      state.lock();
      if (Files.notExists(state.file())) {
        state.create();
      }
      state.db = connect(state.file());
      state.verify(state.db);
      return state;
    } catch (IOException | SQLException | FailureException e) {
      state.close();
      throw state.explain(e);
    }
  }

  Path file() {
    return folder.resolve("catsteer.db");
  }

  Connection database() {
    return Objects.requireNonNull(db);
  }

  FailureException damaged(String how) {
    return new FailureException(
        file()
            + " is damaged, and has been left as it is: "
            + how
            + ". Restore it, or move it away to start empty");
  }

  /** Says why SQLite failed. Only a fault in the file's content is damage. */
  FailureException failed(String verb, SQLException e) {
    // The low octet of an extended result code is its primary one.
    String cause =
        switch (SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xFF)) {
          case SQLITE_CORRUPT, SQLITE_NOTADB, SQLITE_ERROR -> null;
          case SQLITE_BUSY, SQLITE_LOCKED ->
              "another program has it locked; end that program's transaction, and try again";
          case SQLITE_READONLY, SQLITE_PERM ->
              "it, its folder or its file system is read-only for this user";
          case SQLITE_CANTOPEN ->
              Files.isDirectory(file())
                  ? "it is a folder"
                  : Files.exists(file()) && !Files.isReadable(file())
                      ? "permission denied"
                      : "the system refuses to open it or its journal; check the folder's permissions and the limit on open files";
          case SQLITE_FULL -> "the disk is full";
          default -> String.valueOf(Throwables.getRootCause(e).getMessage());
        };
    return cause == null
        ? damaged(String.valueOf(e.getMessage()))
        : new FailureException("cannot " + verb + " " + file() + ": " + cause, e);
  }

  private FailureException explain(Exception e) {
    if (e instanceof FailureException failure) {
      return failure;
    }
    if (e instanceof SQLException sql) {
      return failed("open", sql);
    }
    String cause =
        e instanceof FileAlreadyExistsException
            ? "it is not a folder"
            : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new FailureException("cannot use state-dir " + folder + ": " + cause, e);
  }

  private void lock() throws IOException {
    Path real = Files.createDirectories(folder).toRealPath();
    if (OPEN.add(real)) {
      claimed = real;
      lock = FileChannel.open(real.resolve("lock"), CREATE, WRITE);
    }
    if (lock == null || lock.tryLock() == null) {
      throw new FailureException("state-dir " + folder + " is in use by another catsteer");
    }
  }

  /** The file appears whole or not at all, so an empty one can only be damage. */
  private void create() throws IOException, SQLException {
    Path draft = folder.resolve("catsteer.db.new");
    Files.deleteIfExists(draft);
    try (Connection fresh = connect(draft);
        Statement sql = fresh.createStatement()) {
      sql.execute("PRAGMA application_id = " + APPLICATION_ID);
      sql.execute("PRAGMA user_version = " + FORMAT_VERSION);
      sql.execute(
          "CREATE TABLE document (kind TEXT NOT NULL, name TEXT NOT NULL, json TEXT NOT NULL,"
              + " crc INTEGER NOT NULL, PRIMARY KEY (kind, name))");
    }
    Files.move(draft, file(), ATOMIC_MOVE);
    try (FileChannel directory = FileChannel.open(folder, READ)) {
      directory.force(true);
    }
  }

  void rewriteHeader() throws SQLException {
    try (Statement sql = database().createStatement()) {
      sql.execute("PRAGMA user_version = " + FORMAT_VERSION);
    }
  }

  private static Connection connect(Path file) throws SQLException {
    Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + file.toUri());
    try (Statement sql = connection.createStatement()) {
      sql.execute("PRAGMA synchronous = EXTRA");
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
    return connection;
  }

  private void verify(Connection connection) throws SQLException {
    long version = Long.parseLong(pragma(connection, "user_version"));
    if (version > FORMAT_VERSION) {
      throw new FailureException(
          "%s has format version %d, newer than the %d that this catsteer reads; it has been left as it is"
              .formatted(file(), version, FORMAT_VERSION));
    }
    if (version < 1
        || !pragma(connection, "application_id").equals(Integer.toString(APPLICATION_ID))) {
      throw damaged("it is not a catsteer store");
    }
    String integrity = pragma(connection, "integrity_check(1)");
    if (!integrity.equals("ok")) {
      throw damaged(integrity.replaceAll("\\s+", " "));
    }
  }

  private static String pragma(Connection connection, String name) throws SQLException {
    try (Statement sql = connection.createStatement();
        ResultSet result = sql.executeQuery("PRAGMA " + name)) {
      return result.getString(1);
    }
  }

  void close() {
    try (FileChannel unusedLock = lock;
        Connection unusedDb = db) {
      db = null;
    } catch (IOException | SQLException e) {
      LoggerFactory.getLogger(StateFolder.class).warn("closing {}: {}", file(), e.getMessage());
    }
    if (claimed != null) {
      OPEN.remove(claimed);
    }
  }
}
