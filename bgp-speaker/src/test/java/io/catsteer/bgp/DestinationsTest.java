package io.catsteer.bgp;

import static org.assertj.core.api.Assertions.assertThat;

import io.catsteer.bgp.message.Nlri;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DestinationsTest {
  @Test
  void agreesWithAMapAndUsesNoMoreSlotsThanItEverNeeded() {
    Random random = new Random(4456);
    Destinations table = new Destinations();
    Map<Nlri, Destination> model = new HashMap<>();
    int most = 0;
    for (int step = 1; step <= 30_000; step++) {
      Nlri nlri = Lab.nlri(1 + random.nextInt(1 + step / 10));
      Destination known = model.get(nlri);
      assertThat(table.find(nlri)).isSameAs(known);
      if (known != null && random.nextBoolean()) {
        table.remove(model.remove(nlri));
        assertThat(table.at(known.slot)).isNull();
      } else {
        model.putIfAbsent(nlri, table.findOrAdd(nlri));
      }
      most = Math.max(most, model.size());
    }
    assertThat(table.slots()).isEqualTo(most);
    assertThat(model.values()).allMatch(each -> table.at(each.slot) == each);
  }
}
