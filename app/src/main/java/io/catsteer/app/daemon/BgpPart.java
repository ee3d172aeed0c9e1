package io.catsteer.app.daemon;

import io.catsteer.app.input.config.BgpSettings;
import io.catsteer.bgp.BgpListener;
import io.catsteer.bgp.BgpSpeaker;
import io.catsteer.bgp.PeerConfig;
import io.catsteer.bgp.RouteChange;
import io.catsteer.bgp.headend.Candidate;
import io.catsteer.bgp.headend.Headend;
import io.catsteer.bgp.headend.Policy;
import io.catsteer.bgp.message.Family;
import io.catsteer.bgp.pathstate.HeadendReports;
import io.catsteer.bgp.pathstate.PathReporter;
import io.catsteer.control.ControlThread;
import io.catsteer.control.bgp.MetadataReports;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.transport.ThrottledLog;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The daemon's speaker, and those who hear what it receives. */
public final class BgpPart {
  private static final Logger LOG = LoggerFactory.getLogger(BgpPart.class);

  private final ThrottledLog warnings = new ThrottledLog(LOG);
  private final HeadendTable table;
  private final MetadataReports metadata;
  private final BgpSpeaker speaker;
  private final HeadendReports reports = new HeadendReports();
  private @Nullable PathReporter reporter;

  /** The {@code feed} hears of link-state routes. */
  BgpPart(BgpSettings settings, ControlThread thread, BgpListener feed) {
    table = new HeadendTable(settings);
    table.subscribe(this::log);
    metadata = new MetadataReports(thread.loop());
    speaker =
        BgpSpeaker.start(
            settings.speaker(),
            new BgpListener() {
              @Override
              public void routesChanged(List<RouteChange> changes) {
                table.headend().routesChanged(changes);
                feed.routesChanged(changes);
                reports.routesChanged(changes);
                readMetadata(changes);
              }

              private void readMetadata(List<RouteChange> changes) {
                List<RouteChange> unicast =
                    changes.stream().filter(change -> change.nlri().family().isUnicast()).toList();
                if (!unicast.isEmpty()) {
                  thread.execute(() -> unicast.forEach(metadata::routesChanged));
                }
              }

              @Override
              public void stalenessChanged(List<RouteChange> changes) {
                table.headend().stalenessChanged(changes);
                feed.stalenessChanged(changes);
                reports.stalenessChanged(changes);
                readMetadata(changes);
              }

              @Override
              public void peerIdentified(PeerConfig peer, IpAddress routerId) {
                feed.peerIdentified(peer, routerId);
              }

              @Override
              public void peerDown(PeerConfig peer, String reason) {
                feed.peerDown(peer, reason);
                thread.execute(() -> metadata.peerDown(peer));
              }

              @Override
              public void endOfRib(PeerConfig peer, Family family) {
                feed.endOfRib(peer, family);
              }

              @Override
              public void endOfEdgeMetadata(PeerConfig peer, IpAddress routerId, Family family) {
                thread.execute(() -> metadata.endOfRib(peer, routerId, family));
              }
            });
    reportIfHeard();
  }

  /** Applies new settings, or after an exception nothing. */
  void reconfigure(BgpSettings settings) {
    speaker.reconfigure(settings.speaker());
    reportIfHeard();
  }

  /** Our reports on our own paths are made only once some peer could get them. */
  private synchronized void reportIfHeard() {
    if (reporter == null
        && speaker.config().peers().stream()
            .anyMatch(peer -> peer.pathReports() && peer.families().contains(Family.LINK_STATE))) {
      reporter = new PathReporter(speaker);
      table.subscribe(reporter);
    }
  }

  /** Returns what other headends say of the paths that they have been sent. */
  HeadendReports reports() {
    return reports;
  }

  public BgpSpeaker speaker() {
    return speaker;
  }

  public Headend headend() {
    return table.headend();
  }

  public HeadendTable table() {
    return table;
  }

  /**
   * Tells a listener what the speaker has received so far, and then what it receives. The calls
   * come on the headend's thread, after the changes that the same routes made to the {@link
   * #table}.
   */
  public void listen(BgpListener listener) {
    speaker.addListener(table.onThread(listener));
  }

  MetadataReports metadata() {
    return metadata;
  }

  /** Peers that agreed on graceful restart keep our routes; the others get a Cease. */
  synchronized void close() {
    // First, or subscribers would take the end of the sessions for withdrawals.
    table.close();
    if (reporter != null) {
      reporter.close();
    }
    if (speaker.config().gracefulRestart() != null) {
      speaker.closeForRestart();
    } else {
      speaker.close();
    }
  }

  private void log(List<Policy> changed) {
    for (Policy policy : changed) {
      LOG.debug("policy {}: {}", policy.key(), policy.branches());
      for (Candidate path : policy.candidates()) {
        if (!path.isValid()) {
          warnings.warn("the path {} is not used: {}", path.nlri(), path.reason());
        }
        // RFC 9256 §6.2 asks for an alert when a binding SID is taken.
        path.warnings().forEach(warning -> warnings.warn("the path {}: {}", path.nlri(), warning));
      }
    }
  }
}
