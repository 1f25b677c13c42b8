-- Times are UTC milliseconds.

CREATE TABLE archivar_configuration (
  id INTEGER PRIMARY KEY,
  document TEXT NOT NULL
);

CREATE TABLE archivar_run (
  archive VARCHAR(2) PRIMARY KEY,
  since BIGINT NOT NULL
);

CREATE TABLE archivar_value (
  name VARCHAR(256) PRIMARY KEY,
  datatype VARCHAR(16) NOT NULL,
  written BIGINT NOT NULL,
  bits BIGINT NOT NULL,
  utf8 BYTEA
);

CREATE TABLE archivar_user (
  name VARCHAR(64) PRIMARY KEY,
  userrole VARCHAR(16) NOT NULL,
  passwordhash VARCHAR(512) NOT NULL
);

CREATE TABLE archivar_token (
  name VARCHAR(64) PRIMARY KEY,
  userrole VARCHAR(16) NOT NULL,
  tokenhash VARCHAR(64) NOT NULL UNIQUE,
  created BIGINT NOT NULL
);

CREATE TABLE archivar_event (
  id BIGINT PRIMARY KEY,
  raised BIGINT NOT NULL,
  severity VARCHAR(16) NOT NULL,
  kind VARCHAR(64) NOT NULL,
  origin VARCHAR(256) NOT NULL,
  message TEXT NOT NULL
);

CREATE TABLE archivar_audit (
  id BIGINT PRIMARY KEY,
  done BIGINT NOT NULL,
  actor VARCHAR(512) NOT NULL,
  act VARCHAR(64) NOT NULL,
  subject VARCHAR(256) NOT NULL,
  reason TEXT,
  oldstate TEXT,
  newstate TEXT,
  hash VARCHAR(64) NOT NULL
);

CREATE TABLE archivar_job (
  id VARCHAR(36) PRIMARY KEY,
  kind VARCHAR(32) NOT NULL,
  archive VARCHAR(2) NOT NULL,
  request TEXT NOT NULL,
  created BIGINT NOT NULL,
  jobstate VARCHAR(16) NOT NULL,
  samples BIGINT NOT NULL,
  message TEXT
);
