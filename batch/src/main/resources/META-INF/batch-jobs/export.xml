<?xml version="1.0" encoding="UTF-8"?>
<job id="export" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <step id="write">
    <listeners>
      <listener ref="exportEnd"/>
    </listeners>
    <!-- An item is a page of samples, and each is a checkpoint. -->
    <chunk item-count="1">
      <reader ref="exportReader"/>
      <writer ref="exportWriter"/>
    </chunk>
  </step>
</job>
