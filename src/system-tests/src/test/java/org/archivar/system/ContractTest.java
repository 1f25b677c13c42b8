package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringReader;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Contract;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Walks what the server says of itself, so that no route or operation can be forgotten. */
class ContractTest {
  private static final List<String> ROLES = List.of("viewer", "operator", "engineer", "admin");
  private static final Map<String, Client> CLIENTS = new HashMap<>();

  /**
   * Bodies for routes whose example would change something. They pass the role check, and are then
   * refused.
   */
  private static final Map<String, String> HARMLESS =
      Map.of(
          "mergeConfiguration",
          "{}",
          "putProfile",
          "{}",
          "putTemplate",
          "{}",
          "putSavedExport",
          "{}",
          "putView",
          "{}",
          "createToken",
          "{\"name\": \"\", \"role\": \"viewer\"}",
          "writeValues",
          "[]");

  private static final Client ADMIN = Server.shared().admin;

  @BeforeAll
  static void logIn() {
    ROLES.forEach(role -> CLIENTS.put(role, ADMIN.withToken("walking " + role, role)));
  }

  @Test
  void servedDescriptionsAreThoseInTheRepository() throws Exception {
    assertThat(ADMIN.get("openapi.json")).isEqualTo(Contract.document());
    assertThat(ADMIN.send("GET", "openapi.yaml", "").body())
        .isEqualTo(Files.readString(Contract.FILE));
    assertThat(outline(servedWsdl()))
        .isEqualTo(
            outline(
                parse(
                    Files.readString(
                            TestEnvironment.CHECKOUT.resolve(
                                "web/src/main/webapp/WEB-INF/wsdl/archivar.wsdl"))
                        .replace("http://127.0.0.1:8080/archivar/", ADMIN.url()))));
  }

  @TestFactory
  Stream<DynamicTest> routeNeedsItsRole() {
    return ADMIN
        .get("openapi.json")
        .get("paths")
        .propertyStream()
        .flatMap(
            path ->
                path.getValue()
                    .propertyStream()
                    .filter(method -> method.getValue().has("operationId"))
                    .map(
                        method ->
                            DynamicTest.dynamicTest(
                                method.getKey() + " " + path.getKey(),
                                () ->
                                    walk(
                                        method.getKey().toUpperCase(Locale.ROOT),
                                        path.getKey(),
                                        method.getValue()))));
  }

  private static void walk(String method, String template, JsonNode route) {
    String id = route.get("operationId").asText();
    String path =
        template.substring(1).replaceAll("\\{\\w+}", "ZZ")
            + switch (id) {
              case "followValues" -> "?variable=ZZ";
              case "discover" -> "?url=opc.tcp://127.0.0.1:" + TestEnvironment.freePort();
              default -> "";
            };
    JsonNode example = route.at("/requestBody/content/application~1json/example");
    String body = HARMLESS.getOrDefault(id, example.isMissingNode() ? "" : example.toString());
    int least = ROLES.indexOf(route.get("x-role").asText());
    HttpResponse<String> anonymous = ADMIN.anonymous().send(method, path, body);
    assertThat(anonymous.statusCode() == 401)
        .isEqualTo(!List.of("getHealth", "getSession").contains(id))
        .isEqualTo(least >= 0);
    for (String role : ROLES) {
      HttpResponse<String> answer = CLIENTS.get(role).send(method, path, body);
      assertThat(answer.statusCode())
          .as(role + ": " + answer.body())
          .isIn(ROLES.indexOf(role) < least ? List.of(403) : List.of(200, 204, 400, 404, 409, 422));
      assertThat(answer.body()).doesNotContain("there is nothing at");
    }
  }

  @TestFactory
  Stream<DynamicTest> operationNeedsItsRole() throws Exception {
    Element wsdl = servedWsdl();
    return below((Element) wsdl.getElementsByTagNameNS("*", "portType").item(0), "operation")
        .map(
            operation ->
                DynamicTest.dynamicTest(
                    operation.getAttribute("name"),
                    () -> {
                      String name = operation.getAttribute("name");
                      String request =
                          below(wsdl, "element")
                              .filter(element -> element.getAttribute("name").equals(name))
                              .flatMap(element -> below(element, "element"))
                              .filter(part -> !part.hasAttribute("minOccurs"))
                              .map(part -> "<%s>ZZ</%1$s>".formatted(part.getAttribute("name")))
                              .collect(Collectors.joining("", "<" + name + ">", "</" + name + ">"));
                      int least =
                          ROLES.indexOf(
                              operation.getTextContent().replaceAll("(?s).*Role: (\\w+).*", "$1"));
                      assertThat(least).isNotNegative();
                      assertThat(ADMIN.anonymous().soap(request).statusCode()).isEqualTo(401);
                      for (String role : ROLES) {
                        assertThat(CLIENTS.get(role).soap(request).body())
                            .as(role)
                            .containsPattern(
                                ROLES.indexOf(role) < least
                                    ? "(?s):Client<.*reason>forbidden<"
                                    : "(?s):Client<.*reason>unknown<|" + name + "Response");
                      }
                    }));
  }

  private static Element servedWsdl() throws Exception {
    return parse(ADMIN.anonymous().outsideContract().send("GET", "../../soap?wsdl", "").body());
  }

  private static Element parse(String xml) throws Exception {
    return DocumentBuilderFactory.newDefaultNSInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(xml)))
        .getDocumentElement();
  }

  private static Stream<Element> below(Element parent, String name) {
    NodeList found = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i));
  }

  /** The WSDL's content, without its white space and comments. */
  private static List<String> outline(Element wsdl) {
    return below(wsdl, "*")
        .map(
            element ->
                element.getLocalName()
                    + IntStream.range(0, element.getAttributes().getLength())
                        .mapToObj(element.getAttributes()::item)
                        .map(Node::toString)
                        .filter(attribute -> !attribute.startsWith("xmlns"))
                        .toList()
                    + (element.getLocalName().equals("documentation")
                        ? element.getTextContent()
                        : ""))
        .toList();
  }
}
