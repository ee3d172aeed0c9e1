package io.catsteer.app.view.api;

import static io.vertx.openapi.contract.OpenAPIVersion.V3_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.catsteer.app.Running;
import io.catsteer.app.Running.Answer;
import io.catsteer.app.Sample;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.json.schema.OutputUnit;
import io.vertx.json.schema.SchemaRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
  private static final String INSTANCE = "/v1/services/{service}/instances/{instance}";
  private static final String SERVICE =
      """
      {"cs-id": "2001:db8::1", "color": 7, "select": "best", "backup": true,
       "constraints": {"max-delay": "5ms"}, "damping": {"hold-down": "1h"},
       "instances": [{"name": "near", "csci-id": 1, "egress": "b", "sid": "fc00:0:2:d::"},
                     {"name": "far", "csci-id": 2, "egress": "c", "sid": "fc00:0:3:d::"}]}
      """;
  private static final String PCE =
      """
      pcep.listen = "127.0.0.1:0"
      headends += { node = c, pcc.address = "127.0.0.4" }
      """;

  @TempDir private static Path folder;
  private static Running headend;
  private static Running controller;
  private static JsonNode document;

  @BeforeAll
  static void start() {
    headend = new Running(folder.resolve("headend.conf"), Running.listening("198.51.100.1", ""));
    controller =
        new Running(
            folder.resolve("controller.conf"),
            headend.dialled("198.51.100.100", "") + Sample.NETWORK + Sample.SERVICE + PCE);
    document = controller.get("/openapi.json");
  }

  @AfterAll
  static void stop() {
    controller.close();
    headend.close();
  }

  @Test
  void isValidOpenApi() {
    Vertx vertx = Vertx.vertx();
    try {
      SchemaRepository standard = V3_1.getRepository(vertx, "app://").await();
      JsonObject json = new JsonObject(document.toString());
      OutputUnit result = V3_1.validateContract(vertx, standard, json).await();
      assertThat(result.getValid()).as("%s", result.getErrors()).isTrue();
      assertThat(document.findParents("$ref")).noneMatch(ref -> resolved(ref).isMissingNode());
    } finally {
      vertx.close().await();
    }
  }

  @Test
  void describesEveryRouteWithItsParametersAndAccess() {
    List<String> described = new ArrayList<>();
    for (var path : document.path("paths").properties()) {
      for (var method : path.getValue().properties()) {
        JsonNode operation = method.getValue();
        described.add(line(method.getKey(), path.getKey(), query(operation), access(operation)));
      }
    }
    Stream<String> served =
        Endpoints.all(controller.daemon).stream()
            .map(
                route ->
                    line(
                        route.method().name().toLowerCase(Locale.ROOT),
                        route.path().replaceAll(":(\\w+)", "{$1}"),
                        route.query(),
                        route.access()));
    assertThat(described).containsExactlyInAnyOrderElementsOf(served.toList());
  }

  @Test
  void describesEveryFieldOfRealReplies() {
    exchange(controller, "PUT", "/v1/services/{name}", SERVICE, 201);
    exchange(controller, "PUT", "/v1/policies/{name}", Sample.POLICY_JSON, 201);
    exchange(controller, "PUT", INSTANCE + "/metrics", "{\"load\": 0.5, \"score\": 3}", 200);
    String batch = "[{\"service\": \"web\", \"instance\": \"far\", \"service-delay-ms\": 4}]";
    exchange(controller, "POST", "/v1/metrics", batch, 200);
    String traffic = "[{\"service\": \"web\", \"headend\": \"a\", \"rate\": 40}]";
    exchange(controller, "POST", "/v1/traffic", traffic, 200);
    exchange(controller, "PUT", INSTANCE + "/drain", "", 200);
    Running.eventually(() -> assertThat(headend.get("/v1/policies").path("items")).hasSize(3));

    for (var path : document.path("paths").properties()) {
      if (path.getValue().at("/get/responses/200/content").has("application/json")) {
        exchange(controller, "GET", path.getKey(), "", 200);
      }
    }
    exchange(headend, "GET", "/v1/policies", "", 200);
    exchange(headend, "GET", "/v1/routes", "", 200);
    exchange(headend, "GET", "/v1/services/{name}", "", 404);

    exchange(controller, "POST", "/v1/what-if", "{\"node-down\": [\"b\"]}", 200);
    exchange(controller, "DELETE", INSTANCE + "/metrics", "", 200);
    exchange(controller, "DELETE", INSTANCE + "/drain", "", 200);
    exchange(controller, "DELETE", "/v1/policies/{name}", "", 200);
    exchange(controller, "DELETE", "/v1/services/{name}", "", 200);
    exchange(controller, "POST", "/v1/reload", "", 200);
  }

  @Test
  void noticesAFieldThatIsNotDescribed() {
    JsonNode schema =
        document.at("/paths/~1v1~1services/get/responses/200/content").findValue("schema");
    String reply = controller.get("/v1/services").toString();
    new ClosedSchemas(document).check(schema, reply);
    String grown = reply.replace("\"egress\"", "\"novel\":1,\"egress\"");
    assertThatThrownBy(() -> new ClosedSchemas(document).check(schema, grown))
        .isInstanceOf(AssertionError.class);
  }

  private static void exchange(Running to, String method, String path, String body, int status) {
    String url = path.replace("{instance}", "near").replaceAll("\\{\\w+}", "added");
    Answer answer = to.call(method, url.replace("/explain", "/explain?headend=a"), body);
    assertThat(answer.status()).as(answer.body()).isEqualTo(status);

    String json = "/content/application~1json/schema";
    JsonNode operation = document.path("paths").path(path).path(method.toLowerCase(Locale.ROOT));
    ClosedSchemas schemas = new ClosedSchemas(document);
    if (!body.isEmpty()) {
      schemas.check(operation.at("/requestBody" + json), body);
    }
    schemas.check(resolved(operation.at("/responses/" + status)).at(json), answer.body());
  }

  private static String line(
      String method, String path, Set<String> query, Endpoint.Access access) {
    return method + " " + path + " " + new TreeSet<>(query) + " " + access;
  }

  private static Set<String> query(JsonNode operation) {
    Set<String> names = new TreeSet<>();
    operation
        .path("parameters")
        .valueStream()
        .map(OpenApiTest::resolved)
        .filter(parameter -> parameter.path("in").asText().equals("query"))
        .forEach(parameter -> names.add(parameter.path("name").asText()));
    return names;
  }

  private static Endpoint.Access access(JsonNode operation) {
    JsonNode security = (operation.has("security") ? operation : document).path("security");
    if (security.findValue("token") == null) {
      return Endpoint.Access.PUBLIC;
    }
    if (security.findValue("readToken") != null) {
      return Endpoint.Access.READ;
    }
    return security.findValue("reportToken") == null
        ? Endpoint.Access.FULL
        : Endpoint.Access.REPORTS;
  }

  private static JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
  }
}
