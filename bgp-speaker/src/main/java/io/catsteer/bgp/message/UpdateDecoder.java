package io.catsteer.bgp.message;

import static io.catsteer.bgp.message.Attribute.endAt;
import static io.catsteer.bgp.message.Attribute.valueAt;
import static io.catsteer.bgp.message.AttributeType.MP_REACH_NLRI;
import static io.catsteer.bgp.message.AttributeType.MP_UNREACH_NLRI;
import static io.catsteer.bgp.message.Bytes.u16;
import static io.catsteer.bgp.message.Bytes.u8;
import static io.catsteer.bgp.message.ErrorCode.MALFORMED_ATTRIBUTE_LIST;
import static io.catsteer.bgp.message.Message.HEADER_LENGTH;

import io.catsteer.bgp.message.MessageError.Scope;
import io.catsteer.bgp.message.Update.Announcement;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.wire.SrPolicyFormatException;
import io.catsteer.srpolicy.wire.TunnelAttributeCodec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one UPDATE. It checks the framing of an SR Policy, and leaves its values to the headend.
 */
final class UpdateDecoder {
  private static final int AFI_SAFI = 3;

  private final MessageDecoder session;
  private final byte[] in;
  private final List<Nlri> withdrawn = new ArrayList<>();
  private final List<Announcement> announced = new ArrayList<>(1);
  private final List<MessageError> errors = new ArrayList<>();
  private final AttributeReader reader;
  private boolean reachable;
  private boolean announcesPolicies;

  UpdateDecoder(MessageDecoder session, byte[] in) {
    this.session = session;
    this.in = in;
    this.reader = new AttributeReader(session, in, errors);
  }

  Message decode() throws MessageException {
    int from = HEADER_LENGTH + 4 + u16(in, HEADER_LENGTH);
    if (from > in.length) {
      throw new MessageException(
          HEADER_LENGTH, "the withdrawn routes run past the message", MALFORMED_ATTRIBUTE_LIST);
    }
    int to = from + u16(in, from - 2);
    if (to > in.length) {
      throw new MessageException(
          from - 2, "the attributes run past the message", MALFORMED_ATTRIBUTE_LIST);
    }
    if (in.length == HEADER_LENGTH + 4) {
      return new Message.EndOfRib(Family.IPV4_UNICAST.code());
    }
    PathAttributes attributes = reader.read(from, to);
    if (reader.unreachAt == HEADER_LENGTH + 4 && isEmptyAndLast(reader.unreachAt)) {
      return new Message.EndOfRib(familyAt(valueAt(in, from)));
    }
    if (from > HEADER_LENGTH + 4 || to < in.length) {
      readClassic(from - 2, to);
    }
    if (reader.unreachAt >= 0) {
      readUnreach(reader.unreachAt);
    }
    if (reader.reachAt >= 0) {
      readReach(reader.reachAt);
    }
    if (!reachable) {
      checkNothingIsHidden();
    } else if (!announced.isEmpty()) {
      checkRoute(attributes, from, to < in.length);
      // An iBGP peer owes us LOCAL_PREF, but RFC 4271 §5 does not class it as mandatory, so RFC
      // 7606 §3d does not apply. With the default, the route is sound when we pass it on.
      if (session.sender() == MessageDecoder.Sender.INTERNAL
          && !reader.saw(AttributeType.LOCAL_PREF)) {
        attributes = attributes.withDefaultLocalPref();
      }
    }
    return new Update(frozen(withdrawn), frozen(announced), attributes, frozen(errors));
  }

  /** Spares the usual lists the two copies that {@link List#copyOf} makes. */
  private static <T> List<T> frozen(List<T> list) {
    return list.size() > 1 ? list : list.isEmpty() ? List.of() : List.of(list.get(0));
  }

  private boolean isEmptyAndLast(int at) {
    return endAt(in, at) == in.length
        && valueAt(in, at) + AFI_SAFI == in.length
        && AttributeReader.hasRightFlags(MP_UNREACH_NLRI, in[at]);
  }

  private void readClassic(int withdrawnEnd, int nlriStart) {
    withdrawn.addAll(
        NlriReader.read(Family.IPV4_UNICAST, in, HEADER_LENGTH + 2, withdrawnEnd, errors));
    IpAddress nextHop =
        reader.nextHopAt < 0
            ? IpAddress.ANY_IPV4
            : Bytes.address(in, valueAt(in, reader.nextHopAt), 4);
    announce(Family.IPV4_UNICAST, nlriStart, in.length, nextHop);
    if (reader.nextHopAt >= 0) {
      checkNextHop(Family.IPV4_UNICAST, nextHop, reader.nextHopAt);
    }
  }

