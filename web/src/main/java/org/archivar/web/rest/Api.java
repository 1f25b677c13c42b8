package org.archivar.web.rest;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.core.Application;
import java.util.Map;
import java.util.Set;

/** The root of all routes. */
@ApplicationPath("api/v1")
public class Api extends Application {
  @Override
  public Set<Class<?>> getClasses() {
    return Set.of(
        ArchivesResource.class,
        SamplesResource.class,
        ImportResource.class,
        AnalysisResource.class,
        MaintenanceResource.class,
        SavedResource.class,
        SavedExportResource.class,
        LiveResource.class,
        OpenApiResource.class,
        ExportSchemaResource.class,
        ConfigResource.class,
        ConfigSchemaResource.class,
        SymbolsResource.class,
        ValuesResource.class,
        JobsResource.class,
        AccountsResource.class,
        SessionResource.class,
        MonitorResource.class,
        ConnectionsResource.class,
        CertificatesResource.class,
        MetricsResource.class,
        LotsResource.class,
        RemotesResource.class,
        RemoteQueriesResource.class,
        BackupResource.class,
        Json.class,
        Problems.class,
        KnownParameters.class);
  }

  @Override
  public Map<String, Object> getProperties() {
    // Jersey's own JSON providers would answer malformed input with their own messages.
    return Map.of(
        "jersey.config.server.wadl.disableWadl",
        true,
        "jersey.config.jsonFeature",
        "none",
        "jersey.config.server.response.setStatusOverSendError",
        true);
  }
}
