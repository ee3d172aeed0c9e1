package io.catsteer.pce;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.MoreCollectors;
import io.catsteer.control.ControlLoop;
import io.catsteer.control.DecisionListener;
import io.catsteer.control.LoadReport;
import io.catsteer.control.ServiceMemory;
import io.catsteer.control.intent.HeadendSettings;
import io.catsteer.control.intent.Headends;
import io.catsteer.control.intent.Pcc;
import io.catsteer.control.intent.Service;
import io.catsteer.control.linkstate.AffinityMap;
import io.catsteer.path.Topology;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.SessionConfig;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.MessageType;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.Tlv;
import io.catsteer.transport.Protection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A PCE and its control loop on one thread and a simulated clock. Each router may be a PCC. */
final class PceBench implements ReservationStore {
  private record Task(long at, long order, Runnable work) {}

  final Map<Long, Reservation> disk = new TreeMap<>();
  final List<TestSession> sessions = new ArrayList<>();

  /** How many milliseconds each search, and each write, takes. */
  LongSupplier searchTime = () -> 0;

  LongSupplier writeTime = () -> 0;
  Runnable afterEachTask = () -> {};
  int searches;
  ControlLoop loop;
  PceCore pce;
  private final Queue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::at).thenComparingLong(Task::order));
  private final Map<String, Service> services = new LinkedHashMap<>();
  private final Set<String> down = new HashSet<>();
  private final Pcc.Dialect dialect;
  private final boolean programmed;
  private Topology topology = SixRouters.without();
  private long now = 1_000_000;
  private long order;
  private long writtenAt;
  private long wakeAt;

  /** If it is {@code programmed}, r1 is a headend. */
  PceBench(Pcc.Dialect dialect, boolean programmed) {
    this.dialect = dialect;
    this.programmed = programmed;
    services.put("web", SixRouters.service("web", 100, null));
    restart();
  }

  PceBench() {
    this(Pcc.Dialect.STANDARD, false);
  }

  /** Crashes the PCE, with whatever it had not written, and starts another. */
  void restart() {
    restartWithoutInputs();
    input(pce::inputsAreIn);
  }

  /** Does the same, but leaves the new one waiting to hear that its inputs are in. */
  void restartWithoutInputs() {
    sessions.forEach(TestSession::cut);
    sessions.clear();
    List<DecisionListener> outputs = new ArrayList<>();
    ControlLoop own = new ControlLoop(() -> now, DecisionListener.all(outputs));
    loop = own;
    wakeAt = Long.MAX_VALUE;
    PceThreads.Timers timers =
        (time, task) -> {
          CompletableFuture<Void> handle = new CompletableFuture<>();
          control(
              own,
              time,
              () -> Stream.of(task).filter(unused -> !handle.isCancelled()).forEach(Runnable::run));
          return handle;
        };
    Executor control = task -> control(own, now, task);
    Executor searcher =
        task -> {
          searches++;
          after(searchTime.getAsLong(), task);
        };
    Executor writer =
        task -> {
          writtenAt = Math.max(writtenAt, now) + writeTime.getAsLong();
          after(
              writtenAt - now,
              () -> Stream.of(task).filter(unused -> own == loop).forEach(Runnable::run));
        };
    pce = new PceCore(settings(), own, new PceThreads(control, timers, searcher, writer), this);
    outputs.add(pce);
    setTopology(topology);
    services.values().forEach(service -> own.putService(service, ServiceMemory.EMPTY));
    List.copyOf(down).forEach(instance -> setAvailable(instance, false));
  }

  private PceSettings settings() {
    return new PceSettings(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
        IntStream.rangeClosed(1, 6)
            .mapToObj(n -> new PceSettings.Client(pcc(n), "r" + n, true, null))
            .toList(),
        SessionConfig.of(Capabilities.all()),
        Duration.ofSeconds(30),
        Duration.ofMinutes(2),
        0,
        0,
        AffinityMap.NONE);
  }

  private Pcc pcc(int router) {
    return new Pcc(SixRouters.id(router), dialect, Protection.NONE);
  }

  /** Runs a task as the control thread does. A test fails with whatever it throws. */
  private void control(ControlLoop own, long time, Runnable task) {
    after(
        time - now,
        () -> {
          if (own == loop) {
            task.run();
            long next = own.run();
            if (next < wakeAt) {
              wakeAt = next;
              control(own, Math.max(next, now), () -> wakeAt = Long.MAX_VALUE);
            }
          }
        });
  }

  void input(Runnable task) {
    control(loop, now, task);
  }

  void after(long millis, Runnable work) {
    tasks.add(new Task(now + Math.max(0, millis), order++, work));
  }

  long now() {
    return now;
  }

  void pass(long millis) {
    long end = now + millis;
    for (int done = 0; !tasks.isEmpty() && tasks.peek().at() <= end; done++) {
      assertThat(done).as("tasks without an end").isLessThan(1_000_000);
      Task task = tasks.remove();
      now = task.at();
      task.work().run();
      afterEachTask.run();
    }
    now = end;
  }

  void setTopology(Topology next) {
    topology = next;
    HeadendSettings r1 = new HeadendSettings("r1", HeadendSettings.Cats.ON, null, pcc(1));
    loop.setNetwork(next, new Headends(false, programmed ? List.of(r1) : List.of()));
    input(() -> {});
  }

  void put(Service service) {
    services.put(service.name(), service);
    loop.putService(service, ServiceMemory.EMPTY);
    input(() -> {});
  }

  void remove(String service) {
    services.remove(service);
    loop.removeService(service);
    input(() -> {});
  }

  /** Reports on an instance of the service web. */
  void setAvailable(String instance, boolean available) {
    down.remove(instance);
    if (!available) {
      down.add(instance);
    }
    loop.report("web", instance, available ? LoadReport.NO_FIGURES : LoadReport.UNAVAILABLE);
    input(() -> {});
  }

  /** Connects a router that offers everything, and synchronises these LSPs. */
  TestSession connect(int router, Message... lsps) {
    return connect(
        router, Capabilities.all().with(Capabilities.Extension.DISJOINT), List.of(), lsps);
  }

  TestSession connect(int router, Capabilities agreed, List<Tlv> open, Message... lsps) {
    TestSession session = new TestSession(this, router, agreed, open);
    sessions.add(session);
    input(() -> pce.up(session));
    Stream.of(lsps).forEach(session::tell);
    session.tell(Message.of(MessageType.REPORT, new Lsp(0, 0, List.of()), new Ero(List.of())));
    return session;
  }

  LspStatus lsp(String name) {
    pass(0);
    return pce.lsps().stream()
        .filter(lsp -> lsp.name().equals(name))
        .collect(MoreCollectors.onlyElement());
  }

  @Override
  public List<Reservation> load() {
    return List.copyOf(disk.values());
  }

  @Override
  public void put(Reservation reservation) {
    disk.put(reservation.id(), reservation);
  }

  @Override
  public void delete(long id) {
    disk.remove(id);
  }
}