  private void readUnreach(int at) throws MessageException {
    Family family = familyOf(MP_UNREACH_NLRI, at);
    if (family != null) {
      withdrawn.addAll(
          NlriReader.read(family, in, valueAt(in, at) + AFI_SAFI, endAt(in, at), errors));
    }
  }

  private void readReach(int at) throws MessageException {
    Family family = familyOf(MP_REACH_NLRI, at);
    int lengthAt = valueAt(in, at) + AFI_SAFI;
    int end = endAt(in, at);
    if (family == null) {
      reachable = true;
      return;
    }
    if (lengthAt + 2 > end || lengthAt + 2 + u8(in, lengthAt) > end) {
      disable(family, at, "MP_REACH_NLRI ends before its NLRI");
      return;
    }
    int length = u8(in, lengthAt);
    if (length != 16 && length != 32 && (length != 4 || family == Family.IPV6_UNICAST)) {
      disable(family, lengthAt, "a next hop of " + family + " cannot have " + length + " octets");
      return;
    }
    IpAddress nextHop = Bytes.address(in, lengthAt + 1, length);
    announce(family, lengthAt + 2 + length, end, nextHop);
    if (lengthAt + 2 + length < end) {
      checkNextHop(family, nextHop, lengthAt + 1);
    }
    announcesPolicies = family.isSrPolicy();
  }

  /** Passed on, such a next hop would make some peers end their session with us. */
  private void checkNextHop(Family family, IpAddress nextHop, int at) {
    if (!family.allowsNextHop(nextHop)) {
      withdraw(at, "the next hop " + nextHop + " names no host");
    }
  }

  private void announce(Family family, int from, int to, IpAddress nextHop) {
    reachable |= from < to;
    for (Nlri nlri : NlriReader.read(family, in, from, to, errors)) {
      announced.add(new Announcement(nlri, nextHop));
    }
  }

  /** Returns the family of a multiprotocol attribute, or null if its NLRI are not to be read. */
  private @Nullable Family familyOf(AttributeType type, int at) throws MessageException {
    int value = valueAt(in, at);
    if (value + AFI_SAFI > endAt(in, at)) {
      throw new MessageException(
          at, type + " is too short to name a family", ErrorCode.BAD_OPTIONAL_ATTRIBUTE);
    }
    Family family = Family.of(u16(in, value), u8(in, value + 2));
    if (family == null) {
      errors.add(new MessageError(Scope.SKIP_NLRI, value, familyAt(value) + " is not supported"));
    } else if (!AttributeReader.hasRightFlags(type, in[at])) {
      disable(family, at, type + " has a wrong optional or transitive bit");
      return null;
    }
    return family;
  }

  private AfiSafi familyAt(int at) {
    return new AfiSafi(u16(in, at), u8(in, at + 2));
  }

  /** RFC 7606 §5.2: with a bad attribute and no route in sight, the routes may have been missed. */
  private void checkNothingIsHidden() throws MessageException {
    for (MessageError error : errors) {
      if (error.scope() == Scope.WITHDRAW) {
        throw new MessageException(
            error.offset(), error.reason() + ", and no route is found", MALFORMED_ATTRIBUTE_LIST);
      }
    }
  }

  private void checkRoute(PathAttributes attributes, int at, boolean classicNlri) {
    require(AttributeType.ORIGIN, at);
    require(AttributeType.AS_PATH, at);
    if (classicNlri) {
      require(AttributeType.NEXT_HOP, at);
    }

    if (announcesPolicies) {
      // RFC 9830 §4.2.1.
      require(AttributeType.TUNNEL_ENCAPSULATION, at);
      Communities communities = attributes.communities();
      if (!communities.hasRouteTarget(null) && !communities.noAdvertise()) {
        withdraw(at, "an SR Policy needs a Route Target in IPv4 format or NO_ADVERTISE");
      }
    }
    if (reader.tunnelAt >= 0) {
      checkTunnel(valueAt(in, reader.tunnelAt), endAt(in, reader.tunnelAt));
    }
  }

  private void checkTunnel(int from, int to) {
    if (announcesPolicies) {
      try {
        new TunnelAttributeCodec(session.codePoints()).check(in, from, to);
      } catch (SrPolicyFormatException e) {
        withdraw(e.offset(), String.valueOf(e.getMessage()));
      }
    } else if (!AttributeSyntax.tunnelsFill(in, from, to)) {
      withdraw(from, "TUNNEL_ENCAPSULATION is not filled exactly by its TLVs");
    }
  }

  private void require(AttributeType type, int at) {
    if (!reader.saw(type)) {
      withdraw(at, type + " is missing");
    }
  }

  private void withdraw(int at, String reason) {
    errors.add(new MessageError(Scope.WITHDRAW, at, reason));
  }

  private void disable(Family family, int at, String reason) {
    errors.add(new MessageError(Scope.DISABLE_FAMILY, at, reason, family));
  }
}
