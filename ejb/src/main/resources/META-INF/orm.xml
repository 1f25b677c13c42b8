<?xml version="1.0" encoding="UTF-8"?>
<!-- Maps core's plain rows, so that core needs no JPA. A field's column has the field's name. -->
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm"
                 xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                 xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence/orm https://jakarta.ee/xml/ns/persistence/orm/orm_3_0.xsd"
                 version="3.0">
  <package>org.archivar.core.catalogue</package>
  <access>FIELD</access>

  <entity class="AuditEntry">
    <table name="archivar_audit"/>
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>

  <entity class="ConnectionState">
    <table name="archivar_connection"/>
    <attributes>
      <id name="name"/>
      <basic name="simulation"><enumerated>STRING</enumerated></basic>
    </attributes>
  </entity>

  <entity class="InternalValue">
    <table name="archivar_value"/>
    <attributes>
      <id name="name"/>
      <basic name="dataType"><enumerated>STRING</enumerated></basic>
    </attributes>
  </entity>

  <entity class="Job">
    <table name="archivar_job"/>
    <attributes>
      <id name="id"/>
      <basic name="jobState"><enumerated>STRING</enumerated></basic>
    </attributes>
  </entity>

  <entity class="LoggedEvent">
    <table name="archivar_event"/>
    <attributes>
      <id name="id"/>
      <basic name="severity"><enumerated>STRING</enumerated></basic>
    </attributes>
  </entity>

  <entity class="Run">
    <table name="archivar_run"/>
    <attributes>
      <id name="archive"/>
    </attributes>
  </entity>

  <entity class="ScheduleMark">
    <table name="archivar_schedule"/>
    <attributes>
      <id name="name"/>
    </attributes>
  </entity>

  <entity class="StoredConfiguration">
    <table name="archivar_configuration"/>
    <attributes>
      <id name="id"/>
    </attributes>
  </entity>

  <entity class="Token">
    <table name="archivar_token"/>
    <attributes>
      <id name="name"/>
      <basic name="userRole"><enumerated>STRING</enumerated></basic>
    </attributes>
  </entity>

  <entity class="User" name="ArchivarUser">
    <table name="archivar_user"/>
    <attributes>
      <id name="name"/>
      <basic name="userRole"><enumerated>STRING</enumerated></basic>
    </attributes>
  </entity>
</entity-mappings>
