package org.archivar.web.soap;

import static org.archivar.core.model.Filter.Scope.AGGREGATE;
import static org.archivar.core.model.Filter.Scope.LOT;
import static org.archivar.core.model.Filter.Scope.SAMPLE;
import static org.archivar.core.model.Filter.Scope.TIME;
import static org.archivar.web.soap.Requests.attributes;
import static org.archivar.web.soap.Requests.filtered;
import static org.archivar.web.soap.Requests.given;
import static org.archivar.web.soap.Requests.optional;
import static org.archivar.web.soap.Requests.required;
import static org.archivar.web.soap.Requests.selection;

import jakarta.activation.DataHandler;
import jakarta.activation.FileDataSource;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.jws.WebService;
import jakarta.xml.ws.soap.MTOM;
import java.io.IOException;
import java.util.List;
import org.archivar.core.access.Caller;
import org.archivar.core.app.JobService;
import org.archivar.core.app.Listing;
import org.archivar.core.app.Paging;
import org.archivar.core.app.ReadRequest;
import org.archivar.core.app.Services;
import org.archivar.core.catalogue.Job;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.plant.ArchiveCommand;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.QueryKind;
import org.archivar.web.Problem;
import org.archivar.web.soap.contract.ArchivarFault;
import org.archivar.web.soap.contract.ArchivarPort;
import org.archivar.web.soap.contract.DownloadExport;
import org.archivar.web.soap.contract.DownloadExportResponse;
import org.archivar.web.soap.contract.ExportArchive;
import org.archivar.web.soap.contract.ExportArchiveResponse;
import org.archivar.web.soap.contract.GetJob;
import org.archivar.web.soap.contract.GetJobResponse;
import org.archivar.web.soap.contract.ListArchives;
import org.archivar.web.soap.contract.ListArchivesResponse;
import org.archivar.web.soap.contract.ListLots;
import org.archivar.web.soap.contract.ListLotsResponse;
import org.archivar.web.soap.contract.ReadAggregates;
import org.archivar.web.soap.contract.ReadAggregatesResponse;
import org.archivar.web.soap.contract.ReadSamples;
import org.archivar.web.soap.contract.ReadSamplesResponse;
import org.archivar.web.soap.contract.ReadValues;
import org.archivar.web.soap.contract.ReadValuesResponse;
import org.archivar.web.soap.contract.RecordSample;
import org.archivar.web.soap.contract.RecordSampleResponse;
import org.archivar.web.soap.contract.ReindexArchive;
import org.archivar.web.soap.contract.ReindexArchiveResponse;
import org.archivar.web.soap.contract.SetLotAttributes;
import org.archivar.web.soap.contract.SetLotAttributesResponse;
import org.archivar.web.soap.contract.StartArchive;
import org.archivar.web.soap.contract.StartArchiveResponse;
import org.archivar.web.soap.contract.StopArchive;
import org.archivar.web.soap.contract.StopArchiveResponse;
import org.archivar.web.soap.contract.WriteSamples;
import org.archivar.web.soap.contract.WriteSamplesResponse;
import org.archivar.web.soap.contract.WriteValues;
import org.archivar.web.soap.contract.WriteValuesResponse;

/**
 * The operations of the WSDL. Payara Micro's SOAP stack knows no injection, so beans are looked up.
 */
@WebService(
    endpointInterface = "org.archivar.web.soap.contract.ArchivarPort",
    targetNamespace = "urn:archivar:soap:1",
    serviceName = "ArchivarService",
    portName = "ArchivarPort",
    wsdlLocation = "WEB-INF/wsdl/archivar.wsdl")
@MTOM
public class SoapFace implements ArchivarPort {

  @FunctionalInterface
  private interface Operation<R> {
    void fill(R response, Services services, Caller caller) throws IOException;
  }

