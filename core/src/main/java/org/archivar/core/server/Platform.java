package org.archivar.core.server;

import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.archivar.core.access.PasswordHasher;
import org.archivar.core.access.Realm;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.jobs.JobRuntime;
import org.archivar.core.kafka.RelayContext;
import org.archivar.core.kafka.RelayRunner;
import org.archivar.core.plant.Webhooks;
import org.archivar.core.plc.Plcs;
import org.archivar.core.remote.Transport;
import org.archivar.core.sql.SqlDatabases;
import org.archivar.core.standby.LeaseTable;
import org.archivar.core.standby.PartnerClient;
import org.archivar.core.tasks.RecurringTasks;

/**
 * All that a server needs from its container. The tests have a platform in memory, on a fake clock.
 */
public interface Platform {
  TimeSource time();

  Sleeper sleeper();

  /** Runs background work on a pool of threads. */
  Executor executor();

  /** Runs each task on a new thread, for work that lasts as long as a client stays. */
  Executor dedicatedThreads();

  RecurringTasks.Timer timer();

  /** Whether the deployment has come so far that the server may start jobs and relays by itself. */
  boolean isReady();

  Catalogue catalogue();

  LeaseTable leaseTable();

  SqlDatabases databases();

  Plcs plcs();

  JobRuntime jobRuntime();

  PasswordHasher passwordHasher();

  Realm realm();

  Webhooks.Sender webhookSender();

  PartnerClient.Factory partnerClients();

  /** The way to the remotes. It may forget a remote whose alias is no longer configured. */
  Transport transport(Events events, Supplier<Set<String>> aliases);

  RelayRunner relays(RelayContext context);
}
