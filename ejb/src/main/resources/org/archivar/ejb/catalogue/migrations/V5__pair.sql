ALTER TABLE archivar_job ADD COLUMN node VARCHAR(64) DEFAULT '' NOT NULL;

-- A second underscore keeps a table out of backups, so that a restored server is a single one.
CREATE TABLE archivar_pair_lease (
  id INT PRIMARY KEY,
  first_node VARCHAR(64) NOT NULL,
  second_node VARCHAR(64) NOT NULL,
  secret VARCHAR(128) NOT NULL,
  holder VARCHAR(64) NOT NULL,
  holder_node VARCHAR(64) NOT NULL,
  beat BIGINT NOT NULL
);

CREATE TABLE archivar_pair_topic (
  name VARCHAR(32) PRIMARY KEY,
  revision BIGINT NOT NULL
);
