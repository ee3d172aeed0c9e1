package io.catsteer.pce;

import io.catsteer.path.detnet.BoundedPath;
import io.catsteer.pcep.message.Message;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.Sid;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An LSP that a PCC has reported, or that a headend is to have.
 *
 * @param state the PCC's operational state, or {@code absent} before it has reported one
 * @param initiated whether we program it for a service
 * @param sids as reported
 * @param instance the one that we have chosen
 * @param pending whether an order awaits the PCC's answer
 * @param lastError the last that the PCC gave about it, which may be mended since
 * @param note why it does not have the path that it should
 */
public record LspStatus(
    IpAddress pcc,
    @Nullable String node,
    String name,
    int plspId,
    String state,
    boolean delegated,
    boolean initiated,
    @Nullable Long color,
    @Nullable IpAddress endpoint,
    List<Sid> sids,
    @Nullable String service,
    @Nullable String instance,
    @Nullable BoundedPath reservation,
    boolean pending,
    @Nullable String lastError,
    @Nullable String note) {
  static LspStatus of(LspEntry lsp) {
    Optional<Message> report = Optional.ofNullable(lsp.report).map(LspReport::message);
    LspEntry.Purpose purpose = lsp.purpose();
    return new LspStatus(
        lsp.peer.address(),
        lsp.peer.client().node(),
        lsp.name,
        lsp.plspId(),
        report.map(message -> message.get(Lsp.class).state()).orElse("absent"),
        lsp.isDelegated(),
        lsp.initiated,
        report.flatMap(PolicyForms::color).orElse(null),
        report.flatMap(PathRequestReader::destination).orElse(null),
        lsp.sids(),
        purpose.service(),
        purpose.instance(),
        lsp.account.inUse().map(Reservation::path).orElse(null),
        lsp.machine.isPending(),
        lsp.machine.lastError(),
        purpose.note() != null ? purpose.note() : lsp.account.note());
  }
}
