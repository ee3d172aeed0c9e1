package io.catsteer.pcep.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.pcep.message.PcepObject.Association;
import io.catsteer.pcep.message.PcepObject.Bandwidth;
import io.catsteer.pcep.message.PcepObject.Bli;
import io.catsteer.pcep.message.PcepObject.Close;
import io.catsteer.pcep.message.PcepObject.EndPoints;
import io.catsteer.pcep.message.PcepObject.Ero;
import io.catsteer.pcep.message.PcepObject.ErrorObject;
import io.catsteer.pcep.message.PcepObject.Lsp;
import io.catsteer.pcep.message.PcepObject.Lspa;
import io.catsteer.pcep.message.PcepObject.Metric;
import io.catsteer.pcep.message.PcepObject.Notification;
import io.catsteer.pcep.message.PcepObject.Open;
import io.catsteer.pcep.message.PcepObject.Rp;
import io.catsteer.pcep.message.PcepObject.Rro;
import io.catsteer.pcep.message.PcepObject.Srp;
import io.catsteer.pcep.message.Tlv.AssociationTypes;
import io.catsteer.pcep.message.Tlv.BliList;
import io.catsteer.pcep.message.Tlv.CandidatePathId;
import io.catsteer.pcep.message.Tlv.CandidatePathName;
import io.catsteer.pcep.message.Tlv.CsId;
import io.catsteer.pcep.message.Tlv.ExtendedFlags;
import io.catsteer.pcep.message.Tlv.LspErrorCode;
import io.catsteer.pcep.message.Tlv.LspIdentifiers;
import io.catsteer.pcep.message.Tlv.NoPathVector;
import io.catsteer.pcep.message.Tlv.PathBinding;
import io.catsteer.pcep.message.Tlv.PolicyId;
import io.catsteer.pcep.message.Tlv.SetupTypeCapability;
import io.catsteer.pcep.message.Tlv.SrCapability;
import io.catsteer.pcep.message.Tlv.Srv6Capability;
import io.catsteer.pcep.message.Tlv.SymbolicName;
import io.catsteer.srpolicy.model.CatsId;
import io.catsteer.srpolicy.model.IpAddress;
import io.catsteer.srpolicy.model.MplsLabel;
import io.catsteer.srpolicy.model.Sid;
import io.catsteer.srpolicy.model.Srv6Sid;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CodecPropertiesTest {
  @Property(tries = 500, seed = "5440")
  void whatIsWrittenIsReadBack(@ForAll long seed) throws Exception {
    Message message = message(new Random(seed));
    assertThat(MessageCodec.DEFAULT.decode(MessageCodec.DEFAULT.encode(message)))
        .isEqualTo(message);
  }

  @Property(tries = 2000, seed = "8231")
  void damageIsPlacedInsideTheMessageOrReadToAFixedPoint(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    byte[] octets = MessageCodec.DEFAULT.encode(message(random));
    octets[random.nextInt(octets.length)] = (byte) random.nextInt();
    Message read;
    try {
      read = MessageCodec.DEFAULT.decode(octets);
    } catch (PcepFormatException e) {
      assertThat(e.offset()).isBetween(0, octets.length);
      return;
    }
    byte[] again = MessageCodec.DEFAULT.encode(read);
    assertThat(MessageCodec.DEFAULT.encode(MessageCodec.DEFAULT.decode(again))).isEqualTo(again);
    assertThat(read.split().stream().flatMap(item -> item.parts().stream()))
        .containsExactlyElementsOf(read.parts());
  }

  private static Message message(Random random) {
    boolean ipv6 = random.nextBoolean();
    Supplier<IpAddress> address =
        () ->
            ipv6
                ? IpAddress.ipv6(random.nextLong() | 1, random.nextLong())
                : IpAddress.ipv4(random.nextInt());
    Supplier<Sid> sid =
        () -> ipv6 ? new Srv6Sid(address.get(), null) : MplsLabel.of(random.nextInt(MplsLabel.MAX));
    long word = random.nextLong(1L << 32);
    int octet = random.nextInt(256);
    List<Tlv> tlvs =
        List.of(
            new SymbolicName("é".repeat(random.nextInt(9))),
            new CsId(
                new CatsId(address.get()), random.nextBoolean() ? new CatsId(address.get()) : null),
            new ExtendedFlags(random.nextBoolean(), List.of(random.nextInt(31), 32 + octet)),
            new LspIdentifiers(address.get(), octet, 1, address.get(), address.get()),
            new SetupTypeCapability(
                List.of(1, 3),
                List.of(
                    new SrCapability(0, octet),
                    new Srv6Capability(2, List.of(new Srv6Capability.Msd(44, octet))))),
            new AssociationTypes(List.of(6)),
            new PolicyId(word, address.get()),
            new CandidatePathId(10, word, address.get(), 1),
            new CandidatePathName("path"),
            new PathBinding(sid.get()),
            new LspErrorCode(word),
            new NoPathVector(word),
            new BliList(random.longs(random.nextInt(5), 0, 1L << 32).boxed().toList()));
    List<Hop> hops =
        Ero.of(Stream.generate(sid).limit(random.nextInt(5)).toList(), random.nextBoolean()).hops();
    List<PcepObject> objects =
        List.of(
            new Open(octet, 1, 2, some(tlvs, random)),
            new Rp(word, 1, some(tlvs, random)),
            new PcepObject.NoPath(octet, ipv6, some(tlvs, random)),
            new EndPoints(address.get(), address.get()),
            new Bandwidth(ipv6, random.nextFloat()),
            new Metric(octet, ipv6, random.nextBoolean(), random.nextFloat()),
            new Ero(hops),
            new Rro(hops),
            new Lspa(word, 1, 2, 3, 4, 1, some(tlvs, random)),
            new Notification(1, octet, List.of()),
            new ErrorObject(new ErrorCode(octet, 1), List.of()),
            new Close(octet, List.of()),
            new Lsp(random.nextInt(1 << 20), random.nextInt(1 << 12), some(tlvs, random)),
            new Srp(ipv6, word, some(tlvs, random)),
            Association.policy(address.get(), some(tlvs, random)),
            new Bli(some(tlvs, random)));
    return Message.of(
        List.of(MessageType.REQUEST, MessageType.REPORT, MessageType.ERROR).get(random.nextInt(3)),
        some(objects, random));
  }

  private static <T> List<T> some(List<T> all, Random random) {
    return random.ints(random.nextInt(5), 0, all.size()).mapToObj(all::get).toList();
  }
}
