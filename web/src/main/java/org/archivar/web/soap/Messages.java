package org.archivar.web.soap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.xml.soap.SOAPConstants;
import jakarta.xml.soap.SOAPException;
import jakarta.xml.soap.SOAPFactory;
import jakarta.xml.ws.soap.SOAPFaultException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import org.archivar.core.base.time.Times;
import org.archivar.core.catalogue.Job;
import org.archivar.core.live.CurrentValue;
import org.archivar.core.query.FoundLot;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.archivar.web.Labels;
import org.archivar.web.Problem;
import org.archivar.web.soap.contract.ArchivarFault;
import org.archivar.web.soap.contract.Archive;
import org.archivar.web.soap.contract.ObjectFactory;
import org.archivar.web.soap.contract.Warning;
import org.jspecify.annotations.Nullable;

/** The historian's records as the types of the WSDL. */
final class Messages {
  private static final ObjectFactory TYPES = new ObjectFactory();
  private static final Pattern NOT_XML =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

  private Messages() {}

  static Archive archive(ArchiveState state) {
    Archive archive = TYPES.createArchive();
    archive.setId(state.archive().id());
    archive.setName(xml(state.archive().name()));
    archive.setState(Labels.state(state));
    archive.setMode(state.archive().recording().mode());
    archive.setSince(state.since() == null ? null : Times.format(state.since()));
    archive.setLot(state.lot() == null ? null : xml(state.lot().name()));
    state
        .archive()
        .variables()
        .forEach(variable -> archive.getVariable().add(xml(variable.name())));
    if (state.lot() != null) {
      archive.getAttribute().addAll(attributes(state.lot().attributes()));
    }
    archive.setFault(state.fault() == null ? null : xml(state.fault()));
    return archive;
  }

  /** An archive of a remote, from the JSON that its REST API gives. */
  static Archive archive(JsonNode view) {
    Function<String, @Nullable String> text =
        key -> view.hasNonNull(key) ? xml(view.get(key).asText()) : null;
    Archive archive = TYPES.createArchive();
    archive.setId(text.apply("id"));
    archive.setName(text.apply("name"));
    archive.setState(text.apply("state"));
    archive.setMode(xml(view.path("mode").asText()));
    archive.setSince(text.apply("since"));
    archive.setLot(text.apply("lot"));
    view.path("variables").forEach(name -> archive.getVariable().add(xml(name.asText())));
    Map<String, String> pairs = new TreeMap<>();
    view.path("attributes").forEachEntry((key, value) -> pairs.put(key, value.asText()));
    archive.getAttribute().addAll(attributes(pairs));
    archive.setFault(text.apply("fault"));
    return archive;
  }

  private static List<org.archivar.web.soap.contract.Attribute> attributes(
      Map<String, String> pairs) {
    return pairs.entrySet().stream()
        .map(
            pair -> {
              var attribute = TYPES.createAttribute();
              attribute.setName(xml(pair.getKey()));
              attribute.setValue(xml(pair.getValue()));
              return attribute;
            })
        .toList();
  }

  static org.archivar.web.soap.contract.Lot lot(FoundLot found) {
    var lot = TYPES.createLot();
    lot.setArchiveId(found.archives().get(0));
    lot.setId(found.lot().id());
    lot.setName(xml(found.lot().name()));
    lot.setStart(Times.format(found.span().start()));
    lot.setEnd(found.span().end() >= Times.END ? null : Times.format(found.span().end()));
    lot.getAttribute().addAll(attributes(found.lot().attributes()));
    return lot;
  }

  static List<org.archivar.web.soap.contract.Sample> values(List<CurrentValue> values) {
    return values.stream()
        .map(current -> sample(current.variable().series(), current.sample()))
        .toList();
  }

  static org.archivar.web.soap.contract.Sample sample(Series series, Sample recorded) {
    var sample = TYPES.createSample();
    sample.setVariable(xml(series.variable()));
    if (series.aspect() != null) {
      sample.setFunction(series.aspect());
      sample.setQuality(Labels.quality(recorded));
    }
    sample.setTime(Times.format(recorded.time()));
    sample.getStatus().addAll(Status.names(recorded.status()));
    sample.setType(series.type().name());
    if (recorded.value() != null) {
      String text = ValueText.format(series.type(), recorded.value());
      sample.setValue(xml(text));
      if (!text.equals(sample.getValue())) {
        sample.setExactValue(text.getBytes(UTF_8));
      }
    }
    return sample;
  }

  static Warning warning(org.archivar.core.query.Warning found) {
    Warning warning = TYPES.createWarning();
    warning.setKind(found.kind());
    warning.setDetail(xml(found.detail()));
    return warning;
  }

  static org.archivar.web.soap.contract.Job job(Job stored) {
    var job = TYPES.createJob();
    job.setId(stored.id());
    job.setKind(stored.kind());
    job.setArchiveId(stored.archive());
    job.setState(Labels.of(stored.state()));
    job.setCreated(Times.format(stored.created()));
    job.setSamples(stored.samples());
    job.setProgress(stored.progress());
    job.setFileName(stored.file());
    job.setMessage(stored.message() == null ? null : xml(stored.message()));
    return job;
  }

  static ArchivarFault fault(Problem problem) {
    var detail = TYPES.createProblem();
    detail.setReason(problem.reason());
    detail.setMessage(xml(problem.detail()));
    try {
      // The stack takes the fault's code from such a cause, and would else always blame the server.
      return new ArchivarFault(
          detail.getMessage(),
          detail,
          new SOAPFaultException(
              SOAPFactory.newInstance()
                  .createFault(
                      detail.getMessage(),
                      new QName(
                          SOAPConstants.URI_NS_SOAP_1_1_ENVELOPE,
                          problem.status() < 500 ? "Client" : "Server"))));
    } catch (SOAPException e) {
      return new ArchivarFault(detail.getMessage(), detail, e);
    }
  }

  /** XML 1.0 cannot carry most control characters; one would make the whole answer unreadable. */
  static String xml(String text) {
    return NOT_XML.matcher(text).replaceAll("\uFFFD");
  }
}
