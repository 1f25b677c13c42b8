package org.archivar.core.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.archivar.core.TestPlant;
import org.archivar.core.base.time.Span;
import org.archivar.core.export.ExportContent;
import org.archivar.core.model.Selection;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.LotPage;
import org.archivar.core.query.Position;
import org.archivar.core.query.QueryKind;
import org.archivar.core.query.SampleCount;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.junit.jupiter.api.Test;

/** Nodes of other versions send and expect these names. */
class RemoteCodecTest {
  private static final String SELECTION = "{'parameters':{'LAST_LOTS':['1']},'now':5}";
  private static final String TARGET =
      "'target':{'archive':'A1','selection':"
          + SELECTION
          + ",'ownFunctions':true,'lots':{'lots':[],'next':null,'warnings':[]}}";

  private final Selection selection = TestPlant.query("lastLots=1").at(5L);

  private static void assertTravelsAs(RemoteRequest request, String released) throws IOException {
    String json = released.replace('\'', '"');
    assertThat(new String(RemoteCodec.request(request), UTF_8)).isEqualTo(json);
    assertThat(RemoteCodec.request(json.getBytes(UTF_8))).isEqualTo(request);
  }

  private static String json(Object reply) throws IOException {
    return RemoteCodec.JSON.writeValueAsString(reply).replace('"', '\'');
  }

  @Test
  void requestsKeepTheirReleasedForm() throws IOException {
    RemoteRequest.Target target =
        new RemoteRequest.Target("A1", selection, true, new LotPage(List.of(), null, List.of()));
    assertTravelsAs(
        new RemoteRequest.Rows(target, QueryKind.STATES, "c", 7),
        "{'ask':'rows'," + TARGET + ",'subject':'STATES','cursor':'c','limit':7}");
    assertTravelsAs(
        new RemoteRequest.CountRows(target, "c"), "{'ask':'count'," + TARGET + ",'cursor':'c'}");
    assertTravelsAs(
        new RemoteRequest.ExportHeading(target, true),
        "{'ask':'exportHeading'," + TARGET + ",'namesByLot':true}");
    assertTravelsAs(
        new RemoteRequest.ExportRows(target, false, "o", "c", 7),
        "{'ask':'exportRows',"
            + TARGET
            + ",'namesByLot':false,'outline':'o','cursor':'c','limit':7}");
    assertTravelsAs(
        new RemoteRequest.Lots(selection, 3, 7),
        "{'ask':'lots','selection':" + SELECTION + ",'from':3,'limit':7}");
  }

  @Test
  void repliesKeepTheirReleasedForm() throws IOException {
    assertThat(
            json(new SampleCount(2, 1, Position.at(3, "T"), List.of(new Warning("damaged", "x")))))
        .isEqualTo(
            "{'samples':2,'invalid':1,'next':{'stretch':0,'time':3,'variable':'T','passed':0,'now':null},'warnings':[{'kind':'damaged','detail':'x'}]}");
    assertThat(
            json(
                new RemoteReply.ExportHeading(
                    new ExportContent.Heading(selection, "UTC", true, false, List.of("L"), "o"),
                    Map.of("T", "i"))))
        .isEqualTo(
            "{'heading':{'selection':"
                + SELECTION
                + ",'zone':'UTC','figures':true,'perLot':false,'lotNames':['L'],'outline':'o'},'identifications':{'T':'i'}}");
    Lot lot = new Lot("i", 1, "L", true, new Span(1, 2), Map.of());
    String lotJson =
        "{'id':'i','revision':1,'name':'L','namedByClient':true,'span':{'start':1,'end':2},'attributes':{}}";
    assertThat(
            json(
                new RemoteReply.Lots(
                    List.of(new FoundLot(List.of("A1"), lot, lot.span())),
                    Map.of("A1", "UTC"),
                    List.of())))
        .isEqualTo(
            "{'lots':[{'archives':['A1'],'lot':"
                + lotJson
                + ",'span':{'start':1,'end':2}}],'zones':{'A1':'UTC'},'warnings':[]}");
    assertThat(
            json(
                new RemoteReply.Rows(
                    List.of(new Series("T", DataType.INT, "K")),
                    List.of(new RemoteReply.LotMark(0, lot, true)),
                    new byte[1],
                    "c",
                    0.5,
                    List.of())))
        .isEqualTo(
            "{'series':[{'name':'T','type':'INT','unit':'K'}],'lots':[{'row':0,'lot':"
                + lotJson
                + ",'relative':true}],'samples':'AA==','next':'c','progress':0.5,'warnings':[]}");
  }
}
