package org.archivar.ejb.catalogue;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.catalogue.StorableText;
import org.archivar.core.catalogue.Transaction;

/** Reads and writes the catalogue's rows through one entity manager. */
record JpaTransaction(EntityManager manager, String node) implements Transaction {
  @Override
  public <T> List<T> all(Class<T> type) {
    var query = manager.getCriteriaBuilder().createQuery(type);
    return manager.createQuery(query.select(query.from(type))).getResultList();
  }

  @Override
  public <T> Optional<T> find(Class<T> type, Object key) {
    return Optional.ofNullable(
        manager.find(type, key instanceof String text ? StorableText.of(text) : key));
  }

  @Override
  public void insert(Object row) {
    manager.persist(row);
  }

  @Override
  public void save(Object row) {
    manager.merge(row);
  }

  @Override
  public void remove(Object row) {
    manager.remove(row);
  }

  @Override
  public long revision(SharedState part) {
    return requireNonNull(PairWrites.revisions(manager).get(part));
  }

  @Override
  public Optional<AuditEntry> lastAuditEntry() {
    return newest(AuditEntry.class, Long.MAX_VALUE, 1).stream().findFirst();
  }

  @Override
  public void removeEventsUpTo(long id) {
    manager
        .createQuery("delete from LoggedEvent e where e.id <= :id")
        .setParameter("id", id)
        .executeUpdate();
  }

  @Override
  public List<Job> completedJobs(String kind, String archive) {
    return jobsOf(kind, archive, " and j.jobState = :state")
        .setParameter("state", Job.State.COMPLETED)
        .getResultList();
  }

  Optional<Job> latestJob(String kind, String archive) {
    return jobsOf(kind, archive, "").setMaxResults(1).getResultList().stream().findFirst();
  }

  private TypedQuery<Job> jobsOf(String kind, String archive, String condition) {
    return manager
        .createQuery(
            "select j from Job j where j.kind = :kind and j.archive = :archive and j.node = :node"
                + condition
                + " order by j.created desc",
            Job.class)
        .setParameter("kind", kind)
        .setParameter("archive", archive)
        .setParameter("node", node);
  }

  List<Job> jobsWriting(String file) {
    return manager
        .createQuery(
            "select j from Job j where lower(j.fileName) = lower(:name) and j.node = :node",
            Job.class)
        .setParameter("name", file)
        .setParameter("node", node)
        .getResultList();
  }

  Map<Job.State, Long> jobCounts() {
    return manager
        .createQuery(
            "select j.jobState, count(j) from Job j where j.node = :node group by j.jobState",
            Object[].class)
        .setParameter("node", node)
        .getResultList()
        .stream()
        .collect(Collectors.toMap(row -> (Job.State) row[0], row -> (Long) row[1]));
  }

  <T> List<T> newest(Class<T> type, long before, int limit) {
    return manager
        .createQuery(
            "select e from " + type.getSimpleName() + " e where e.id < :before order by e.id desc",
            type)
        .setParameter("before", before)
        .setMaxResults(limit)
        .getResultList();
  }

  List<AuditEntry> auditAfter(long id, int limit) {
    return manager
        .createQuery("select e from AuditEntry e where e.id > :id order by e.id", AuditEntry.class)
        .setParameter("id", id)
        .setMaxResults(limit)
        .getResultList();
  }

  List<AuditEntry> auditContaining(String action, String subject, String text, int limit) {
    return manager
        .createQuery(
            "select e from AuditEntry e where e.act = :action and e.subject = :subject and"
                + " (e.oldState like :text or e.newState like :text) order by e.id",
            AuditEntry.class)
        .setParameter("action", action)
        .setParameter("subject", subject)
        .setParameter("text", "%" + text + "%")
        .setMaxResults(limit)
        .getResultList();
  }
}
