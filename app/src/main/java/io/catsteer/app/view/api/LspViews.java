package io.catsteer.app.view.api;

import static java.util.Objects.requireNonNullElse;

import io.catsteer.app.daemon.Daemon;
import io.catsteer.app.view.json.PcepJson;
import io.catsteer.control.ControlLoop;
import io.catsteer.path.Node;
import io.catsteer.path.Topology;
import io.catsteer.pce.LspStatus;
import io.catsteer.pce.Pce;
import io.catsteer.srpolicy.model.IpAddress;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.UnaryOperator;

/** Lists the PCE's LSPs. */
record LspViews(Daemon daemon) {
  CompletionStage<Reply> list(Request request) {
    Page page = new Page(request);
    IpAddress pcc = request.query("pcc", IpAddress::parse);
    Pce pce = daemon.pce();
    return request.offLoop(
        () -> {
          List<LspStatus> all =
              pce == null ? List.of() : daemon.thread().read(loop -> pce.lsps()).join();
          String headend = request.query("headend");
          Topology topology = daemon.thread().read(ControlLoop::topology).join();
          UnaryOperator<String> name = text -> topology.node(text).map(Node::name).orElse(text);
          return page.add(
                  all.stream()
                      .filter(lsp -> pcc == null || pcc.equals(lsp.pcc()))
                      .filter(
                          lsp ->
                              headend == null
                                  || (lsp.node() != null
                                      && name.apply(headend).equals(name.apply(lsp.node()))))
                      .filter(
                          lsp -> request.allows("service", requireNonNullElse(lsp.service(), "")))
                      .filter(
                          lsp ->
                              request.allows("name", lsp.name())
                                  && request.allows("state", lsp.state())),
                  PcepJson::lsp)
              .toJson();
        });
  }
}
