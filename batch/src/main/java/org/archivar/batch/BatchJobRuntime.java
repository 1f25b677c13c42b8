package org.archivar.batch;

import jakarta.batch.operations.JobExecutionNotRunningException;
import jakarta.batch.runtime.BatchRuntime;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import java.util.Properties;
import org.archivar.core.jobs.JobRuntime;

/**
 * Hands jobs to Jakarta Batch. It is an EJB so that jobs start in this module's context, whoever
 * asks.
 */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class BatchJobRuntime implements JobRuntime {
  /** The job parameter that holds the id of the job's row in the catalogue. */
  static final String JOB_ID = "id";

  @Override
  public void start(String kind, String id) {
    Properties parameters = new Properties();
    parameters.setProperty(JOB_ID, id);
    BatchRuntime.getJobOperator().start(kind, parameters);
  }

  @Override
  public boolean stop(long execution) {
    try {
      BatchRuntime.getJobOperator().stop(execution);
      return true;
    } catch (JobExecutionNotRunningException e) {
      return false;
    }
  }
}
