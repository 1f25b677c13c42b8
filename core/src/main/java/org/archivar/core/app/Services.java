package org.archivar.core.app;

import org.archivar.core.access.Logins;

/** The application layer, as a face gets it. */
public record Services(
    Logins logins,
    AccountService accounts,
    ArchiveService archives,
    SampleService samples,
    ValueService values,
    CorrectionService corrections,
    ImportService imports,
    ConfigurationService configuration,
    SymbolService symbols,
    ConnectionService connections,
    CertificateService certificates,
    JobService jobs,
    JobExecutionService jobExecutions,
    MonitorService monitor,
    BackupService backups,
    RemoteService remotes,
    PartnerService partner) {}