  @Override
  public ListArchivesResponse listArchives(ListArchives request) throws ArchivarFault {
    return answer(
        new ListArchivesResponse(),
        (response, services, caller) -> {
          services
              .archives()
              .list(caller)
              .forEach(state -> response.getArchive().add(Messages.archive(state)));
          services
              .remotes()
              .directory(caller)
              .archives(null, false)
              .forEach(view -> response.getArchive().add(Messages.archive(view)));
        });
  }

  @Override
  public StartArchiveResponse startArchive(StartArchive request) throws ArchivarFault {
    return answer(
        new StartArchiveResponse(),
        (response, services, caller) ->
            response.setArchive(
                Messages.archive(
                    services
                        .archives()
                        .execute(
                            caller,
                            ArchiveCommand.start(
                                required("archiveId", request.getArchiveId()),
                                optional(request.getLot()),
                                attributes(request.getAttribute()))))));
  }

  @Override
  public SetLotAttributesResponse setLotAttributes(SetLotAttributes request) throws ArchivarFault {
    return answer(
        new SetLotAttributesResponse(),
        (response, services, caller) ->
            response.setArchive(
                Messages.archive(
                    services
                        .archives()
                        .execute(
                            caller,
                            ArchiveCommand.setLotAttributes(
                                required("archiveId", request.getArchiveId()),
                                attributes(request.getAttribute()))))));
  }

  @Override
  public RecordSampleResponse recordSample(RecordSample request) throws ArchivarFault {
    return answer(
        new RecordSampleResponse(),
        (response, services, caller) ->
            response.setArchive(
                Messages.archive(
                    services
                        .archives()
                        .execute(
                            caller,
                            ArchiveCommand.sample(
                                required("archiveId", request.getArchiveId()))))));
  }

  @Override
  public StopArchiveResponse stopArchive(StopArchive request) throws ArchivarFault {
    return answer(
        new StopArchiveResponse(),
        (response, services, caller) ->
            response.setArchive(
                Messages.archive(
                    services
                        .archives()
                        .execute(
                            caller,
                            ArchiveCommand.stop(required("archiveId", request.getArchiveId()))))));
  }

  @Override
  public WriteSamplesResponse writeSamples(WriteSamples request) throws ArchivarFault {
    return answer(
        new WriteSamplesResponse(),
        (response, services, caller) -> {
          Push push =
              services.samples().push(caller, required("archiveId", request.getArchiveId()));
          Requests.addTo(push, request.getSample());
          Push.Result result = push.commit();
          response.setStored(result.stored());
          response.setDuplicates(result.duplicates());
        });
  }

  @Override
  public ReadSamplesResponse readSamples(ReadSamples request) throws ArchivarFault {
    return answer(
        new ReadSamplesResponse(),
        (response, services, caller) -> {
          Selection selection =
              filtered(
                  selection(
                      request.getVariable(), request.getFrom(), request.getTo(), request.getLot()),
                  request.getFilter(),
                  TIME,
                  LOT,
                  SAMPLE);
          response.setNext(
              SamplePageWriter.fill(
                  services
                      .samples()
                      .buffer(
                          caller,
                          new ReadRequest(
                              required("archiveId", request.getArchiveId()),
                              QueryKind.SAMPLES,
                              selection,
                              new Paging(optional(request.getLimit()), request.getCursor()))),
                  response.getSample(),
                  response.getWarning()));
        });
  }

  @Override
  public ReadAggregatesResponse readAggregates(ReadAggregates request) throws ArchivarFault {
    return answer(
        new ReadAggregatesResponse(),
        (response, services, caller) -> {
          Selection selection =
              filtered(
                  selection(
                          request.getVariable(),
                          request.getFrom(),
                          request.getTo(),
                          request.getLot())
                      .with(Filter.FUNCTION, given(request.getFunction()))
                      .with(Filter.INTERVAL, optional(request.getInterval()))
                      .with(Filter.ZONE, optional(request.getZone())),
                  request.getFilter(),
                  TIME,
                  LOT,
                  SAMPLE,
                  AGGREGATE);
          response.setNext(
              SamplePageWriter.fill(
                  services
                      .samples()
                      .buffer(
                          caller,
                          new ReadRequest(
                              required("archiveId", request.getArchiveId()),
                              QueryKind.AGGREGATES,
                              selection,
                              new Paging(optional(request.getLimit()), request.getCursor()))),
                  response.getSample(),
                  response.getWarning()));
        });
  }

