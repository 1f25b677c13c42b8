package org.archivar.ejb.server;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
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
import org.archivar.core.server.Platform;
import org.archivar.core.sql.SqlDatabases;
import org.archivar.core.standby.LeaseTable;
import org.archivar.core.standby.PartnerClient;
import org.archivar.core.tasks.RecurringTasks;
import org.archivar.ejb.access.Pbkdf2Hasher;
import org.archivar.ejb.access.ServerRealm;
import org.archivar.ejb.catalogue.JdbcLeaseTable;
import org.archivar.ejb.catalogue.JpaCatalogue;
import org.archivar.ejb.http.HttpPartnerClient;
import org.archivar.ejb.http.HttpTransport;
import org.archivar.ejb.http.HttpWebhookSender;
import org.archivar.ejb.kafka.KafkaRelays;
import org.archivar.ejb.plc.AdapterPlcs;
import org.archivar.ejb.sql.Databases;

/** The container's clock, threads, database, adapter and batch runtime, in core's terms. */
@ApplicationScoped
public class ContainerPlatform implements Platform {
  private static final TimeSource SYSTEM_TIME =
      new TimeSource() {
        @Override
        public long now() {
          return System.currentTimeMillis();
        }

        @Override
        public long elapsed() {
          return System.nanoTime() / 1_000_000;
        }
      };

  @Resource private ManagedExecutorService executor;
  @Resource private ManagedScheduledExecutorService scheduler;
  @Resource private ManagedThreadFactory threads;
  @Inject private Readiness readiness;
  @Inject private JpaCatalogue catalogue;
  @Inject private JdbcLeaseTable leaseTable;
  @Inject private Databases databases;
  @Inject private AdapterPlcs plcs;
  @Inject private JobRuntime jobRuntime;
  @Inject private Pbkdf2Hasher hasher;
  @Inject private ServerRealm realm;

  @Override
  public TimeSource time() {
    return SYSTEM_TIME;
  }

  @Override
  public Sleeper sleeper() {
    return millis -> {
      try {
        Thread.sleep(millis);
        return true;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return false;
      }
    };
  }

  @Override
  public Executor executor() {
    return executor;
  }

  @Override
  public Executor dedicatedThreads() {
    return task -> threads.newThread(task).start();
  }

  @Override
  public RecurringTasks.Timer timer() {
    return (task, millis) -> {
      var unused = scheduler.schedule(task, millis, TimeUnit.MILLISECONDS);
    };
  }

  @Override
  public boolean isReady() {
    return readiness.isUp();
  }

  @Override
  public Catalogue catalogue() {
    return catalogue;
  }

  @Override
  public LeaseTable leaseTable() {
    return leaseTable;
  }

  @Override
  public SqlDatabases databases() {
    return databases.databases();
  }

  @Override
  public Plcs plcs() {
    return plcs;
  }

  @Override
  public JobRuntime jobRuntime() {
    return jobRuntime;
  }

  @Override
  public PasswordHasher passwordHasher() {
    return hasher;
  }

  @Override
  public Realm realm() {
    return realm;
  }

  @Override
  public Webhooks.Sender webhookSender() {
    return new HttpWebhookSender();
  }

  @Override
  public PartnerClient.Factory partnerClients() {
    return HttpPartnerClient::new;
  }

  @Override
  public Transport transport(Events events, Supplier<Set<String>> aliases) {
    return new HttpTransport(executor, events, aliases);
  }

  @Override
  public RelayRunner relays(RelayContext context) {
    return new KafkaRelays(context, threads);
  }
}
