package io.catsteer.pce;

import io.catsteer.control.intent.Pcc;
import io.catsteer.pcep.Capabilities;
import io.catsteer.pcep.SessionConfig;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.Tlv.AssociationTypes;
import io.catsteer.srpolicy.model.DataPlane;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/**
 * How a kind of PCC departs from the RFCs.
 *
 * @param mostSids what it keeps of an ERO, whatever MSD it announces
 */
record Dialect(Set<Trait> traits, Set<SessionConfig.Quirk> quirks, int mostSids) {
  /** The association types that the two vendors used for an SR Policy before there was one. */
  static final int CISCO_POLICY = 20;

  static final int JUNIPER_POLICY = 65505;

  enum Trait {
    /** It stalls on an object that it does not know, so it is offered and sent only the basics. */
    BASICS_ONLY,
    /** It aborts on a path to an IPv6 endpoint. */
    NO_IPV6_ENDPOINT,
    /** It delegates by itself, and understands neither a claim nor a return. */
    OWN_DELEGATION,
    /** It asks again after silence, but never after a NO-PATH. */
    NO_PATH_IS_FINAL,
    SILENT_ON_EMPTY_ROUTE,
    /** The P flag marks the constraints that are required, in a report as in a request. */
    MARKS_REQUIRED,
    /** It reads the color from Cisco's object. */
    CISCO_COLOR,
    /** It is never sent that object. */
    NO_CISCO_COLOR,
    /** It reads a binding label from Cisco's TLV, which has no way to withdraw one. */
    CISCO_BINDING,
    /** It never chooses a binding SID by itself. */
    NO_OWN_BINDING,
    /** The routes that use a policy keep its old labels, unless the first one changes. */
    WATCHES_FIRST_LABEL
  }

  private static final Dialect STANDARD = new Dialect(Set.of(), Set.of(), Capabilities.NO_LIMIT);
  private static final Dialect FRR =
      new Dialect(
          EnumSet.complementOf(EnumSet.of(Trait.NO_CISCO_COLOR)),
          Set.of(SessionConfig.Quirk.ERROR_FIRST),
          9);
  private static final Dialect CISCO =
      new Dialect(
          Set.of(Trait.CISCO_COLOR, Trait.CISCO_BINDING),
          Set.of(SessionConfig.Quirk.UNSTATED_DEPTH),
          Capabilities.NO_LIMIT);
  private static final Dialect JUNIPER =
      new Dialect(
          Set.of(Trait.NO_CISCO_COLOR),
          Set.of(SessionConfig.Quirk.UNSTATED_DEPTH),
          Capabilities.NO_LIMIT);

  static Dialect of(Pcc.Dialect configured) {
    return switch (configured) {
      case STANDARD -> STANDARD;
      case FRR -> FRR;
      case CISCO -> CISCO;
      case JUNIPER -> JUNIPER;
    };
  }

  /** Where none is configured, the Open may give the vendor away. */
  static Dialect of(Pcc.Dialect configured, Open open) {
    if (configured != Pcc.Dialect.STANDARD) {
      return of(configured);
    }
    if (open.isJunipers() || lists(open, JUNIPER_POLICY)) {
      return JUNIPER;
    }
    return lists(open, CISCO_POLICY) ? CISCO : STANDARD;
  }

  static boolean lists(Open open, int associationType) {
    return open.tlv(AssociationTypes.class)
        .filter(list -> list.types().contains(associationType))
        .isPresent();
  }

  /** Returns our side of a session with such a PCC. */
  SessionConfig session(SessionConfig usual, PceSettings.Client client) {
    return new SessionConfig(
        traits.contains(Trait.BASICS_ONLY)
            ? new Capabilities(
                Capabilities.Mode.INSTANTIATION,
                Map.of(DataPlane.MPLS, Capabilities.NO_LIMIT),
                false,
                null)
            : usual.capabilities().with(Capabilities.Extension.values()),
        client.pcc().protection(),
        usual.codePoints(),
        usual.keepalive(),
        usual.deadTimer(),
        usual.openWait(),
        quirks,
        client.tls());
  }
}
