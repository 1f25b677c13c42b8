package org.archivar.core.server;

import java.util.List;
import java.util.function.Supplier;
import org.archivar.core.access.Accounts;
import org.archivar.core.access.Logins;
import org.archivar.core.app.AccountService;
import org.archivar.core.app.ArchiveService;
import org.archivar.core.app.BackupService;
import org.archivar.core.app.CertificateService;
import org.archivar.core.app.ConfigurationEditor;
import org.archivar.core.app.ConfigurationService;
import org.archivar.core.app.ConnectionService;
import org.archivar.core.app.CorrectionService;
import org.archivar.core.app.ImportService;
import org.archivar.core.app.JobExecutionService;
import org.archivar.core.app.JobService;
import org.archivar.core.app.LiveStreams;
import org.archivar.core.app.MonitorService;
import org.archivar.core.app.PartnerService;
import org.archivar.core.app.RemoteService;
import org.archivar.core.app.SampleService;
import org.archivar.core.app.Services;
import org.archivar.core.app.SymbolService;
import org.archivar.core.app.ValueService;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.EventLog;
import org.archivar.core.health.VitalsReader;
import org.archivar.core.jobs.ExportFolder;
import org.archivar.core.jobs.ExportJobs;
import org.archivar.core.jobs.ImportFolder;
import org.archivar.core.jobs.JobExecutions;
import org.archivar.core.jobs.JobQueue;
import org.archivar.core.jobs.TaskResources;
import org.archivar.core.kafka.RelayState;
import org.archivar.core.plant.ArchiveRuns;
import org.archivar.core.plant.ConnectionControl;
import org.archivar.core.plant.DataFolder;
import org.archivar.core.plant.InternalValues;
import org.archivar.core.plant.Plant;
import org.archivar.core.plant.PlantConfiguration;
import org.archivar.core.plant.PlcAccess;
import org.archivar.core.plant.Webhooks;
import org.archivar.core.plc.Plcs;
import org.archivar.core.remote.ArchiveRouter;
import org.archivar.core.remote.Transport;
import org.archivar.core.standby.PairCommands;
import org.archivar.core.standby.SharedParts;
import org.archivar.core.standby.Standby;
import org.archivar.core.tasks.OrderedLanes;

/** Makes the parts of a server and joins them. Nothing is read or written yet. */
final class Components {
  final Plant plant = new Plant();
  final Platform platform;
  final Catalogue catalogue;
  final EventLog events;
  final AuditTrail audit;
  final Accounts accounts;
  final ArchiveRuns runs;
  final InternalValues values;
  final ConnectionControl connections;
  final PlantConfiguration configuration;
  final PlcAccess access;
  final Webhooks webhooks;
  final OrderedLanes lanes;
  final Standby standby;
  final JobQueue jobs;
  final TaskResources resources;
  final ExportJobs exports;
  final JobExecutions executions;

  final DataFolder data;

  Components(Platform platform, DataFolder data) {
    this.platform = platform;
    this.data = data;
    TimeSource time = platform.time();
    Plcs plcs = platform.plcs();
    catalogue = platform.catalogue();
    events = new EventLog(catalogue, time);
    audit = new AuditTrail(catalogue, time);
    accounts = new Accounts(catalogue, platform.passwordHasher());
    runs = new ArchiveRuns(plant, catalogue, audit);
    values = new InternalValues(plant, catalogue, time);
    connections = new ConnectionControl(plant, catalogue, audit, plcs, time);
    configuration = new PlantConfiguration(plant, catalogue, audit, plcs, runs, connections);
    access = new PlcAccess(plant, plcs, connections, values, audit, catalogue, time);
    webhooks =
        new Webhooks(platform.webhookSender(), platform.executor(), platform.timer(), events);
    lanes = new OrderedLanes(platform.executor(), events);
    standby =
        new Standby(
            catalogue,
            new SharedParts(configuration, runs, connections, values, accounts),
            events,
            time);

    Transport transport =
        platform.transport(events, () -> plant.configuration().remotes().keySet());
    Supplier<ArchiveRouter> router =
        () ->
            new ArchiveRouter(
                plant.historian().histories(),
                configuration.document(),
                transport,
                platform.executor());
    jobs = new JobQueue(catalogue, platform.jobRuntime(), time);
    resources =
        new TaskResources(
            plant,
            router,
            new ExportFolder(data.exports(), catalogue, jobs),
            new ImportFolder(data.imports()),
            platform.databases());
    executions = new JobExecutions(jobs, resources, events);
    exports = new ExportJobs(plant, router, jobs, resources.exports(), time);
  }

  /** The application layer on these parts. */
  Services services(Supplier<List<RelayState>> relays) {
    TimeSource time = platform.time();
    Sleeper sleeper = platform.sleeper();
    Plcs plcs = platform.plcs();
    LiveStreams streams = new LiveStreams(plant, platform.dedicatedThreads(), time, sleeper);
    PairCommands commands = new PairCommands(standby, catalogue, plant, runs, time, sleeper);
    ConfigurationEditor editor = new ConfigurationEditor(configuration, catalogue);
    return new Services(
        new Logins(accounts, platform.realm(), platform.passwordHasher(), events, time, sleeper),
        new AccountService(catalogue, audit, accounts, streams, time),
        new ArchiveService(plant, catalogue, audit, commands),
        new SampleService(plant, resources.router()),
        new ValueService(plant, catalogue, access, streams),
        new CorrectionService(plant, catalogue, audit),
        new ImportService(plant, editor, resources.imports(), jobs),
        new ConfigurationService(plant, editor),
        new SymbolService(editor, plcs),
        new ConnectionService(plant, catalogue, plcs, connections),
        new CertificateService(plcs, audit),
        new JobService(resources, jobs, exports, time, sleeper),
        new JobExecutionService(executions),
        new MonitorService(
            plant,
            catalogue,
            events,
            audit,
            new VitalsReader(plant, data, catalogue, events, plcs, lanes, standby, relays)),
        new BackupService(plant, configuration, catalogue, data, events),
        new RemoteService(plant, configuration, resources.router()),
        new PartnerService(commands));
  }
}
