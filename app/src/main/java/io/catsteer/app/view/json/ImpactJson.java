package io.catsteer.app.view.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catsteer.app.daemon.dryrun.Effect;
import io.catsteer.app.daemon.dryrun.Impact;
import io.catsteer.app.input.Json;
import io.catsteer.app.input.Keywords;
import io.catsteer.control.Decision.Choice;
import java.util.List;

/** The result of a dry run. */
public final class ImpactJson {
  private static final int MOST_ITEMS = 10_000;

  private ImpactJson() {}

  public static ObjectNode of(Impact impact) {
    ObjectNode json =
        Json.object()
            .put("result", "dry run")
            .put("routes", impact.routes())
            .put("routes-withdrawn", impact.withdrawn())
            .put("total", impact.differences().size());
    ObjectNode counts = json.putObject("counts");
    for (Effect effect : Effect.values()) {
      counts.put(
          Keywords.of(effect),
          impact.differences().stream().filter(each -> each.effect() == effect).count());
    }
    ArrayNode items = json.putArray("items");
    impact.differences().stream().limit(MOST_ITEMS).map(ImpactJson::of).forEach(items::add);
    return json.set("notes", Json.strings(impact.notes()));
  }

  private static ObjectNode of(Impact.Difference difference) {
    ObjectNode json =
        Json.object()
            .put("effect", Keywords.of(difference.effect()))
            .put("kind", difference.kind())
            .put("name", difference.name())
            .put("headend", difference.headend())
            .put("reason", difference.reason())
            .put("anyway", difference.anyway());
    addLists(json.putArray("before"), difference.before());
    addLists(json.putArray("after"), difference.after());
    return json.removeNulls();
  }

  private static void addLists(ArrayNode to, List<Choice> choices) {
    for (Choice choice : choices) {
      to.addObject()
          .put("instance", choice.instance().name())
          .put("weight", choice.weight())
          .put("share", Json.rounded(choice.share()))
          .put("delay-ms", Json.milliseconds(choice.delay()))
          .set("segments", Json.strings(choice.sids()));
    }
  }
}