  @Override
  public ReadValuesResponse readValues(ReadValues request) throws ArchivarFault {
    return answer(
        new ReadValuesResponse(),
        (response, services, caller) ->
            response
                .getSample()
                .addAll(
                    Messages.values(services.values().read(caller, given(request.getVariable())))));
  }

  @Override
  public WriteValuesResponse writeValues(WriteValues request) throws ArchivarFault {
    return answer(
        new WriteValuesResponse(),
        (response, services, caller) ->
            response
                .getSample()
                .addAll(
                    Messages.values(
                        services.values().write(caller, Requests.values(request.getValue())))));
  }

  @Override
  public ListLotsResponse listLots(ListLots request) throws ArchivarFault {
    return answer(
        new ListLotsResponse(),
        (response, services, caller) -> {
          Selection named =
              selection(List.of(), request.getFrom(), request.getTo(), null)
                  .with(Filter.LOT_ARCHIVE, given(request.getArchiveId()))
                  .with(Filter.LOT, given(request.getName()));
          Listing<FoundLot> page =
              services
                  .samples()
                  .lots(
                      caller,
                      filtered(named, request.getFilter(), TIME, LOT),
                      new Paging(optional(request.getLimit()), request.getCursor()));
          page.items().stream().map(Messages::lot).forEach(response.getLot()::add);
          page.warnings().stream().map(Messages::warning).forEach(response.getWarning()::add);
          response.setNext(page.next());
        });
  }

  @Override
  public ExportArchiveResponse exportArchive(ExportArchive request) throws ArchivarFault {
    return answer(
        new ExportArchiveResponse(),
        (response, services, caller) -> {
          ExportRequest export =
              new ExportRequest(
                  filtered(
                      selection(
                          request.getVariable(),
                          request.getFrom(),
                          request.getTo(),
                          request.getLot()),
                      request.getFilter(),
                      Filter.Scope.values()),
                  Requests.options(request.getFormat(), request.getOption()));
          response.setJob(
              Messages.job(
                  services
                      .jobs()
                      .export(caller, required("archiveId", request.getArchiveId()), export)));
        });
  }

  @Override
  public ReindexArchiveResponse reindexArchive(ReindexArchive request) throws ArchivarFault {
    return answer(
        new ReindexArchiveResponse(),
        (response, services, caller) -> {
          boolean wait = Requests.flag("wait", request.getWait());
          Job job = services.jobs().reindex(caller, required("archiveId", request.getArchiveId()));
          response.setJob(Messages.job(wait ? services.jobs().await(caller, job.id()) : job));
        });
  }

  @Override
  public GetJobResponse getJob(GetJob request) throws ArchivarFault {
    return answer(
        new GetJobResponse(),
        (response, services, caller) ->
            response.setJob(
                Messages.job(services.jobs().get(caller, required("jobId", request.getJobId())))));
  }

  @Override
  public DownloadExportResponse downloadExport(DownloadExport request) throws ArchivarFault {
    return answer(
        new DownloadExportResponse(),
        (response, services, caller) -> {
          JobService.Download download =
              services.jobs().download(caller, required("jobId", request.getJobId()));
          response.setFileName(download.name());
          response.setContent(new DataHandler(new FileDataSource(download.file().toFile())));
        });
  }

  private static <R> R answer(R response, Operation<R> operation) throws ArchivarFault {
    try {
      operation.fill(
          response,
          CDI.current().select(Services.class).get(),
          CDI.current().select(Caller.class).get());
      return response;
    } catch (IOException | RuntimeException | Error e) {
      throw Messages.fault(Problem.of(e));
    }
  }
}
