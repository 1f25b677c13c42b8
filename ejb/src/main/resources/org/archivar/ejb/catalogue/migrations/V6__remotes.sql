-- A job may export the archive of a remote, whose id begins with its alias.
ALTER TABLE archivar_job ALTER COLUMN archive SET DATA TYPE VARCHAR(40);
